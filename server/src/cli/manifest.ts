import path from 'node:path';
import type { Disk } from '../project/disk';
import { brokenManifestIn } from '../project/manifests';

/** The nearest package.json, if it does not parse. */
export function brokenManifest(
  folder: string,
  disk: Disk,
): { file: string; message: string } | undefined {
  const broken = brokenManifestIn(disk.packageFolder(folder) ?? folder, disk);
  if (!broken) return undefined;
  const { file, cause } = broken;
  return {
    file,
    message: `${path.relative(folder, file)} is not valid, so its scripts cannot be read: ${cause}.`,
  };
}
