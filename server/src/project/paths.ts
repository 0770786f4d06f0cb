import path from 'node:path';

/** One spelling for each path. Editors and Node disagree on the case of a drive letter. */
export function canonicalPath(file: string, platform: path.PlatformPath = path): string {
  return platform.resolve(file).replace(/^[a-z](?=:)/, (drive) => drive.toUpperCase());
}

/** Whether `file` is `folder` or lies below it. */
export function isInside(folder: string, file: string): boolean {
  const relative = path.relative(folder, file);
  return relative !== '..' && !relative.startsWith(`..${path.sep}`) && !path.isAbsolute(relative);
}

/** The path from `folder` to `file`, with forward slashes on every system. */
export function relativePath(folder: string, file: string): string {
  return path.relative(folder, file).split(path.sep).join('/');
}

export function inNodeModules(file: string): boolean {
  return /[\\/]node_modules[\\/]/.test(file);
}

/** `folder`, then each of its parents. */
export function ancestors(folder: string): string[] {
  const parent = path.dirname(folder);
  return parent === folder ? [folder] : [folder, ...ancestors(parent)];
}
