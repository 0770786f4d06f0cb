// Every object in a config that some installed schema describes.
import type { Site } from '../config/source';
import { get, stringOf, type Value } from '../config/values';
import type { OptionSchema } from '../packages/options';
import { schemaAt } from '../schema/schema';
import { babelItemsOf } from './babel';
import { perConfig, pluginsIn, type Config } from './config';
import { fileOfLoader, loadersOf, rulesOf } from './loaders';

export interface OptionSet extends OptionSchema {
  value: Value;
  /** Whose options they are: `webpack`, a loader's package, or a plugin's id. */
  owner: string;
  /** For messages: the owner with its version. */
  title: string;
  /** For a plugin, its `new` expression. */
  call?: Site;
}

export const optionSetsOf = perConfig((config): OptionSet[] => {
  const { schema, webpack } = config.toolchain;
  const own = { value: config.root, schema, owner: 'webpack', title: `webpack ${webpack.major}` };
  return [own, ...moduleOptions(config), ...loaderOptions(config), ...pluginOptions(config)];
});

function titleOf(file: string | undefined, config: Config): string | undefined {
  const owner = file === undefined ? undefined : config.project.packages.ownerOf(file);
  return owner && `${owner.name} ${owner.major || owner.version}`;
}

/** What a rule's `generator` and `parser` may hold depends on its `type`. */
function moduleOptions(config: Config): OptionSet[] {
  return rulesOf(config).flatMap((rule) =>
    ['generator', 'parser'].flatMap((key) => {
      const type = stringOf(get(rule.value, 'type'));
      const value = get(rule.value, key);
      const schema = type?.startsWith('asset')
        ? schemaAt(config.toolchain.schema, ['module', key, type])
        : undefined;
      return value && schema
        ? { value, schema, owner: `rule.${key}`, title: `the ${key} for ${type ?? ''}` }
        : [];
    }),
  );
}

function loaderOptions(config: Config): OptionSet[] {
  const { packages } = config.project;
  return loadersOf(config).flatMap((loader) => {
    const { options, name = '' } = loader;
    const file = options?.kind === 'object' ? fileOfLoader(loader, config) : undefined;
    // A loader of the project's own changes as it is worked on, and what is known of packages does not.
    const found =
      file && !config.project.surroundings().follows(file)
        ? packages.loaderSchema(file)
        : undefined;
    const own =
      found && options
        ? [{ ...found, value: options, owner: name, title: titleOf(file, config) ?? name }]
        : [];
    const presets = (name === 'babel-loader' ? babelItemsOf(loader, config) : []).flatMap(
      (item) => {
        const main =
          item.name === '@babel/preset-env'
            ? packages.resolve(item.name, config.origin.folder, 'require')
            : undefined;
        const preset = main && packages.presetEnvSchema(main);
        return preset && item.options
          ? {
              ...preset,
              value: item.options,
              owner: '@babel/preset-env',
              title: titleOf(main, config) ?? '',
            }
          : [];
      },
    );
    return [...own, ...presets];
  });
}

function pluginOptions(config: Config): OptionSet[] {
  const lists = [
    config.get('plugins'),
    config.get('optimization', 'minimizer'),
    config.get('resolve', 'plugins'),
  ];
  return lists.flatMap(pluginsIn).flatMap(({ id, instance, options }) => {
    const found = options && config.project.packages.pluginSchema(instance.of);
    const title = id === instance.of.request ? (titleOf(instance.of.file, config) ?? id) : id;
    return found ? { ...found, value: options, call: instance.site, owner: id, title } : [];
  });
}
