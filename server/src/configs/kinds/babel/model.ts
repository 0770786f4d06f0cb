// A Babel config: its layers, the presets and plugins in them, and the Babel that reads them.
import path from 'node:path';
import { get, isText, listOf, propertiesOf, type Value } from '../../evaluate/values';
import type { OptionSet } from '../../options/schema';
import type { Package } from '../../packages/packages';
import { isDeclared } from '../../rules/missing-package';
import type { Home } from '../../sources/project-files';
import { babelItemsIn, type BabelItem } from '../../transpilers/babel';
import { BABEL_PROJECT_NAMES } from '../../transpilers/files';
import type { TranspilerConfig } from '../../transpilers/kind';
import { declares, namedPackage } from '../../transpilers/project';
import { babelOptions, itemSchema } from '../../packages/babel-schemas';

/** The options at the top of a file, or a part of `env` or `overrides`. */
export interface Layer {
  value: Value;
  /** The environment that it is for. */
  env?: string;
}

/** What runs Babel with the project's config. Create React App and Vite's plugins pass it over. */
const READERS =
  /^(@babel\/(cli|node|register|eslint-parser)|babel-(cli|register|loader|jest)|.*[-/]plugin-babel|(gulp|grunt)-babel|babelify|next|parcel(-bundler)?|expo|react-native|gatsby|laravel-mix|@symfony\/webpack-encore|@docusaurus\/core|@tarojs\/cli)$/;
const JEST_TRANSFORMERS = /^(ts-jest|@swc\/jest|esbuild-jest|jest-preset-angular|react-scripts)$/;

export function runsBabel(home: Home): boolean {
  return (
    declares(READERS, home) || (isDeclared('jest', home) && !declares(JEST_TRANSFORMERS, home))
  );
}

/** Nothing, where another Babel than the installed `@babel/core` may be the one that runs. */
export function coreOf(home: Home): Package | undefined {
  const { folder, project } = home;
  const isBabel6 = declares(/^babel-(core|cli)$/, home) && !isDeclared('@babel/core', home);
  return isBabel6 ? undefined : namedPackage('@babel/core', folder, project);
}

export function layersOf({ value: root }: TranspilerConfig): Layer[] {
  return [root, ...listOf(get(root, 'overrides'))].flatMap((value) => {
    const env = get(value, 'env');
    const parts = propertiesOf(env);
    return [{ value }, ...parts.map((part) => ({ value: part.value, env: part.key }))];
  });
}

export function itemsOf({ value }: Layer, { project }: TranspilerConfig): BabelItem[] {
  return value.kind === 'object' ? babelItemsIn(value, project.packages) : [];
}

export function everyItem(config: TranspilerConfig): BabelItem[] {
  return layersOf(config).flatMap((layer) => itemsOf(layer, config));
}

/** What Babel asks Node for, if the item is a name. */
export function requestOf({ name, value }: BabelItem): string | undefined {
  if (!isText(value) || value.assumed) return undefined;
  return path.isAbsolute(value.value) ? value.value : (name ?? value.value);
}

export function packageOf(
  { name }: BabelItem,
  { origin, project }: TranspilerConfig,
): Package | undefined {
  return name ? namedPackage(name, path.dirname(origin.file), project) : undefined;
}

export function optionSetsOf(config: TranspilerConfig): OptionSet[] {
  const { value: root, origin, project } = config;
  const core = coreOf(config);
  const options = core && babelOptions(core, project.packages);
  const isProjectWide = BABEL_PROJECT_NAMES.includes(path.basename(origin.file));
  // Without a Babel to ask there is still a place for the cursor.
  const schema = options?.[isProjectWide ? 'project' : 'relative'] ?? {};
  const title = core ? `Babel ${core.major}` : 'Babel';
  const items = everyItem(config).flatMap((item) => {
    const owner = item.options?.kind === 'object' ? packageOf(item, config) : undefined;
    const own = owner && itemSchema(owner, project.packages);
    return own && item.options
      ? {
          value: item.options,
          schema: own,
          owner: owner.name,
          title: `${owner.name} ${owner.major}`,
        }
      : [];
  });
  return [{ value: root, schema, owner: '@babel/core', title }, ...items];
}

/** The item of `list` that names a preset or plugin: its name alone, or an array with its options. */
export function entryOf(name: Value, list: Value | undefined): Value | undefined {
  return listOf(list).find(
    (each) => each === name || (each.kind === 'array' && each.items[0] === name),
  );
}
