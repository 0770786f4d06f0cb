// Symfony's Encore. What its methods are given is kept, and what it adds by itself stays unknown.
import path from 'node:path';
import { merge } from '../../../configs/evaluate/builtin-merge';
import type { Pass } from '../../../configs/evaluate/pass';
import {
  array,
  computed,
  fromData,
  isText,
  object,
  primitive,
  unknown,
  type Call,
  type Imported,
  type Native,
  type Value,
} from '../../../configs/evaluate/values';
import { methodSite } from './chain';

export const ENCORE = '@symfony/webpack-encore';

/** The part of a config that each method adds. */
const PARTS: Record<string, ((args: Value[], how: Call) => Value | undefined) | undefined> = {
  addEntry: entry,
  addStyleEntry: entry,
  addEntries: ([table], how) => under('entry', table, how),
  addPlugin: ([plugin], how) => plugin && under('plugins', array([plugin], how.site), how),
  addRule: rule,
  addLoader: rule,
  addAliases: ([table], how) => under('resolve', under('alias', table, how), how),
  addExternals: ([value], how) =>
    value && under('externals', value.kind === 'array' ? value : array([value], how.site), how),
  setOutputPath: ([folder], how) =>
    isText(folder)
      ? under(
          'output',
          under(
            'path',
            computed(path.resolve(how.scope.pass.cwd, folder.value), folder.site, 'path.resolve', [
              folder,
            ]),
            how,
          ),
          how,
        )
      : undefined,
};
/** Encore sets these, and a config may go on to change them. */
const OWN_OPTIONS = ['mode', 'devtool', 'watchOptions', 'cache', 'performance', 'stats'];
const EXTENSIONS = ['.wasm', '.mjs', '.js', '.json', '.jsx', '.vue', '.ts', '.tsx', '.svelte'];

const added = new WeakMap<Pass, Value[]>();

function under(key: string, value: Value | undefined, how: Call): Value | undefined {
  return value && object(methodSite(how), { [key]: value });
}

function entry([name, request]: Value[], how: Call): Value | undefined {
  return under('entry', isText(name) ? under(name.value, request, how) : unknown(how.site), how);
}

function rule([value]: Value[], how: Call): Value | undefined {
  const module = value && under('rules', array([value], how.site), how);
  // The plugin that such a rule needs may be one of Encore's own.
  return module && object(how.site, { module, plugins: array([], how.site, true) });
}

export function encoreMethod(name: string, callee: Imported): Native {
  return (how) => {
    const { site, scope } = how;
    const parts = added.get(scope.pass) ?? [];
    added.set(scope.pass, parts);
    if (name === 'isProduction' || name === 'isDev')
      return primitive(
        scope.pass.assumptions.equals(
          unknown(site, 'argv.mode'),
          name === 'isDev' ? 'development' : 'production',
        ),
        site,
      );
    if (name === 'getWebpackConfig') return configOf(parts, how);
    if (name.startsWith('is')) return unknown(site, `Encore.${name}`);
    const part = name === 'when' ? unknown(site) : PARTS[name]?.(how.args, how);
    if (part) parts.push(part);
    if (name === 'reset') parts.length = 0;
    return { ...callee, path: callee.path.slice(0, -1), site };
  };
}

function configOf(parts: Value[], { site, scope }: Call): Value {
  const more = (): Value => ({ ...object(site), open: true });
  const own = object(site, {
    ...Object.fromEntries(OWN_OPTIONS.map((key) => [key, unknown(site, `Encore.${key}`)])),
    context: computed(scope.pass.cwd, site, 'location', []),
    entry: object(site),
    externals: array([], site),
    output: more(),
    optimization: more(),
    devServer: more(),
    plugins: array([], site),
    module: object(site, { rules: array([], site, true) }),
    resolve: object(site, { extensions: fromData(EXTENSIONS, site), alias: more() }),
  });
  return merge([own, ...parts], site, scope.pass);
}
