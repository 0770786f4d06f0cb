// Finds errors in what a program has printed. A position counts only if it is in a file of the project.
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Problem } from '../../core/problem';
import { Disk } from '../../project/disk';
import { canonicalPath, inNodeModules } from '../../project/paths';
import { at, widened } from '../../bundlers/observing/origin';
import { packagesOfLines } from './output-packages';

/** `file:1:2`, `file:1` or `file(1,2)`. */
const PLACE =
  /(?<file>(?:file:\/\/\/?)?(?:[A-Za-z]:)?[^\s:'"`]+\.[A-Za-z]\w*)(?::(?<line>\d+)(?::(?<column>\d+))?|\((?<row>\d+),(?<col>\d+)\))/;
/** A row under a file's name, as ESLint, Stylelint and react-scripts print them. */
const ROW =
  /^\s*(?:Line )?(\d+):(\d+):?\s+(?:(error|warning|✖|⚠):?\s+)?(\S.*?)(?:\s{2,}(\S+))?\s*$/i;
const TYPESCRIPT = /\bTS(\d+): /;
const SAYS_ERROR = /error\b|\bfailed\b|^\s*(?:[✘×✖🚨]|@parcel\/)/iu;
const SAYS_WARNING = /^\W*warn(?:ing)?\b|^\s*[▲⚠]|\[WARNING\]/i;
/** How many lines above a position its message may be. */
const REACH = 12;
const MAX_ERRORS = 500;

/** @param all The folders from which a file may be named, the outermost first. */
export function errorsInOutput(output: string, all: string[]): Problem[] {
  const disk = new Disk();
  const lines = output.split(/\r?\n/).map((line) => line.slice(0, 2000));
  const packages = packagesOfLines(lines, all, disk);
  const problems = new Map<string, Problem>();
  const add = (file: string, line: number, column: number, text: string, code = 'build'): void => {
    const number = TYPESCRIPT.exec(text)?.[1];
    const message = tidied(number ? text.replace(/^.*?\bTS\d+: /, '') : text);
    const key = `${file}:${line} ${message}`;
    const place = widened({ file, range: at(line - 1, column - 1) }, disk);
    problems.set(key, {
      ...place,
      severity: 'error',
      source: number ? 'typescript' : 'script',
      code: number ?? code,
      message,
    });
  };

  let heading: string | undefined;
  let inStack = false;
  /** The line after the last position. The messages above it belong to earlier errors. */
  let firstUnused = 0;
  for (const [index, line] of lines.entries()) {
    if (problems.size >= MAX_ERRORS) break;
    const folders = [packages[index] ?? [], all].flat();
    const [, row, column, severity = '', text = '', rule] = ROW.exec(line) ?? [];
    if (heading && row) {
      if (!/warning|⚠/i.test(severity)) add(heading, Number(row), Number(column), text, rule);
      continue;
    }
    if (line.trim()) heading = projectFile(line.trim(), folders, disk);

    // Of a stack, only the topmost frame in the project counts.
    const isFrame = /^\s+at\s/.test(line);
    if (!isFrame) inStack = false;
    const match = inStack ? undefined : /[:(]\d/.test(line) && PLACE.exec(line);
    if (!match) continue;
    const place: Partial<Record<string, string>> = match.groups ?? {};
    const file = fileIn(line.slice(0, match.index), place.file ?? '', folders, disk);
    const after = isFrame ? '' : line.slice(match.index + match[0].length);
    const message = file && messageAround(lines, index, after, firstUnused);
    if (!file || !message) continue;
    firstUnused = index + 1;
    inStack = isFrame;
    // esbuild counts columns from zero, and ends the position with a colon.
    const shift = /^\s+\S+:\d+:\d+:$/.test(line) ? 1 : 0;
    add(
      file,
      Number(place.line ?? place.row),
      Number(place.column ?? place.col ?? 1) + shift,
      message,
    );
  }
  return [...problems.values()];
}

/** The message after, below or above the position in line `index`. Undefined for a warning. */
function messageAround(
  lines: string[],
  index: number,
  after: string,
  firstUnused: number,
): string | undefined {
  const own = lines[index] ?? '';
  const rest = after.replace(/^[\s:)\]-]+/, '');
  if (/\w{2}/.test(rest)) {
    const following = [...lines.slice(index + 1, index + REACH), ''];
    const end = following.findIndex((line) => !/^ {2,}[A-Z'"]/.test(line));
    const detail = TYPESCRIPT.test(rest) ? following.slice(0, end) : [];
    return SAYS_ERROR.test(own) && !SAYS_WARNING.test(rest)
      ? [rest, ...detail].join('\n')
      : undefined;
  }
  const isFrame = /^\s+at\s/.test(own);
  const says = (line: string): boolean =>
    !/^\s+at\s|^\s*>?\s*\d* ?[|│]/.test(line) && (SAYS_ERROR.test(line) || SAYS_WARNING.test(line));
  const next = lines[index + 1] ?? '';
  // Node shows the line that threw and a caret, and only then the error.
  const isThrown = /^\s*\^+\s*$/.test(lines[index + 2] ?? '');
  const isHeading = !isFrame && /^(?:(?:ERROR|Error:) (?:in )?)?\S+$/.test(own);
  // Several headings may share a title, but an indented position after the first is a frame or a note.
  const above = lines
    .slice(Math.max(index - REACH, /^\s/.test(own) ? firstUnused : 0), index + 1)
    .findLast(says);
  const below = isThrown ? lines.slice(index + 3, index + 7).find(says) : undefined;
  const isSaidNext =
    isHeading &&
    /^[A-Z]/.test(next) &&
    (says(next) || (above !== undefined && !SAYS_WARNING.test(above)));
  const message = below ?? (isSaidNext ? next : above);
  return message === undefined || SAYS_WARNING.test(message) || /^Warn/.test(next)
    ? undefined
    : message;
}

function tidied(message: string): string {
  return message
    .replace(/^[\s✘×✖X🚨]*\[ERROR\] |^[\s✘×✖🚨]+/u, '')
    .replace(/^error(?::| in)? /i, '')
    .replace(/ \[plugin [\w-]+\]$/, '')
    .trim();
}

/** A name may have spaces, brackets or a runner's prefix in front, so each way to cut it is tried. */
function fileIn(before: string, name: string, folders: string[], disk: Disk): string | undefined {
  const text = before.slice(-300) + name;
  const starts = [0, ...[...text.matchAll(/[\s(['"`]/g)].map(({ index }) => index + 1)];
  return starts.map((start) => projectFile(text.slice(start), folders, disk)).find(Boolean);
}

function projectFile(name: string, folders: string[], disk: Disk): string | undefined {
  if (!/\.\w+$/.test(name)) return undefined;
  return disk.once(`project file ${name} in ${String(folders[0])}`, () => {
    try {
      const plain = name.startsWith('file:') ? fileURLToPath(name) : name;
      const file = folders
        .map((folder) => path.resolve(folder, plain))
        .find((candidate) => fs.statSync(candidate, { throwIfNoEntry: false })?.isFile());
      // Our own preload is in some stacks.
      return file && !inNodeModules(file) && path.dirname(file) !== __dirname
        ? canonicalPath(file)
        : undefined;
    } catch {
      // Any text may look like a name.
      return undefined;
    }
  });
}
