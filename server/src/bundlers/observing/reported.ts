// The position that a loader or a plugin gives for its error: in a field, or only in the message.
import { fileURLToPath } from 'node:url';
import { isRecord } from '../../core/errors';
import type { Range } from '../../core/text';
import { at } from './origin';

export interface Reported {
  /** As written there, so it may be relative. Without one, the module's own file is meant. */
  file?: string;
  range: Range;
}

/** Each has a one-based `line`. The number is that of its first column, 0 or 1. */
const PATTERNS: [RegExp, number][] = [
  // ts-loader
  [/(?:ERROR|WARNING) in (?<file>.+)\((?<line>\d+),(?<column>\d+)\)/, 1],
  // Sass: the first line of its trace
  [/^\s*(?<file>\S.*?) (?<line>\d+):(?<column>\d+) {2,}(?:root stylesheet|@\w+|[\w-]+\(\))/m, 1],
  // node-sass
  [/on line (?<line>\d+)(?::(?<column>\d+))? of (?<file>.+)/, 1],
  // Less
  [/(?:Error|Warning) in (?<file>.+) \(line (?<line>\d+), column (?<column>\d+)\)/, 0],
  [/ in (?<file>\S.*?) on line (?<line>\d+), column (?<column>\d+)/, 1],
  // PostCSS, through its own loader or css-loader
  [/^\((?<line>\d+):(?<column>\d+)\) (?<file>(?:\/|[A-Za-z]:\\).*?\.\w+(?= ))?/m, 1],
  // SWC
  [/[,╭][-─]\[(?<file>[^\n]*?):?(?<line>\d+):(?<column>\d+)\]/, 1],
  // Babel
  [/^(?:\w*Error: )?(?<file>(?:\/|[A-Za-z]:\\).*?\.\w+): .*\((?<line>\d+):(?<column>\d+)\)/m, 0],
  // Svelte
  [/^Error: (?:Parse|Validation|Compile)Error: .* \((?<line>\d+):(?<column>\d+)\)$/m, 0],
  // esbuild
  [/^(?<file>\S.*?\.\w+):(?<line>\d+):(?<column>\d+): (?:ERROR|WARNING)/im, 0],
  // Stylus, Pug, and most others
  [/^(?:\w*Error: )?(?<file>(?!at )\S.*?\.\w+):(?<line>\d+)(?::(?<column>\d+))?(?::|$)/m, 1],
  [/\bline:? (?<line>\d+)(?:,? col(?:umn)?:? (?<column>\d+))?/i, 1],
];

/** @param message Without colours and without a stack trace. */
export function reportedPosition(error: unknown, message: string): Reported | undefined {
  const written = inMessage(message);
  const framed = markedInFrame(message);
  // SWC names where its frame starts, not where the error is.
  if (written && framed && /[,╭][-─]\[/.test(message)) return { ...written, range: framed.range };
  const given = inFields(error);
  // The fields of an error of Sass may leave out that the line is one of a partial.
  const isFileless = !given?.file && given?.range.start.line === written?.range.start.line;
  return (isFileless && written?.file ? written : given) ?? written ?? framed;
}

/** The line above the caret in a code frame, as Babel, PostCSS, Sass, SWC and Vue draw it. */
export function markedInFrame(message: string): { range: Range; text: string } | undefined {
  const frame = /^>? *(\d+) *[|│] (.*)\r?\n *[|│:·] ([ \t]*)[\^─]/m.exec(message);
  const [, line, text = '', indent = ''] = frame ?? [];
  return frame ? { range: at(Number(line) - 1, indent.length), text } : undefined;
}

function inMessage(message: string): Reported | undefined {
  for (const [pattern, firstColumn] of PATTERNS) {
    const groups: Partial<Record<string, string>> | undefined = pattern.exec(message)?.groups;
    if (!groups) continue;
    const { file, line, column = firstColumn } = groups;
    // Sass has no name for the text that the loader hands it.
    const named = file && !/^(stdin|-)$/.test(file) ? fileName(file) : undefined;
    return { file: named, range: at(Number(line) - 1, Number(column) - firstColumn) };
  }
  return undefined;
}

function inFields(error: unknown): Reported | undefined {
  if (!isRecord(error)) return undefined;
  const { loc, span, issue, line, column, lineNumber } = error;
  const named = [error.file, error.filename, error.fileName].find(
    (name) => typeof name === 'string',
  );
  const file = named === undefined ? undefined : fileName(named);

  // fork-ts-checker-webpack-plugin
  if (isRecord(issue) && isRecord(issue.location) && typeof issue.file === 'string') {
    return rangeOf(issue.location, { firstLine: 1, firstColumn: 1, file: issue.file });
  }
  // Sass
  if (isRecord(span) && String(span.url).startsWith('file:')) {
    return rangeOf(span, { firstLine: 0, firstColumn: 0, file: fileName(String(span.url)) });
  }
  // Vue counts columns from one; Babel, Acorn and ts-loader from zero.
  if (isRecord(loc)) {
    const firstColumn = 'source' in loc ? 1 : 0;
    return rangeOf(isRecord(loc.start) ? loc : { start: loc }, { firstLine: 1, firstColumn, file });
  }
  const start = { line: line ?? lineNumber, column };
  // Only Less has an extract.
  const firstColumn = 'extract' in error ? 0 : 1;
  return rangeOf({ start }, { firstLine: 1, firstColumn, file }) ?? inFields(error.cause);
}

/** Reads `{ start: { line, column }, end }`. */
export function rangeOf(
  { start, end }: Record<string, unknown>,
  { firstLine, firstColumn, file }: { firstLine: number; firstColumn: number; file?: string },
): Reported | undefined {
  const [from, to] = [start, end].map((point) =>
    isRecord(point) && typeof point.line === 'number'
      ? at(point.line - firstLine, Number(point.column ?? firstColumn) - firstColumn).start
      : undefined,
  );
  return from && { file, range: { start: from, end: to ?? from } };
}

function fileName(name: string): string {
  return name.startsWith('file:') ? fileURLToPath(name) : name.trim();
}
