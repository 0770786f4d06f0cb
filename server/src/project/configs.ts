import path from 'node:path';
import type { Disk } from './disk';
import { ancestors } from './paths';

/** Where a tool looks for its config. */
export interface ConfigNames {
  files: readonly string[];
  /** The key of package.json that may hold it. */
  manifestKey?: string;
}

/** The configs in `folder` and above, nearest first. */
export function findConfigs(folder: string, names: ConfigNames, disk: Disk): string[] {
  const { files, manifestKey } = names;
  return ancestors(folder).flatMap((parent) => {
    const manifest = manifestKey && disk.find(parent, ['package.json']);
    const inManifest = manifest && disk.manifest(parent)?.[manifestKey] !== undefined;
    return disk.find(parent, files) ?? (inManifest ? manifest : []);
  });
}

/** `withExtensions('a.config', 'js ts')` is `a.config.js` and `a.config.ts`. */
export function withExtensions(stem: string, extensions: string): string[] {
  return extensions.split(' ').map((extension) => `${stem}.${extension}`);
}

/** The folder in which the project's scripts would run a tool that has this config. */
export function workingFolder(config: string, disk: Disk): string {
  return disk.packageFolder(path.dirname(config)) ?? path.dirname(config);
}

export function isScript(file: string): boolean {
  return /\.[cm]?[jt]sx?$/i.test(file);
}
