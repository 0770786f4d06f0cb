// A path in a config that leads nowhere.
import path from 'node:path';
import { all, fix, isWrittenOut, replace } from '../../configs/edits/patch';
import {
  isAnchored,
  isText,
  originOf,
  stringOf,
  type Text,
  type Value,
} from '../../configs/evaluate/values';
import { causeAt, type Finding, type Findings } from '../../configs/rules/rule';
import { redirect, withoutLeadingSlash } from '../../configs/sources/path-edits';
import { similarPath } from '../../configs/sources/similar-path';
import { didYouMean, quoted } from '../../configs/spelling';
import { isRecord } from '../../core/errors';
import type { Fix, Severity } from '../../core/problem';
import { isGitIgnored } from '../../project/ignore';
import { inNodeModules, isInside, relativePath } from '../../project/paths';
import { scriptsFor } from '../discovery';
import type { BundleView } from '../view';

export interface PathUse {
  /** The folder that a relative path starts from. */
  base: string;
  /** What follows from its absence, as the end of the sentence. */
  effect?: string;
  severity?: Severity;
  /** The file extensions that may be left out. */
  extensions?: readonly string[];
  /** What was meant, if the caller knows better than a search for typos. */
  meant?: string;
}

export function* missingFiles(view: BundleView): Findings {
  const { root: base, namedFiles } = view;
  if (base) for (const value of namedFiles) yield* expectPath(value, view, { base });
}

export function* expectPath(
  value: Value | undefined,
  view: BundleView,
  use: PathUse,
  written = stringOf(value),
): Findings {
  if (!isText(value) || value.assumed || !written) return;
  const file = path.resolve(use.base, written);
  if (!view.project.files.stat(file)) yield missingPath(value, file, view, use);
}

/** The finding for `file`, which `value` names and which does not exist. */
export function missingPath(value: Text, file: string, view: BundleView, use: PathUse): Finding {
  const { base, effect = '', severity, extensions = [] } = use;
  const { project, folder } = view;
  const unslashed = withoutLeadingSlash(value, base);
  const hasSlashTooMany =
    unslashed && ['', ...extensions].some((end) => project.files.stat(unslashed + end));
  const better =
    use.meant ?? (hasSlashTooMany ? unslashed : similarPath(file, project, extensions));
  const shown = (target: string): string =>
    isInside(project.root, target) ? relativePath(folder, target) : target;
  const advice = hasSlashTooMany
    ? " A leading '/' means the root of the disk, so remove it."
    : didYouMean(better && shown(better));
  const unsure =
    (runsElsewhere(view) && !isAnchored(value)) ||
    (mayBeGenerated(file, view, extensions) && better !== project.files.respell(file));
  return {
    code: 'missing-path',
    at: originOf(value),
    cause: value.made?.by === '+' ? causeAt(originOf(value)) : undefined,
    severity: unsure ? 'info' : better && severity === 'info' ? 'warning' : severity,
    message: `${quoted(shown(file))} does not exist${effect}.${advice}`,
    fixes: better && !unsure ? [redirectingFix(value, better, base, view)] : [],
  };
}

/** Whether a script or an install may create the file before the build, as it may any that git ignores. */
export function mayBeGenerated(
  file: string,
  { project }: BundleView,
  extensions: readonly string[] = [],
): boolean {
  if (inNodeModules(file + path.sep)) return !project.disk.findUp(project.root, ['node_modules']);
  const ends = ['', `${path.sep}index`, ...extensions];
  return isInside(project.root, file) && ends.some((end) => isGitIgnored(file + end, project));
}

/** A config that nothing here starts may be one that a tool runs in other projects. */
function runsElsewhere({ origin: { file, folder, started }, project }: BundleView): boolean {
  const { bundler, disk } = project;
  const peers = disk.manifest(folder)?.peerDependencies;
  // A package with the bundler's command as a peer dependency is a preset for other projects.
  const isPreset = isRecord(peers) && bundler.cli.package in peers;
  return isPreset
    ? scriptsFor(bundler, file, disk).length === 0
    : !started && path.dirname(file) !== folder;
}

/** Replaces a path with code that gives `target`, by default the same path from the working folder. */
export function absoluteFix(
  value: Text,
  view: BundleView,
  target = path.resolve(view.reading.pass.cwd, value.value),
): Fix | undefined {
  const snippet = view.pathCode(value.site.source, target);
  const isConstant = isWrittenOut(value) || value.made?.parts.every(isWrittenOut);
  if (!snippet || !isConstant) return undefined;
  return fix('Make the path absolute', all(replace(value.site, snippet.code), snippet.imports));
}

/** Makes a path lead to `target`, changing only the piece that is written out. */
export function redirectingFix(
  value: Text,
  target: string,
  base: string,
  view: BundleView,
): Fix | undefined {
  if (isWrittenOut(value) && path.isAbsolute(value.value)) return absoluteFix(value, view, target);
  return fix(`Change to ${quoted(relativePath(base, target))}`, redirect(value, target, base));
}
