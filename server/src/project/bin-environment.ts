import path from 'node:path';
import { isRecord } from '../core/errors';
import type { Disk } from './disk';
import type { ToolPackage } from './tool-package';

/**
 * The NODE_PATH that pnpm's shim in node_modules/.bin gives a tool. It leads to the packages that
 * pnpm has hoisted, which is how a shared config finds its plugins.
 */
export function pnpmNodePath(
  { name, from }: ToolPackage,
  cwd: string,
  disk: Disk,
): string | undefined {
  const { bin } = disk.manifest(path.join(from, 'node_modules', name)) ?? {};
  const [program = path.basename(name)] = isRecord(bin) ? Object.keys(bin) : [];
  const shim = disk.text(path.join(from, 'node_modules/.bin', program)) ?? '';
  // On Windows, the shim for sh has paths for Git Bash.
  if (process.platform !== 'win32' && shim.startsWith('#!/bin/sh'))
    return /^\s*export NODE_PATH="([^"$]+)"$/m.exec(shim)?.[1];
  return disk.findUp(cwd, [path.join('node_modules', '.pnpm', 'node_modules')]);
}
