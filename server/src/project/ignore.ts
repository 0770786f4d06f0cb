import path from 'node:path';
import ignore from 'ignore';
import type { Disk } from './disk';
import { ancestors, isInside, relativePath } from './paths';
import type { Workspace } from './workspace';

const OUTPUT_FOLDERS = /(^|\/)(node_modules|dist|build|out|coverage|vendor|\.[^/]+)\/|\.min\.js$/;

/** Whether `ignoreFile`, in the syntax of .gitignore, names `file`. */
export function isIgnoredBy(ignoreFile: string, file: string, disk: Disk): boolean {
  const folder = path.dirname(ignoreFile);
  const rules = disk.once(`ignore ${ignoreFile}`, () =>
    ignore({ allowRelativePaths: true }).add(disk.text(ignoreFile) ?? ''),
  );
  return isInside(folder, file) && rules.ignores(relativePath(folder, file));
}

export function isGitIgnored(
  file: string,
  { root, disk }: Pick<Workspace, 'root' | 'disk'>,
): boolean {
  return ancestors(path.dirname(file))
    .filter((folder) => isInside(root, folder))
    .flatMap((folder) => disk.find(folder, ['.gitignore']) ?? [])
    .some((ignoreFile) => isIgnoredBy(ignoreFile, file, disk));
}

/** A guess at what nobody wrote by hand, for a tool that has no config to tell it. */
export function looksGenerated(file: string, workspace: Workspace): boolean {
  const inside = isInside(workspace.root, file);
  const relative = inside ? relativePath(workspace.root, file) : path.basename(file);
  return OUTPUT_FOLDERS.test(relative) || isGitIgnored(file, workspace);
}
