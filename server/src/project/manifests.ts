import path from 'node:path';
import { isRecord, messageOf } from '../core/errors';
import type { Disk } from './disk';

export interface BrokenManifest {
  file: string;
  cause: string;
}

/**
 * The nearest package.json at or above `folder` that cannot be read. Each of them can decide how a
 * file is treated, through its scripts, its dependencies, or a tool's config.
 */
export function brokenManifestAround(folder: string, disk: Disk): BrokenManifest | undefined {
  return disk.once(`broken manifest ${folder}`, () =>
    disk
      .projectFolders(folder)
      .map((parent) => brokenManifestIn(parent, disk))
      .find(Boolean),
  );
}

export function brokenManifestIn(folder: string, disk: Disk): BrokenManifest | undefined {
  if (!disk.find(folder, ['package.json']) || disk.manifest(folder)) return undefined;
  const file = path.join(folder, 'package.json');
  const text = disk.text(file);
  try {
    if (text === undefined) return { file, cause: 'it is not a readable file' };
    return isRecord(JSON.parse(text)) ? undefined : { file, cause: 'it is not a JSON object' };
  } catch (error) {
    return { file, cause: messageOf(error) };
  }
}
