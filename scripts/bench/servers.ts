// Packwright and its peers, and which of the two kinds of problem each reports.
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { toolbox } from '../installs';
import type { Launch } from './client';
import { CLI } from './workspace';

export interface Server extends Launch {
  types?: boolean;
  lint?: boolean;
  formats?: boolean;
}

const NO_DOWNLOADS = {
  disableAutomaticTypeAcquisition: true,
  tsserver: { automaticTypeAcquisition: { enabled: false } },
};

export const PACKWRIGHT: Server = {
  command: process.execPath,
  args: [CLI, 'lsp', '--stdio'],
  types: true,
  lint: true,
  formats: true,
};

/** With one of the two tools that follow typing turned off, to show what sharing the cores costs. */
export function packwrightWithout(area: 'types' | 'lint'): Server {
  return { ...PACKWRIGHT, settings: { [area]: { enable: false } }, [area]: false };
}

export function typescriptLanguageServer(root: string): Server {
  const tsserver = fs.realpathSync(path.join(root, 'node_modules/typescript/lib/tsserver.js'));
  return {
    command: process.execPath,
    args: [path.join(toolbox('peers'), 'typescript-language-server/lib/cli.mjs'), '--stdio'],
    initializationOptions: {
      disableAutomaticTypingAcquisition: true,
      tsserver: { path: tsserver },
    },
    types: true,
  };
}

export function nativeServer(): Server {
  return {
    command: path.join(
      toolbox('native'),
      `@typescript/typescript-${process.platform}-${process.arch}/lib/tsc`,
    ),
    args: ['--lsp', '--stdio'],
    initializationOptions: { enableTelemetry: false, userPreferences: NO_DOWNLOADS },
    settings: NO_DOWNLOADS,
    pulls: true,
    types: true,
  };
}

/** The server of VS Code's ESLint extension, with that extension's default settings. */
export function eslintServer(root: string): Server {
  return {
    command: process.execPath,
    args: [
      path.join(toolbox('peers'), 'vscode-langservers-extracted/bin/vscode-eslint-language-server'),
      '--stdio',
    ],
    settings: {
      validate: 'on',
      run: 'onType',
      nodePath: null,
      options: {},
      experimental: { useFlatConfig: false },
      problems: { shortenToSingleLine: false },
      rulesCustomizations: [],
      codeActionOnSave: { mode: 'all' },
      codeAction: { disableRuleComment: { enable: true }, showDocumentation: { enable: true } },
      workingDirectory: { directory: root },
      workspaceFolder: { uri: pathToFileURL(root).href, name: 'bench' },
    },
    pulls: true,
    lint: true,
  };
}
