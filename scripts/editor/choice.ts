import fs from 'node:fs';
import path from 'node:path';

/** The first of `names` that is a program on PATH. */
export function findOnPath(...names: string[]): string | undefined {
  const folders = (process.env.PATH ?? '').split(path.delimiter).filter(Boolean);
  const suffixes = process.platform === 'win32' ? ['.exe', '.cmd'] : [''];
  return names
    .flatMap((name) =>
      folders.flatMap((folder) => suffixes.map((s) => path.join(folder, name + s))),
    )
    .find(isProgram);
}

/** Desktop VS Code where it can be had, unless PACKWRIGHT_EDITOR says otherwise. */
export function chooseEditor(): 'desktop' | 'code-server' {
  const wanted = process.env.PACKWRIGHT_EDITOR;
  if (wanted === 'desktop' || wanted === 'code-server') return wanted;
  if (wanted) throw new Error(`PACKWRIGHT_EDITOR is "${wanted}", not "desktop" or "code-server".`);
  return process.platform !== 'linux' || findOnPath('code') ? 'desktop' : 'code-server';
}

function isProgram(file: string): boolean {
  try {
    fs.accessSync(file, fs.constants.X_OK);
    return fs.statSync(file).isFile();
  } catch {
    return false;
  }
}
