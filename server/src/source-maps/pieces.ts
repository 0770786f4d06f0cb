import { decodedMappings, type TraceMap } from '@jridgewell/trace-mapping';

/**
 * The parts of `code` that map to each source, by its index in `map.sources`. Neighbours
 * are joined. A minifier may scatter a module, so there can be several.
 */
export function piecesBySource(code: string, map: TraceMap): string[][] {
  const lines = code.split('\n');
  const pieces = map.sources.map((): string[] => []);
  let previous = -1;
  for (const [line, segments] of decodedMappings(map).entries()) {
    const text = `${lines[line] ?? ''}\n`;
    for (const [index, [column, source = -1]] of segments.entries()) {
      const stretch = text.slice(index === 0 ? 0 : column, segments[index + 1]?.[0]);
      const own = pieces[source];
      own?.push(source === previous ? `${own.pop() ?? ''}${stretch}` : stretch);
      previous = source;
    }
  }
  return pieces;
}
