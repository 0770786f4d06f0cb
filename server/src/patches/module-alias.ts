// `module.registerHooks` is the public way to do this, but Node 20 lacks it.
import Module from 'node:module';
import { around, probe, TESTED_NODES, type Patch } from './patch';

export const MODULE_ALIAS: Patch = {
  target: 'Node',
  part: 'Module._resolveFilename',
  testedOn: TESTED_NODES,
  purpose: 'make the bundled typescript-eslint use the bundled TypeScript',
};

/** While `load` runs, `require(name)` gets `file`, whichever module asks. */
export function withAlias<T>(name: string, file: string, load: () => T): T {
  let isLoading = true;
  const applies = around(Module, '_resolveFilename', (resolve, [request]) =>
    isLoading && request === name ? file : resolve(),
  );
  probe(MODULE_ALIAS, { applies, version: process.versions.node });
  try {
    return load();
  } finally {
    isLoading = false;
  }
}
