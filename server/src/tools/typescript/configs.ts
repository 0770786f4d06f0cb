// What can be told of tsconfig files without a compiler.
import path from 'node:path';
import { referencesOf, tsconfigOfProject } from '../../formats/tsconfig';
import { Disk } from '../../project/disk';
import { ancestors, canonicalPath } from '../../project/paths';

export const CONFIG_NAMES = ['tsconfig.json', 'jsconfig.json'];

export function isConfig(file: string): boolean {
  return /^[tj]sconfig(\..+)?\.json$/.test(path.basename(file));
}

/** Whether a change to the file can change what imports resolve to. */
export function steersImports(file: string): boolean {
  return isConfig(file) || path.basename(file) === 'package.json';
}

/** The nearest first. */
export function configsAbove(file: string, disk: Disk): string[] {
  return ancestors(path.dirname(file)).flatMap((folder) =>
    CONFIG_NAMES.flatMap((name) => disk.find(folder, [name]) ?? []),
  );
}

/** Whether an editor comes upon the config: by its name, or by references from one above it. */
export function isFound(config: string, disk: Disk): boolean {
  return configsAbove(config, disk).some((top) => withReferences(top).includes(config));
}

/** A project is named by its config, or by its folder. */
export function configAt(project: string): string {
  return canonicalPath(tsconfigOfProject(project));
}

/** `config` and all that it references, directly or not. */
export function withReferences(config: string, seen = new Set<string>()): string[] {
  const text = seen.has(config) ? undefined : new Disk().text(config);
  if (text === undefined) return [];
  seen.add(config);
  const others = referencesOf(config, text).map((other) => canonicalPath(other));
  return [config, ...others.flatMap((other) => withReferences(other, seen))];
}
