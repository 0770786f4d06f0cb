// NODE_PATH is the public way to do this, but it would expose every package that Packwright
// bundles, and a config would see the variable.
import Module from 'node:module';
import { codeOf } from '../core/errors';
import { around, probe, TESTED_NODES, type Patch } from './patch';

export const MODULE_FALLBACK: Patch = {
  target: 'Node',
  part: 'Module._resolveFilename',
  testedOn: TESTED_NODES,
  purpose: 'give a config the bundled version of a package that is not installed',
};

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
  probe(MODULE_FALLBACK, { applies, version: process.versions.node });
}
