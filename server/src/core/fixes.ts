import { applyEdits, type Edit } from './edits';
import type { Fix } from './problem';
import type { Snapshot } from './snapshot';
import { rangesMeet } from './text';

/** How often fixes are applied to the result of earlier ones. ESLint stops at ten too. */
export const MAX_FIX_ROUNDS = 10;

/**
 * The edits, by file, of as many of `fixes` as can be made together. A fix is taken whole or left
 * for the next round.
 */
export function combineFixes(fixes: readonly Fix[]): Map<string, Edit[]> {
  const taken = new Map<string, Edit[]>();
  for (const { changes } of fixes) {
    const collides = changes.some(({ file, edits }) =>
      taken.get(file)?.some((other) => edits.some(({ range }) => rangesMeet(range, other.range))),
    );
    if (collides) continue;
    for (const { file, edits } of changes) taken.set(file, [...(taken.get(file) ?? []), ...edits]);
  }
  return taken;
}

export function edited(snapshot: Snapshot, edits: readonly Edit[]): Snapshot {
  return { ...snapshot, text: applyEdits(snapshot.text, edits) };
}

/** A fix that edits one file. */
export function fixIn(file: string, title: string, kind: Fix['kind'], edits: Edit[]): Fix {
  return { title, kind, changes: [{ file, edits }] };
}
