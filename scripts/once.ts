import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

/** Holds programs. Every checkout shares it, and unlike the temporary folder it outlasts a reboot. */
export const PROGRAMS = path.join(
  process.env.XDG_CACHE_HOME || path.join(os.homedir(), '.cache'),
  'packwright',
);

/**
 * Makes `folder` unless it exists. It is filled aside and then renamed, so that an interrupted or
 * parallel run never sees half of it.
 */
export function makeOnce(folder: string, fill: (staging: string) => void): string {
  if (fs.existsSync(folder)) return folder;
  fs.mkdirSync(path.dirname(folder), { recursive: true, mode: 0o700 });
  const staging = fs.mkdtempSync(`${folder}-`);
  try {
    fill(staging);
    fs.renameSync(staging, folder);
  } catch (error) {
    if (!fs.existsSync(folder)) throw error;
  } finally {
    fs.rmSync(staging, { recursive: true, force: true });
  }
  return folder;
}
