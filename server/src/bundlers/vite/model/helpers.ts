// The functions that Vite gives its configs.
import { merge } from '../../../configs/evaluate/builtin-merge';
import { asItIs, type Functions } from '../../../configs/evaluate/builtin-packages';
import { computed, escape, get, is, isText, unknown } from '../../../configs/evaluate/values';
import type { Native } from '../../../configs/evaluate/values';

const VITE: Record<string, Native> = {
  defineConfig: asItIs,
  mergeConfig: ({ args, site, scope }) => {
    const merged = merge(args.slice(0, 2), site, scope.pass);
    // Vite joins a table of aliases with a list of them, which `merge` would replace.
    const [first, second] = args.map((config) => get(config, 'resolve', 'alias'));
    if (first && second && first.kind !== second.kind) escape([get(merged, 'resolve', 'alias')]);
    return merged;
  },
  // With the empty prefix, the result has all that the environment has.
  loadEnv: ({ args, site }) => ({
    ...unknown(site, args[2] && is(args[2], '') ? 'process.env' : 'loadEnv'),
    input: true,
  }),
  normalizePath: ({ args: [file], site }) =>
    isText(file)
      ? computed(file.value.replaceAll('\\', '/'), site, 'normalizePath', [file])
      : unknown(site),
};

export const HELPERS: Functions = { vite: VITE, 'vitest/config': VITE };
