// Which variables Vite gives to the code that it bundles.
import { get } from '../../../configs/evaluate/values';
import type { ViteConfig } from './config';

export const BUILT_IN = new Map([
  ['MODE', 'The mode that Vite runs in.'],
  ['BASE_URL', "The base URL that the app is served from, as set by 'base'."],
  ['PROD', 'Whether NODE_ENV is production.'],
  ['DEV', 'Whether NODE_ENV is anything but production.'],
  ['SSR', 'Whether this code runs on the server.'],
]);

/** Whether the prefix of a name lets it into `import.meta.env`. */
export function isExposed(name: string, config: ViteConfig): boolean {
  return config.envPrefixes?.some((prefix) => name.startsWith(prefix)) ?? true;
}

/** Whether `define` may give a member of `owner`, such as `process.env`. */
export function mayBeDefined(owner: string, name: string, config: ViteConfig): boolean {
  const steps = [...owner.split('.'), name];
  return [config.get('define'), config.get('esbuild', 'define'), config.get('oxc', 'define')]
    .concat(config.bundler('transform', 'define'))
    .some((table) =>
      steps.some((_, index) => {
        const value = get(table, steps.slice(0, index + 1).join('.'));
        // A string is code, which may stand for any object.
        const isCode = value?.kind === 'primitive' && !/^\(?\{\s*\}\)?$/.test(String(value.value));
        return isCode || get(value, ...steps.slice(index + 1)) !== undefined;
      }),
    );
}
