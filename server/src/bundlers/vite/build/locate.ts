// Where in the user's files an error or a warning of Vite belongs.
import fs from 'node:fs';
import path from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import type { Location } from '../../../core/problem';
import { Lines, START_OF_FILE, type Range } from '../../../core/text';
import type { Disk } from '../../../project/disk';
import { asWritten, at, originOf, requestIn, widened } from '../../observing/origin';
import { markedInFrame, reportedPosition, type Reported } from '../../observing/reported';
import { STYLE_SHEET, type Log } from './api';
import { fileOfId } from './ids';

/** A log whose message has no colour codes. */
type PlainLog = Log & { message: string };

interface Context {
  root: string;
  modules: string[];
  disk: Disk;
}

const NOT_FOUND = [
  /(?:resolve(?: import)?|Can't resolve) (["']?)(?<request>.+?)\1 (?:from|in) ["']?(?<importer>.+?\.\w+)(?=[?"'\s]|\.?$)/m,
  // An alias has led to a file that is not there.
  /Could not load (?<target>.+?)(?: \(imported by (?<importer>.+?)\)|$)/m,
  // An `@import` in a style sheet.
  /\[postcss\] ENOENT: .* '(?<request>.+)'/,
];
/** How Rolldown heads a code frame. */
const FRAME_HEAD = /╭─\[ ?(?<file>.+?):(?<line>\d+):(?<column>\d+) ?\]/;

export function locate(log: PlainLog, context: Context): Location | undefined {
  const { root, disk } = context;
  const existing = (name: string | undefined): string | undefined =>
    [process.cwd(), root]
      .map((folder) => name && fileOfId(path.resolve(folder, name)))
      .find(
        (file) =>
          file && !file.includes('\0') && fs.statSync(file, { throwIfNoEntry: false })?.isFile(),
      );
  const groups: Partial<Record<string, string>> =
    NOT_FOUND.map((pattern) => pattern.exec(log.message)?.groups).find(Boolean) ?? {};
  const { request, target, importer } = groups;
  const reported = positionOf(log);
  const file =
    [importer, reported?.file, log.loc?.file, log.id].map(existing).find(Boolean) ??
    unnamedFile(log, reported, context);
  if (file === undefined) return undefined;

  const near = reported
    ? inSource(file, reported.range, log, disk)
    : { file, range: START_OF_FILE };
  const name =
    request ?? (target && requestEndingIn(path.parse(target).name, disk.text(file) ?? ''));
  return (name ? requestIn(name, [file], near, disk) : undefined) ?? near;
}

function positionOf(log: PlainLog): Reported | undefined {
  const [, file, row, column] = FRAME_HEAD.exec(log.message) ?? [];
  if (file) return { file, range: at(Number(row) - 1, Number(column) - 1) };
  const { loc, ...own } = log;
  const isStyle = own.source !== undefined || STYLE_SHEET.test(log.id ?? '');
  if (loc?.line === undefined || (isStyle && own.line)) return reportedPosition(own, log.message);
  const firstColumn = log.message.includes('[lightningcss') ? 1 : 0;
  return { file: loc.file, range: at(loc.line - 1, loc.column - firstColumn) };
}

/** The CSS minifier is given all sheets as one text, and Rolldown does not say which JSON it means. */
function unnamedFile(
  { source, plugin }: PlainLog,
  reported: Reported | undefined,
  { modules, disk }: Context,
): string | undefined {
  if (plugin === 'builtin:vite-json') {
    return modules.find((file) => file.endsWith('.json') && !isJson(disk.text(file) ?? ''));
  }
  if (typeof source !== 'string' || !reported) return undefined;
  const line = new Lines(source).line(reported.range.start.line).trim();
  const [file, ...others] = new Set(modules.filter((one) => disk.text(one)?.includes(line)));
  return others.length === 0 ? file : undefined;
}

/** A position may be in a part of the file, or in compiled code. That text is then matched with the source. */
function inSource(file: string, range: Range, log: PlainLog, disk: Disk): Location {
  if (typeof log.source === 'string') return originOf({ text: log.source }, range, [file], disk);
  const marked = FRAME_HEAD.test(log.message) ? undefined : markedInFrame(log.message);
  // Vue counts from the start of the script, but quotes the lines of the file.
  const shown = marked && asWritten(marked, file, disk);
  if (shown) return shown;
  const block = marked ? undefined : styleBlock(log.id, file, disk);
  if (block) return originOf({ text: block }, range, [file], disk);

  const { line, character } = range.start;
  const frame = stripVTControlCharacters(`${log.message}\n${log.frame ?? ''}`);
  const quoted = new Map(
    Array.from(frame.matchAll(/^>? *(\d+)(?: +[|│] {1,2}?|: )(.*)$/gm), ([, row, text = '']) => [
      Number(row) - 1,
      text,
    ]),
  );
  const own = quoted.get(line);
  const written = new Lines(disk.text(file) ?? '').line(line);
  if (own === undefined || own.trim() === written.trim() || own.includes('...'))
    return widened({ file, range }, disk);
  const rows = [...quoted.keys()].sort((a, b) => a - b);
  // Rolldown draws a tab as four spaces, and counts it as one column.
  const text = rows
    .map((row) =>
      (quoted.get(row) ?? '').replace(/^( {4})+/, (indent) =>
        FRAME_HEAD.test(frame) ? '\t'.repeat(indent.length / 4) : indent,
      ),
    )
    .join('\n');
  return originOf({ text }, at(rows.indexOf(line), character), [file], disk);
}

/** The text of the `<style>` of a component that a module stands for. */
function styleBlock(id: string | undefined, file: string, disk: Disk): string | undefined {
  const index = /[?&]type=style&index=(\d+)/.exec(id ?? '')?.[1];
  if (index === undefined || fileOfId(id) !== file) return undefined;
  const blocks = (disk.text(file) ?? '').matchAll(/^[ \t]*<style\b[^>]*>([^]*?)<\/style>/gm);
  return [...blocks][Number(index)]?.[1];
}

function requestEndingIn(name: string, text: string): string | undefined {
  const strings = Array.from(text.matchAll(/(['"])([^'"\n]+)\1/g), (match) => match[2] ?? '');
  return strings.find((string) => string.includes('/') && path.parse(string).name === name);
}

function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}
