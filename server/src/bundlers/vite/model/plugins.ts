// A config's plugins, and what each may do that the config does not show.
import { LIMITS } from '../../../configs/evaluate/limits';
import type { Pass } from '../../../configs/evaluate/pass';
import { textOf } from '../../../configs/evaluate/source';
import { get, isOpaque, listOf, type Imported, type Value } from '../../../configs/evaluate/values';
import type { PluginAct } from '../../view';

export interface Plugin {
  value: Value;
  /** The function of a package that made it, and what that was given. */
  callee?: Imported;
  args: Value[];
  powers: readonly PluginAct[];
}

const ALL: PluginAct[] = ['resolve', 'transform', 'configure'];

/**
 * Widely used plugins that keep to one job, which the rules know of. A package's code does not tell
 * this: nearly every plugin has the hooks, for files of its own.
 */
const CONTAINED = new RegExp(
  `^(${[
    '@vitejs/plugin-(react(-swc|-oxc)?|vue2?(-jsx)?|legacy|basic-ssl)',
    '@sveltejs/vite-plugin-svelte',
    '@tailwindcss/vite',
    'vite-(ts|js)config-paths',
    'vite-svg-loader',
    'vite-plugin-(svgr|solid|pwa|dts|checker|eslint2?|compression2?|mkcert|inspect|vue-devtools)',
    'vite-plugin-(singlefile|css-injected-by-js|lib-inject-css)',
    'rollup-plugin-visualizer',
  ].join('|')})$`,
);

const HOOKS: Record<PluginAct, string[]> = {
  resolve: [
    'resolveId',
    'resolveDynamicImport',
    'buildStart',
    'config',
    'configResolved',
    'options',
  ],
  transform: ['load', 'transform', 'transformIndexHtml', 'config', 'configResolved', 'options'],
  configure: ['config', 'configEnvironment', 'configResolved', 'options', 'transform'],
};

export function pluginsIn(list: Value | undefined, pass: Pass, depth = 0): Plugin[] {
  return listOf(list).flatMap((value): Plugin[] => {
    if (value.kind === 'array' && depth < LIMITS.depth / 8)
      return pluginsIn(value, pass, depth + 1);
    if (value.kind === 'object' && !value.open) {
      const powers = ALL.filter((each) => HOOKS[each].some((hook) => value.properties.has(hook)));
      return [{ value, args: [], powers }];
    }
    const made = pass.events.find(
      (each) => each.kind === 'call' && each.site.node === value.site.node,
    );
    if (made?.kind !== 'call') return [{ value, args: [], powers: ALL }];
    const { callee, args } = made;
    const isContained = CONTAINED.test(callee.request) && !reachesFurther(callee, args[0]);
    return [{ value, callee, args, powers: isContained ? [] : ALL }];
  });
}

/** Options can name other tsconfigs, or hand the sources to plugins of Babel or SWC that rewrite imports. */
function reachesFurther({ request }: Imported, options: Value | undefined): boolean {
  if (request.endsWith('config-paths')) return options !== undefined;
  return [get(options, 'babel'), get(options, 'plugins')].some(
    (value) =>
      value &&
      (isOpaque(value) ||
        /resolver|macro|env|import|require|babelrc|configFile/i.test(textOf(value.site))),
  );
}
