// Turns a minified stack trace into one of the original sources. No config is run for it: the
// emitted files are looked for in the project, by name.
import fs from 'node:fs';
import path from 'node:path';
import { UserError } from '../core/errors';
import type { Position } from '../core/text';
import { Disk } from '../project/disk';
import { inNodeModules, isInside, relativePath } from '../project/paths';
import { entriesOf, NEVER_SOURCES } from '../project/walk';
import { parseFrame, traceLines, type Frame } from './frames';
import { noMapAdvice, pathOfUrl, SourceMaps, type Original } from './maps';
import { FunctionNames } from './names';

export interface TraceLine {
  text: string;
  /** For a frame that was resolved. `start` is where the file name begins in `text`. */
  original?: Original & { start: number };
}

export interface Trace {
  lines: TraceLine[];
  /** Why frames were left as they are, and what to do about it. */
  notes: string[];
}

/** Throws a `UserError` if `text` has no frames. */
export function resolveTrace(text: string, root: string): Trace {
  const tracer = new Tracer(root);
  const parsed = traceLines(text).map((line) => ({ line, frame: parseFrame(line) }));
  if (!parsed.some(({ frame }) => frame)) {
    throw new UserError(
      'This is not a stack trace: no line ends in file:line:column. Copy the whole trace and try again.',
    );
  }
  if (text.includes('\uFFFD')) {
    tracer.notes.add('The trace is not UTF-8 or UTF-16, so some of its characters were lost.');
  }
  const lines = parsed.map(({ line, frame }) => (frame && tracer.resolve(frame)) ?? { text: line });
  return { lines, notes: [...tracer.notes] };
}

/** Throws a `UserError` that says why, if the position maps to no source. */
export function originalOf(emitted: string, position: Position, root: string): Original {
  const original = new SourceMaps(root, () => filesIn(root)).original(emitted, position);
  if (original) return original;
  throw new UserError(
    "The source map has no source for this position. It may be the bundler's own code.",
  );
}

class Tracer {
  readonly notes = new Set<string>();
  private readonly disk = new Disk();
  private readonly maps: SourceMaps;

  constructor(private readonly root: string) {
    this.maps = new SourceMaps(root, () => this.files());
  }

  resolve(frame: Frame): TraceLine | undefined {
    const original = this.original(frame);
    if (!original) return undefined;
    const { file, position } = original;
    const name = this.functionName(original) ?? frame.name;
    const shown = file ? relativePath(this.root, file) : original.name;
    const place = `${shown}:${position.line + 1}:${position.character + 1}`;
    const head = `${frame.indent || '    '}at ${frame.prefix}${name && `${name} (`}`;
    return { text: `${head}${place}${name && ')'}`, original: { ...original, start: head.length } };
  }

  private original({ script, line, column }: Frame): Original | undefined {
    // Skip the JavaScript engine's own code, and that of browser extensions.
    if (/^(node:|internal\/|<|\[|[\w-]*extension:)/.test(script)) return undefined;
    if (/^webpack(-internal)?:/.test(script)) {
      this.notes.add(
        "Frames from an eval devtool have no source map. Set devtool: 'source-map' in the webpack config and build again.",
      );
      return undefined;
    }
    // A bundle for Node may load packages from node_modules.
    if (inNodeModules(script)) return undefined;
    const emitted = this.disk.once(`emitted ${script}`, () => this.findEmitted(script));
    const name = path.posix.basename(pathOfUrl(script)) || script;
    try {
      const position = { line: Math.max(line - 1, 0), character: Math.max(column - 1, 0) };
      const original = this.maps.original(emitted ?? path.join(this.root, name), position);
      if (!original)
        this.notes.add(
          `The source map of ${name} has no source for some frames. They are the bundler's own code, or the trace is from another build.`,
        );
      return original;
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      const missing = `Neither ${name} nor its source map is in ${this.root}. Build the version that the trace is from, with devtool: 'source-map' or 'hidden-source-map'.`;
      this.notes.add(emitted || error.message !== noMapAdvice(name) ? error.message : missing);
      return undefined;
    }
  }

  /** The script itself, if the trace is from this machine; or else the one with the most similar path. */
  private findEmitted(script: string): string | undefined {
    const scriptPath = pathOfUrl(script).replace(/^\/(?=[A-Za-z]:)/, '');
    // Network shares are skipped, because Windows signs in to one as soon as it is accessed.
    const isLocal = !/^(https?:|\/\/|\\\\)/.test(script) && !scriptPath.startsWith('//');
    const direct = path.resolve(this.root, scriptPath);
    if (isLocal && [direct, `${direct}.map`].some((file) => fs.existsSync(file))) return direct;

    const wanted = scriptPath.split('/').reverse();
    const likeness = (file: string): number => {
      const differs = file
        .split(path.sep)
        .reverse()
        .findIndex((part, index) => part !== wanted[index]);
      return (
        differs +
        (fs.existsSync(`${file}.map`) ? 0.5 : 0) -
        (isInside(path.join(this.root, 'src'), file) ? 0.25 : 0)
      );
    };
    const named = this.files()
      .map((file) => file.replace(/\.map$/, ''))
      .filter((file) => path.basename(file) === wanted[0]);
    return named.sort((a, b) => likeness(b) - likeness(a))[0];
  }

  /** Undefined if the source is missing or does not parse. */
  private functionName({ name, file, text, position }: Original): string | undefined {
    const source = text ?? (file && this.disk.text(file));
    if (!source) return undefined;
    const names = this.disk.once(`names ${file ?? name}`, () => {
      try {
        return new FunctionNames(name, source);
      } catch {
        return undefined;
      }
    });
    return names?.at(position);
  }

  private files(): string[] {
    return this.disk.once('files', () => filesIn(this.root));
  }
}

/** Scripts and maps. A folder that cannot be read has none. */
function filesIn(folder: string): string[] {
  try {
    return entriesOf(folder).flatMap((entry) => {
      const file = path.join(folder, entry.name);
      if (entry.isDirectory()) return NEVER_SOURCES.has(entry.name) ? [] : filesIn(file);
      return /\.([cm]?js|map)$/.test(entry.name) ? [file] : [];
    });
  } catch {
    return [];
  }
}
