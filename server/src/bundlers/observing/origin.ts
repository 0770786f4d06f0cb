// From a position in what a loader was given, or gave, to the position in the source file.
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { originalPositionFor, TraceMap, type SourceMapInput } from '@jridgewell/trace-mapping';
import type { Location } from '../../core/problem';
import { Lines, type Position, type Range } from '../../core/text';
import type { Disk } from '../../project/disk';
import { align, tokenAt } from '../../source-maps/align';

export interface Compiled {
  text: string;
  /** An object or its JSON, as the loader passed it on. */
  map?: unknown;
}

/** The file of a module, then the files that its loaders put into it, such as Sass partials. */
export type ModuleTexts = [string, ...string[]];

export function originOf(
  compiled: Compiled | undefined,
  range: Range,
  sources: ModuleTexts,
  disk: Disk,
): Location {
  const [file] = sources;
  const written = disk.text(file);
  if (!compiled || written === undefined || compiled.text === written) {
    return widened({ file, range }, disk);
  }
  const offset = new Lines(compiled.text).offsetAt(range.start);
  const token = tokenAt(compiled.text, offset);

  // One loader that passes on no map makes the maps after it wrong, so a map has to prove itself.
  const mapped = throughMap(compiled, range.start, file);
  const mappedText = mapped && disk.text(mapped.file);
  if (mapped && mappedText !== undefined) {
    const there = tokenAt(mappedText, new Lines(mappedText).offsetAt(mapped.range.start));
    if (there === token && /\w/.test(token)) return widened(mapped, disk);
  }

  const [best] = sources
    .flatMap((source) => {
      const text = disk.text(source) ?? '';
      const match = align(compiled.text, offset, text);
      return match ? [{ ...match, file: source, text }] : [];
    })
    .sort((a, b) => b.score - a.score);
  if (best) return { file: best.file, range: new Lines(best.text).rangeAt(best.start, best.end) };
  return widened(mapped && mappedText !== undefined ? mapped : { file, range: at(0, 0) }, disk);
}

/** The position that a code frame marks, if the line that it quotes is that line of the file. */
export function asWritten(
  { range: { start }, text }: { range: Range; text: string },
  file: string,
  disk: Disk,
): Location | undefined {
  const written = new Lines(disk.text(file) ?? '').line(start.line);
  if (!written.trim() || written.trim() !== text.trim()) return undefined;
  // Some frames have a wider margin than others.
  const margin = text.search(/\S/) - written.search(/\S/);
  return widened({ file, range: at(start.line, start.character - margin) }, disk);
}

/** Where `request` is written as a whole string or URL. Of several, the one nearest to `near`. */
export function requestIn(
  request: string,
  sources: ModuleTexts,
  near: Location,
  disk: Disk,
): Location | undefined {
  // css-loader and html-loader put ./ in front of what they find.
  const name = request.replace(/^\.\//, '').replace(/[^\w]/g, '\\$&');
  const pattern = new RegExp(`(?<=['"\`(=!]\\s*)(?:\\./|~)?${name}(?=\\s*['"\`)?#>])`, 'g');
  for (const file of new Set([near.file, ...sources])) {
    const lines = new Lines(disk.text(file) ?? '');
    const from = file === near.file ? lines.offsetAt(near.range.start) : 0;
    // An import starts before its request.
    const distance = ({ index }: RegExpExecArray): number =>
      index >= from - 1 ? index - from : lines.text.length + from - index;
    const [match] = [...lines.text.matchAll(pattern)].sort((a, b) => distance(a) - distance(b));
    if (match) return { file, range: lines.rangeAt(match.index, match.index + match[0].length) };
  }
  return undefined;
}

export function at(line: number, character: number): Range {
  const position = { line: Math.max(line, 0), character: Math.max(character, 0) };
  return { start: position, end: position };
}

/** Keeps a location inside its file, and gives an empty one the word that starts there. */
export function widened({ file, range }: Location, disk: Disk): Location {
  const text = disk.text(file);
  if (text === undefined) return { file, range };
  const lines = new Lines(text);
  const [start, end] = [lines.offsetAt(range.start), lines.offsetAt(range.end)];
  const word = /^(?:[$@]?[\p{L}\p{N}_$-]+|\S)/u.exec(text.slice(start, start + 200))?.[0] ?? '';
  return { file, range: lines.rangeAt(start, end > start ? end : start + word.length) };
}

function throughMap({ map }: Compiled, position: Position, file: string): Location | undefined {
  if (!map) return undefined;
  try {
    const { source, line, column } = originalPositionFor(new TraceMap(map as SourceMapInput), {
      line: position.line + 1,
      column: position.character,
    });
    if (source === null) return undefined;
    const name = source.startsWith('file:')
      ? fileURLToPath(source)
      : source.replace(/^webpack:\/\//, '');
    const base = source.startsWith('webpack:') ? process.cwd() : path.dirname(file);
    return { file: path.resolve(base, name), range: at(line - 1, column) };
  } catch {
    // A loader can pass on anything as its source map.
    return undefined;
  }
}
