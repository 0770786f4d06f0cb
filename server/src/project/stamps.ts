import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';

/** For each of some files, a value that changes whenever the file does. */
export type Stamps = Record<string, string>;

export function stampOf(file: string): string {
  try {
    const stats = fs.statSync(file, { throwIfNoEntry: false });
    if (stats?.isDirectory()) return listingOf(file);
    if (!stats) return 'missing';
    // npm gives every file that it unpacks the same mtime; ctime and the inode still differ.
    const { ctimeMs, mtimeMs, size, ino } = stats;
    // HFS+, FAT and some network shares count whole seconds, and two saves fit into one of those.
    const isCoarse = ctimeMs % 1000 === 0 && mtimeMs % 1000 === 0 && stats.isFile();
    return [
      ctimeMs,
      mtimeMs,
      size,
      ino,
      ...(isCoarse ? [hashOf(fs.readFileSync(file))] : []),
    ].join();
  } catch {
    return 'unreadable';
  }
}

export function stampsOf(files: readonly string[]): Stamps {
  return Object.fromEntries(files.map((file) => [file, stampOf(file)]));
}

/** The first file that is no longer as it was stamped. */
export function changedFile(stamps: Stamps, stamp = stampOf): string | undefined {
  return Object.keys(stamps).find((file) => stamp(file) !== stamps[file]);
}

export function hashOf(text: string | Buffer): string {
  return createHash('sha256').update(text).digest('hex').slice(0, 32);
}

/** Tools create hidden folders in node_modules as they run, such as `.cache`. */
function listingOf(folder: string): string {
  const isInstall = path.basename(folder) === 'node_modules';
  const names = fs.readdirSync(folder).filter((name) => !(isInstall && name.startsWith('.')));
  return hashOf(names.join('/'));
}
