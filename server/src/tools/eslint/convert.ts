import type { Linter, Rule } from 'eslint';
import { editAt } from '../../core/edits';
import { fixIn } from '../../core/fixes';
import type { Fix, Problem } from '../../core/problem';
import type { Snapshot } from '../../core/snapshot';
import { Lines } from '../../core/text';
import { isScript } from '../../project/configs';
import { changesBom } from './first-round';

const SCRIPT_BREAKS = /\r\n|[\r\n\u2028\u2029]/g;

export function toProblems(
  { file, text }: Snapshot,
  messages: Linter.LintMessage[],
  urlOf: (rule: string) => string | undefined,
): Problem[] {
  if (messages.length === 0) return [];
  const lines = new Lines(text);
  const theirs = isScript(file) ? new Lines(text, SCRIPT_BREAKS) : lines;
  const offset = (line = 1, column = 1): number =>
    theirs.offsetAt({ line: line - 1, character: column - 1 });
  const toFix = (title: string, kind: Fix['kind'], fix: Rule.Fix): Fix[] => {
    // The byte-order mark is the file's and not the text's; `packwright fix` can change it.
    if (changesBom(fix)) return [];
    return [fixIn(file, title, kind, [editAt(lines, ...fix.range, fix.text)])];
  };

  return messages.map((message) => {
    const { ruleId, fatal, fix, suggestions = [], line, column, endLine, endColumn } = message;
    const code = ruleId ?? (fatal ? 'syntax' : 'directive');
    const start = offset(line, column);
    // Of several suggestions, none is the plain answer.
    const suggested = !fix && suggestions.length === 1 ? 'preferred' : 'alternative';
    return {
      file,
      range: lines.rangeAt(start, endLine === undefined ? start : offset(endLine, endColumn)),
      severity: message.severity === 2 ? 'error' : 'warning',
      source: 'eslint',
      code,
      message: message.message,
      url: ruleId === null ? undefined : urlOf(ruleId),
      tag: fatal ? 'syntax' : /no-unused-(vars|imports)$/.test(code) ? 'unused' : undefined,
      fixes: [
        ...(fix ? toFix(`Fix this ${code} problem`, 'safe', fix) : []),
        ...suggestions.flatMap((suggestion) => toFix(suggestion.desc, suggested, suggestion.fix)),
      ],
    };
  });
}
