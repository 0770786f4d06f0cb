import { codeFrameColumns } from '@babel/code-frame';
import type { Location } from '../core/problem';
import type { Lines } from '../core/text';
import { holdsSecrets } from './secrets';

/** A minified line would fill the screen. */
const MAX_FRAME_WIDTH = 240;
const MAX_MARKED_LINES = 3;

/** The lines around a range, with the range marked. None, where they are blank, too long or secret. */
export function codeFrame({ file, range }: Location, lines: Lines, forceColor = false): string[] {
  if (holdsSecrets(file)) return [];
  const { start, end } = range;
  const last = Math.min(end.line, start.line + MAX_MARKED_LINES - 1);
  const first = Math.max(start.line - 1, 0);
  const shown = Array.from(
    { length: Math.max(Math.min(last + 2, lines.count) - first, 0) },
    (_, index) => lines.line(first + index).replace(/(?!\t)[\p{Cc}\u2028\u2029]/gu, '\uFFFD'),
  );
  if (!shown.some(Boolean) || shown.some(({ length }) => length > MAX_FRAME_WIDTH)) return [];
  const place = {
    start: { line: start.line + 1, column: start.character + 1 },
    end: {
      line: last + 1,
      column: (last === end.line ? end.character : lines.line(last).length) + 1,
    },
  };
  // Only the lines shown are passed, since the library would highlight the whole file each time.
  const text = '\n'.repeat(first) + shown.join('\n');
  return [
    codeFrameColumns(text, place, {
      linesAbove: 1,
      linesBelow: 1,
      forceColor,
    }),
  ];
}
