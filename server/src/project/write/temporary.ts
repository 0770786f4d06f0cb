// The temporary files that hold new content until it is complete.
import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { codeOf } from '../../core/errors';

const TEMPORARY = /^\.packwright-(\d+)-[\da-f]{8}\.tmp$/;

interface TemporaryOptions {
  /** The file that it will replace, whose mode and owner it takes. */
  like?: fs.Stats;
  /** For a new file. The umask applies. */
  mode?: number;
  disposable?: boolean;
}

const sweptFolders = new Set<string>();

/** Returns the path of a new file in `folder` that holds all of `bytes`. If it throws, there is none. */
export function writeTemporary(folder: string, bytes: Buffer, options: TemporaryOptions): string {
  const { like, mode = like?.mode, disposable } = options;
  removeAbandoned(folder);
  const file = path.join(
    folder,
    `.packwright-${process.pid}-${randomBytes(4).toString('hex')}.tmp`,
  );
  const descriptor = fs.openSync(file, 'wx', mode);
  try {
    try {
      writeAll(descriptor, bytes, 0);
      if (like) copyOwnerAndMode(like, descriptor);
      // Network and copy-on-write file systems may report a full disk only here.
      if (!disposable) fs.fsyncSync(descriptor);
    } finally {
      fs.closeSync(descriptor);
    }
    return file;
  } catch (error) {
    removeQuietly(file);
    throw error;
  }
}

/** On a nearly full disk, a write stores what fits and reports no error. Only the next one does. */
export function writeAll(descriptor: number, bytes: Buffer, position: number): void {
  for (let done = 0; done < bytes.length;) {
    const written = fs.writeSync(descriptor, bytes, done, bytes.length - done, position + done);
    if (written === 0) throw Object.assign(new Error('No byte was written.'), { code: 'ENOSPC' });
    done += written;
  }
}

export function removeQuietly(file: string): void {
  try {
    fs.unlinkSync(file);
  } catch {
    // It is gone already, or the next write in its folder will remove it.
  }
}

export function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) !== 'ESRCH';
  }
}

function copyOwnerAndMode({ uid, gid, mode }: fs.Stats, descriptor: number): void {
  // The owner comes first, because changing it clears the set-user-ID bit.
  const steps = [() => fs.fchownSync(descriptor, uid, gid), () => fs.fchmodSync(descriptor, mode)];
  for (const step of steps) {
    try {
      step();
    } catch (error) {
      // Only root may give a file away, and some file systems have neither owners nor modes.
      if (!/^(EPERM|EINVAL|ENOSYS|ENOTSUP)$/.test(String(codeOf(error)))) throw error;
    }
  }
}

/** A process that was killed could not remove its own. */
function removeAbandoned(folder: string): void {
  if (sweptFolders.has(folder)) return;
  sweptFolders.add(folder);
  for (const name of fs.readdirSync(folder)) {
    const pid = TEMPORARY.exec(name)?.[1];
    if (pid && !isRunning(Number(pid))) removeQuietly(path.join(folder, name));
  }
}
