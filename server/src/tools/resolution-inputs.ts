// The files that decide which module an import leads to. Node reads them in native code, where no
// hook sees it, so they are worked out from the import.
import fs from 'node:fs';
import { isBuiltin } from 'node:module';
import path from 'node:path';
import { Disk } from '../project/disk';
import { ancestors } from '../project/paths';

const SPECIFIER = /\b(?:from|import|require|resolve)\s*\(?\s*(["'`])([^"'`\n]+)\1/g;

/** For one of the project's own modules: what says how it is loaded, and where its imports lead. */
export function resolutionInputs(file: string): string[] {
  const folder = path.dirname(file);
  const moduleFolders = ancestors(folder).map((parent) => path.join(parent, 'node_modules'));
  const imports = [...(new Disk().text(file) ?? '').matchAll(SPECIFIER)].flatMap(
    ([, , specifier = '']) => {
      if (!/^\.\.?(\/|$)/.test(specifier)) return packageInputs(specifier, moduleFolders);
      // A file's stamp follows links, so it also changes when a link is pointed elsewhere.
      const target = path.resolve(folder, specifier);
      return isFolder(target) ? path.join(target, 'package.json') : target;
    },
  );
  return [...manifestsAround(file), ...imports];
}

/** Any of these may give the `type`, `main`, `exports` or `imports` that led to the file, or start to. */
export function manifestsAround(file: string): string[] {
  const folders = new Disk().projectFolders(path.dirname(file));
  return folders.map((folder) => path.join(folder, 'package.json'));
}

/** The package's package.json, and each nearer place where another could be installed. */
export function packageInputs(specifier: string, moduleFolders: readonly string[]): string[] {
  const name = /^(?:@[\w.-]+\/)?\w[\w.-]*(?=\/|$)/.exec(specifier)?.[0];
  if (name === undefined || isBuiltin(specifier)) return [];
  const places = moduleFolders.map((folder) => path.join(folder, name, 'package.json'));
  const found = places.findIndex((place) => fs.existsSync(place));
  return found === -1 ? places : places.slice(0, found + 1);
}

function isFolder(target: string): boolean {
  return fs.existsSync(target) && fs.statSync(target).isDirectory();
}
