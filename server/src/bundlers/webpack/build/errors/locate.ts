// Where in the user's files an error of the build belongs.
import fs from 'node:fs';
import path from 'node:path';
import type { Compilation, Module } from 'webpack';
import { isRecord } from '../../../../core/errors';
import type { Location } from '../../../../core/problem';
import { Lines, START_OF_FILE } from '../../../../core/text';
import type { Disk } from '../../../../project/disk';
import { inNodeModules } from '../../../../project/paths';
import {
  asWritten,
  at,
  originOf,
  requestIn,
  widened,
  type ModuleTexts,
} from '../../../observing/origin';
import { markedInFrame, rangeOf, reportedPosition } from '../../../observing/reported';
import { findOption } from '../../../observing/find-option';
import { fileOf, loadedSource, sourcesOf } from '../compat';
import { loaderName } from './loader-inputs';
import { minifierLocation } from './minifier';
import type { ErrorContext } from './problems';
import { blamedLoader, withoutHeading } from './wording';

/** Plugins add what they like to a compilation's errors. */
export interface BuildError {
  name?: string;
  message?: unknown;
  module?: Module | null;
  /** webpack 4 has the importing module, and the position, here. */
  origin?: Module | null;
  /** Early releases of Rspack have only this. */
  moduleIdentifier?: unknown;
  dependencies?: { loc?: unknown }[];
  loc?: unknown;
  file?: unknown;
  /** What the loader threw or emitted. */
  error?: unknown;
  warning?: unknown;
  /** ts-loader puts its name in one of these. */
  details?: unknown;
  loaderSource?: unknown;
}

interface Context extends ErrorContext {
  compilation: Compilation;
  disk: Disk;
}

/** Undefined if the error has no position. */
export function locate(
  error: BuildError,
  message: string,
  code: string,
  context: Context,
): Location | undefined {
  if (code === 'size-budget') return budgetLocation(message, context);
  if (code === 'minifier') return minifierLocation(message, context.compilation, context.disk);

  const module = moduleOf(error, context.compilation);
  const sources = module ? sourcesOf(module) : undefined;
  const near =
    module && sources && code !== 'loader'
      ? parserLocation(error, message, module, sources, context.disk)
      : reportedLocation(error, message, context);

  // An entry that is not found has no module, and is written in the config.
  const [first, ...others] = sources ?? context.inputs;
  const request = /Can't resolve '(.+?)' in '/.exec(message)?.[1];
  if (request === undefined || first === undefined) return near;
  const start = { file: first, range: START_OF_FILE };
  return requestIn(request, [first, ...others], near ?? start, context.disk) ?? near;
}

function moduleOf(error: BuildError, { modules }: Compilation): Module | undefined {
  const { module, origin, moduleIdentifier: identifier } = error;
  if (module || origin || !identifier) return module ?? origin ?? undefined;
  return [...modules].find((candidate) => candidate.identifier() === identifier);
}

/** webpack's own positions are in the text that the last loader gave it. */
function parserLocation(
  error: BuildError,
  message: string,
  module: Module,
  sources: ModuleTexts,
  disk: Disk,
): Location | undefined {
  const loc = error.loc ?? error.dependencies?.[0]?.loc;
  const span = isRecord(loc) && !('start' in loc) ? { start: loc } : loc;
  // Early releases of Rspack have it only above their code frame.
  const [, row, column] = /╭─\[(\d+):(\d+)\]/.exec(message) ?? [];
  const framed = row === undefined ? undefined : at(Number(row) - 1, Number(column));
  const range = isRecord(span) ? rangeOf(span, { firstLine: 1, firstColumn: 0 })?.range : framed;

  // webpack 4 discards code that does not parse, except for the lines that it quotes.
  const quoted = /^(?:\|.*\n)*> .*(?:\n\|.*)*$/m.exec(message)?.[0].split('\n');
  if (range && quoted && !markedInFrame(message)) {
    const line = quoted.findIndex((text) => text.startsWith('>'));
    const excerpt = { text: quoted.map((text) => text.slice(2)).join('\n') };
    const isAsWritten =
      new Lines(disk.text(sources[0]) ?? '').line(range.start.line) === quoted[line]?.slice(2);
    return isAsWritten
      ? originOf(undefined, range, sources, disk)
      : originOf(excerpt, at(line, range.start.character), sources, disk);
  }

  const compiled = loadedSource(module);
  const offset = /in JSON at position (\d+)/.exec(message)?.[1];
  if (offset === undefined) return range && originOf(compiled, range, sources, disk);
  const text =
    compiled?.text.startsWith('throw ') === false ? compiled.text : (disk.text(sources[0]) ?? '');
  return originOf({ text }, new Lines(text).rangeAt(Number(offset), Number(offset)), sources, disk);
}

/** The file or the name of the loader that an error comes from. */
export function loaderOf(
  { details, loaderSource }: BuildError,
  message: string,
): string | undefined {
  const isSigned = String(loaderSource ?? details).startsWith('ts-loader');
  return blamedLoader(message) ?? (isSigned ? 'ts-loader' : undefined);
}

/** The top of the module's file, or else of the config. */
export function fallbackLocation(error: BuildError, context: Context): Location {
  const { compilation, inputs } = context;
  const module = moduleOf(error, compilation);
  const file =
    (module && fileOf(module)) ??
    (typeof error.file === 'string' ? existing(error.file, compilation) : undefined) ??
    inputs[0] ??
    firstSource(compilation) ??
    path.resolve('package.json');
  return { file, range: START_OF_FILE };
}

/** A loader or plugin reports a position in the text that it was given, not in the file. */
function reportedLocation(
  error: BuildError,
  message: string,
  context: Context,
): Location | undefined {
  const { compilation, disk, loaderInputs } = context;
  const module = moduleOf(error, compilation);
  const sources = module && sourcesOf(module);
  const reported = reportedPosition(error.error ?? error.warning ?? error, withoutHeading(message));
  if (!reported) return undefined;

  const { range } = reported;
  const named = reported.file && existing(reported.file, compilation, sources?.[0]);
  if (!module || !sources || (named && named !== sources[0])) {
    return named ? widened({ file: named, range }, disk) : undefined;
  }
  // Some loaders have followed their input's source map themselves.
  const marked = markedInFrame(message);
  const shown = marked && asWritten(marked, sources[0], disk);
  if (shown)
    return shown.range.start.line === range.start.line ? widened({ ...shown, range }, disk) : shown;
  const blamed = loaderOf(error, message) ?? '';
  const input = loaderInputs.of(module).findLast(({ loader }) => {
    const shortened = compilation.requestShortener.shorten(loader);
    return shortened === blamed || loaderName(loader) === blamed;
  });
  return originOf(input, range, sources, disk);
}

/** The budget that is exceeded, or with webpack's default one, the code that exceeds it. */
function budgetLocation(
  message: string,
  { inputs, compilation, disk }: Context,
): Location | undefined {
  const budget = message.startsWith('entrypoint') ? 'maxEntrypointSize' : 'maxAssetSize';
  const file = firstSource(compilation);
  return (
    findOption(inputs, ['performance', budget], disk) ??
    (file ? { file, range: START_OF_FILE } : undefined)
  );
}

/** The first of the project's own files that the build reached. */
function firstSource(compilation: Compilation): string | undefined {
  // Neither webpack 4 nor Rspack has a module's depth.
  const { moduleGraph } = compilation as { moduleGraph?: Partial<Compilation['moduleGraph']> };
  const depth = (module: Module): number => moduleGraph?.getDepth?.(module) ?? 0;
  return [...compilation.modules]
    .sort((a, b) => depth(a) - depth(b))
    .map(fileOf)
    .find((file) => file && !inNodeModules(file));
}

function existing(name: string, compilation: Compilation, sibling?: string): string | undefined {
  return [process.cwd(), compilation.compiler.context, ...(sibling ? [path.dirname(sibling)] : [])]
    .map((folder) => path.resolve(folder, name))
    .find((file) => fs.existsSync(file));
}
