// Finds the source map of an emitted file, and the files that it names. Only local files are read.
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { FlattenMap, originalPositionFor, sourceContentFor } from '@jridgewell/trace-mapping';
import type { TraceMap } from '@jridgewell/trace-mapping';
import { messageOf, UserError } from '../core/errors';
import { splitBom } from '../core/snapshot';
import { Lines, type Position } from '../core/text';
import { Disk } from '../project/disk';
import { ancestors, canonicalPath } from '../project/paths';
import { piecesBySource } from './pieces';

export interface Original {
  /** Its path relative to the project, as far as the map shows it. */
  name: string;
  /** Where it is on this machine, if anywhere. */
  file?: string;
  /** Its text at the time of the build, if the map has that. */
  text?: string;
  position: Position;
  /** The name that is written at the position. */
  identifier?: string;
}

export function noMapAdvice(name: string): string {
  return (
    `${name} has no source map. Set devtool: 'source-map' in the webpack config and build again, ` +
    "or 'hidden-source-map' to keep browsers from loading the map. " +
    "Vite's option is build.sourcemap, and Rsbuild's output.sourceMap."
  );
}

export class SourceMaps {
  private readonly disk = new Disk();

  /** @param root Sources, and maps that are kept apart from their scripts, are looked for in it. */
  constructor(
    private readonly root: string,
    private readonly allFiles: () => string[],
  ) {}

  /** Throws a `UserError` that says what to do, where there is no usable map. */
  original(emitted: string, { line, character }: Position): Original | undefined {
    const { map, folder } = this.disk.once(`map ${emitted}`, () => this.load(emitted));
    const needle = { line: line + 1, column: character };
    // The start of a line may come before its first mapping.
    const before = originalPositionFor(map, needle);
    const found =
      before.source === null ? originalPositionFor(map, { ...needle, bias: -1 }) : before;
    if (
      found.source === null ||
      (before.source === null && !this.startsLine(emitted, line, character))
    ) {
      return undefined;
    }
    return {
      ...this.locate(found.source, folder),
      text: sourceContentFor(map, found.source) ?? undefined,
      position: { line: found.line - 1, character: found.column },
      identifier: found.name ?? undefined,
    };
  }

  /** Each source of an emitted file, with the code that is left of it. Empty without a usable map. */
  shares(emitted: string): (Pick<Original, 'name' | 'file' | 'text'> & { code: string })[] {
    try {
      const { map, folder } = this.load(emitted);
      return piecesBySource(this.disk.text(emitted) ?? '', map).flatMap((pieces, index) => {
        const source = map.resolvedSources[index];
        if (!source || pieces.length === 0) return [];
        const text = map.sourcesContent?.[index] ?? undefined;
        return { ...this.locate(source, folder), text, code: pieces.join('') };
      });
    } catch (error) {
      if (error instanceof UserError) return [];
      throw error;
    }
  }

  private startsLine(emitted: string, line: number, character: number): boolean {
    const text = new Lines(this.disk.text(emitted) ?? '').line(line);
    return !text.slice(0, character).trim();
  }

  private load(emitted: string): { map: TraceMap; folder: string } {
    const name = path.basename(emitted);
    const code = this.disk.text(emitted) ?? '';
    const url = [
      ...code.matchAll(/\/[/*][#@] sourceMappingURL=([^\s*'"\\]+)[ \t]*(?:\*\/)?\s*$/gm),
    ].at(-1)?.[1];
    const file = url?.startsWith('data:') ? emitted : this.mapFile(emitted, url);
    if (file === undefined) {
      const isEval = /\beval\(["'`].*\/\/# sourceURL=/.test(code);
      throw new UserError(
        isEval
          ? `${noMapAdvice(name)} An eval devtool writes no source map file.`
          : noMapAdvice(name),
      );
    }
    try {
      const json = file === emitted ? decodeDataUrl(url ?? '') : (this.disk.text(file) ?? '');
      return {
        map: new FlattenMap(splitBom(json).text.replace(/^\)\]\}'.*\n/, '')),
        folder: path.dirname(file),
      };
    } catch (error) {
      throw new UserError(`The source map of ${name} cannot be read: ${messageOf(error)}`);
    }
  }

  /** Finds the map that the file names, a hidden map beside it, or any map that names the file. */
  private mapFile(emitted: string, url: string | undefined): string | undefined {
    const named = url && pathOfUrl(url);
    const beside = [...(named ? [path.join(path.dirname(emitted), named)] : []), `${emitted}.map`];
    const direct = beside.find((file) => fs.existsSync(file));
    if (direct) return direct;

    const name = path.basename(emitted);
    const namesEmitted = (file: string): boolean => {
      const [, declared] = /"file"\s*:\s*"([^"]*)"/.exec(this.disk.text(file) ?? '') ?? [];
      return declared !== undefined && path.posix.basename(pathOfUrl(declared)) === name;
    };
    // A map beside a script belongs to that script. Of the others, the nearest comes first.
    const home = this.outputFolderOf(emitted);
    const maps = this.allFiles().filter(
      (file) => file.endsWith('.map') && !fs.existsSync(file.slice(0, -4)),
    );
    const nearFirst = maps.sort((a, b) => Number(b.startsWith(home)) - Number(a.startsWith(home)));
    return nearFirst.find(
      (file) => path.basename(file) === path.posix.basename(named ?? '') || namesEmitted(file),
    );
  }

  private outputFolderOf(emitted: string): string {
    return ancestors(emitted).find((folder) => path.dirname(folder) === this.root) ?? this.root;
  }

  /** webpack names a source `webpack://<package>/<path from its context>`. */
  private locate(source: string, folder: string): Pick<Original, 'name' | 'file'> {
    const plain = source.startsWith('file:') ? fileURLToPath(source) : source.replace(/\?.*$/, '');
    const [, urlPath] = /^webpack(?:-internal)?:\/\/(.*)$/.exec(plain) ?? [];
    const name = urlPath?.replace(/^(@[^/]+\/)?[^/]*\/(\.\/)?/, '') ?? plain;
    const file = this.disk.once(`source ${folder} ${name}`, () =>
      [...ancestors(folder).slice(urlPath === undefined ? 0 : 1), this.root]
        .flatMap((base) => [path.resolve(base, name), path.resolve(base, 'src', name)])
        .find((candidate) => fs.statSync(candidate, { throwIfNoEntry: false })?.isFile()),
    );
    return { name, file: file && canonicalPath(file) };
  }
}

/** The path of a URL or of a file, with forward slashes, and without its query. */
export function pathOfUrl(url: string): string {
  if (!/^[\w+-]{2,}:\/\//.test(url) && /^([A-Za-z]:\\|\/)/.test(url)) {
    return url.replace(/\?.*$/, '').replaceAll('\\', '/');
  }
  const bare = url.replace(/^[\w+-]+:\/\/[^/]*/, '').replace(/[?#].*$/, '');
  try {
    return decodeURIComponent(bare);
  } catch {
    return bare;
  }
}

function decodeDataUrl(url: string): string {
  const [, header = '', data = ''] = /^([^,]*),(.*)$/s.exec(url) ?? [];
  return header.endsWith(';base64')
    ? Buffer.from(data, 'base64').toString()
    : decodeURIComponent(data);
}
