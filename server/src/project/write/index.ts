// Writes a file completely or not at all, even if the disk is full or the process is killed.
// `write-file-atomic` does not do here: it takes a short write for a whole one, and breaks hard links.
import fs from 'node:fs';
import path from 'node:path';
import { codeOf } from '../../core/errors';
import { overwrite } from './in-place';
import { withSignalsDeferred } from './signals';
import { removeQuietly, writeTemporary } from './temporary';

/** New content that is on disk already, beside the file, so that putting it in place needs no space. */
export interface PendingWrite {
  commit(): void;
  /** Removes what is left of it. Call this whether or not it was committed. */
  discard(): void;
}

export interface ReplaceOptions {
  /** Throws if the file must not be written any more. It is called just before the file changes. */
  confirm?: () => void;
  /** A line break in the file's encoding; UTF-8's by default. */
  lineBreak?: Buffer;
  /** For a cache, which is not worth waiting for the disk. */
  disposable?: boolean;
}

/** A virus scanner or an indexer lets go of a file within moments. */
const PAUSES_MS = [20, 60, 200];

/** Creates the file, or replaces it and keeps its mode, its owner and every link to it. */
export function writeFile(file: string, content: Buffer | string, options?: ReplaceOptions): void {
  withSignalsDeferred(() => {
    const pending = prepareReplacement(file, Buffer.from(content), options);
    try {
      pending.commit();
    } finally {
      pending.discard();
    }
  });
}

export function prepareReplacement(
  link: string,
  bytes: Buffer,
  { confirm, lineBreak = Buffer.from('\n'), disposable }: ReplaceOptions = {},
): PendingWrite {
  const stats = fs.statSync(link, { throwIfNoEntry: false });
  const file = stats ? fs.realpathSync(link) : link;
  const temporary = writeTemporary(path.dirname(file), bytes, { like: stats, disposable });
  const discard = (): void => removeQuietly(temporary);
  const commit = (): void => {
    // A rename would leave the other names of a hard-linked file with the old content.
    const hasOtherNames = !disposable && stats !== undefined && stats.nlink > 1;
    if (!hasOtherNames && renameOver(temporary, file, confirm)) return;
    discard();
    overwrite(file, bytes, lineBreak, confirm);
  };
  return { commit, discard };
}

/** Its `commit` fails with EEXIST, and replaces nothing, if the name is taken by then. */
export function prepareNewFile(file: string, bytes: Buffer, mode: number): PendingWrite {
  const temporary = writeTemporary(path.dirname(file), bytes, { mode });
  const commit = (): void => {
    try {
      fs.linkSync(temporary, file);
    } catch (error) {
      if (fs.lstatSync(file, { throwIfNoEntry: false })) throw error;
      // FAT and some network shares have no hard links.
      fs.renameSync(temporary, file);
    }
  };
  return { commit, discard: () => removeQuietly(temporary) };
}

/** Whether another program has the file open, and does not share it. */
export function isLocked(error: unknown): boolean {
  return codeOf(error) === 'EBUSY';
}

/** False if the file stays open in another program: Windows renames nothing over such a file. */
function renameOver(temporary: string, file: string, confirm?: () => void): boolean {
  for (const pause of PAUSES_MS) {
    try {
      confirm?.();
      fs.renameSync(temporary, file);
      return true;
    } catch (error) {
      const isRenameRefused = codeOf(error) === 'EPERM' && 'dest' in (error as Error);
      if (process.platform !== 'win32' || !(isRenameRefused || isLocked(error))) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
    }
  }
  return false;
}
