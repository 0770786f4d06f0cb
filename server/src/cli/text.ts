// Problems for a person at a terminal.
import type { Problem, Severity } from '../core/problem';
import type { Overlay } from '../core/snapshot';
import { Lines } from '../core/text';
import { codeFrame } from '../project/code-frame';
import { Disk } from '../project/disk';
import { relativePath } from '../project/paths';
import { colors } from './colors';

const PAINT = { error: colors.red, warning: colors.yellow, info: colors.blue, hint: colors.dim };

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
      ...codeFrame(problem, linesOf(problem.file), colors.isColorSupported),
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
  if (files === 0 && counts.length === 0) return 'No files were checked.';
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
