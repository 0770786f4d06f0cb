import type TS from 'typescript';
import { editAt } from '../../../core/edits';
import type { FileChange, Location, Problem, Severity } from '../../../core/problem';
import { Lines, START_OF_FILE } from '../../../core/text';
import { canonicalPath } from '../../../project/paths';
import type { Compiler } from './project';

/** Indexed by `DiagnosticCategory`. */
const SEVERITIES: Severity[] = ['warning', 'error', 'hint', 'info'];

const linesOf = new WeakMap<TS.SourceFile, Lines>();

/** @param home Where to put a diagnostic that names no file. */
export function toProblem(ts: typeof TS, diagnostic: TS.Diagnostic, home: string): Problem {
  const text = ({ messageText }: TS.DiagnosticRelatedInformation): string =>
    ts.flattenDiagnosticMessageText(messageText, '\n');
  const related = diagnostic.relatedInformation
    ?.filter(({ file }) => file)
    .map((info) => ({ ...locationOf(info, home), message: text(info) }));
  return {
    ...locationOf(diagnostic, home),
    severity: SEVERITIES[diagnostic.category] ?? 'error',
    source: 'typescript',
    code: String(diagnostic.code),
    message: text(diagnostic),
    tag: diagnostic.reportsUnnecessary ? 'unused' : diagnostic.reportsDeprecated && 'deprecated',
    related,
  };
}

export function toChanges(
  { sources }: Compiler,
  changes: readonly TS.FileTextChanges[],
): FileChange[] {
  return changes.map(({ fileName, textChanges }) => {
    const lines = new Lines(sources.get(fileName).text ?? '');
    const edits = textChanges.map(({ span, newText }) =>
      editAt(lines, span.start, span.start + span.length, newText),
    );
    return { file: canonicalPath(fileName), edits };
  });
}

function locationOf(info: TS.DiagnosticRelatedInformation, home: string): Location {
  const { file, start = 0, length = 0 } = info;
  if (!file) return { file: home, range: START_OF_FILE };
  // TypeScript's own line numbers count U+2028 as a line end, and the editor's do not.
  const lines = linesOf.get(file) ?? new Lines(file.text);
  linesOf.set(file, lines);
  return { file: canonicalPath(file.fileName), range: lines.rangeAt(start, start + length) };
}
