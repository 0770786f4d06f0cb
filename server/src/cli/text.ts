// Problems for a person at a terminal.
import { isatty } from 'node:tty';
import { codeFrameColumns } from '@babel/code-frame';
import picocolors from 'picocolors';
import type { Problem, Severity } from '../core/problem';
import type { Overlay } from '../core/snapshot';
import { Lines } from '../core/text';
import { Disk } from '../project/disk';
import { relativePath } from '../project/paths';

/** Unlike the library's default, CI is no reason for colour. */
export const colors = picocolors.createColors(wantsColor(process.env));

const PAINT = { error: colors.red, warning: colors.yellow, info: colors.blue, hint: colors.dim };
/** A minified line would fill the screen. */
const MAX_FRAME_WIDTH = 240;
const MAX_MARKED_LINES = 3;

/** Each problem as `file:line:column`, its message and a code frame. */
export function problemsAsText(
  problems: readonly Problem[],
  root: string,
  overlay?: Overlay,
): string {
  const disk = new Disk();
  const linesOf = (file: string): Lines =>
    disk.once(`lines ${file}`, () => new Lines(overlay?.get(file)?.text ?? disk.text(file) ?? ''));
  const placeOf = ({ file, range: { start } }: Pick<Problem, 'file' | 'range'>): string =>
    `${plain(relativePath(root, file))}:${start.line + 1}:${start.character + 1}`;

  const blocks = problems.map((problem) => {
    const { severity, source, code, message, related = [] } = problem;
    const label = colors.dim(plain(`${source}(${code})`));
    return [
      `${colors.cyan(placeOf(problem))} ${PAINT[severity](severity)} ${label} ${plain(message)}`,
      ...frame(problem, linesOf(problem.file)),
      ...related.map((other) => `  ${colors.cyan(placeOf(other))} ${plain(other.message)}`),
    ].join('\n');
  });
  return blocks.map((block) => `${block}\n\n`).join('');
}

export function summaryOf(problems: readonly Problem[], files: number): string {
  const counts = (['error', 'warning', 'info'] satisfies Severity[]).flatMap((severity) => {
    const { length } = problems.filter((problem) => problem.severity === severity);
    return length > 0
      ? PAINT[severity](count(length, severity === 'info' ? 'note' : severity))
      : [];
  });
  return `${counts.join(', ') || 'No problems'} in ${count(files, 'file')} checked.`;
}

export function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? '' : 's'}`;
}

/**
 * Text from a project, made safe to print: no control characters, and no line that starts at the
 * margin, where CI services look for commands.
 */
export function plain(text: string): string {
  return text
    .replace(/\r\n?/g, '\n')
    .replace(/(?![\n\t])\p{Cc}/gu, '\uFFFD')
    .replace(/(^|\n)(\s*):(?=:)/g, '$1$2: ')
    .replaceAll('\n', '\n  ');
}

function wantsColor({ NO_COLOR, FORCE_COLOR, TERM }: NodeJS.ProcessEnv): boolean {
  if (NO_COLOR) return false;
  return FORCE_COLOR ? FORCE_COLOR !== '0' : isatty(process.stdout.fd) && TERM !== 'dumb';
}

function frame({ range: { start, end } }: Problem, lines: Lines): string[] {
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
      forceColor: colors.isColorSupported,
    }),
  ];
}
