// Vite bundles a config into a temporary file, runs that and removes it. So stack frames must be mapped back.
import { fileURLToPath } from 'node:url';
import { originalPositionFor, TraceMap } from '@jridgewell/trace-mapping';

/** @param bundles The text of each temporary file, by its URL. */
export function originalStack(stack: string, bundles: ReadonlyMap<string, string>): string {
  return stack.replace(
    /(file:\S+):(\d+):(\d+)/g,
    (frame, url: string, row: string, col: string) => {
      const encoded = /sourceMappingURL=data:\S*base64,(\S+)/.exec(bundles.get(url) ?? '')?.[1];
      if (encoded === undefined) return frame;
      const map = new TraceMap(Buffer.from(encoded, 'base64').toString(), url);
      const { source, line, column } = originalPositionFor(map, {
        line: Number(row),
        column: Number(col) - 1,
      });
      if (source === null) return frame;
      return `${source.startsWith('file:') ? fileURLToPath(source) : source}:${line}:${column + 1}`;
    },
  );
}
