import { createRequire } from 'node:module';
import { editModuleSource } from '../../../patches/module-loading';
import { patchVite } from '../../../patches/vite';
import type { Attach } from '../../observing/builder';
import type * as Observer from './vite.observer';

/** The temporary file into which Vite bundles a config. */
const CONFIG_BUNDLE = /\.timestamp-[\w-]+\.mjs$/;

export const attach: Attach = (journal) => {
  // Vite deletes that file at once, but its source map is needed to locate an error in the config.
  const configBundles = new Map<string, string>();
  editModuleSource(CONFIG_BUNDLE, (source, url) => {
    configBundles.set(url, source);
    return source;
  });
  patchVite((version) => {
    const { observeVite } = createRequire(__filename)('./vite.observer.js') as typeof Observer;
    return observeVite(version, journal, configBundles);
  }, journal.unguarded);
};
