// What a config imports.
import path from 'node:path';
import { setString } from '../edits/patch';
import { isEsModule } from '../evaluate/modules';
import type { Reading } from '../evaluate/read';
import type { Text } from '../evaluate/values';
import { isRelative, packageNameOf } from '../packages/packages';
import type { Home, ProjectFiles } from '../sources/project-files';
import { requestFor, similarPath } from '../sources/similar-path';
import { mapRequest, tsconfigFor } from '../sources/tsconfig';
import { didYouMean, quoted } from '../spelling';
import { declaredLike, missingPackage, seesPackages } from './missing-package';
import { changeTo, type Finding, type Findings } from './rule';

export function* configImports({ pass, likely }: Reading, origin: Home): Findings {
  const { project } = origin;
  for (const event of pass.events) {
    if (event.kind !== 'request' || event.request.assumed) continue;
    if (event.file) {
      if (event.style === 'import' && !pass.host.givenNames)
        yield* shortImport(event.request, event.file, project);
      continue;
    }
    const { request } = event;
    const { value, site } = request;
    const name = packageNameOf(value);
    // What only some unusual way of starting the tool needs may well be missing on purpose.
    const severity = likely && pass.assumptions.chosen.size === 0 ? undefined : 'info';
    if (isRelative(value) || path.isAbsolute(value)) {
      const from = path.dirname(site.source.file);
      const similar = similarPath(path.resolve(from, value), project, [
        '.js',
        '.cjs',
        '.mjs',
        '.ts',
        '.json',
      ]);
      const better = similar && isRelative(value) ? requestFor(similar, from) : undefined;
      const fixes = better ? [changeTo(better, setString(request, better))] : [];
      yield {
        code: 'missing-path',
        at: site,
        severity,
        message: `${quoted(value)} does not exist.${didYouMean(better)}`,
        fixes,
      };
    } else if (name && seesPackages(origin) && !isMapped(request, project)) {
      yield { ...unresolvedPackage(name, request, origin), severity };
    }
  }
}

/** Node adds no extension to what an ES module imports. */
function* shortImport(request: Text, file: string, project: ProjectFiles): Findings {
  const { value, site } = request;
  const folder = path.dirname(site.source.file);
  if (!isRelative(value) || !isEsModule(site.source.file, project) || /\.[cm]?ts$/.test(file))
    return;
  if (/[?#]/.test(value) || project.files.stat(path.resolve(folder, value))?.isFile()) return;
  const better = requestFor(file, folder);
  yield {
    code: 'missing-path',
    at: site,
    message: `Imports in an ES module need the file extension.${didYouMean(better)}`,
    fixes: [changeTo(better, setString(request, better))],
  };
}

/** A TypeScript config may be loaded with its `paths` in force, and may import types that are never loaded. */
function isMapped({ value, site }: Text, project: ProjectFiles): boolean {
  if (!/\.[cm]?ts$/.test(site.source.file)) return false;
  const folder = path.dirname(site.source.file);
  const tsconfig = tsconfigFor(folder, project);
  const mapped =
    tsconfig &&
    (mapRequest(value, tsconfig) ??
      (tsconfig.baseUrl && project.host().resolve(`./${value}`, tsconfig.baseUrl, 'require')));
  return Boolean(mapped) || project.packages.find(`@types/${value}`, folder) !== undefined;
}

function unresolvedPackage(name: string, request: Text, origin: Home): Finding {
  const { project } = origin;
  const { value, site: at } = request;
  const from = path.dirname(at.source.file);
  const installed = project.packages.find(name, from);
  if (installed) {
    const message = `${name} ${installed.version} has no ${quoted(value.slice(name.length + 1) || 'main file')} to import.`;
    return { code: 'unknown-export', at, message };
  }
  const local = project.host().resolve(`./${value}`, from, 'require') ? `./${value}` : undefined;
  const better = local ?? declaredLike(name, origin)?.concat(value.slice(name.length));
  if (!better) return missingPackage(name, at, origin);
  const fixes = [changeTo(better, setString(request, better))];
  return {
    code: 'missing-package',
    at,
    message: `${quoted(name)} is not installed.${didYouMean(better)}`,
    fixes,
  };
}
