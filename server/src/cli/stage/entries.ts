// Reads and writes the entries of git's index.
import fs from 'node:fs';
import path from 'node:path';
import type { Git } from './git';

/** An ordinary file in the index: no link, submodule or conflict. */
export interface IndexEntry {
  file: string;
  mode: string;
  /** Of its blob. */
  id: string;
  /** With either flag, git does not look at the working copy, and `git diff` is silent about it. */
  assumeUnchanged: boolean;
  skipWorktree: boolean;
}

export function readEntries(git: Git): Map<string, IndexEntry> {
  const entries = new Map<string, IndexEntry>();
  for (const line of git.list('ls-files', '--stage', '-v')) {
    const [, tag, mode, id, name] = /^(\w) (100\d+) (\w+) 0\t(.*)$/s.exec(line) ?? [];
    if (!tag || !mode || !id || !name) continue;
    const file = path.join(git.top, name);
    const flags = { assumeUnchanged: /[a-z]/.test(tag), skipWorktree: /s/i.test(tag) };
    entries.set(file, { file, mode, id, ...flags });
  }
  return entries;
}

/** What the commit would add, change or delete. */
export function stagedFiles(git: Git): string[] {
  return diff(git, '--cached', '--ita-invisible-in-index', '--ignore-submodules=none');
}

/** The files whose working copy is known to differ from the index. */
export function unstagedFiles(git: Git): string[] {
  return diff(git, '--ignore-submodules');
}

/** After `git add -N` a file has an entry, but no commit would hold it. */
export function intendedFiles(git: Git): string[] {
  const present = (flag: string): string[] => diff(git, '--cached', '--diff-filter=d', flag);
  const real = new Set(present('--ita-invisible-in-index'));
  return present('--ita-visible-in-index').filter((file) => !real.has(file));
}

/** Adds or replaces entries. They come without flags and without stat data. */
export function putEntries(git: Git, entries: IndexEntry[]): void {
  const lines = entries.map(({ file, mode, id }) => `${mode} ${id}\t${git.nameOf(file)}\0`);
  git.run(['update-index', '-z', '--index-info'], lines.join(''));
}

/** Points entries at other blobs, and keeps their flags. */
export function replaceBlobs(git: Git, entries: IndexEntry[]): void {
  const flagged = entries.filter((entry) => entry.assumeUnchanged || entry.skipWorktree);
  putEntries(
    git,
    entries.filter((entry) => !flagged.includes(entry)),
  );
  // One command writes the index once, so an interruption cannot leave an entry without its flags.
  for (const { file, mode, id, skipWorktree, assumeUnchanged } of flagged) {
    const name = git.nameOf(file);
    git.run([
      // A sparse index lists only the entry's folder, so git takes the entry for a new one.
      ...['update-index', '--add', '--cacheinfo', `${mode},${id},${name}`],
      // In this order: once git has read --assume-unchanged, it sets no other flag.
      ...(skipWorktree ? ['--skip-worktree', `./${name}`] : []),
      ...(assumeUnchanged ? ['--assume-unchanged', `./${name}`] : []),
    ]);
  }
}

/** Without stat data, plumbing such as `git diff-index` takes a file for changed. */
export function refresh(git: Git): void {
  git.run(['update-index', '-q', '--unmerged', '--ignore-submodules', '--refresh']);
}

/**
 * `git commit <path>` shows its hook a temporary index. The real one waits in `index.lock`, written
 * and closed, and git renames it once the commit is made. It is the very file that `git commit -a`
 * gives its hook to change.
 */
export function waitingIndex(git: Git): Git | undefined {
  const given = path.resolve(git.top, process.env.GIT_INDEX_FILE ?? '');
  if (!/^next-index-\d+\.lock$/.test(path.basename(given))) return undefined;
  const real = path.join(path.dirname(given), 'index.lock');
  return fs.existsSync(real) ? git.withIndex(real) : undefined;
}

function diff(git: Git, ...args: string[]): string[] {
  return git.files('diff', '--name-only', '--no-renames', ...args);
}
