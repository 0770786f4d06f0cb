// Loaders, and Babel's presets and plugins, that do not resolve.
import path from 'node:path';
import type { Place } from '../../config/source';
import { isText, originOf } from '../../config/values';
import { fix, replaceInString, spanInString, type Change } from '../../edits/patch';
import { babelItemsOf } from '../../model/babel';
import type { Config } from '../../model/config';
import { graphOf } from '../../model/graph';
import { chainFor, loadersOf, type Loader } from '../../model/loaders';
import { packageNameOf } from '../../packages/packages';
import { isRelative, resolveLoader } from '../../resolve/requests';
import { didYouMean, quoted } from '../../spelling';
import { declaredLike, isDeclared, missingPackage, seesPackages } from '../code/install';
import { assetModuleFix } from '../legacy/asset-loaders';
import type { Finding, Findings } from '../rule';
import { requestFor, similarPath } from './similar';

/** What a loader needs beside it, and does not bring along. One of each list will do. */
const COMPANIONS: Record<string, string[] | undefined> = {
  'babel-loader': ['@babel/core', 'babel-core'],
  'ts-loader': ['typescript'],
  'sass-loader': ['sass', 'sass-embedded', 'node-sass'],
  'less-loader': ['less'],
  'stylus-loader': ['stylus'],
  'postcss-loader': ['postcss'],
};

export function* unresolvedLoaders(config: Config): Findings {
  const { project, origin } = config;
  if (!seesPackages(origin.folder, project)) return;
  for (const loader of loadersOf(config)) {
    const { request, value, name = '', options } = loader;
    if (request === undefined || !isText(value) || value.guessed) continue;
    const at =
      value.value === request ? originOf(value) : (spanInString(value, request) ?? value.site);
    const resolution = resolveLoader(request, config);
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
        ...missingPackage(needed, at, origin.folder, project),
        message: `${name} needs ${quoted(needed)}, which is not installed.`,
      };
    }
    for (const item of name === 'babel-loader' ? babelItemsOf(loader, config) : []) {
      const wanted =
        isText(item.value) && item.name && !path.isAbsolute(item.value.value)
          ? packageNameOf(item.name)
          : undefined;
      const written = isText(item.value) ? packageNameOf(item.value.value) : undefined;
      if (
        !wanted ||
        [wanted, written].some((each) => each && project.packages.find(each, origin.folder))
      )
        continue;
      const better = declaredLike(wanted, origin.folder, project);
      const fixes =
        better && isText(item.value)
          ? [
              fix(
                `Change to ${quoted(better)}`,
                replaceInString(item.value, item.value.value, better),
              ),
            ]
          : [];
      yield better
        ? {
            code: 'missing-package',
            at: item.value.site,
            message: `${quoted(wanted)} is not installed.${didYouMean(better)}`,
            fixes,
          }
        : missingPackage(wanted, item.value.site, origin.folder, project);
    }
  }
}

/** Starter configs carry rules for languages that a project may never take up. */
function isUsed(loader: Loader, config: Config): boolean {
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
  config: Config,
  from?: string,
): Finding | undefined {
  const { project, origin } = config;
  const resolve = (each: string): string =>
    resolveLoader(each, config, from === undefined ? undefined : [from]).kind;
  const renamed = (message: string, better: string): Finding => ({
    code: 'unresolved-loader',
    at,
    message,
    fixes: [fix(`Change to ${quoted(better)}`, rename(better))],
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
  if (name === request && (resolve(full) === 'file' || isDeclared(full, origin.folder, project))) {
    return {
      ...renamed(`A loader's name is written in full.${didYouMean(full)}`, full),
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
      `Without './', webpack looks for ${quoted(request)} among the installed packages.`,
      `./${request}`,
    );
  const better = name && declaredLike(name, origin.folder, project);
  if (better) return renamed(`${quoted(request)} is not installed.${didYouMean(better)}`, better);
  const isAbsent = name && !project.packages.find(name, origin.folder);
  return isAbsent
    ? missingPackage(name, at, origin.folder, project)
    : { code: 'unresolved-loader', at, message: `The loader ${quoted(request)} does not resolve.` };
}
