// `module.registerHooks` is the public way to do this, but Node 20 lacks it.
import Module from 'node:module';
import { codeOf } from '../core/errors';
import { around, probe, TESTED_NODES, type Patch } from './patch';

export const MODULE_ALIAS: Patch = {
  target: 'Node',
  part: 'Module._resolveFilename',
  testedOn: TESTED_NODES,
  purpose: 'resolve imports of its bundled TypeScript and webpack',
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

/** Where `require` cannot find the package `name`, it gets the one in `folder`. */
export function fallBackTo(name: string, folder: string): void {
  const applies = around(Module, '_resolveFilename', (resolve, [request, ...rest]) => {
    try {
      return resolve();
    } catch (error) {
      const isWanted = `${String(request)}/`.startsWith(`${name}/`);
      if (!isWanted || codeOf(error) !== 'MODULE_NOT_FOUND') throw error;
      return resolve([folder + String(request).slice(name.length), ...rest]);
    }
  });
  probe(MODULE_ALIAS, { applies, version: process.versions.node });
}
