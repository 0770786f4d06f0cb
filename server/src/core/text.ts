/** Zero-based, counting UTF-16 code units, as in LSP. */
export interface Position {
  line: number;
  character: number;
}

export interface Range {
  start: Position;
  end: Position;
}

export const START_OF_FILE: Range = {
  start: { line: 0, character: 0 },
  end: { line: 0, character: 0 },
};

export function comparePositions(a: Position, b: Position): number {
  return a.line - b.line || a.character - b.character;
}

/** Ranges that only touch count too: a cursor at the end of a word is on it. */
export function rangesMeet(a: Range, b: Range): boolean {
  return comparePositions(a.start, b.end) <= 0 && comparePositions(b.start, a.end) <= 0;
}

/** The line end that `text` uses first. */
export function lineEndOf(text: string): string {
  return /\r\n|\r|\n/.exec(text)?.[0] ?? '\n';
}

export function hasMixedLineEnds(text: string): boolean {
  return new Set(text.match(/\r\n|\r|\n/g)).size > 1;
}

export function withLineEnd(text: string, lineEnd: string): string {
  return text.replace(/\r\n|\r|\n/g, lineEnd);
}

/** Fixes insert `\n` whatever the file uses. A change of every line end is meant, and stays. */
export function keepLineEnds(before: string, after: string): string {
  const mixedByUs = hasMixedLineEnds(after) && !hasMixedLineEnds(before);
  return mixedByUs ? withLineEnd(after, lineEndOf(before)) : after;
}

/** Converts between offsets and positions in one text. Values out of bounds are clamped. */
export class Lines {
  private readonly starts = [0];

  /** @param breaks What ends a line. JavaScript tools also count U+2028 and U+2029; LSP does not. */
  constructor(
    readonly text: string,
    breaks = /\r\n|\r|\n/g,
  ) {
    for (const match of text.matchAll(breaks)) this.starts.push(match.index + match[0].length);
  }

  get count(): number {
    return this.starts.length;
  }

  /** The text of a line, without its line end. */
  line(line: number): string {
    const start = this.starts[line] ?? this.text.length;
    return this.text.slice(start, this.endOf(line));
  }

  offsetAt({ line, character }: Position): number {
    if (line < 0) return 0;
    const start = this.starts[line];
    if (start === undefined) return this.text.length;
    return Math.min(start + Math.max(character, 0), this.endOf(line));
  }

  positionAt(offset: number): Position {
    let [low, high] = [0, this.starts.length - 1];
    while (low < high) {
      const middle = Math.ceil((low + high) / 2);
      if ((this.starts[middle] ?? 0) <= offset) low = middle;
      else high = middle - 1;
    }
    const character = Math.min(offset, this.endOf(low)) - (this.starts[low] ?? 0);
    return { line: low, character: Math.max(character, 0) };
  }

  rangeAt(start: number, end: number): Range {
    return { start: this.positionAt(start), end: this.positionAt(end) };
  }

  private endOf(line: number): number {
    const next = this.starts[line + 1];
    if (next === undefined) return this.text.length;
    return next - (next >= 2 && this.text.startsWith('\r\n', next - 2) ? 2 : 1);
  }
}
