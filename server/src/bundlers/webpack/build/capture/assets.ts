// What a compilation writes, and how large it is.
import path from 'node:path';
import type { Chunk, Compilation } from 'webpack';
import { relativePath } from '../../../../project/paths';
import type { Asset } from '../../../../report/model';
import { gzipLater, isWorthGzip } from '../../../observing/assets';
import { assetInfo, outputFolder } from '../compat';

/** An asset, with the details that only the observer needs. */
export interface Emitted extends Omit<Asset, 'gzip'> {
  /** Its name in the compilation. */
  name: string;
  chunks: Chunk[];
  gzip: Promise<number> | number;
}

/** Compressing a large development bundle again after each edit would slow every rebuild. */
const gzipBySource = new WeakMap<object, Emitted['gzip']>();

/** To be called as the assets are written: webpack 5 then drops their contents. */
export function collectAssets(compilation: Compilation): Emitted[] {
  const chunksByName = new Map<string, Chunk[]>();
  for (const chunk of compilation.chunks) {
    for (const name of chunk.files)
      chunksByName.set(name, [...(chunksByName.get(name) ?? []), chunk]);
  }
  const folder = outputFolder(compilation);
  const keys = new Map<string, number>();

  return Object.entries(compilation.assets)
    .filter(
      ([name]) =>
        !/\.hot-update\./.test(name) && !assetInfo(compilation, name).hotModuleReplacement,
    )
    .map(([name, source]) => {
      const file = path.join(folder, name.replace(/[?#].*/, ''));
      const chunks = name.endsWith('.map') ? [] : (chunksByName.get(name) ?? []);
      const initial = chunks.some((chunk) => chunk.canBeInitial());
      const size = sizeOf(source);
      const compressed =
        gzipBySource.get(source) ?? (isWorthGzip(file) ? gzipLater(source.source()) : size);
      gzipBySource.set(source, compressed);

      const key = stableName(compilation, name, chunks);
      const repeats = keys.get(key) ?? 0;
      keys.set(key, repeats + 1);
      return {
        name,
        file,
        key: relativePath(
          process.cwd(),
          path.join(folder, repeats ? `${key} (${repeats + 1})` : key),
        ),
        size,
        gzip: compressed,
        chunks,
        load: initial ? 'initial' : chunks.length > 0 ? 'lazy' : 'other',
      };
    });
}

/** webpack 4 counts characters where it means bytes. */
function sizeOf(source: Compilation['assets'][string]): number {
  return 'buffer' in (source as object) ? source.size() : Buffer.byteLength(source.source());
}

/** The name with `[hash]` for each hash. A name that is only a hash also gets its source or chunk. */
function stableName(compilation: Compilation, name: string, chunks: Chunk[]): string {
  const { contenthash, chunkhash, fullhash, sourceFilename } = assetInfo(compilation, name);
  const plain = [contenthash, chunkhash, fullhash]
    .flat()
    .reduce<string>((text, hash) => (hash ? text.replaceAll(hash, '[hash]') : text), name)
    .replace(/[?#].*/, '')
    .replace(/(?<![a-z\d])(?=[a-f]*\d)[a-f\d]{8,}(?![a-z\d])/g, '[hash]');
  const holds = sourceFilename ?? chunks[0]?.name ?? chunks[0]?.id;
  return /(^|\/)\[hash\]\./.test(plain) && holds != null ? `${plain} (${holds})` : plain;
}
