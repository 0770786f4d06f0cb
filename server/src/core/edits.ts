import { diffArrays } from 'diff';
import { Lines, type Range } from './text';

/** Replaces a range. The edits of one list all refer to the same text and do not overlap. */
export interface Edit {
  range: Range;
  newText: string;
}

/** Past this many changed lines a diff is slow, and one edit over the changed part serves. */
const MAX_CHANGED_LINES = 2000;

/** The edit that replaces `start` to `end`. A position cannot lie inside CRLF, so it may widen. */
export function editAt(lines: Lines, start: number, end: number, newText: string): Edit {
  const insideLineEnd = (offset: number): boolean =>
    offset > 0 && lines.text.startsWith('\r\n', offset - 1);
  if (insideLineEnd(start)) [start, newText] = [start - 1, `\r${newText}`];
  if (insideLineEnd(end)) [end, newText] = [end + 1, `${newText}\n`];
  // Nor may it make CRLF by adding one half: editors take a lone CR for a line end of its own.
  if (newText.endsWith('\r') && lines.text[end] === '\n')
    [end, newText] = [end + 1, `${newText}\n`];
  return { range: lines.rangeAt(start, end), newText };
}

export function applyEdits(text: string, edits: readonly Edit[]): string {
  const lines = new Lines(text);
  const spans = edits
    .map(({ range, newText }) => ({
      start: lines.offsetAt(range.start),
      end: lines.offsetAt(range.end),
      newText,
    }))
    .sort((a, b) => a.start - b.start || a.end - b.end);

  let result = '';
  let done = 0;
  for (const { start, end, newText } of spans) {
    if (start < done) throw new Error('Edits overlap.');
    result += text.slice(done, start) + newText;
    done = end;
  }
  return result + text.slice(done);
}

/** Small edits that turn `before` into `after`, so that cursors and folds stay where they are. */
export function diffEdits(before: string, after: string): Edit[] {
  if (before === after) return [];
  const lines = new Lines(before);
  const changes = diffArrays(splitLines(before), splitLines(after), {
    maxEditLength: MAX_CHANGED_LINES,
  });
  if (!changes) return [narrowEdit(lines, 0, before, after)];

  const edits: Edit[] = [];
  let offset = 0;
  let removed: string[] = [];
  let added: string[] = [];
  const flush = (): void => {
    // The edit of a line that ends in a lone CR may reach into the next: see `editAt`.
    const lineByLine =
      removed.length === added.length && !added.some((line) => line.endsWith('\r'));
    const pairs: [string, string][] = lineByLine
      ? removed.map((line, index) => [line, added[index] ?? ''])
      : [[removed.join(''), added.join('')]];
    for (const [from, to] of pairs) {
      if (from !== to) edits.push(narrowEdit(lines, offset, from, to));
      offset += from.length;
    }
    [removed, added] = [[], []];
  };
  for (const change of changes) {
    if (change.removed) removed = removed.concat(change.value);
    else if (change.added) added = added.concat(change.value);
    else {
      flush();
      offset += change.value.join('').length;
    }
  }
  flush();
  return edits;
}

function splitLines(text: string): string[] {
  return text.match(/[^\r\n]*(?:\r\n|\r|\n)|[^\r\n]+/g) ?? [];
}

/** Replaces `from`, found at `offset`, leaving out what it shares with `to` at either end. */
function narrowEdit(lines: Lines, offset: number, from: string, to: string): Edit {
  const shorter = Math.min(from.length, to.length);
  let head = 0;
  while (head < shorter && from[head] === to[head]) head++;
  if (head > 0 && /[\uD800-\uDBFF]/.test(from.charAt(head - 1))) head--;
  let tail = 0;
  while (tail < shorter - head && from.at(-1 - tail) === to.at(-1 - tail)) tail++;
  if (tail > 0 && /[\uDC00-\uDFFF]/.test(from.charAt(from.length - tail))) tail--;
  const end = offset + from.length - tail;
  return editAt(lines, offset + head, end, to.slice(head, to.length - tail));
}
