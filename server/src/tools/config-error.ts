// Tools report a broken config as an exception with no place, or with the place only in its text.
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { stripVTControlCharacters } from 'node:util';
import { messageOf } from '../core/errors';
import type { Problem, Source } from '../core/problem';
import type { Snapshot } from '../core/snapshot';
import { Lines, START_OF_FILE } from '../core/text';
import { readSnapshot } from '../project/files';
import { formFault } from './config-form';

type Cause = Pick<Problem, 'file' | 'range' | 'tag'> & { message?: string };

/** @param suspects The config first, then the files that it read. */
export function explainConfigError(source: Source, error: unknown, suspects: string[]): Problem {
  const inManifest = explainManifestError(source, error);
  if (inManifest) return inManifest;

  const files = suspects.flatMap(readIfThere);
  const message = summarize(messageOf(error));
  const firstOf = (find: (file: Snapshot) => Cause | undefined): Cause | undefined =>
    files.map(find).find(Boolean);

  const place = firstOf((file) => unreadable(file, message)) ??
    firstOf((file) => missingModuleIn(file, message)) ??
    thrownIn(files, error) ??
    firstOf((file) => mentionIn(file, message)) ?? {
      file: suspects[0] ?? '',
      range: START_OF_FILE,
    };
  return { source, severity: 'error', code: 'config', message, ...place };
}

/** Node loads no module beside a package.json that it cannot parse, and does not say what is wrong. */
export function explainManifestError(source: Source, error: unknown): Problem | undefined {
  const message = messageOf(error);
  const file = /(?:Error parsing|Invalid package config) (.+?package\.json)/.exec(message)?.[1];
  const [manifest] = file === undefined ? [] : readIfThere(file);
  const place = manifest && unreadable(manifest, 'package.json is not valid JSON');
  return place && { source, severity: 'error', code: 'config', message, ...place };
}

function readIfThere(file: string): Snapshot[] {
  try {
    return [readSnapshot(file)];
  } catch {
    return [];
  }
}

/** The message without colours, require stacks and code frames. */
function summarize(message: string): string {
  const [text = ''] = stripVTControlCharacters(message)
    .trim()
    .split(/\n\s*(?:Require stack:|at |>? *\d+ \|)/);
  return text.replace(/\s*\n\s*/g, ' ').replace(/ imported from \S.*$/, '.');
}

function unreadable(snapshot: Snapshot, message: string): Cause | undefined {
  const fault = formFault(snapshot, message);
  if (!fault) return undefined;
  const range = new Lines(snapshot.text).rangeAt(fault.offset, fault.offset + 1);
  return { file: snapshot.file, range, message: fault.message, tag: 'syntax' };
}

function missingModuleIn(snapshot: Snapshot, message: string): Cause | undefined {
  const pattern =
    /(?:Cannot find (?:module|package)|Could not find|Failed to load (?:plugin|parser|config)) ['"]([^'"]+)['"]/;
  const name = pattern.exec(message)?.[1];
  if (name === undefined) return undefined;
  return stringIn(snapshot, path.isAbsolute(name) ? path.basename(name) : name);
}

/** The topmost frame of the stack that lies in one of `files`. */
function thrownIn(files: Snapshot[], error: unknown): Cause | undefined {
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
function mentionIn(snapshot: Snapshot, message: string): Cause | undefined {
  const names = [...message.matchAll(/(["'`])([^"'`\s]+)\1|Invalid (\w+) value/g)]
    .map((match) => match[2] ?? match[3] ?? '')
    .sort((a, b) => b.length - a.length);
  return names.map((name) => stringIn(snapshot, name)).find(Boolean);
}

/** Where `name` is written as a word, preferably inside quotes. */
function stringIn({ file, text }: Snapshot, name: string): Cause | undefined {
  const word = name.replace(/[^\w]/g, '\\$&');
  const match =
    new RegExp(`(?<=['"\`])(?:[./\\w-]*/)?${word}(?=['"\`/])`).exec(text) ??
    new RegExp(`(?<![\\w-])${word}(?![\\w-])`).exec(text);
  if (!match) return undefined;
  return { file, range: new Lines(text).rangeAt(match.index, match.index + match[0].length) };
}
