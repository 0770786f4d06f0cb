// An output folder that each build empties, and that holds the project's own files.
import type { Findings } from '../../configs/rules/rule';
import { quoted } from '../../configs/spelling';
import { isGitIgnored } from '../../project/ignore';
import { isInside, relativePath } from '../../project/paths';
import { graphOf } from '../graph';
import type { BundleView } from '../view';

export function* cleanedSources(view: BundleView): Findings {
  const { cleaning, project, origin } = view;
  if (!cleaning || project.disk.list(cleaning.folder).size === 0) return;
  const { folder, at, turnedOn, inputs = [] } = cleaning;
  const isLost = (file: string): boolean =>
    isInside(folder, file) &&
    !cleaning.keeps?.(file) &&
    project.files.stat(file) !== undefined &&
    !isGitIgnored(file, project);
  const named = [origin.file, ...inputs, ...view.entries.flatMap(({ file }) => file ?? [])];
  // Following the imports takes time, and the usual output folder is one that git ignores.
  const isIgnored =
    isInside(project.root, folder) &&
    folder !== project.root &&
    isGitIgnored(`${folder}/index`, project);
  const lost =
    named.find(isLost) ?? (isIgnored ? undefined : [...graphOf(view).keys()].find(isLost));
  if (!lost) return;
  yield {
    code: 'clean-deletes-sources',
    at,
    message: `Each build empties this folder, which would delete ${quoted(relativePath(view.folder, lost))}. Use another output folder.`,
    related: turnedOn && [{ at: turnedOn, message: 'Cleaning is turned on here.' }],
  };
}
