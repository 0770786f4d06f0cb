import type { Disk } from '../project/disk';
import { declaredDependencies } from '../project/tool-package';

/** The major version of a package that package.json asks for, if it names just one. */
export function wantedMajor(name: string, folder: string, disk: Disk): number | undefined {
  const major = /^[\^~=v]*(\d+)[^|]*$/.exec(declaredDependencies(folder, disk)[name] ?? '')?.[1];
  return major === undefined ? undefined : Number(major);
}
