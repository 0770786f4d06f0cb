// Reads the lines of a stack trace as Chrome, Node, Firefox and Safari write them.
import { stripVTControlCharacters } from 'node:util';

export interface Frame {
  /** What comes before the frame on its line. */
  indent: string;
  /** `async` or `new`, which are not part of the name. */
  prefix: string;
  name: string;
  /** A URL or a path. */
  script: string;
  /** Both count from one. */
  line: number;
  column: number;
}

const PLACE = String.raw`(?<script>.+?):(?<line>\d+):(?<column>\d+)`;
const PATTERNS = [
  // V8, for code that `eval` ran: only the call of `eval` has a position in a file.
  String.raw`at (?<name>.*?) \((?:eval at [^(]*\()+${PLACE}\).*`,
  String.raw`at (?<prefix>(?:async |new )*)(?<name>[^/\\]*?) \(${PLACE}\)(?: \{|,)?`,
  String.raw`at (?<prefix>(?:async )?)${PLACE}(?: \{|,)?`,
  // Firefox and Safari. A path may have an @ of its own, as in /@scope/.
  String.raw`(?<prefix>(?:async\*)?)(?<name>(?:[^@:/]|/<|/(?=[\w$]+[/<@]))*) ?@ ?${PLACE}`,
  String.raw`(?=[\w.+-]+://|/|[A-Za-z]:\\|[\w.~-]+\.[cm]?js:)${PLACE}`,
].map((pattern) => new RegExp(String.raw`^(?<indent>\s*)${pattern}\s*$`));

/** Longer lines are minified code, which Node prints above a trace. */
const MAX_LINE = 2000;

export function parseFrame(text: string): Frame | undefined {
  if (text.length > MAX_LINE) return undefined;
  for (const pattern of PATTERNS) {
    const groups: Partial<Record<string, string>> | undefined = pattern.exec(text)?.groups;
    if (!groups) continue;
    const { indent = '', prefix = '', name = '', script = '', line, column } = groups;
    return {
      indent,
      prefix: prefix.replace('*', ' '),
      name: name.trim(),
      script,
      line: Number(line),
      column: Number(column),
    };
  }
  return undefined;
}

/** A trace from a terminal's log has colours, and one copied from JSON has `\n` as text. */
export function traceLines(given: string): string[] {
  const text = stripVTControlCharacters(given);
  const escaped = !/\n./.test(text.trim()) && /\\n\s+at |:\d+\\n/.test(text);
  const plain = escaped
    ? text
        .trim()
        .replace(/^"|",?$/g, '')
        .replace(/(\\r)?\\n/g, '\n')
    : text;
  return plain.trimEnd().split(/\r\n|\r|\n/);
}
