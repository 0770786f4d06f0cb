import { combineFixes, edited } from '../core/fixes';
import type { Problem } from '../core/problem';
import type { Snapshot } from '../core/snapshot';
import type { Context, Engine } from './engine';
import { rewrite } from './rewrite';

/**
 * Names each lint rule whose fixes the formatter would undo, in a sentence for the user.
 *
 * @param problems What the linters find in `formatted`, which the formatter has just produced.
 */
export async function conflictsWithFormatter(
  engine: Engine,
  formatted: Snapshot,
  problems: readonly Problem[],
  context: Context,
): Promise<string[]> {
  const conflicts: string[] = [];
  const fixable = problems.flatMap(({ file, code, fixes }) => {
    const fix = fixes?.find(({ kind }) => kind === 'safe');
    return fix && file === formatted.file ? { code, fix } : [];
  });
  for (const rule of new Set(fixable.map(({ code }) => code))) {
    const fixes = fixable.filter(({ code }) => code === rule).map(({ fix }) => fix);
    const fixed = edited(formatted, combineFixes(fixes).get(formatted.file) ?? []);
    const { document } = await rewrite(engine, 'format', fixed, {}, context);
    if (document === fixed || document.text !== formatted.text) continue;
    conflicts.push(
      `The lint rule ${rule} and Prettier disagree. Prettier has the last word, so the rule's problems stay: turn it off, or make the two configs agree.`,
    );
  }
  return conflicts;
}
