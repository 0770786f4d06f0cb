// A config's plugins, and what each may do that the config does not show.
import { textOf } from '../../../configs/evaluate/source';
import { get, isOpaque, type Imported, type Value } from '../../../configs/evaluate/values';
import type { PluginItem } from '../../plugins';
import type { PluginAct } from '../../view';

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

export function actsOf({ value, callee, args }: PluginItem): PluginAct[] {
  if (value.kind === 'object' && !value.open)
    return ALL.filter((each) => HOOKS[each].some((hook) => value.properties.has(hook)));
  return callee && CONTAINED.test(callee.request) && !reachesFurther(callee, args[0]) ? [] : ALL;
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
