import { SEVERITIES, type Problem } from './problem';
import type { Settings } from './settings';

/** In a rule glob, `*` stands for any text, slashes included, and a leading `!` negates. */
export function matchesRule(glob: string, rule: string): boolean {
  if (glob.startsWith('!')) return !matchesRule(glob.slice(1), rule);
  const parts = glob.split('*').map((part) => part.replace(/[^\w]/g, '\\$&'));
  return new RegExp(`^${parts.join('.*')}$`).test(rule);
}

/** The last glob that speaks of `rule` decides, so `["*", "!semi"]` is everything but `semi`. */
export function isExcluded(globs: readonly string[], rule: string): boolean {
  const last = globs.findLast((glob) => matchesRule(glob.replace(/^!/, ''), rule));
  return last !== undefined && !last.startsWith('!');
}

/**
 * Applies `packwright.rules.severity`, where the last match wins. A glob names rules, or with a
 * prefix, as in `typescript:6133`, the codes of one tool. `code/reason` names one of the checks
 * of a rule that makes several. Syntax errors are not rules.
 */
export function overrideSeverities(
  problems: Problem[],
  overrides: Settings['rules.severity'],
): Problem[] {
  const entries = Object.entries(overrides);
  if (entries.length === 0) return problems;
  return problems.flatMap((problem) => {
    const { source, code, reason, tag } = problem;
    const isRule = source !== 'typescript' && source !== 'prettier' && code !== 'unformatted';
    const severity = entries.findLast(([glob]) => {
      // Only a glob that spells out the code sees the reason, so `*-path` cannot match one by accident.
      const name = reason && glob.includes(`${code}/`) ? `${code}/${reason}` : code;
      return glob.includes(':')
        ? matchesRule(glob, `${source}:${name}`)
        : isRule && matchesRule(glob, name);
    })?.[1];
    if (tag === 'syntax' || severity === undefined) return problem;
    if (severity === 'off') return [];
    return SEVERITIES.includes(severity) ? { ...problem, severity } : problem;
  });
}
