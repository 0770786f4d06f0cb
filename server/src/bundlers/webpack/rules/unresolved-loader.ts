// Loaders that do not resolve.
import path from 'node:path';
import {
  fix,
  isWrittenOut,
  literal,
  replace,
  replaceInString,
  spanInString,
  type Change,
} from '../../../configs/edits/patch';
import type { Place } from '../../../configs/evaluate/source';
import { get, is, isText, originOf, propertyOf } from '../../../configs/evaluate/values';
import type { Text, Value } from '../../../configs/evaluate/values';
import { isRelative, packageNameOf } from '../../../configs/packages/packages';
import {
  declaredLike,
  isDeclared,
  missingPackage,
  seesPackages,
} from '../../../configs/rules/missing-package';
import { changeTo, type Finding, type Findings } from '../../../configs/rules/rule';
import { requestFor, similarPath } from '../../../configs/sources/similar-path';
import { didYouMean, quoted } from '../../../configs/spelling';
import { graphOf } from '../../graph';
import type { Resolution } from '../../view';
import type { WebpackConfig } from '../model/config';
import { chainFor, loadersOf, type Loader } from '../model/loaders';
import { resolveLoader } from '../model/requests';
import { assetModuleFix } from './legacy-asset-loader';

/** What a loader needs beside it, and does not bring along. One of each list will do. */
const COMPANIONS: Record<string, string[] | undefined> = {
  'babel-loader': ['@babel/core', 'babel-core'],
  'ts-loader': ['typescript'],
  'sass-loader': ['sass', 'sass-embedded', 'node-sass'],
  'less-loader': ['less'],
  'stylus-loader': ['stylus'],
  'postcss-loader': ['postcss'],
};

export function* unresolvedLoaders(config: WebpackConfig): Findings {
  const { project, origin } = config;
  if (!seesPackages(origin)) return;
  for (const loader of loadersOf(config)) {
    const { request, value, name = '', options } = loader;
    if (request === undefined || !isText(value) || value.assumed) continue;
    const at =
      value.value === request ? originOf(value) : (spanInString(value, request) ?? value.site);
    const resolution = resolveLoader(request, config);
    const impostor = typeAsLoader(loader, config) ?? notALoader(value, request, resolution, config);
    if (impostor) {
      yield impostor;
      continue;
    }
    const finding = badLoader(
      request,
      at,
      (better) => replaceInString(value, request, better),
      config,
    );
    if (finding)
      yield finding.leftover
        ? { ...finding, fixes: [assetModuleFix(loader), ...(finding.fixes ?? [])] }
        : finding;
    if (resolution.kind !== 'file') continue;

    const [needed, ...others] =
      (options?.kind === 'object' &&
      (options.properties.has('implementation') || options.properties.has('compiler'))
        ? undefined
        : COMPANIONS[name]) ?? [];
    const folders = [origin.folder, path.dirname(resolution.file)];
    const isThere = (each: string): boolean =>
      folders.some((folder) => project.packages.find(each, folder));
    if (needed && ![needed, ...others].some(isThere) && isUsed(loader, config)) {
      yield {
        ...missingPackage(needed, at, origin),
        message: `${name} needs ${quoted(needed)}, which is not installed.`,
      };
    }
  }
}

/** `loader: 'asset/resource'` */
function typeAsLoader(
  { request = '', value, item, rule, options }: Loader,
  config: WebpackConfig,
): Finding | undefined {
  if (!/^asset(\/(resource|inline|source))?$/.test(request) || config.major < 5) return undefined;
  const written = propertyOf(rule.value, 'use') ?? propertyOf(rule.value, 'loader');
  const isAlone = rule.loaders.length === 1 && !options && !get(rule.value, 'type');
  const change =
    written?.site.node.type === 'ObjectProperty' &&
    isAlone &&
    item.site.source === written.site.source
      ? replace(written.site, `type: ${literal(written.site.source, request)}`)
      : undefined;
  return {
    code: 'unresolved-loader',
    at: value.site,
    message: `${quoted(request)} is a module type, not a loader. Move it to the rule's 'type'.`,
    fixes: [fix("Move it to 'type'", change)],
  };
}

/** A plugin's package, or the code for its loader, where the name of a loader has to stand. */
function notALoader(
  value: Text,
  request: string,
  found: Resolution,
  { project }: WebpackConfig,
): Finding | undefined {
  const finding = { code: 'unresolved-loader', at: value.site } as const;
  if (found.kind === 'missing' && /^[A-Z]\w*\.loader$/.test(value.value)) {
    const change = isWrittenOut(value) ? replace(value.site, request) : undefined;
    const message = 'In quotes, this is treated as a package name. Remove the quotes.';
    return { ...finding, message, fixes: [fix('Remove the quotes', change)] };
  }
  if (found.kind !== 'file' || request.includes('loader') || packageNameOf(request) !== request)
    return undefined;
  const exported = (name: string): Value | undefined => {
    const result = project.packages.exports.find({
      file: found.file,
      style: 'import',
      path: [{ name }],
    });
    return result.kind === 'found' ? result.value : undefined;
  };
  if (is(exported('postcss'), true))
    return {
      ...finding,
      message: `${quoted(request)} is a PostCSS plugin, not a loader. Use it through postcss-loader.`,
    };
  return exported('default')?.site.node.type.startsWith('Class')
    ? { ...finding, message: `${quoted(request)} is a plugin, not a loader. Move it to 'plugins'.` }
    : undefined;
}

/** Starter configs carry rules for languages that a project may never take up. */
export function isUsed(loader: Loader, config: WebpackConfig): boolean {
  const files = [...graphOf(config).keys()];
  return files.some((file) =>
    chainFor({ file, dependency: 'esm' }, config).loaders.includes(loader),
  );
}

/** @param from Where a relative request starts, if not in the context. */
export function badLoader(
  request: string,
  at: Place,
  rename: (better: string) => Change,
  config: WebpackConfig,
  from?: string,
): Finding | undefined {
  const { project, origin } = config;
  const resolve = (each: string): string =>
    resolveLoader(each, config, from === undefined ? undefined : [from]).kind;
  const renamed = (message: string, better: string): Finding => ({
    code: 'unresolved-loader',
    at,
    message,
    fixes: [changeTo(better, rename(better))],
  });
  const name = packageNameOf(request);
  const full = `${request}-loader`;
  const resolution = resolveLoader(request, config, from === undefined ? undefined : [from]);
  // `sass` resolves too, but to the compiler.
  const isTheTool =
    resolution.kind === 'file' &&
    project.packages.ownerOf(resolution.file)?.name === request &&
    Object.hasOwn(COMPANIONS, full);
  if (resolution.kind !== 'missing' && !isTheTool) return undefined;
  const alias = config.property('resolveLoader', 'alias', request);
  if (alias) {
    const related = [{ at: alias.site, message: 'The alias is defined here.' }];
    return {
      code: 'unresolved-loader',
      at,
      related,
      message: `The alias ${quoted(request)} does not resolve to a loader.`,
    };
  }
  if (name === request && (resolve(full) === 'file' || isDeclared(full, origin))) {
    return {
      ...renamed(`A loader's name must include the '-loader' suffix.${didYouMean(full)}`, full),
      leftover: true,
    };
  }
  if (isRelative(request) || path.isAbsolute(request)) {
    const base = from ?? config.contexts[0] ?? origin.folder;
    const similar = similarPath(path.resolve(base, request), project, ['.js']);
    const better = similar && isRelative(request) ? requestFor(similar, base) : undefined;
    const message = `The loader ${quoted(request)} does not exist.${didYouMean(better)}`;
    return better ? renamed(message, better) : { code: 'unresolved-loader', at, message };
  }
  if (resolve(`./${request}`) === 'file')
    return renamed(
      `${config.title} looks for ${quoted(request)} in node_modules, because it does not start with './'.${didYouMean(`./${request}`)}`,
      `./${request}`,
    );
  const better = name && declaredLike(name, origin);
  if (better) return renamed(`${quoted(request)} is not installed.${didYouMean(better)}`, better);
  // The package with the short name is some other thing, and must not be offered for installing.
  if (name === request && /^[a-z]+$/.test(name) && !isDeclared(name, origin))
    return renamed(`A loader's name must include the '-loader' suffix.${didYouMean(full)}`, full);
  const isAbsent = name && !project.packages.find(name, origin.folder);
  return isAbsent
    ? missingPackage(name, at, origin)
    : {
        code: 'unresolved-loader',
        at,
        message: `${config.title} can't resolve the loader ${quoted(request)}.`,
      };
}
