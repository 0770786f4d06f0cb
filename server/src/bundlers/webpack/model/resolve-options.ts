// The options that a config gives the resolver.
import {
  dataOf,
  get,
  is,
  isText,
  listOf,
  stringOf,
  type Value,
} from '../../../configs/evaluate/values';
import type { ResolverOptions } from '../../../configs/packages/resolver';
import type { Import } from '../../../configs/sources/imports';
import type { WebpackConfig } from './config';
import { hasBuiltIn } from './loaders';

const LIST_OPTIONS = [
  'extensions',
  'modules',
  'mainFields',
  'mainFiles',
  'conditionNames',
  'aliasFields',
  'roots',
  'exportsFields',
  'importsFields',
] as const;

/** A config's `resolve` or `resolveLoader` over `defaults`. Nothing, where too much is unknown. */
export function optionsFrom(
  section: Value | undefined,
  defaults: ResolverOptions,
): ResolverOptions | undefined {
  const options: Record<string, unknown> = { ...defaults };
  for (const key of LIST_OPTIONS) {
    const value = get(section, key);
    const list = listOf(value).map(stringOf);
    if (list.includes(undefined)) return undefined;
    if (value)
      options[key] = list.flatMap((item) =>
        item === '...' ? ((defaults[key] ?? []) as string[]) : item,
      );
  }
  for (const key of ['extensionAlias', 'preferRelative', 'symlinks', 'enforceExtension']) {
    const value = get(section, key);
    if (value) options[key] = dataOf(value)?.data;
    if (value && options[key] === undefined) return undefined;
  }
  for (const key of ['alias', 'fallback']) {
    const table = get(section, key);
    if (table && table.kind !== 'object') return undefined;
    // An alias to a place that is not known is as good as one to nothing.
    const entries = [...(table?.properties.values() ?? [])].filter(
      ({ value }) => !is(value, undefined),
    );
    options[key] = Object.fromEntries(
      entries.map(({ key: name, value }) => [name, targetsOf(value)]),
    );
  }
  return options;
}

function targetsOf(value: Value): string[] | false {
  const targets = listOf(value);
  return targets.length > 0 && targets.every(isText) && targets.map((target) => target.value);
}

/** What webpack's `resolve` is where the config says nothing. */
export function defaultOptions(
  config: WebpackConfig,
  kind: Import['kind'] | 'entry',
): ResolverOptions {
  const hasTypeScript = hasBuiltIn('typescript', config);
  const web = config.isForWeb !== false;
  const shared = {
    modules: ['node_modules'],
    mainFiles: ['index'],
    aliasFields: web ? ['browser'] : [],
    mainFields: [...(web ? ['browser'] : []), 'module', 'main'],
  };
  if (config.major < 5)
    return {
      ...shared,
      extensions: ['.wasm', '.mjs', '.js', '.json'],
      exportsFields: [],
      importsFields: [],
    };
  const builtIn = (['html', 'css'] as const).filter(
    (language) => kind !== 'require' && hasBuiltIn(language, config),
  );
  const mode = config.statedMode === 'development' ? 'development' : 'production';
  return {
    ...shared,
    roots: config.contexts,
    extensions: [
      ...(hasTypeScript ? ['.ts'] : []),
      '.js',
      '.json',
      '.wasm',
      ...builtIn.map((language) => `.${language}`),
    ],
    extensionAlias: hasTypeScript
      ? { '.js': ['.js', '.ts'], '.mjs': ['.mjs', '.mts'], '.cjs': ['.cjs', '.cts'] }
      : {},
    conditionNames: [
      kind === 'require' ? 'require' : 'import',
      'module',
      'module-sync',
      'webpack',
      mode,
      web ? 'browser' : 'node',
      'style',
    ],
  };
}
