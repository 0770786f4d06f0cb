import type { Linter, Rule } from 'eslint';

/**
 * The text after the first round of `eslint --fix`, from messages that are at hand already. Nothing,
 * where a fix concerns the byte-order mark, which is not part of the text.
 */
export function afterFirstRound(text: string, messages: Linter.LintMessage[]): string | undefined {
  const fixes = messages.flatMap(({ fix }) => fix ?? []);
  if (fixes.some(changesBom)) return undefined;
  fixes.sort(({ range: a }, { range: b }) => a[0] - b[0] || a[1] - b[1]);

  let result = '';
  let done: number | undefined;
  for (const { range, text: replacement } of fixes) {
    const [start, end] = range;
    // Fixes that so much as touch are left for the next round.
    if (start > end || (done !== undefined && start <= done)) continue;
    result += text.slice(done, start) + replacement;
    done = end;
  }
  return result + text.slice(done);
}

export function changesBom({ range, text }: Rule.Fix): boolean {
  return range[0] < 0 || text.startsWith('\uFEFF');
}
