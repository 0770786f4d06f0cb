// Measures assets, and gives each a key that stays the same from build to build.
import { promisify } from 'node:util';
import zlib from 'node:zlib';
import { relativePath } from '../../project/paths';
import type { Asset } from '../../report/model';

type Content = string | Uint8Array;

export async function gzipLater(content: Content): Promise<number> {
  return (await promisify(zlib.gzip)(content)).length;
}

/** False for source maps and license files, which visitors don't download. */
export function isShipped({ file }: Pick<Asset, 'file'>): boolean {
  return !/\.(map|LICENSE\.txt)$/.test(file);
}

export function isWorthGzip(file: string): boolean {
  return !/\.(a?png|jpe?g|gif|webp|avif|woff2?|mp[34]|webm|ogg|zip|gz|br|map)$/i.test(file);
}

/**
 * Measures the assets of one build, for a bundler that does not say which part of a name is a hash.
 * It blocks, because the process may exit at any moment. A file that gzip can't shrink needs only
 * its size as `content`.
 */
export function assetMeasurer(): (
  file: string,
  content: Content | number,
  load: Asset['load'],
) => Asset {
  const repeats = new Map<string, number>();
  return (file, content, load) => {
    const size = typeof content === 'number' ? content : Buffer.byteLength(content);
    const key = relativePath(process.cwd(), file).replace(
      /(?<=[.-])(?![a-z-]+\.)(?:[\w-]{8}|[a-f\d]{9,})(?=(?:\.[a-z\d]+)+$)/,
      '[hash]',
    );
    const nth = (repeats.get(key) ?? 0) + 1;
    repeats.set(key, nth);
    const gzip =
      typeof content !== 'number' && isWorthGzip(file) ? zlib.gzipSync(content).length : size;
    return { file, key: nth > 1 ? `${key} (${nth})` : key, size, gzip, load };
  };
}
