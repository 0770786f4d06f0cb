// Presets and plugins that a config names in a string, for its tool to load.
import path from 'node:path';
import type { Change } from '../edits/patch';
import type { Site } from '../evaluate/source';
import { isRelative, packageNameOf } from '../packages/packages';
import { declaredLike, missingPackage, seesPackages } from '../rules/missing-package';
import { changeTo, type Finding } from '../rules/rule';
import { requestFor, similarPath } from '../sources/similar-path';
import { didYouMean, quoted } from '../spelling';
import type { TranspilerConfig } from './kind';
import { namedPackage } from './project';

export interface Named {
  request: string;
  site: Site;
  rename: (better: string) => Change;
}

/** The file that the tool loads. It looks from the config's folder. */
export function fileNamed(
  request: string,
  { origin, project }: TranspilerConfig,
): string | undefined {
  const folder = path.dirname(origin.file);
  const name = packageNameOf(request);
  const owner = name && namedPackage(name, folder, project);
  const host = project.host();
  return (
    host.resolve(request, folder, 'import') ??
    (owner ? host.resolve(request, path.dirname(owner.folder), 'import') : undefined)
  );
}

/** @param similar Other names that may be meant, the likeliest first. */
export function unloadable(
  { request, site: at, rename }: Named,
  config: TranspilerConfig,
  similar: string[] = [],
): Finding | undefined {
  const { origin, project } = config;
  const folder = path.dirname(origin.file);
  if (fileNamed(request, config)) return undefined;
  const offering = (code: Finding['code'], message: string, better?: string): Finding => ({
    code,
    at,
    message: message + didYouMean(better),
    fixes: better ? [changeTo(better, rename(better))] : [],
  });
  if (isRelative(request) || path.isAbsolute(request)) {
    // What is built is not there yet in a fresh checkout.
    if (/(^|[\\/])(dist|lib|build|out)([\\/]|$)|^\.+\/?$/.test(request)) return undefined;
    const near = similarPath(path.resolve(folder, request), project, ['.js', '.cjs', '.mjs']);
    const better = near && isRelative(request) ? requestFor(near, folder) : undefined;
    return offering('missing-path', `${quoted(request)} does not exist.`, better);
  }

  const name = packageNameOf(request);
  if (!name || !seesPackages(config)) return undefined;
  const owner = namedPackage(name, folder, project);
  if (owner) {
    // A package of the workspace may not have been built yet.
    if (name === request || !owner.folder.includes('node_modules')) return undefined;
    const part = quoted(request.slice(name.length + 1));
    return offering('unknown-export', `${name} ${owner.version} has no ${part} to load.`);
  }
  const missing = missingPackage(name, at, config);
  if (missing.cause) return missing;
  const better =
    similar.find((each) => fileNamed(each.replace(/^module:/, ''), config)) ??
    declaredLike(name, config)?.concat(request.slice(name.length));
  return better
    ? offering('missing-package', `${quoted(name)} is not installed.`, better)
    : missing;
}
