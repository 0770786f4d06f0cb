import type { Compilation } from 'webpack';
import { messageOf } from '../../../../core/errors';
import type { Location } from '../../../../core/problem';
import { Lines } from '../../../../core/text';
import type { Disk } from '../../../../project/disk';
import { at, originOf, type Compiled } from '../../../observing/origin';
import { loadedSource, membersOf, sourcesOf } from '../compat';

const failedAssets = new WeakMap<Compilation, [name: string, text: string][]>();

/** A minifier names a line of the bundle. The module that has that line is found by its text. */
export function minifierLocation(
  message: string,
  compilation: Compilation,
  disk: Disk,
): Location | undefined {
  const [, name = '', row, column] =
    /\[([^[\]\n]+):(\d+),(\w+)\]$/m.exec(message) ??
    /([^\s/\\]+\.css):(\d+):(\d+)/.exec(message) ??
    [];
  const [, text] = failedAssets.get(compilation)?.find(([asset]) => asset.endsWith(name)) ?? [];
  if (row === undefined || text === undefined) return undefined;
  const bundle = new Lines(text);
  const line = Number(row) - 1;
  // Some versions of the plugin lose the column.
  const character = Number(column) || bundle.line(line).search(/\S|$/);
  const offset = bundle.offsetAt({ line, character });

  const candidates = [...compilation.modules].flatMap(membersOf).flatMap((module) => {
    const sources = sourcesOf(module);
    const { content } = module as { content?: Buffer | string };
    const compiled: Compiled | undefined = content
      ? { text: content.toString() }
      : loadedSource(module);
    return sources && compiled ? [{ sources, compiled }] : [];
  });
  // webpack rewrites imports and names, so ever shorter pieces around the position are tried.
  for (const reach of [120, 40, 16, 6]) {
    for (const [before, after] of [
      [reach, reach],
      [reach, 1],
      [0, reach],
    ] as const) {
      const start = Math.max(offset - before, 0);
      const piece = bundle.text.slice(start, offset + after);
      const hits = candidates.filter(({ compiled }) => compiled.text.includes(piece));
      const [hit] = hits;
      if (!hit || hits.some(({ sources }) => sources[0] !== hit.sources[0])) continue;
      const code = new Lines(hit.compiled.text);
      const position = code.positionAt(code.text.indexOf(piece) + offset - start);
      return originOf(hit.compiled, at(position.line, position.character), hit.sources, disk);
    }
  }
  return undefined;
}

/** Notes the assets that a minifier has failed on, before webpack writes them and drops their text. */
export function keepFailedAssets(compilation: Compilation): void {
  const failed = Object.entries(compilation.assets).filter(([name]) =>
    compilation.errors.some((error) => messageOf(error).startsWith(`${name} from `)),
  );
  failedAssets.set(
    compilation,
    failed.map(([name, source]) => [name, source.source().toString()]),
  );
}
