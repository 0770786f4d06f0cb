// Lets a preload see and edit modules as Node loads them. Node's public hooks don't serve here:
// `module.register` moves all loading to another thread, and `module.registerHooks`, which Node 20
// lacks, changes how every CommonJS module of the build is loaded.
import fs from 'node:fs';
import Module, { syncBuiltinESMExports } from 'node:module';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { isMainThread } from 'node:worker_threads';
import { around, probe, TESTED_NODES, type Patch, type Warn } from './patch';

export const MODULE_LOAD: Patch = {
  target: 'Node',
  part: 'Module.prototype.load',
  testedOn: TESTED_NODES,
  purpose: 'attach to a bundler that is a CommonJS module',
};

/** Only its effect can be probed: a build warns if a bundler has run and was not seen. */
export const MODULE_SOURCE: Patch = {
  target: 'Node',
  part: 'how it reads ES modules',
  testedOn: TESTED_NODES,
  purpose: 'attach to a bundler that is an ES module',
};

/** Calls `listener` after each CommonJS module whose path matches has run. */
export function onModuleLoad(
  pattern: RegExp,
  listener: (exported: unknown, file: string) => void,
  warn: Warn,
): void {
  const applies = around(Module.prototype, 'load', (load, [file], self) => {
    const result = load();
    if (pattern.test(String(file))) listener((self as Module).exports, String(file));
    return result;
  });
  probe(MODULE_LOAD, { applies, version: process.versions.node }, warn);
}

/**
 * Passes the source of each ES module whose URL matches through `edit`. An edit must not move
 * any line, or stack traces would point at the wrong ones.
 */
export function editModuleSource(
  pattern: RegExp,
  edit: (source: string, url: string) => string,
): void {
  wrapReads((file, read) => {
    const url = moduleUrl(file);
    if (url === undefined || !pattern.test(url)) return read();
    const edited = (content: unknown): unknown =>
      Buffer.isBuffer(content)
        ? Buffer.from(edit(content.toString(), url))
        : edit(String(content), url);
    const result = read();
    return result instanceof Promise ? result.then(edited) : edited(result);
  });
}

/** Calls `listener` with each file that is read whole, which includes every module. */
export function onFileRead(listener: (file: string) => void): void {
  wrapReads((file, read) => {
    if (file instanceof URL || typeof file === 'string') listener(pathOf(file));
    return read();
  });
}

/**
 * Makes `callback` reachable from edited source.
 * @returns The start of a call of it, which does nothing in a thread that has no such callback.
 */
export function expose(name: string, callback: (...args: never[]) => unknown): string {
  const key = `packwright.${name}`;
  Object.defineProperty(globalThis, Symbol.for(key), { value: callback, configurable: true });
  return `globalThis[Symbol.for('${key}')]?.`;
}

/** The version of the package that a module belongs to, or '' if it has none. */
export function versionOf(module: string): string {
  const folder = path.dirname(pathOf(module));
  try {
    const text = fs.readFileSync(path.join(folder, 'package.json'), 'utf8');
    const { version } = JSON.parse(text) as { version?: string };
    if (version) return version;
  } catch {
    // Most folders have no package.json.
  }
  return folder === path.dirname(folder) ? '' : versionOf(folder);
}

function wrapReads(wrapper: (file: unknown, read: () => unknown) => unknown): void {
  around(fs, 'readFileSync', (read, [file]) => wrapper(file, read));
  around(fs.promises, 'readFile', (read, [file]) => wrapper(file, read));
  syncBuiltinESMExports();
}

/**
 * Node's loader reads by URL, and Yarn's loader runs in a thread. A build step that only copies
 * a module does neither, so it gets the file unchanged.
 */
function moduleUrl(file: unknown): string | undefined {
  if (file instanceof URL) return file.href;
  return typeof file === 'string' && !isMainThread && process.versions.pnp ? file : undefined;
}

function pathOf(file: string | URL): string {
  return String(file).startsWith('file:') ? fileURLToPath(file) : path.resolve(String(file));
}
