// Changes a file that cannot be replaced by a rename: it has hard links, or Windows holds it open.
import fs from 'node:fs';
import path from 'node:path';
import { UserError } from '../../core/errors';
import { explainWriteError } from './errors';
import { removeQuietly, writeAll, writeTemporary } from './temporary';

/**
 * No file system changes a file's content in one step, so each step here leaves a usable file: the
 * old text or the new one, at worst followed by empty lines. The file first grows to the longer of
 * the two lengths, which is where a full disk shows. Then one write replaces the text, and the file
 * is cut to length. Should that one write be interrupted, a backup beside the file has the old text.
 */
export function overwrite(
  file: string,
  bytes: Buffer,
  lineBreak: Buffer,
  confirm?: () => void,
): void {
  confirm?.();
  const original = fs.readFileSync(file);
  const length = Math.max(original.length, bytes.length);
  const padding = (content: Buffer): Buffer => Buffer.alloc(length - content.length, lineBreak);

  const descriptor = fs.openSync(file, 'r+');
  try {
    const backup = backUp(file, original, fs.fstatSync(descriptor));
    let hasBegun = false;
    try {
      confirm?.();
      hasBegun = true;
      writeAll(descriptor, padding(original), original.length);
      writeAll(descriptor, Buffer.concat([bytes, padding(bytes)]), 0);
      // Once the file is cut, there may be no space to put the old text back.
      fs.fsyncSync(descriptor);
      fs.ftruncateSync(descriptor, bytes.length);
    } catch (error) {
      if (hasBegun && !restore(file, descriptor, original)) {
        throw new UserError(
          `${explainWriteError(error, file)} It may be damaged. Its earlier text is in ${backup}.`,
        );
      }
      removeQuietly(backup);
      throw error;
    }
    removeQuietly(backup);
  } finally {
    fs.closeSync(descriptor);
  }
}

function restore(file: string, descriptor: number, original: Buffer): boolean {
  try {
    const isIntact = fs.readFileSync(file).subarray(0, original.length).equals(original);
    if (!isIntact) writeAll(descriptor, original, 0);
    fs.ftruncateSync(descriptor, original.length);
    return true;
  } catch {
    return false;
  }
}

/** Unlike a temporary file, a backup that is left behind is never removed by a later run. */
function backUp(file: string, original: Buffer, like: fs.Stats): string {
  const temporary = writeTemporary(path.dirname(file), original, { like });
  const backup = `${file}.${process.pid}.packwright-backup`;
  try {
    fs.renameSync(temporary, backup);
    return backup;
  } finally {
    removeQuietly(temporary);
  }
}
