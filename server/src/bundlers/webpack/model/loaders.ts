// The rules of a config, and the loaders that they give to a file.
import path from 'node:path';
import { memberNames } from '../../../configs/evaluate/builtin-packages';
import { LIMITS } from '../../../configs/evaluate/limits';
import {
  get,
  isFalsy,
  isText,
  listOf,
  propertyOf,
  stringOf,
  type ObjectValue,
  type Value,
} from '../../../configs/evaluate/values';
import { schemaAt, type Key } from '../../../configs/options/schema';
import { packageNameOf } from '../../../configs/packages/packages';
import { inNodeModules } from '../../../project/paths';
import { applies, type Resource } from './conditions';
import type { WebpackConfig } from './config';
import { perConfig } from './memo';
import { resolveLoader } from './requests';

export interface Loader {
  /** Its package, or the request for one of the project's own. Missing where it is not known. */
  name?: string;
  /** What is resolved, where that is a string. */
  request?: string;
  /** What names it. */
  value: Value;
  /** Its item in `use`: `value`, or the object around that. */
  item: Value;
  options?: Value;
  /** Options in the request itself, such as `?modules`. */
  query?: string;
  rule: Rule;
}

export interface Rule {
  value: ObjectValue;
  parent?: Rule;
  loaders: Loader[];
  /** `undefined` stands for rules that are not known. */
  rules: (Rule | undefined)[];
  oneOf: (Rule | undefined)[];
}

export interface Chain {
  /** As in `use`: the last runs first. */
  loaders: Loader[];
  rules: Rule[];
  /** The module type that a rule sets. */
  type?: Value;
  /** No other rule can apply. */
  sure: boolean;
}

const treeOf = perConfig((config) => {
  const all: Rule[] = [];
  const read = (
    list: Value | undefined,
    parent: Rule | undefined,
    depth: number,
  ): (Rule | undefined)[] =>
    listOf(list).flatMap((value) => {
      if (stringOf(value) === '...') return [];
      const unordered = list?.kind === 'array' && list.unordered;
      if (value.kind !== 'object' || depth > LIMITS.depth || all.length > LIMITS.items)
        return undefined;
      const rule: Rule = { value, parent, loaders: [], rules: [], oneOf: [] };
      all.push(rule);
      rule.loaders = loadersIn(rule, config);
      rule.rules = read(get(value, 'rules'), rule, depth + 1);
      rule.oneOf = read(get(value, 'oneOf'), rule, depth + 1);
      if (hasStrayKey(value, ['module', 'rules', 0], config)) return undefined;
      return unordered ? [rule, undefined] : rule;
    });
  const top = read(config.get('module', 'rules'), undefined, 0);
  // Rules under a wrong key have a problem of their own, and what they were meant to do is not known.
  const astray =
    hasStrayKey(config.value, [], config, /module|loader|rule/i) ||
    hasStrayKey(config.get('module'), ['module'], config);
  return { top: astray ? [...top, undefined] : top, all };
});

function hasStrayKey(
  value: Value | undefined,
  steps: Key[],
  config: WebpackConfig,
  like = /^/,
): boolean {
  const schema = schemaAt(config.toolchain.schema, steps);
  return (
    value?.kind === 'object' &&
    [...value.properties.keys()].some((key) => like.test(key) && !schemaAt(schema, [key]))
  );
}

/** Every rule, nested ones too. */
export function rulesOf(config: WebpackConfig): Rule[] {
  return treeOf(config).all;
}

export const loadersOf = perConfig((config) => rulesOf(config).flatMap((rule) => rule.loaders));

function loadersIn(rule: Rule, config: WebpackConfig): Loader[] {
  const { value } = rule;
  const written = ['use', 'loader', 'loaders'].map((key) => propertyOf(value, key)).find(Boolean);
  const optionsOf = (holder: Value): Value | undefined =>
    (propertyOf(holder, 'options') ?? propertyOf(holder, 'query'))?.value ?? get(holder, 'options');
  return listOf(written?.value ?? get(value, 'use')).flatMap((item): Loader[] => {
    const named = item.kind === 'object' ? (get(item, 'loader') ?? item) : item;
    const options =
      item.kind === 'object'
        ? optionsOf(item)
        : written?.key === 'loader'
          ? optionsOf(value)
          : undefined;
    const loader = { value: named, item, options, rule };
    if (named.kind === 'import') {
      return [
        {
          ...loader,
          name:
            memberNames(named).at(-1) === 'loader'
              ? (config.project.builtinId(named) ?? named.request)
              : undefined,
        },
      ];
    }
    if (!isText(named)) return [loader];
    return named.value
      .split('!')
      .filter(Boolean)
      .map((part) => {
        const [request = '', query] = part.split(/\?(.*)/s);
        const installed = path.isAbsolute(request) && inNodeModules(request);
        const name = installed
          ? config.project.packages.ownerOf(request)?.name
          : packageNameOf(request) === request
            ? request
            : undefined;
        return { ...loader, request, query, name: name ?? request };
      });
  });
}

export function fileOfLoader(
  { value, request }: Loader,
  config: WebpackConfig,
): string | undefined {
  if (value.kind === 'import') {
    if (value.request === config.project.bundler.package) return undefined;
    const found = config.project.packages.exports.find(value);
    const file = found.kind === 'found' ? stringOf(found.value) : undefined;
    return file && config.project.packages.resolve(file, config.folder, 'require');
  }
  const resolution = request === undefined ? undefined : resolveLoader(request, config);
  return resolution?.kind === 'file' ? resolution.file : undefined;
}

export function chainFor(resource: Resource, config: WebpackConfig): Chain {
  const chain: Chain = { loaders: [], rules: [], sure: true };
  const visit = (rule: Rule | undefined): boolean => {
    const matches = rule && applies(rule.value, resource);
    if (matches === undefined) chain.sure = false;
    if (!rule || !matches) return false;
    chain.rules.push(rule);
    chain.type = get(rule.value, 'type') ?? chain.type;
    rule.rules.forEach(visit);
    rule.oneOf.some(visit);
    return true;
  };
  treeOf(config).top.forEach(visit);
  chain.loaders = ['post', undefined, 'pre'].flatMap((stage) =>
    chain.rules
      .filter((rule) => stringOf(get(rule.value, 'enforce')) === stage)
      .flatMap((rule) => rule.loaders),
  );
  return chain;
}

/** Whether a rule does something with the files that it matches, beyond checking them. */
export function handles({ value, loaders }: Rule): boolean {
  return !isFalsy(get(value, 'type')) || (loaders.length > 0 && !get(value, 'enforce'));
}

/** Whether webpack's own support for a language is on. A rule for its files turns that off. */
export function hasBuiltIn(
  language: 'css' | 'html' | 'typescript',
  config: WebpackConfig,
): boolean {
  const setting =
    config.get('experiments', language) ?? config.get('experiments', 'futureDefaults');
  if (setting && stringOf(setting) !== 'auto') return !isFalsy(setting);
  if (!config.supports(['experiments', language], 'auto')) return false;
  const extension = language === 'typescript' ? '.ts' : `.${language}`;
  const isFor = (rule: Rule | undefined): boolean =>
    rule !== undefined &&
    (listOf(get(rule.value, 'test')).some(
      (test) =>
        test.kind === 'regexp' &&
        (test.value.source.includes(`\\${extension}`) ||
          `/file${extension}`.search(test.value) >= 0),
    ) ||
      isFor(rule.parent));
  return !rulesOf(config).some((rule) => handles(rule) && isFor(rule));
}
