// svelte-check is one bundle that exports nothing and runs its command line as it loads. Its
// checker is the documented `SvelteCheck` of svelte-language-server, which projects do not install.
import fs from 'node:fs';
import Module, { createRequire } from 'node:module';
import path from 'node:path';
import type TS from 'typescript';
import type { Diagnostic, Position } from 'vscode-languageserver-types';
import { fail, probe, type Patch } from './patch';

export const SVELTE_CHECK: Patch = {
  target: 'svelte-check',
  part: 'the layout of its bundle',
  testedOn: ['3.8', '4.8'],
  purpose: 'check the types of Svelte components',
};

export interface KitSnapshot {
  kitFile?: boolean;
  getOriginalPosition(position: Position): Position;
}

export interface Container {
  snapshotManager: { get(file: string): KitSnapshot | undefined };
  getService(): Pick<TS.LanguageService, 'getProgram'>;
  hasFile(file: string): boolean;
  updateSnapshot(document: unknown): unknown;
  updateTsOrJsFile(file: string): void;
}

export interface FileDiagnostics {
  filePath: string;
  diagnostics: Diagnostic[];
}

export interface SvelteCheck {
  docManager: { get(uri: string): unknown };
  upsertDocument(document: { uri: string; text: string }, isNew: boolean): Promise<void>;
  getDiagnostics(): Promise<FileDiagnostics[]>;
  getDiagnosticsForFile(uri: string): Promise<FileDiagnostics>;
  getLSContainer(config: string): Promise<Container>;
}

type Constructor = new (root: string, options: object) => SvelteCheck;

const MEMBERS = [
  'docManager',
  'upsertDocument',
  'getDiagnostics',
  'getDiagnosticsForFile',
  'getLSContainer',
];

const START = /^parseOptions\(/m;
const CONSTRUCTION = /\bnew ([\w$]+\.SvelteCheck)\(/;

let loaded: Constructor | undefined;

export function createSvelteCheck(
  { entry, version }: { entry: string; version?: string },
  root: string,
  options: object,
): SvelteCheck {
  const Checker = load(entry);
  const checker = Checker && new Checker(root, options);
  const applies = checker !== undefined && MEMBERS.every((name) => name in checker);
  probe(SVELTE_CHECK, { applies, version }, fail);
  return checker as SvelteCheck;
}

/** It checks a whole program or nothing, so it is shown a program that lists a single file. */
export function diagnosticsOfOne(
  checker: SvelteCheck,
  container: Container,
  file: string,
): Promise<FileDiagnostics[]> {
  const getService = (): unknown => {
    const service = container.getService();
    const program = service.getProgram();
    const getSourceFiles = (): unknown[] => [program?.getSourceFile(file) ?? []].flat();
    return { ...service, getProgram: () => program && { ...program, getSourceFiles } };
  };
  const narrowed = Object.assign(Object.create(checker) as SvelteCheck, {
    getLSContainer: () => Promise.resolve({ ...container, getService }),
  });
  return narrowed.getDiagnostics();
}

/** Loads the bundle at `entry` without starting it. Newer versions keep the checker in a chunk. */
function load(entry: string): Constructor | undefined {
  for (const file of [entry, path.join(path.dirname(entry), 'ts6.js')]) {
    if (loaded || !fs.existsSync(file)) break;
    const code = fs.readFileSync(file, 'utf8');
    if (file === entry && !START.test(code)) break;
    const name = CONSTRUCTION.exec(code)?.[1] ?? 'undefined';
    loaded = run(
      file,
      `${code.replace(START, 'void (')}\nexports.SvelteCheck = ${name};`,
    ).SvelteCheck;
  }
  return loaded;
}

/** Runs `code` as the module `file`, which others may then require. */
function run(file: string, code: string): { SvelteCheck?: Constructor } {
  const module = new Module(file) as Module & { _compile(code: string, file: string): void };
  const require = createRequire(file);
  Object.assign(module, { filename: file, paths: require.resolve.paths('svelte') });
  require.cache[file] = module;
  module._compile(code, file);
  module.loaded = true;
  return module.exports as ReturnType<typeof run>;
}
