// Carries staged fixes over to the working copy: all of a file's fixes, or none.
import { messageOf } from '../../core/errors';
import { sameContents, type Contents, type Overlay, type Snapshot } from '../../core/snapshot';
import type { FixedFiles } from '../../engine/fix-files';
import { readSnapshot, rewriteFile } from '../../project/files';
import { hasWorkingCopy } from './convert';
import type { Git } from './git';
import type { StagedChange } from './index';
import { merge } from './merge';

/** What `fix` would make of `files`, with `overlay` laid over the working copy. */
export type Fixer = (files: string[], overlay: Overlay) => Promise<FixedFiles>;

const BOTH = 'fixed in the index and in the working copy, which keeps its unstaged edits.';
const indexOnly = (reason: string): string => `fixed in the index only: ${reason}`;

/** Returns what became of each file whose working copy is not simply what is staged. */
export async function carryOver(
  git: Git,
  changes: readonly StagedChange[],
  fix: Fixer,
): Promise<Map<string, string>> {
  const notes = new Map<string, string>();
  const attempt = (file: string, work: () => string | undefined): void => {
    try {
      const note = work();
      if (note) notes.set(file, note);
    } catch (error) {
      notes.set(file, indexOnly(messageOf(error)));
    }
  };

  const merges: StagedChange[] = [];
  for (const { before, after } of changes) {
    const { file } = before;
    attempt(file, () => {
      if (!hasWorkingCopy(git.top, file)) return indexOnly('it is not in the working copy.');
      const working = readSnapshot(file);
      if (sameContents(working, before)) {
        rewriteFile(working, after);
        return undefined;
      }
      const merged = merge(git, before, working, after);
      if (!merged) return indexOnly('a fix conflicts with an unstaged edit.');
      if (sameContents(merged, working))
        return indexOnly('the working copy already has the fixes.');
      merges.push({ before: working, after: { file, ...merged } });
      return undefined;
    });
  }

  const sound = await soundMerges(merges, fix);
  for (const change of merges) {
    attempt(change.before.file, () => {
      if (!sound.has(change)) return indexOnly('the fixes may be wrong for the unstaged edits.');
      rewriteFile(change.before, change.after);
      return BOTH;
    });
  }
  return notes;
}

/**
 * Lines that are far apart still depend on each other: `const` is wrong once an unstaged line
 * assigns to the name, and so is dropping an import that one uses. A merge is sound if the tools would
 * have gone the same way on the working copy itself, so that fixing it and fixing the merged text end
 * in the same text. One that does not parse is fixed by no tool, and fails that too.
 */
async function soundMerges(merges: StagedChange[], fix: Fixer): Promise<Set<StagedChange>> {
  if (merges.length === 0) return new Set();
  const fixed = async (snapshots: Snapshot[]): Promise<Contents[]> => {
    const overlay = new Map(snapshots.map((snapshot) => [snapshot.file, snapshot]));
    const { changes } = await fix([...overlay.keys()], overlay);
    const results = new Map(changes.map(({ after }) => [after.file, after]));
    return snapshots.map((snapshot) => results.get(snapshot.file) ?? snapshot);
  };
  const direct = await fixed(merges.map(({ before }) => before));
  const byMerge = await fixed(merges.map(({ after }) => after));
  return new Set(
    merges.filter((_, index) => {
      const [a, b] = [direct[index], byMerge[index]];
      return a && b && sameContents(a, b);
    }),
  );
}
