// The `--filter` of pnpm, which Turborepo and Bun follow: names, paths, and `...` for the dependency graph.
import path from 'node:path';
import picomatch from 'picomatch';
import type { Disk } from '../disk';
import { relativePath } from '../paths';
import { membersOf, nameOf, workspaceDependenciesOf, workspaceRootOf } from './members';

const FILTER = /^(?<dependents>\.\.\.\^?)?(?<target>.*?)(?<dependencies>\^?\.\.\.)?$/;

/** A filter that goes by git's history may pick any package, so it picks all, with a doubt. */
export function filterPackages(
  filters: string[],
  cwd: string,
  disk: Disk,
  dialect: 'pnpm' | 'turbo' = 'pnpm',
): { folders: string[]; doubts: { doubt: string }[] } {
  const root = workspaceRootOf(cwd, disk);
  const members = membersOf(root, disk);
  const all = [root, ...members];

  const matching = (target: string): string[] => {
    if (dialect === 'turbo' && target === '//') return [root];
    const place = /^\{(.*)\}$/.exec(target)?.[1] ?? (target.startsWith('.') ? target : undefined);
    if (place !== undefined) {
      const glob = relativePath(root, path.resolve(cwd, place)) || '.';
      return all.filter((folder) => picomatch.isMatch(relativePath(root, folder) || '.', glob));
    }
    // In a name, `*` also matches the slash after the scope.
    const named = (glob: string): string[] =>
      (dialect === 'turbo' ? members : all).filter((folder) =>
        picomatch.isMatch(nameOf(folder, disk) ?? '-', glob, { bash: true }),
      );
    const exact = named(target);
    const unscoped = dialect === 'pnpm' && exact.length === 0 ? named(`@*/${target}`) : [];
    return unscoped.length === 1 ? unscoped : exact;
  };
  const reach = (start: string[], next: (folder: string) => string[]): string[] => {
    const found = new Set(start.flatMap(next));
    for (const folder of found) for (const other of next(folder)) found.add(other);
    return [...found];
  };
  const dependenciesOf = (folder: string): string[] => workspaceDependenciesOf(folder, disk);
  const dependentsOf = (folder: string): string[] =>
    all.filter((other) => dependenciesOf(other).includes(folder));

  const isUnknown = (filter: string): boolean =>
    /\[|.\{.*\}/.test(filter.replace(/^!?(\.\.\.\^?)?/, ''));
  const picked = (filter: string): string[] => {
    const { dependents, target = '', dependencies } = FILTER.exec(filter)?.groups ?? {};
    const own = matching(target);
    return [
      ...(`${dependents ?? ''}${dependencies ?? ''}`.includes('^') ? [] : own),
      ...(dependencies ? reach(own, dependenciesOf) : []),
      ...(dependents ? reach(own, dependentsOf) : []),
    ];
  };

  const including = filters.filter((filter) => !filter.startsWith('!'));
  const included =
    including.length === 0 || including.some(isUnknown) ? all : including.flatMap(picked);
  const excluded = filters.flatMap((filter) =>
    filter.startsWith('!') && !isUnknown(filter) ? picked(filter.slice(1)) : [],
  );
  return {
    folders: all.filter((folder) => included.includes(folder) && !excluded.includes(folder)),
    doubts: filters
      .filter(isUnknown)
      .map((filter) => ({ doubt: `the filter ${filter} depends on git's history, or is unknown` })),
  };
}
