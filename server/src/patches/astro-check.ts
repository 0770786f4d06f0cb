// `astro check` can only print. Its checker is in a dependency, and does not document what is used here.
import { createRequire } from 'node:module';
import type { Diagnostic } from 'vscode-languageserver-types';
import { fail, probe, type Patch } from './patch';

export const ASTRO_CHECK: Patch = {
  target: '@astrojs/check',
  part: 'its AstroCheck class',
  testedOn: ['0.9'],
  purpose: 'check the types of Astro components',
};

export interface AstroCheck {
  linter: { getRootFileNames: () => string[]; fileUpdated: (file: string) => void };
  lint: (options: { fileNames: string[] }) => Promise<{ fileResult: { errors: Diagnostic[] }[] }>;
}

type Constructor = new (root: string, typescript: string, config?: string) => Partial<AstroCheck>;

/** The module whose TypeScript reads the project's files. */
export function astroReader(entry: string): string {
  return createRequire(serverOf(entry)).resolve('@volar/kit');
}

export function createAstroCheck(
  { entry, version }: { entry: string; version?: string },
  root: string,
  config: string | undefined,
): AstroCheck {
  const require = createRequire(entry);
  const { AstroCheck } = require(serverOf(entry)) as { AstroCheck?: Constructor };
  const checker = AstroCheck && new AstroCheck(root, require.resolve('typescript'), config);
  const { lint, linter = {} as Partial<AstroCheck['linter']> } = checker ?? {};
  const applies = [lint, linter.getRootFileNames, linter.fileUpdated].every(Boolean);
  probe(ASTRO_CHECK, { applies, version }, fail);
  return checker as AstroCheck;
}

function serverOf(entry: string): string {
  return createRequire(entry).resolve('@astrojs/language-server');
}
