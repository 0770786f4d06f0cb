import { messageOf, UserError } from '../../core/errors';
import type { Overlay, Snapshot } from '../../core/snapshot';
import type { FixedFiles } from '../../engine/fix-files';
import { assertRewritable, decode, encodeLike } from '../../project/files';
import { isInside } from '../../project/paths';
import { checkIn, checkOut, hasWorkingCopy } from './convert';
import { intendedFiles, readEntries, stagedFiles, unstagedFiles, type IndexEntry } from './entries';
import { refresh, replaceBlobs, waitingIndex } from './entries';
import { Git } from './git';
import { isSource, resolveStart, sharesPackageWith } from './paths';

export type StagedChange = FixedFiles['changes'][number];

/**
 * Git's index, laid over the working copy. Nothing is stashed or checked out, so an interrupted
 * run leaves nothing to recover.
 */
export class StagingArea {
  readonly git = Git.find();
  /** The staged files at and below the given paths. */
  readonly files: string[];
  private readonly entries = readEntries(this.git);
  /** What the index holds, for each file whose working copy may differ. */
  private readonly contents: Map<string, Buffer>;
  private readonly absent: string[];

  constructor(paths: string[]) {
    const { git, entries } = this;
    const staged = stagedFiles(git);
    const starts = paths.map((start) =>
      resolveStart(start, git.top, [...staged, ...entries.keys()]),
    );
    const intended = intendedFiles(git);
    for (const file of intended) entries.delete(file);
    const untracked = git.files('ls-files', '--others', '--exclude-standard');
    this.absent = [...untracked, ...intended].filter(isSource);

    const chosen = staged.filter(
      (file) => entries.has(file) && starts.some((start) => isInside(start, file)),
    );
    const differing = this.differingFor(chosen);
    this.contents = checkOut(git, differing, isSource);
    const binary = new Set(differing.map(({ file }) => file).filter((f) => !this.contents.has(f)));
    this.files = chosen.filter((file) => !binary.has(file));
  }

  /** Unstaged edits and deletions are undone in it, and sources that git does not know are absent. */
  overlay(): Overlay {
    const snapshots: Snapshot[] = [
      ...[...this.contents].map(([file, bytes]) => ({ file, ...decode(bytes) })),
      ...this.absent.map((file) => ({ file, text: '', bom: false, absent: true })),
    ];
    return new Map(snapshots.map((snapshot) => [snapshot.file, snapshot]));
  }

  /** Puts the changes in the index alone. Returns those that it took, and why it refused the rest. */
  add(changes: readonly StagedChange[]): { added: StagedChange[]; refusals: string[] } {
    const added: StagedChange[] = [];
    const refusals: string[] = [];
    const blobs = new Map<IndexEntry, { id: string; bytes: Buffer }>();
    const [now, unstaged] = [readEntries(this.git), new Set(unstagedFiles(this.git))];
    for (const change of changes) {
      const { file } = change.before;
      const [entry, known] = [this.entries.get(file), this.contents.get(file)];
      const name = this.git.nameOf(file);
      try {
        if (!entry) throw new UserError(`${name} is not in git's index, so it was left as it is.`);
        if (now.get(file)?.id !== entry.id || (!known && unstaged.has(file))) {
          throw new UserError(
            `${name} changed while it was being fixed, so it was not overwritten. Try again.`,
          );
        }
        const bytes = encodeLike(known ?? assertRewritable(change.before), change.after, file);
        blobs.set(entry, { id: checkIn(this.git, entry, bytes), bytes });
        added.push(change);
      } catch (error) {
        refusals.push(messageOf(error));
      }
    }

    for (const git of this.indexes()) {
      const held = git === this.git ? now : readEntries(git);
      const replacements = [...blobs].flatMap(([{ file, id: old }, { id }]) => {
        const entry = held.get(file);
        return entry?.id === old ? { ...entry, id } : [];
      });
      replaceBlobs(git, replacements);
    }
    for (const [entry, { id, bytes }] of blobs) {
      entry.id = id;
      this.contents.set(entry.file, bytes);
    }
    return { added, refusals };
  }

  /** Lets git see which working copies are now the same as what is staged. */
  refresh(): void {
    for (const git of this.indexes()) refresh(git);
  }

  /** A merge is worth a commit even when it changes no file. */
  hasNothingToCommit(): boolean {
    const merging = this.git.attempt(['rev-parse', '-q', '--verify', 'MERGE_HEAD']).status === 0;
    return !merging && stagedFiles(this.git).length === 0;
  }

  private indexes(): Git[] {
    return [this.git, waitingIndex(this.git) ?? []].flat();
  }

  /** The entries that bear on `chosen`, and for which the working copy cannot stand in. */
  private differingFor(chosen: string[]): IndexEntry[] {
    const wanted = new Set(chosen);
    const unstaged = new Set(unstagedFiles(this.git));
    // A sparse checkout may leave out far more than could be read, or has even been fetched.
    const isNear = sharesPackageWith(chosen, this.entries);
    return [...this.entries.values()].filter(({ file, assumeUnchanged, skipWorktree }) => {
      if (!wanted.has(file) && !isSource(file)) return false;
      if (skipWorktree) return isNear(file) || hasWorkingCopy(this.git.top, file);
      return assumeUnchanged || unstaged.has(file);
    });
  }
}
