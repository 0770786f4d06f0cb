// Which of the rules that are on are about formatting. Each rule says so itself, in its `meta.type`.
import type { ESLint } from 'eslint';

/** Rules that sort imports or keys call themselves `layout` too, and agree with any formatter. */
const SORTING = /sort|order|unicode-bom/;

/** @param file One that the config covers. It need not exist. */
export async function formattingRulesOf(
  eslint: ESLint,
  file: string,
  isEslintrc: boolean,
): Promise<string[]> {
  const { rules = {} } = (await eslint.calculateConfigForFile(file)) ?? {};
  const turnedOn = Object.entries(rules)
    .filter(([, entry]) => ![0, 'off'].includes([entry].flat()[0] as string | number))
    .map(([rule]) => rule);
  // With eslintrc, ESLint knows a plugin's rules only after it has linted something.
  if (isEslintrc) await eslint.lintText('', { filePath: file });

  // The public API describes only the rules that a result names.
  const messages = turnedOn.map((ruleId) => ({ ruleId }));
  const result = { filePath: file, messages, suppressedMessages: [] };
  const meta: Partial<ReturnType<ESLint['getRulesMetaForResults']>> = eslint.getRulesMetaForResults(
    [result as unknown as ESLint.LintResult],
  );
  return turnedOn.filter((rule) => meta[rule]?.type === 'layout' && !SORTING.test(rule));
}
