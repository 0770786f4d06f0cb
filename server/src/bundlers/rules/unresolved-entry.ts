// An entry that the config names and that does not resolve.
import path from 'node:path';
import { fix, setString } from '../../configs/edits/patch';
import { isText, type Text } from '../../configs/evaluate/values';
import { isRelative, packageNameOf } from '../../configs/packages/packages';
import { isDeclared, missingPackage, seesPackages } from '../../configs/rules/missing-package';
import { changeTo, hasSureFix, type Finding, type Findings } from '../../configs/rules/rule';
import { requestFor } from '../../configs/sources/similar-path';
import { didYouMean, quoted } from '../../configs/spelling';
import type { BundleView, Missing } from '../view';
import { missingPath } from './missing-path';
import { omittedEnd } from './unresolved-import';

const FILE_NAME = /\.([cm]?[jt]sx?|html|css)$/;

export function* unresolvedEntries(view: BundleView): Findings {
  for (const { value, file, base } of view.entries) {
    if (file || !base || !isText(value) || value.assumed || value.value === '') continue;
    const found = view.resolve(value.value, base, 'entry');
    // A scheme such as `virtual:` is for a plugin.
    if (found.kind !== 'missing' || /^\w\w+:/.test(value.value) || !view.project.files.stat(base))
      continue;
    const finding = explain(value, found, base, view);
    // Fixes write the whole string, which would lose an inline loader or a query.
    const fixes = found.written === value.value ? finding?.fixes : [];
    if (finding && (!found.unsure || hasSureFix(finding))) yield { ...finding, fixes };
  }
}

function explain(
  entry: Text,
  { written, target }: Missing,
  base: string,
  view: BundleView,
): Finding | undefined {
  const { project, title, extensions } = view;
  const report = (message: string, better?: string): Finding => ({
    code: 'unresolved-entry',
    at: entry.site,
    message,
    fixes: better ? [changeTo(better, setString(entry, better))] : [],
  });
  const resolves = (request: string, folder: string): boolean =>
    view.resolve(request, folder, 'entry').kind === 'file';

  if (!isRelative(target) && !path.isAbsolute(target)) {
    const better = `./${written}`;
    if (resolves(better, base))
      return report(
        `${title} looks for ${quoted(written)} in node_modules, because it does not start with './'.${didYouMean(better)}`,
        better,
      );
    const name = packageNameOf(target);
    if (!name || project.packages.find(name, base))
      return report(`${title} can't resolve ${quoted(written)}.`);
    const isPath =
      project.disk.list(base).has(name) || (FILE_NAME.test(target) && !isDeclared(name, view));
    if (!isPath)
      return seesPackages(view) ? missingPackage(name, entry.site, view, false) : undefined;
  }

  const file = path.resolve(base, target);
  const end = omittedEnd(file, view);
  if (end) {
    const extension = path.extname(`a${end}`);
    const finding = report(
      `${quoted(written)} is a ${extension} file, and 'resolve.extensions' does not list that extension.`,
      written + end,
    );
    const adding = fix(
      `Add ${quoted(extension)} to 'resolve.extensions'`,
      view.addExtension?.(extension),
    );
    return adding ? { ...finding, fixes: [adding] } : finding;
  }
  if (project.files.stat(file)) return report(`${quoted(written)} is a folder with no index file.`);
  const own = path.dirname(entry.site.source.file);
  if (isRelative(target) && own !== base && resolves(target, own)) {
    const better = requestFor(path.resolve(own, target), base);
    return report(
      `Entry paths are relative to the folder that ${title} runs in, not to this file.${didYouMean(better)}`,
      better,
    );
  }
  return { ...missingPath(entry, file, view, { base, extensions }), code: 'unresolved-entry' };
}
