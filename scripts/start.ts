// `npm start`: opens a copy of the demo in VS Code, with the extension as it is built now.
// Node runs it directly: on Ctrl+C, the `tsx` command may kill its script before it has cleaned up.
import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import spawn from 'cross-spawn';
import { copyDemo } from './demo';
import { chooseEditor, findOnPath } from './editor/choice';
import { installInCodeServer, serve } from './editor/code-server';
import { installCodeServer } from './editor/install';
import { createProfile } from './editor/profile';
import { main } from './main';
import { packageExtension } from './vsix';

const root = path.resolve(__dirname, '..');
const TOUR = "The demo's README.md lists what to try.";

main(async () => {
  const { values } = parseArgs({ options: { port: { type: 'string', default: '0' } } });
  const port = Number(values.port);
  if (!/^\d+$/.test(values.port) || port > 65535) throw new Error(`${values.port} is not a port.`);
  if (chooseEditor() === 'desktop') openOnDesktop();
  else await openInBrowser(port);
});

/** A new folder each time: the last one may hold work that the user wants to keep. */
function prepareDemo(): { home: string; demo: string } {
  const home = fs.mkdtempSync(path.join(fs.realpathSync(os.tmpdir()), 'packwright-start-'));
  const demo = path.join(home, 'demo');
  console.log(`Copying the demo, with its dependencies, to ${demo}`);
  copyDemo(demo);
  return { home, demo };
}

function openOnDesktop(): void {
  const code = findOnPath('code');
  if (!code) {
    throw new Error(
      'There is no `code` on PATH. Install VS Code; on macOS, then run ' +
        '"Shell Command: Install \'code\' command in PATH" in it.',
    );
  }
  const { demo } = prepareDemo();
  const args = ['--new-window', `--extensionDevelopmentPath=${root}`, demo];
  // On Windows `code` is a batch file, whose arguments cross-spawn knows how to quote.
  const { status, error } = spawn.sync(code, args, { stdio: 'inherit' });
  if (status !== 0) throw new Error(`${code} failed: ${error?.message ?? `exit code ${status}`}`);
  console.log("Trust the folder when VS Code asks, so that the demo's own tools run.");
  console.log(TOUR);
}

async function openInBrowser(port: number): Promise<void> {
  installCodeServer();
  const { home, demo } = prepareDemo();
  const editorHome = path.join(home, 'editor');
  const profile = createProfile(editorHome);
  const vsix = path.join(editorHome, 'packwright.vsix');
  console.log('Packaging and installing the extension.');
  await packageExtension(vsix);
  installInCodeServer(vsix, profile);

  const password = randomBytes(12).toString('hex');
  const editor = await serve({ profile, password, port });
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'])
    process.on(signal, () => void editor.stop());
  const address = `${editor.origin}/?folder=${encodeURIComponent(demo)}`;
  console.log(`\n  Open      ${address}\n  Password  ${password}\n`);
  console.log(`${TOUR} Press Ctrl+C to stop.`);

  await editor.ended;
  fs.rmSync(editorHome, { recursive: true, force: true, maxRetries: 5 });
  console.log(`\nThe editor has stopped. Your copy of the demo stays in ${demo}`);
}
