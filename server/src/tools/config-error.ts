// Tools report a broken config as an exception with no place, or with the place only in its text.
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { stripVTControlCharacters } from 'node:util';
import { parse as parseScript } from '@babel/parser';
import { parse as parseJson, printParseErrorCode, type ParseError } from 'jsonc-parser';
import { parseDocument as parseYaml } from 'yaml';
import { isRecord, messageOf } from '../core/errors';
import type { Problem, Source } from '../core/problem';
import type { Snapshot } from '../core/snapshot';
import { Lines, START_OF_FILE } from '../core/text';
import { isScript } from '../project/configs';
import { readSnapshot } from '../project/files';

type Place = Pick<Problem, 'file' | 'range' | 'tag'> & { message?: string };

/** @param suspects The config first, then the files that it read. */
export function explainConfigError(source: Source, error: unknown, suspects: string[]): Problem {
  const files = suspects.flatMap((file) => {
    try {
      return [readSnapshot(file)];
    } catch {
      return [];
    }
  });
  const message = summarize(messageOf(error));
  const firstOf = (find: (file: Snapshot) => Place | undefined): Place | undefined =>
    files.map(find).find(Boolean);

  const place = firstOf(syntaxErrorIn) ??
    firstOf((file) => missingModuleIn(file, message)) ??
    thrownIn(files, error) ??
    firstOf((file) => mentionIn(file, message)) ?? {
      file: suspects[0] ?? '',
      range: START_OF_FILE,
    };
  return { source, severity: 'error', code: 'config', message, ...place };
}

/** The message without colours, require stacks and code frames. */
function summarize(message: string): string {
  const [text = ''] = stripVTControlCharacters(message)
    .trim()
    .split(/\n\s*(?:Require stack:|at |>? *\d+ \|)/);
  return text.replace(/\s*\n\s*/g, ' ').replace(/ imported from \S.*$/, '.');
}

function syntaxErrorIn({ file, text }: Snapshot): Place | undefined {
  const found = findSyntaxError(path.basename(file), text);
  if (!found) return undefined;
  const range = new Lines(text).rangeAt(found.offset, found.offset + 1);
  const message = `Syntax error in ${path.basename(file)}: ${found.message.replace(/\.?$/, '.')}`;
  return { file, range, message, tag: 'syntax' };
}

function findSyntaxError(
  name: string,
  text: string,
): { offset: number; message: string } | undefined {
  if (isScript(name)) {
    try {
      const plugins = /tsx?$/.test(name) ? (['typescript'] as const) : [];
      parseScript(text, {
        sourceType: 'unambiguous',
        allowReturnOutsideFunction: true,
        plugins: [...plugins, 'deprecatedImportAssert'],
      });
    } catch (error) {
      const offset = isRecord(error) ? Number(error.pos) : 0;
      return { offset, message: messageOf(error).replace(/ \(\d+:\d+\)$/, '') };
    }
  } else if (name.endsWith('.json')) {
    const errors: ParseError[] = [];
    parseJson(text, errors);
    const [first] = errors;
    if (!first) return undefined;
    const words = printParseErrorCode(first.error).replace(
      /(?<=.)[A-Z]/g,
      (c) => ` ${c.toLowerCase()}`,
    );
    return { offset: first.offset, message: words };
  } else if (/\.ya?ml$|^\.\w+rc$/.test(name)) {
    // Some tools allow JSON with comments in a file without an extension.
    const asJson: ParseError[] = [];
    parseJson(text, asJson);
    const [first] = asJson.length > 0 ? parseYaml(text, { prettyErrors: false }).errors : [];
    if (first) return { offset: first.pos[0], message: first.message };
  }
  return undefined;
}

function missingModuleIn(snapshot: Snapshot, message: string): Place | undefined {
  const pattern =
    /(?:Cannot find (?:module|package)|Could not find|Failed to load (?:plugin|parser|config)) ['"]([^'"]+)['"]/;
  const name = pattern.exec(message)?.[1];
  if (name === undefined) return undefined;
  return stringIn(snapshot, path.isAbsolute(name) ? path.basename(name) : name);
}

/** The topmost frame of the stack that lies in one of `files`. */
function thrownIn(files: Snapshot[], error: unknown): Place | undefined {
  const frames = error instanceof Error ? (error.stack ?? '').split('\n') : [];
  for (const frame of frames) {
    const [, where = '', row, column] = /^\s+at (.*):(\d+):(\d+)\)?$/.exec(frame) ?? [];
    const name = where.replace(/\?mtime=[\d.]+$/, '');
    const hit = files.find(
      ({ file }) => name.endsWith(file) || name.endsWith(pathToFileURL(file).href),
    );
    if (!hit) continue;
    const line = Number(row) - 1;
    const end = { line, character: new Lines(hit.text).line(line).length };
    return { file: hit.file, range: { start: { line, character: Number(column) - 1 }, end } };
  }
  return undefined;
}

/** Validation errors quote the keys and values on the way to the fault; the longest tells most. */
function mentionIn(snapshot: Snapshot, message: string): Place | undefined {
  const names = [...message.matchAll(/(["'`])([^"'`\s]+)\1|Invalid (\w+) value/g)]
    .map((match) => match[2] ?? match[3] ?? '')
    .sort((a, b) => b.length - a.length);
  return names.map((name) => stringIn(snapshot, name)).find(Boolean);
}

/** Where `name` is written as a word, preferably inside quotes. */
function stringIn({ file, text }: Snapshot, name: string): Place | undefined {
  const word = name.replace(/[^\w]/g, '\\$&');
  const match =
    new RegExp(`(?<=['"\`])(?:[./\\w-]*/)?${word}(?=['"\`/])`).exec(text) ??
    new RegExp(`(?<![\\w-])${word}(?![\\w-])`).exec(text);
  if (!match) return undefined;
  return { file, range: new Lines(text).rangeAt(match.index, match.index + match[0].length) };
}
