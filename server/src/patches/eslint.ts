// Parts of ESLint's command line that its API does not offer.
import { createRequire } from 'node:module';
import { codeOf, isRecord } from '../core/errors';
import { fail, probe, type Patch } from './patch';

export const ESLINT_FLAGS: Patch = {
  target: 'ESLint',
  part: 'lib/options.js',
  testedOn: ['7.32', '8.57', '9.39', '10.17'],
  purpose: "read the flags in the project's lint script",
};

/** The releases that have eslintrc get no more changes. */
export const ESLINTRC_FILES: Patch = {
  target: 'ESLint',
  part: 'its FileEnumerator',
  testedOn: ['7.32', '8.57', '9.39'],
  purpose: 'tell which files an .eslintrc project lints',
};

interface FlagParser {
  parse(argv: string[]): object;
}

interface EslintrcInternals {
  getESLintPrivateMembers(eslint: unknown): { cliEngine: unknown };
  getCLIEngineInternalSlots(engine: unknown): { configArrayFactory: unknown };
  FileEnumerator: new (options: object) => { isTargetPath(file: string): boolean };
}

/** @param manifest The path of ESLint's package.json. */
export function flagParser(manifest: string, isFlat: boolean): FlagParser {
  const exported = load(manifest, 'options');
  const parser =
    typeof exported === 'function' ? (exported as (flat: boolean) => unknown)(isFlat) : exported;
  const applies = isRecord(parser) && typeof parser.parse === 'function';
  probe(ESLINT_FLAGS, { applies, version: versionIn(manifest) }, fail);
  return parser as FlagParser;
}

/** Whether ESLint takes `file` from a folder, given the config's `overrides` and the `--ext` flag. */
export function isEslintrcTarget(
  manifest: string,
  eslint: unknown,
  file: string,
  extensions: string[] | undefined,
): boolean {
  const version = versionIn(manifest);
  const member = <Name extends keyof EslintrcInternals>(
    module: string,
    name: Name,
  ): EslintrcInternals[Name] => {
    const found = (load(manifest, module) as Partial<EslintrcInternals> | undefined)?.[name];
    probe(ESLINTRC_FILES, { applies: found !== undefined, version }, fail);
    return found as EslintrcInternals[Name];
  };
  const api = Number.parseInt(version) >= 9 ? 'eslint/legacy-eslint' : 'eslint/eslint';
  const { cliEngine } = member(api, 'getESLintPrivateMembers')(eslint);
  const { configArrayFactory } = member(
    'cli-engine/cli-engine',
    'getCLIEngineInternalSlots',
  )(cliEngine);
  const FileEnumerator = member('cli-engine/file-enumerator', 'FileEnumerator');
  return new FileEnumerator({ configArrayFactory, extensions }).isTargetPath(file);
}

/** Loads a file that the package's `exports` do not list. Undefined, if it is gone. */
function load(manifest: string, module: string): unknown {
  try {
    return createRequire(manifest)(`./lib/${module}`);
  } catch (error) {
    if (codeOf(error) === 'MODULE_NOT_FOUND') return undefined;
    throw error;
  }
}

function versionIn(manifest: string): string {
  return (createRequire(manifest)(manifest) as { version: string }).version;
}
