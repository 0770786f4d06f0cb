// Node's public compile cache needs Node 22, and keeps only the code that loading a module compiles.
// To keep what is compiled later too, the module has to be compiled as a `vm.Script` of our own.
import Module, { createRequire } from 'node:module';
import path from 'node:path';
import type vm from 'node:vm';
import { around, probe, TESTED_NODES, type Patch } from './patch';

export const MODULE_COMPILE: Patch = {
  target: 'Node',
  part: 'Module.prototype._compile',
  testedOn: TESTED_NODES,
  purpose: "keep TypeScript's compiled code, and starts more slowly",
};

/** Has `compile` make the script for each CommonJS module whose path matches. */
export function compileModules(
  pattern: RegExp,
  compile: (code: string, file: string) => vm.Script,
): void {
  const applies = around(Module.prototype, '_compile', (proceed, [source, file], self) => {
    if (typeof source !== 'string' || typeof file !== 'string') return proceed();
    if (!pattern.test(file) || source.startsWith('#!')) return proceed();
    const code = `(function (exports, require, module, __filename, __dirname) { ${source}\n});`;
    const body = compile(code, file).runInThisContext() as (...args: unknown[]) => unknown;
    const exported: unknown = (self as Module).exports;
    return body.call(exported, exported, createRequire(file), self, file, path.dirname(file));
  });
  probe(MODULE_COMPILE, { applies, version: process.versions.node });
}
