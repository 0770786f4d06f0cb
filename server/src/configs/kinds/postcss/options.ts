// The options of PostCSS and of its plugins, from their types. None of them refuses a key.
import path from 'node:path';
import { fix, wrap } from '../../edits/patch';
import { moveOption, renameKey } from '../../edits/properties';
import { get, isText, propertyOf } from '../../evaluate/values';
import { choicesOf } from '../../options/describe';
import { optionsIn, type OptionSet, type Schema } from '../../options/schema';
import type { Violation } from '../../options/validate';
import { packageNameOf, type Package, type Packages } from '../../packages/packages';
import { typeSchema } from '../../packages/type-schemas';
import { optionProblems } from '../../rules/options';
import { changeTo, type Findings } from '../../rules/rule';
import { meant, quoted } from '../../spelling';
import type { TranspilerConfig } from '../../transpilers/kind';
import { postcssPluginsIn, type PostcssPlugin } from '../../transpilers/postcss';
import { namedPackage } from '../../transpilers/project';

const PLUGINS: Schema = {
  description: 'The plugins, in order: an object keyed by package name, or an array.',
};
const OPTION_TYPES = ['Options', 'pluginOptions', 'PluginOptions'];

export function pluginsOf({ value: root, reading }: TranspilerConfig): PostcssPlugin[] {
  return postcssPluginsIn(root, reading.pass.events);
}

export function packageOf(
  request: string | undefined,
  { origin, project }: TranspilerConfig,
): Package | undefined {
  const isWhole = request !== undefined && packageNameOf(request) === request;
  return isWhole ? namedPackage(request, path.dirname(origin.file), project) : undefined;
}

function optionsOf(
  owner: Package | undefined,
  names: string[],
  packages: Packages,
): Schema['properties'] {
  if (!owner) return undefined;
  const { name: request, folder } = owner;
  return packages.disk.once(`postcss options ${folder}`, () => {
    const found = names.map((name) => optionsIn(typeSchema({ request, folder, name }, packages)));
    const options = found.find(({ size }) => size > 0);
    return options && Object.fromEntries(options);
  });
}

export function optionSetsOf(config: TranspilerConfig): OptionSet[] {
  const { packages } = config.project;
  const watching = (properties: Schema['properties']): Schema => ({
    type: 'object',
    properties,
    watchesSpelling: true,
  });
  const own = optionsOf(packageOf('postcss', config), ['ProcessOptions'], packages);
  const plugins = pluginsOf(config).flatMap(({ request, options: value }) => {
    const owner =
      value?.kind === 'object' && value.properties.size > 0
        ? packageOf(request, config)
        : undefined;
    const properties = optionsOf(owner, OPTION_TYPES, packages);
    return value && owner && properties
      ? {
          value,
          schema: watching(properties),
          owner: owner.name,
          title: `${owner.name} ${owner.major}`,
          advisory: true,
        }
      : [];
  });
  const schema = watching({ ...own, plugins: PLUGINS });
  return [
    { value: config.value, schema, owner: 'postcss', title: 'PostCSS', advisory: true },
    ...plugins,
  ];
}

export function* optionRules(config: TranspilerConfig): Findings {
  // The code takes more than the types say, so only a near miss is a mistake.
  const explain = (violation: Violation): null | undefined => {
    if (violation.kind !== 'value')
      return violation.kind === 'key' && violation.schema.watchesSpelling ? undefined : null;
    const names = choicesOf(violation.schema).filter((choice) => typeof choice === 'string');
    return isText(violation.value) && meant(violation.value.value, names) ? undefined : null;
  };
  for (const set of optionSetsOf(config)) yield* optionProblems(set, { explain });
}

/** Plugins that stand anywhere but under `plugins` are ignored. */
export function* misplacedPlugins(config: TranspilerConfig): Findings {
  const { value: root } = config;
  if (root.kind === 'array' && root.items.length > 0) {
    const isCode = root.site.source.root?.type === 'Program';
    const change =
      isCode && root.site.node.type === 'ArrayExpression'
        ? wrap(root.site, '{ plugins: ', ' }')
        : undefined;
    const message = "A PostCSS config must be an object. Put this array under 'plugins'.";
    yield {
      code: 'invalid-value',
      severity: 'warning',
      at: root.site,
      message,
      fixes: [fix("Put it under 'plugins'", change)],
    };
  }
  if (root.kind !== 'object') return;
  for (const property of root.properties.values()) {
    const { key, keySite: at, value } = property;
    const inner = get(root, 'plugins') ? undefined : propertyOf(value, 'plugins');
    const isPlugin = /postcss|autoprefixer|tailwind|cssnano/.test(key) && packageOf(key, config);
    if (!inner && !isPlugin) continue;
    const keys = inner ? ['plugins'] : ['plugins', key];
    const target = inner ? 'the top level' : "'plugins'";
    yield {
      code: 'unknown-option',
      reason: 'misplaced',
      severity: 'warning',
      at: inner?.keySite ?? at,
      message: `${quoted(inner?.key ?? key)} is ignored here. Move it to ${target}.`,
      fixes: [fix(`Move to ${target}`, moveOption(root, inner ?? property, keys))],
    };
  }
}

export function* autoprefixerBrowsers(config: TranspilerConfig): Findings {
  const owner = packageOf('autoprefixer', config);
  const { options } = pluginsOf(config).find(({ request }) => request === 'autoprefixer') ?? {};
  for (const key of owner && owner.major >= 10 ? ['browser', 'browserslist', 'browsers'] : []) {
    const property = propertyOf(options, key);
    if (!property) continue;
    const works = key === 'browsers';
    yield {
      code: works ? 'deprecated' : 'unknown-option',
      reason: works ? undefined : 'other-name',
      severity: works ? 'warning' : 'error',
      at: property.keySite,
      message: `Autoprefixer ${works ? 'has deprecated' : 'does not accept'} ${quoted(key)}. Use a browserslist config, or 'overrideBrowserslist'.`,
      fixes: [changeTo('overrideBrowserslist', renameKey(property, 'overrideBrowserslist'))],
    };
  }
}
