import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { UserError } from '../core/errors';
import { joinBom, splitBom, type Contents, type Overlay, type Snapshot } from '../core/snapshot';
import { isScript } from '../project/configs';
import { assertRewritable, decode, encodeLike, readSnapshot, rewriteFile } from '../project/files';
import { inNodeModules, isInside, relativePath } from '../project/paths';
import { git, topFolder } from './git';

/**
 * Git's index, laid over the working copy. Nothing is stashed or checked out, so an interrupted
 * run leaves nothing to recover.
 */
export class Stage {
  /** The staged files at and below the given paths. */
  readonly files: string[];
  private readonly top = topFolder();
  /** Of the ordinary files in the index: no links, submodules or conflicts. */
  private readonly modes = new Map<string, string>();
  /** What the index holds, for each file whose working copy differs. */
  private readonly differing = new Map<string, Buffer>();
  private readonly untracked: string[];

  constructor(paths: string[]) {
    for (const entry of this.list('ls-files', '--stage')) {
      const [, mode, name] = /^(100\d+) \w+ 0\t(.*)$/s.exec(entry) ?? [];
      if (mode && name) this.modes.set(path.join(this.top, name), mode);
    }
    const changed = (...args: string[]): string[] =>
      this.paths('diff', '--name-only', '--no-renames', ...args).filter((f) => this.modes.has(f));
    this.files = changed('--cached').filter((file) => paths.some((start) => isInside(start, file)));
    this.readFromIndex(changed());
    this.untracked = this.paths('ls-files', '--others', '--exclude-standard').filter(
      (file) => isScript(file) && !inNodeModules(file),
    );
  }

  /** Unstaged edits are undone in it, and sources that git does not know are absent. */
  overlay(): Overlay {
    const snapshots: Snapshot[] = [
      ...[...this.differing].map(([file, bytes]) => ({ file, ...decode(bytes) })),
      ...this.untracked.map((file) => ({ file, text: '', bom: false, absent: true })),
    ];
    return new Map(snapshots.map((snapshot) => [snapshot.file, snapshot]));
  }

  /** Stages `after`. The working copy gets the same changes, but for lines with unstaged edits. */
  rewrite(before: Snapshot, after: Contents): void {
    const { file } = before;
    const staged = this.differing.get(file);
    const bytes = encodeLike(staged ?? assertRewritable(before), after, file);
    const working = staged && fs.existsSync(file) ? readSnapshot(file) : undefined;
    if (working) assertRewritable(working);
    const merged = working && this.merge(before, working, after);

    this.put(file, bytes);
    if (staged) this.differing.set(file, bytes);
    else rewriteFile(before, after);
    if (working && merged) rewriteFile(working, merged);
  }

  private put(file: string, bytes: Buffer): void {
    const name = relativePath(this.top, file);
    const mode = this.modes.get(file);
    if (!mode) throw new UserError(`${name} is not in git's index, so it was left as it is.`);
    const id = git(['hash-object', '-w', '--stdin', `--path=${name}`], this.top, bytes);
    const entry = `${mode} ${id.toString().trim()}\t${name}\0`;
    git(['update-index', '-z', '--index-info'], this.top, entry);
  }

  private merge(base: Contents, working: Contents, fixed: Contents): Contents {
    return inTemporaryFolder((folder) => {
      const files = Object.entries({ working, base, fixed }).map(([name, contents]) => {
        fs.writeFileSync(path.join(folder, name), joinBom(contents));
        return path.join(folder, name);
      });
      return splitBom(git(['merge-file', '--stdout', '--ours', ...files], this.top).toString());
    });
  }

  /** As a checkout would write them, so with the line ends that the working copy has. */
  private readFromIndex(files: string[]): void {
    if (files.length === 0) return;
    inTemporaryFolder((folder) => {
      const names = files.map((file) => `${relativePath(this.top, file)}\0`).join('');
      git(['checkout-index', '-z', '--stdin', `--prefix=${folder}/`], this.top, names);
      for (const file of files) {
        this.differing.set(file, fs.readFileSync(path.join(folder, path.relative(this.top, file))));
      }
    });
  }

  private paths(command: string, ...args: string[]): string[] {
    return this.list(command, ...args).map((name) => path.join(this.top, name));
  }

  private list(command: string, ...args: string[]): string[] {
    return git([command, '-z', ...args], this.top)
      .toString()
      .split('\0')
      .slice(0, -1);
  }
}

function inTemporaryFolder<T>(use: (folder: string) => T): T {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'packwright-'));
  try {
    return use(folder);
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}
