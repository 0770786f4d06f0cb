// The files, folders and packages that loaders, plugins and the dev server read.
import path from 'node:path';
import picomatch from 'picomatch';
import { setString } from '../../../configs/edits/patch';
import { get, isFalsy, isText, listOf, stringOf } from '../../../configs/evaluate/values';
import type { Text, Value } from '../../../configs/evaluate/values';
import { isRelative, packageNameOf } from '../../../configs/packages/packages';
import { definitionsIn } from '../../../configs/rules/define-value';
import {
  absentPackage,
  missingPackage,
  seesPackages,
} from '../../../configs/rules/missing-package';
import type { Findings } from '../../../configs/rules/rule';
import { ancestors, isInside } from '../../../project/paths';
import { graphOf } from '../../graph';
import { expectPath, missingPath } from '../../rules/missing-path';
import { everyPlugin, type WebpackConfig } from '../model/config';
import { loadersOf } from '../model/loaders';
import { parseRequest, resolverOf } from '../model/requests';
import { isUsed } from './unresolved-loader';

/** Judges what one option names. Relative paths start from `base`. */
type Input = (value: Text, base: string, config: WebpackConfig) => Findings;

const file: Input = (value, base, config) => expectPath(value, config, { base });

function* template(value: Text, base: string, config: WebpackConfig): Findings {
  const { target: head, fragment } = parseRequest(value.value);
  // A template has no fragment, so a `#` is part of its path.
  const target = head + fragment;
  const found = resolverOf(config).resolve(path.resolve(base, target), base, 'require');
  if (target !== 'auto' && found.kind !== 'file')
    yield* expectPath(value, config, { base }, target);
}

/** A request that webpack resolves. Only a path is judged: a name may come from any importer's folder. */
function* module(value: Text, base: string, config: WebpackConfig): Findings {
  const resolver = resolverOf(config);
  if (!isRelative(value.value) && !path.isAbsolute(value.value)) return;
  if (resolver.resolve(value.value, base, 'require').kind !== 'missing') return;
  const target = path.resolve(base, value.value);
  if (!config.project.files.stat(target))
    yield missingPath(value, target, config, { base, extensions: resolver.extensions });
}

/** It is resolved from each file that uses it, so a relative one cannot be judged. */
const provided: Input = (value, base, config) =>
  isRelative(value.value) ? [] : module(value, base, config);

/** ProvidePlugin loads a package only for a source that uses the name. */
function* providedPackages(base: string, config: WebpackConfig): Findings {
  const { project } = config;
  for (const [name, { value }] of config
    .pluginsNamed('ProvidePlugin')
    .flatMap(({ options }) => definitionsIn(options))) {
    const [request] = listOf(value);
    const wanted = isText(request) ? packageNameOf(request.value) : undefined;
    if (
      !isText(request) ||
      !wanted ||
      project.packages.find(wanted, base) ||
      !seesPackages(config.origin)
    )
      continue;
    if (resolverOf(config).resolve(request.value, base, 'require').kind !== 'missing') continue;
    const isLacking = (each: string): boolean =>
      project.traits(each)?.expects.has(name) === true &&
      resolverOf(config).resolve(request.value, path.dirname(each), 'require').kind === 'missing';
    if ([...graphOf(config).keys()].some(isLacking))
      yield missingPackage(wanted, request.site, config.origin, false);
  }
}

/** ts-loader looks for a plain name in the folders from each source upwards. */
function* tsconfig(value: Text, base: string, config: WebpackConfig): Findings {
  if (isRelative(value.value)) return;
  if (!isAboveSources(value.value, base, config)) yield* file(value, base, config);
}

function isAboveSources(name: string, base: string, config: WebpackConfig): boolean {
  const folders = new Set([base, ...[...graphOf(config).keys()].map((each) => path.dirname(each))]);
  return [...folders]
    .flatMap((folder) => ancestors(folder))
    .some((folder) => config.project.files.stat(path.resolve(folder, name)));
}

function* defaultTsconfig(base: string, config: WebpackConfig): Findings {
  for (const loader of loadersOf(config)) {
    const { name, options, query, value } = loader;
    const isGiven = query ?? get(options, 'configFile') ?? get(options, 'transpileOnly');
    if (name !== 'ts-loader' || isGiven || isAboveSources('tsconfig.json', base, config)) continue;
    if (isUsed(loader, config))
      yield {
        code: 'missing-path',
        at: value.site,
        message: 'ts-loader needs a tsconfig.json, but none was found.',
      };
  }
}

/** A package that is loaded with `require`. */
function* dependency(value: Text, _: string, { project, origin }: WebpackConfig): Findings {
  const name = packageNameOf(value.value);
  if (name !== value.value || !seesPackages(origin) || project.packages.find(name, origin.folder))
    return;
  yield absentPackage(name, value.site, (better) => setString(value, better), origin);
}

/** By owner, then by the path of the option. `*` is each member, and `0` the first item of a pair. */
const INPUTS: Record<string, Record<string, Input> | undefined> = {
  'html-webpack-plugin': { template, favicon: file },
  'workbox-webpack-plugin': { swSrc: file },
  'fork-ts-checker-webpack-plugin': { 'typescript.configFile': file },
  'favicons-webpack-plugin': { logo: file },
  ProvidePlugin: { '*.0': provided },
  ModuleFederationPlugin: { 'exposes.*': module },
  'ts-loader': { configFile: tsconfig },
  'babel-loader': { configFile: module },
  'postcss-loader': {
    'postcssOptions.plugins.*.0': dependency,
    'postcssOptions.parser': dependency,
    'postcssOptions.syntax': dependency,
  },
  'sass-loader': { implementation: dependency },
};

/** In the options of any package, these words mean that a path is read and not written. */
const READ = /config(file)?$|template|include|(load)?paths$|resources|context|source|src|entry/i;
const MAX_DEPTH = 3;

export function* missingInputs(config: WebpackConfig): Findings {
  const base = config.root;
  if (base === undefined) return;
  const owners = [
    ...everyPlugin(config),
    ...loadersOf(config).map(({ name = '', options }) => ({ id: name, options })),
  ];
  for (const { id, options } of owners) {
    const inputs = Object.entries((Object.hasOwn(INPUTS, id) && INPUTS[id]) || {});
    const judged = new Set<Value>();
    for (const [option, judge] of inputs) {
      for (const value of valuesAt(options, option.split('.')).filter(isText)) {
        judged.add(value);
        if (!value.assumed) yield* judge(value, base, config);
      }
    }
    if (id === 'copy-webpack-plugin') yield* copied(options, base, config);
    else if (id !== 'DefinePlugin') {
      for (const value of likelyInputs(options).filter((each) => !judged.has(each))) {
        // Such a path only counts as a mistake if there is a similar one.
        const found = [...module(value, base, config)].map((finding) => ({
          ...finding,
          severity: finding.severity ?? ('warning' as const),
        }));
        yield* found.filter(({ fixes = [] }) => fixes.length > 0);
      }
    }
  }
  yield* providedPackages(base, config);
  yield* defaultTsconfig(base, config);
  yield* served(base, config);
}

function valuesAt(value: Value | undefined, [key, ...rest]: string[]): Value[] {
  if (!value || key === undefined) return value ? [value] : [];
  if (key === '0') return value.kind === 'array' ? value.items.slice(0, 1) : [value];
  if (key !== '*') return valuesAt(get(value, key), rest);
  const members =
    value.kind === 'object'
      ? [...value.properties.values()].map((each) => each.value)
      : listOf(value);
  return members.flatMap((member) => valuesAt(member, rest));
}

function likelyInputs(options: Value | undefined, depth = 0): Text[] {
  if (options?.kind !== 'object' || depth >= MAX_DEPTH) return [];
  return [...options.properties.values()].flatMap(({ key, value }) => [
    ...(READ.test(key) ? listOf(value).filter(isText) : []).filter(
      (each) => !each.assumed && path.isAbsolute(each.value) && !/[*?!]/.test(each.value),
    ),
    ...likelyInputs(value, depth + 1),
  ]);
}

function* copied(options: Value | undefined, base: string, config: WebpackConfig): Findings {
  // The versions that take a bare list only warn.
  const severity = options?.kind === 'array' ? 'warning' : undefined;
  for (const pattern of listOf(options?.kind === 'array' ? options : get(options, 'patterns'))) {
    const from = pattern.kind === 'object' ? get(pattern, 'from') : pattern;
    const context = get(pattern, 'context');
    if (
      !isText(from) ||
      !isFalsy(get(pattern, 'noErrorOnMissing')) ||
      (context && !isText(context))
    )
      continue;
    const folder = path.resolve(base, context?.value ?? '');
    const glob = picomatch.scan(from.value);
    if (!glob.isGlob) yield* expectPath(from, config, { base: folder, severity });
    else if (!glob.negated && !config.project.files.stat(path.resolve(folder, from.value))) {
      // A fix would put the folder in place of the whole pattern.
      for (const finding of expectPath(from, config, { base: folder, severity }, glob.base))
        yield { ...finding, fixes: [] };
    }
  }
}

function* served(base: string, config: WebpackConfig): Findings {
  const output = stringOf(config.get('output', 'path')) ?? path.join(base, 'dist');
  const cwd = config.reading.script?.cwd ?? config.folder;
  for (const item of listOf(config.get('devServer', 'static'))) {
    const folder = item.kind === 'object' ? get(item, 'directory') : item;
    const isOutput =
      isInside(path.resolve(cwd, stringOf(folder) ?? ''), output) ||
      /\b(dist|build|out)\/?$/.test(stringOf(folder) ?? '');
    if (!isOutput)
      yield* expectPath(folder, config, {
        base: cwd,
        effect: ', so the dev server serves nothing from it',
        severity: 'info',
      });
  }
}
