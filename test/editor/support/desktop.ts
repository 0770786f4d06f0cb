import path from 'node:path';
import {
  downloadAndUnzipVSCode,
  resolveCliPathFromVSCodeExecutablePath,
  runTests,
} from '@vscode/test-electron';
import spawn from 'cross-spawn';
import { _electron } from 'playwright-core';
import { PROGRAMS } from '../../../scripts/once';
import { profileFlags } from '../../../scripts/editor/profile';
import type { Driver } from './driver';

const executable = () => downloadAndUnzipVSCode({ cachePath: path.join(PROGRAMS, 'desktop') });

/** Desktop VS Code, which @vscode/test-electron downloads. */
export const desktop: Driver = {
  async install(vsix, profile) {
    const cli = resolveCliPathFromVSCodeExecutablePath(await executable());
    const args = [...profileFlags(profile, false), '--install-extension', vsix];
    const { status } = spawn.sync(cli, args, { stdio: 'inherit' });
    if (status !== 0) throw new Error(`VS Code did not install ${vsix}.`);
  },

  async open({ folder, profile, trusted }) {
    // In VS Code's own terminal these would make the editor run as Node, or join that window.
    const inherited = Object.entries(process.env).filter(([k]) => !/^(ELECTRON|VSCODE)_/.test(k));
    const app = await _electron.launch({
      executablePath: await executable(),
      args: [...profileFlags(profile, trusted), '--no-sandbox', '--skip-release-notes', folder],
      env: Object.fromEntries(inherited) as Record<string, string>,
    });
    return { page: await app.firstWindow(), close: () => app.close() };
  },

  runInHost: async ({ folder, profile, extension, suite }) =>
    runTests({
      vscodeExecutablePath: await executable(),
      extensionDevelopmentPath: extension,
      extensionTestsPath: suite,
      launchArgs: [folder, ...profileFlags(profile)],
    }),
};
