// Keeps a worker for an untrusted workspace from loading any code but Packwright's own, and from
// starting any program. Tools find code through more config forms than a list could hold, so this
// stands where all of those forms end. Node's permission model does not do it: a worker must be
// able to read the workspace, and there, what can be read can be loaded.
import childProcess, { ChildProcess } from 'node:child_process';
import Module, { syncBuiltinESMExports } from 'node:module';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import vm from 'node:vm';
import threads from 'node:worker_threads';
import { isRecord, messageOf } from '../core/errors';
import { around, fail, probe, TESTED_NODES, type Patch } from './patch';

export const CONFINEMENT: Patch = {
  target: 'Node',
  part: 'Module.prototype.load and _compile, or ChildProcess.prototype.spawn',
  testedOn: TESTED_NODES,
  purpose: 'keep the code of an untrusted workspace from running',
};

const REFUSAL = 'is not run, because the workspace is not trusted.';

type LoadHook = (url: string, context: unknown, next: (url: string) => unknown) => unknown;
interface Hooks {
  /** From Node 22.15. */
  registerHooks?: (hooks: { load: LoadHook }) => void;
}

/**
 * Cannot be undone. Throws if it cannot be done, so that the worker never runs unconfined.
 * @param ownFolders Hold all the code that may still be loaded. Real paths.
 */
export function confine(ownFolders: readonly string[]): void {
  const prefixes = ownFolders.map((folder) => pathToFileURL(folder + path.sep).href);
  const checkFile = (file: unknown): void => {
    if (typeof file !== 'string' || !path.isAbsolute(file)) refuse('Generated code');
    checkUrl(pathToFileURL(file).href, prefixes, REFUSAL);
  };
  const guard = (owner: object, name: string, check: (...args: unknown[]) => void): boolean =>
    around(owner, name, (proceed, args) => (check(...args), proceed()));
  const checkOptions = (options: unknown): void =>
    checkFile(isRecord(options) ? options.filename : options);

  confineImports(prefixes);
  const applies = [
    // JSON is data, and is never compiled.
    guard(Module.prototype, 'load', (file) => String(file).endsWith('.json') || checkFile(file)),
    guard(Module.prototype, '_compile', (_, file) => checkFile(file)),
    guard(process, 'dlopen', (_, file) => checkFile(file)),
    // Loaders such as jiti read a file themselves, and run it with these.
    guard(vm, 'runInThisContext', (_, options) => checkOptions(options)),
    ...['runInContext', 'runInNewContext', 'compileFunction'].map((name) =>
      guard(vm, name, (_code, _context, options) => checkOptions(options)),
    ),
    guard(ChildProcess.prototype, 'spawn', () => refuse('Another program')),
    ...['spawnSync', 'execSync', 'execFileSync'].map((name) =>
      guard(childProcess, name, () => refuse('Another program')),
    ),
  ].every(Boolean);
  vm.Script = constructedAfter(vm.Script, (_, options) => checkOptions(options));
  // A thread would have a module loader of its own.
  threads.Worker = constructedAfter(threads.Worker, () => refuse('Another thread'));
  syncBuiltinESMExports();

  probe(CONFINEMENT, { applies, version: process.versions.node }, fail);
}

/** The sentence in `error` that says what was not run, if confinement is its cause. Tools wrap errors. */
export function refusalIn(error: unknown): string | undefined {
  const line = messageOf(error)
    .split('\n')
    .find((each) => each.includes(REFUSAL));
  if (line !== undefined) return /(?:The module|Another|Generated) .*trusted\./.exec(line)?.[0];
  return error instanceof Error && error.cause ? refusalIn(error.cause) : undefined;
}

function confineImports(prefixes: string[]): void {
  const { registerHooks } = Module as Hooks;
  if (registerHooks) {
    const load: LoadHook = (url, _, next) => {
      if (!url.endsWith('.json') || !isJsonFile(url)) checkUrl(url, prefixes, REFUSAL);
      return next(url);
    };
    registerHooks({ load });
    return;
  }
  // Before that, hooks run on a thread of their own, which gets them as text.
  const source = `const check = ${checkUrl.toString()};
    export const load = (url, _, next) => (check(url, ...${JSON.stringify([prefixes, REFUSAL])}), next(url));`;
  Module.register(`data:text/javascript,${encodeURIComponent(source)}`);
}

/** Uses nothing from outside itself, because its text is run on another thread. */
function checkUrl(url: string, prefixes: string[], refusal: string): void {
  const comparable = (text: string): string =>
    process.platform === 'win32' ? text.toLowerCase() : text;
  const isOwn = prefixes.some((prefix) => comparable(url).startsWith(comparable(prefix)));
  if (isOwn || url.startsWith('node:')) return;
  const name = url.startsWith('file:') ? new URL(url).pathname.split('/').at(-1) : 'in a URL';
  throw new Error(`The module ${decodeURIComponent(name ?? '')} ${refusal}`);
}

/** A script's URL can end in `?.json`. */
function isJsonFile(url: string): boolean {
  return url.startsWith('file:') && fileURLToPath(url).endsWith('.json');
}

function constructedAfter<T extends object>(Class: T, check: (...args: unknown[]) => void): T {
  return new Proxy(Class, {
    construct(target, args: unknown[], subclass): object {
      check(...args);
      return Reflect.construct(target as new () => object, args, subclass) as object;
    },
  });
}

function refuse(what: string): never {
  throw new Error(`${what} ${REFUSAL}`);
}
