import { combineFixes, edited } from '../core/fixes';
import type { Problem } from '../core/problem';
import type { Snapshot } from '../core/snapshot';
import type { Tool } from '../tools/tool';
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
    const { document, takenBy } = await rewrite(engine, 'format', fixed, {}, context);
    if (document === fixed || document.text !== formatted.text) continue;
    const last = takenBy.at(-1)?.title ?? 'the formatter';
    conflicts.push(
      rule === 'unformatted'
        ? disagreement(takenBy)
        : `The lint rule ${rule} and ${last} disagree. ${last} runs last and undoes the rule's fixes. Turn the rule off, or make the two configs match.`,
    );
  }
  return conflicts;
}

/**
 * Says so, if the last of several formatters has undone the work of another.
 *
 * @param formatters Those that have just produced `formatted`, in order.
 */
export async function conflictsAmongFormatters(
  engine: Engine,
  formatted: Snapshot,
  formatters: Tool[],
  context: Context,
): Promise<string[]> {
  const tools = formatters.slice(0, -1);
  const { document } = await rewrite(engine, 'format', formatted, {}, context, { tools });
  return document === formatted ? [] : [disagreement(formatters)];
}

function disagreement(formatters: Tool[]): string {
  const titles = formatters.map(({ title }) => title);
  return `${titles.join(' and ')} format the same files differently. ${String(titles.at(-1))} runs last and undoes the other's changes. Use one formatter for each file, or make the two configs match.`;
}
