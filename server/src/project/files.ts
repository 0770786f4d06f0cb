import { isUtf8 } from 'node:buffer';
import fs from 'node:fs';
import path from 'node:path';
import { UserError } from '../core/errors';
import { BOM, joinBom, sameContents, splitBom } from '../core/snapshot';
import type { Contents, Snapshot } from '../core/snapshot';
import { isLocked, prepareReplacement, type PendingWrite } from './write';
import { explainWriteError } from './write/errors';
import { withSignalsDeferred } from './write/signals';

type Encoding = 'utf8' | 'utf16le' | 'utf16be';

/** TypeScript's own bundled compiler, among the largest sources that people open, has 9 MB. */
export const MAX_FILE_MEGABYTES = 16;

export function isTooLarge(size: number): boolean {
  return size > MAX_FILE_MEGABYTES * 2 ** 20;
}

/** Reads a file as UTF-8, or as UTF-16 where its byte-order mark says so. */
export function readSnapshot(file: string): Snapshot {
  return { file, ...decode(readBytes(file)) };
}

/** Throws for a named pipe or a device, where a read could wait for ever. Secret managers make `.env` a pipe. */
export function readBytes(file: string): Buffer {
  const stats = fs.statSync(file);
  if (!stats.isFile() && !stats.isDirectory())
    throw new UserError(`${file} is not a regular file, so it cannot be read.`);
  return fs.readFileSync(file);
}

/** Whether the file starts with the byte-order mark of UTF-8. */
export function startsWithBom(file: string): boolean {
  return headOf(file).toString() === BOM;
}

export function savedAsUtf16(file: string): boolean {
  return encodingOf(headOf(file)) !== 'utf8';
}

/** Whether the file is there, and is neither UTF-16 nor valid UTF-8. */
export function hasInvalidBytes(file: string): boolean {
  return fs.existsSync(file) && !savedAsUtf16(file) && !isUtf8(readBytes(file));
}

/** Bytes that are not valid become U+FFFD, as they do in the tools' own command lines. */
export function decode(bytes: Buffer): Contents {
  const encoding = encodingOf(bytes);
  if (encoding === 'utf8') return splitBom(bytes.toString('utf8'));
  const units = Buffer.from(bytes.subarray(0, bytes.length - (bytes.length % 2)));
  return splitBom((encoding === 'utf16be' ? units.swap16() : units).toString('utf16le'));
}

/** Encodes `contents` the way that `original` is encoded. Refuses where that would lose bytes. */
export function encodeLike(original: Buffer, contents: Contents, file: string): Buffer {
  const encoding = encodingOf(original);
  if (encoding === 'utf8' ? !isUtf8(original) : original.length % 2 === 1) {
    throw new UserError(
      `${path.basename(file)} is not valid UTF-8 or UTF-16, so it was left as it is. Save it as UTF-8.`,
    );
  }
  if (encoding === 'utf8') return Buffer.from(joinBom(contents));
  // Without its mark, nothing would recognise the file as UTF-16.
  const units = Buffer.from(joinBom({ ...contents, bom: true }), 'utf16le');
  return encoding === 'utf16be' ? units.swap16() : units;
}

/** Replaces the file that `before` was read from, keeping its encoding. If it throws, nothing has changed. */
export function rewriteFile(before: Snapshot, after: Contents): void {
  let pending: PendingWrite | undefined;
  try {
    withSignalsDeferred(() => (pending = prepareRewrite(before, after)).commit());
  } catch (error) {
    if (error instanceof UserError) throw error;
    const name = path.basename(before.file);
    throw new UserError(
      isLocked(error)
        ? `${name} is in use by another program, so it was left as it is. Close it there, and try again.`
        : `${explainWriteError(error, before.file)} It was left as it is.`,
    );
  } finally {
    pending?.discard();
  }
}

export function prepareRewrite(before: Snapshot, after: Contents): PendingWrite {
  const { file } = before;
  const original = assertRewritable(before);
  const lineBreak = { utf8: '\n', utf16le: '\n\0', utf16be: '\0\n' }[encodingOf(original)];
  return prepareReplacement(file, encodeLike(original, after, file), {
    confirm: () => assertRewritable(before),
    lineBreak: Buffer.from(lineBreak),
  });
}

/** Throws if the file has changed since `before` was read, or would be damaged. Returns its bytes. */
export function assertRewritable(before: Snapshot): Buffer {
  const { file } = before;
  const original = readBytes(file);
  if (!sameContents(decode(original), before)) {
    throw new UserError(
      `${path.basename(file)} has changed since it was read, so it was not overwritten. Try again.`,
    );
  }
  // Renaming over a file would succeed although it is read-only.
  fs.accessSync(file, fs.constants.W_OK);
  encodeLike(original, before, file);
  return original;
}

/** The first three bytes, or zeros if the file cannot be read. */
function headOf(file: string): Buffer {
  const head = Buffer.alloc(3);
  let descriptor: number | undefined;
  try {
    if (!fs.statSync(file).isFile()) return head;
    descriptor = fs.openSync(file, 'r');
    fs.readSync(descriptor, head);
    return head;
  } catch {
    return head;
  } finally {
    if (descriptor !== undefined) fs.closeSync(descriptor);
  }
}

function encodingOf(bytes: Buffer): Encoding {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf16be';
  return 'utf8';
}
