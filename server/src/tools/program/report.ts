// What the reports of the command lines have in common.
import path from 'node:path';
import type { Problem } from '../../core/problem';
import { joinBom, type Snapshot } from '../../core/snapshot';
import { Lines, type Range } from '../../core/text';
import type { Host } from '../tool';
import type { ProgramOptions } from './use';

/** Places in one text, which Rust counts with the byte-order mark, and not in UTF-16. */
export class Places {
  private readonly lines: Lines;
  private bytes?: Buffer;

  constructor(private readonly document: Snapshot) {
    this.lines = new Lines(document.text);
  }

  betweenBytes(start: number, end: number): Range {
    const bytes = (this.bytes ??= Buffer.from(joinBom(this.document)));
    const isAscii = bytes.length === this.document.text.length;
    const offset = (byte: number): number =>
      isAscii ? byte : bytes.toString('utf8', 0, byte).length - Number(this.document.bom);
    return this.lines.rangeAt(offset(start), offset(end));
  }

  /** Lines and columns count from 1, and columns count code points. */
  between(...ends: [LineAndColumn, LineAndColumn]): Range {
    const [start = 0, end = 0] = ends.map(({ line, column }) => {
      const count = Math.max(column - 1 - Number(line === 1 && this.document.bom), 0);
      const before = Array.from(this.lines.line(line - 1)).slice(0, count);
      return this.lines.offsetAt({ line: line - 1, character: before.join('').length });
    });
    return this.lines.rangeAt(start, end);
  }
}

export interface LineAndColumn {
  line: number;
  column: number;
}

/**
 * Each document's problems. Those about other files, such as a config, go with the first.
 *
 * @param findings Each with the file that it names, if it names one.
 */
export function sortOut<T extends { file?: string }>(
  host: Host<ProgramOptions>,
  documents: Snapshot[],
  findings: T[],
  convert: (finding: T, file: string, places: Places) => Problem,
): Problem[][] {
  const texts = new Map(documents.map((document) => [document.file, document]));
  const problems = new Map(documents.map(({ file }) => [file, [] as Problem[]]));
  const places = new Map<string, Places>();
  const first = documents[0]?.file ?? host.cwd;
  for (const finding of findings) {
    const file = finding.file ?? first;
    const inFile = places.get(file) ?? new Places(texts.get(file) ?? textOf(file, host));
    places.set(file, inFile);
    (problems.get(file) ?? problems.get(first))?.push(convert(finding, file, inFile));
  }
  return documents.map(({ file }) => problems.get(file) ?? []);
}

/**
 * Fails with what a command line said in place of a report, marked in the config if it blames one.
 *
 * @param configs Those that may be to blame, likeliest first.
 * @param at The place that it names.
 */
export function fail(
  host: Host<ProgramOptions>,
  message: string,
  configs: string[],
  at?: LineAndColumn & { file: string },
): Promise<never> {
  const error = new Error(message || 'It ended without printing a report.');
  if (at) error.stack = `${message}\n    at ${at.file}:${at.line}:${at.column}`;
  const named = /(?:[A-Z]:)?[\\/][^\n"'`]*?\.(?:jsonc?|[cm]?[jt]s)\b/.exec(message)?.[0];
  const candidates = [at?.file, named && path.resolve(named), ...configs];
  const config = candidates.find((file) => file && textOf(file, host).text !== '');
  return host.configure(/config|plugin/i.test(message) || at ? config : undefined, () => {
    // Reading them makes them suspects.
    for (const file of configs) textOf(file, host);
    throw error;
  });
}

function textOf(file: string, host: Host<unknown>): Snapshot {
  try {
    return host.read(file);
  } catch {
    return { file, text: '', bom: false };
  }
}
