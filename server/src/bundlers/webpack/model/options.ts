// Every object in a config that some installed schema describes.
import path from 'node:path';
import { get, object, stringOf, type Value } from '../../../configs/evaluate/values';
import { branchesOf, schemaAt, type OptionSet } from '../../../configs/options/schema';
import { transpilerSchema } from '../../../configs/packages/transpiler-schemas';
import { inNodeModules } from '../../../project/paths';
import { babelFilesOf, babelItemsOf } from './babel';
import { everyPlugin, type WebpackConfig } from './config';
import { fileOfLoader, loadersOf, rulesOf } from './loaders';
import { perConfig } from './memo';
import { loaderSchema, pluginSchema } from './schemas';

export const optionSetsOf = perConfig((config): OptionSet[] => {
  const own = {
    value: config.value,
    schema: config.toolchain.schema,
    owner: 'webpack',
    title: `${config.title} ${config.installed.major}`,
  };
  return [
    own,
    ...(config.project.builtinOptions?.(config) ?? []),
    ...[moduleOptions, loaderOptions, pluginOptions, toolOptions].flatMap((of) => of(config)),
  ];
});

function titleOf(file: string | undefined, config: WebpackConfig): string | undefined {
  const owner = file === undefined ? undefined : config.project.packages.ownerOf(file);
  return owner && `${owner.name} ${owner.major || owner.version}`;
}

/** What a rule's `generator` and `parser` may hold depends on its `type`. */
function moduleOptions(config: WebpackConfig): OptionSet[] {
  return rulesOf(config).flatMap((rule) =>
    ['generator', 'parser'].flatMap((key) => {
      const type = stringOf(get(rule.value, 'type'));
      const value = get(rule.value, key);
      // The other kinds of asset take no options, and webpack does not look at them.
      const schema =
        type && /^asset(\/(resource|inline))?$/.test(type)
          ? schemaAt(config.toolchain.schema, ['module', key, type])
          : undefined;
      return value && schema
        ? { value, schema, owner: `rule.${key}`, title: `the ${key} for ${type ?? ''}` }
        : [];
    }),
  );
}

function loaderOptions(config: WebpackConfig): OptionSet[] {
  const { packages } = config.project;
  return loadersOf(config).flatMap((loader) => {
    const { options, name = '' } = loader;
    const file = options?.kind === 'object' ? fileOfLoader(loader, config) : undefined;
    // A loader of the project's own changes as it is worked on, and what is known of packages does not.
    const found = file && inNodeModules(file) ? loaderSchema(file, packages) : undefined;
    // babel-loader's `customize` names code that may take options of its own.
    const open = found &&
      get(options, 'customize') && { schema: { ...found.schema, additionalProperties: true } };
    return found && options
      ? { ...(open ?? found), value: options, owner: name, title: titleOf(file, config) ?? name }
      : [];
  });
}

function pluginOptions(config: WebpackConfig): OptionSet[] {
  return everyPlugin(config).flatMap(({ id, instance, options }) => {
    if (config.project.builtinOptions && instance.of.request === config.installed.name) return [];
    const found = pluginSchema(instance.of, config.project.packages);
    const title = id === instance.of.request ? (titleOf(instance.of.file, config) ?? id) : id;
    // With no argument, a plugin lacks every option that it requires.
    const value =
      options ??
      (found && !found.reshapes && branchesOf(found.schema)[0]?.required && object(instance.site));
    return found && value ? { ...found, value, call: instance.site, owner: id, title } : [];
  });
}

/** What is handed on to Babel, to its presets and to terser. */
function toolOptions(config: WebpackConfig): OptionSet[] {
  const setFor = (owner = '', value?: Value, folder = config.folder): OptionSet[] => {
    const found =
      value?.kind === 'object' && transpilerSchema(owner, folder, config.project.packages);
    const major = found && config.project.packages.find(owner, folder)?.major;
    return found ? [{ ...found, value, owner, title: `${owner} ${String(major)}` }] : [];
  };
  const babel = loadersOf(config).filter(({ name }) => name === 'babel-loader');
  return [...new Set(babel.flatMap((loader) => babelFilesOf(loader, config)))]
    .flatMap((file) => setFor('@babel/core', file))
    .concat(
      babel
        .flatMap((loader) => babelItemsOf(loader, config))
        .flatMap(({ name, options }) => setFor(name, options)),
      everyPlugin(config).flatMap(({ instance: { of }, options }) =>
        of.request === 'terser-webpack-plugin' && of.file && !get(options, 'minify')
          ? setFor('terser', get(options, 'terserOptions'), path.dirname(of.file))
          : [],
      ),
    );
}
