// The packages of an npm, Yarn, pnpm or Bun workspace.
import path from 'node:path';
import picomatch from 'picomatch';
import { findPackages, manifestGlobs, pnpmGlobs } from '../../formats/workspaces';
import type { Disk } from '../disk';
import { ancestors, isInside, relativePath } from '../paths';
import { dependenciesOf } from '../tool-package';

/** The folders of the packages that the package in `root` declares as its workspaces. */
export function membersOf(root: string, disk: Disk): string[] {
  return disk.once(`members ${root}`, () => {
    const pnpm = disk.find(root, ['pnpm-workspace.yaml']);
    const globs = pnpm
      ? pnpmGlobs(disk.text(pnpm) ?? '')
      : manifestGlobs(disk.manifest(root)?.workspaces);
    return findPackages(root, globs);
  });
}

/** The root of the workspace around `cwd`, or else the package that `cwd` is in. */
export function workspaceRootOf(cwd: string, disk: Disk): string {
  const root = ancestors(cwd).find((folder) => membersOf(folder, disk).length > 0);
  return root ?? disk.packageFolder(cwd) ?? cwd;
}

export function nameOf(folder: string, disk: Disk): string | undefined {
  const name = disk.manifest(folder)?.name;
  return typeof name === 'string' ? name : undefined;
}

/** The members that the package in `folder` depends on directly. */
export function workspaceDependenciesOf(folder: string, disk: Disk): string[] {
  return disk.once(`workspace dependencies ${folder}`, () => {
    const declared = dependenciesOf(folder, disk);
    const members = membersOf(workspaceRootOf(folder, disk), disk);
    return members.filter(
      (member) => member !== folder && (nameOf(member, disk) ?? '') in declared,
    );
  });
}

/**
 * The members that a user picks by name or path, in the workspace around
 * `cwd`. A filter that goes by dependencies or by git's history may pick any, so it picks all.
 */
export function selectMembers(filters: string[], cwd: string, disk: Disk): string[] {
  const root = workspaceRootOf(cwd, disk);
  const picks = (filter: string, member: string): boolean => {
    if (/\.\.\.|\[/.test(filter)) return true;
    const wanted = filter.replace(/^\{(.*)\}$/, '$1').replace(/^\.\//, '') || '.';
    const { name } = disk.manifest(member) ?? {};
    const names = typeof name === 'string' ? [name, path.posix.basename(name)] : [];
    return (
      [...names, relativePath(root, member)].some((known) => picomatch.isMatch(known, wanted)) ||
      isInside(path.resolve(root, wanted), member)
    );
  };
  const included = filters.filter((filter) => !filter.startsWith('!'));
  const excluded = filters.filter((filter) => filter.startsWith('!')).map((f) => f.slice(1));
  return membersOf(root, disk).filter(
    (member) =>
      (included.length === 0 || included.some((filter) => picks(filter, member))) &&
      !excluded.some((filter) => picks(filter, member)),
  );
}

/** Examples and fixtures have scripts and configs too, but nobody has installed them. */
export function isInUse(folder: string, disk: Disk): boolean {
  return (
    disk.find(folder, ['node_modules']) !== undefined ||
    ancestors(folder).some((parent) => membersOf(parent, disk).includes(folder))
  );
}
