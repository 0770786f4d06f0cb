// An import that the bundler cannot resolve, and why.
import path from 'node:path';
import { replace, type Change } from '../../configs/edits/patch';
import type { Span } from '../../configs/evaluate/source';
import { isRelative, packageNameOf } from '../../configs/packages/packages';
import { absentPackage, isDeclared, seesPackages } from '../../configs/rules/missing-package';
import { changeTo, type Finding } from '../../configs/rules/rule';
import { STYLE_SHEET } from '../../configs/sources/file-types';
import { inCaseOf, requestFor, similarPath } from '../../configs/sources/similar-path';
import { mapRequest } from '../../configs/sources/tsconfig';
import { didYouMean, quoted } from '../../configs/spelling';
import type { Fix } from '../../core/problem';
import { inNodeModules, isInside } from '../../project/paths';
import type { BundleView, Edge, Missing } from '../view';
import { aliasFix, faultOf, missingAlias } from './aliases';
import { mayBeGenerated } from './missing-path';

/** An import that does not resolve, with the means to try other spellings of it and to report it. */
export interface FailedImport extends Missing {
  edge: Edge;
  at: Span;
  /** The folder of the importing file. */
  folder: string;
  /** Whether another request from the same file would resolve. */
  resolves: (request: string) => boolean;
  /** A finding whose fix writes `better` in place of the request. */
  report: (message: string, better?: string, kind?: Fix['kind']) => Finding;
}

/** @param ownCause A bundler's own explanations, which come first. `null` means that nothing is wrong. */
export function explainImport(
  edge: Edge,
  at: Span,
  view: BundleView,
  ownCause?: (failed: FailedImport) => Finding | null | undefined,
): Finding | undefined {
  if (edge.resolution.kind !== 'missing') return undefined;
  const failed = failedImport(edge, edge.resolution, at, view);
  const { written, target, folder, report } = failed;
  const alias = view.aliases[failed.alias ?? -1];
  // A wrong alias is reported once, in the config.
  if (alias && faultOf(alias, view)) return undefined;

  const { request, kind, inTag } = edge.import;
  const cased = view.resolve(request, folder, kind, { issuer: edge.from, anyCase: true });
  if (cased.kind === 'file') {
    const better = inCaseOf(written, cased.file);
    const name = better === written ? path.basename(cased.file) : better;
    const message = `The letter case differs from ${quoted(name)} on disk, so this import fails on Linux.`;
    return {
      ...report(message, better === written ? undefined : better, 'safe'),
      code: 'import-case',
    };
  }
  const own = ownCause?.(failed);
  if (own !== undefined) return own ?? undefined;

  if (isRelative(target) || path.isAbsolute(target) || kind === 'url' || inTag) {
    const fromRoot = target.startsWith('/') && !isInside(view.project.root, target) && !alias;
    return missingFile(
      fromRoot ? path.join(view.root ?? '', target) : path.resolve(folder, target),
      failed,
      view,
    );
  }
  if (failed.unsure) return undefined;
  if (alias)
    return report(
      `${view.title} can't resolve ${quoted(written)} through the alias ${quoted(String(alias.find))}.`,
    );
  return missingModule(failed, view);
}

function failedImport(edge: Edge, resolution: Missing, at: Span, view: BundleView): FailedImport {
  const { request, kind, inTag } = edge.import;
  const folder = path.dirname(edge.from);
  const start = at.start + request.indexOf(resolution.written, request.lastIndexOf('!') + 1);
  const written = { ...at, start, end: start + resolution.written.length };
  return {
    ...resolution,
    edge,
    at,
    folder,
    resolves: (other) => 'file' in view.resolve(other, folder, kind, { issuer: edge.from }),
    report: (message, better, fixKind) => ({
      // The script in a page is an entry.
      code: inTag && kind === 'static' ? 'unresolved-entry' : 'unresolved-import',
      at,
      message,
      fixes: better ? [changeTo(better, replace(written, better), fixKind)] : [],
    }),
  };
}

function missingFile(file: string, failed: FailedImport, view: BundleView): Finding | undefined {
  const { project, extensions } = view;
  const { written, unsure, report } = failed;
  // A declaration file stands for types only.
  if (project.files.stat(`${file}.d.ts`) || mayBeGenerated(file, view, ['.ts', ...extensions]))
    return undefined;
  const end = omittedEnd(file, view);
  if (end) {
    const message = `${view.title} can't resolve ${quoted(written)}, because ${quoted(path.extname(`a${end}`))} is not in 'resolve.extensions'. Add the file extension.`;
    return unsure ? undefined : report(message, written + end);
  }
  if (project.files.stat(file)?.isDirectory())
    return unsure ? undefined : report(`${quoted(written)} is a folder with no index file.`);
  const similar = similarPath(file, project, extensions);
  // A plugin may resolve anything, but hardly a misspelled name of a file that is right there.
  if (unsure && path.dirname(similar ?? '') !== path.dirname(file)) return undefined;
  const better = similar && requestTo(similar, file, failed, view);
  return report(`${quoted(written)} does not exist.${didYouMean(better)}`, better);
}

/** What has to be added to `file` to name the one that exists, such as `.vue` or `/index.vue`. */
export function omittedEnd(
  file: string,
  { project: { disk }, extensions }: BundleView,
): string | undefined {
  const endsIn = (folder: string, stem: string): string[] =>
    [...disk.list(folder)]
      .filter((name) => path.parse(name).name === stem && name !== stem)
      .map((name) => path.extname(name));
  const ends = [
    ...endsIn(path.dirname(file), path.basename(file)),
    ...endsIn(file, 'index').map((extension) => `/index${extension}`),
  ].filter((end) => !extensions.includes(path.extname(`a${end}`)));
  // A component often has a style sheet of the same name beside it.
  return ends.find((end) => !STYLE_SHEET.test(end)) ?? ends[0];
}

/** A request for `meant`, in the style of the one that is written and that led to `missing`. */
function requestTo(
  meant: string,
  missing: string,
  { written, alias, edge, folder }: FailedImport,
  view: BundleView,
): string {
  const { root = '', publicDir } = view;
  const isUrl = edge.import.inTag ?? STYLE_SHEET.test(edge.from);
  if (publicDir && isUrl && isInside(publicDir, meant))
    return requestFor(meant, publicDir).slice(1);
  if (path.dirname(meant) === path.dirname(missing) && written.endsWith(path.basename(missing)))
    return written.slice(0, -path.basename(missing).length) + path.basename(meant);
  return written.startsWith('/') && alias === undefined
    ? requestFor(meant, root).replace(/^\.\//, '/')
    : requestFor(meant, folder);
}

/** A request that is not a path: a package, or one of the project's files that is written like one. */
function missingModule(failed: FailedImport, view: BundleView): Finding | undefined {
  const { target, folder, edge, at, resolves, report } = failed;
  const { project, title } = view;
  const name = packageNameOf(target);
  const home = { folder: project.disk.packageFolder(folder) ?? view.folder, project };
  const installed = name ? project.packages.find(name, folder) : undefined;

  const unmapped = missingAlias(target, edge.from, at, view);
  if (unmapped) return unmapped;
  const mapped = (view.readsTsconfig && !installed ? view.tsconfigsFor(edge.from) : [])
    .map((tsconfig) => mapRequest(target, tsconfig))
    .find((each) => each && each.mapping.pattern !== '*')?.targets;
  if (mapped?.[0])
    return mapped.some((each) => mayBeGenerated(each, view, view.extensions))
      ? undefined
      : missingFile(mapped[0], failed, view);

  const asPackage = `${title} looks for ${quoted(target)} in node_modules, because it does not start with './'.`;
  if (resolves(`./${target}`)) return report(asPackage + didYouMean(`./${target}`), `./${target}`);
  const sources = [view.root ?? view.folder, view.folder]
    .map((each) => path.join(each, 'src'))
    .find((each) => project.files.stat(each));
  const [, prefix, rest = ''] = /^([@~]|src)\/(.*)$/.exec(target) ?? [];
  if (sources && prefix && resolves(path.join(sources, rest))) {
    const fixes = [aliasFix({ pattern: `${prefix}/*`, targets: [sources] }, view)];
    return { ...report(`${quoted(prefix)} is not an alias. Add it to 'resolve.alias'.`), fixes };
  }
  if (sources && name && !isDeclared(name, home) && resolves(path.join(sources, target))) {
    const better = requestFor(path.join(sources, target), folder);
    return report(asPackage + didYouMean(better), better);
  }

  if (!seesPackages(home)) return undefined;
  if (!name) return report(`${title} can't resolve ${quoted(target)}.`);
  if (installed) {
    const message = `${name} ${installed.version} has no ${target === name ? 'main file' : quoted(target.slice(name.length + 1))} to import.`;
    // A package in the same repository may be built first.
    return inNodeModules(installed.folder) ? report(message) : undefined;
  }
  // Before the first install every import would be marked, and the config says so once.
  if (isDeclared(name, home) && !project.disk.findUp(folder, ['node_modules'])) return undefined;
  const rename = (better: string): Change => {
    const start = at.start + edge.import.request.lastIndexOf(failed.written);
    return replace({ ...at, start, end: start + name.length }, better);
  };
  return absentPackage(name, at, rename, home, false);
}
