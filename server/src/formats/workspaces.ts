// Reads the list of packages in an npm, Yarn, pnpm or Bun workspace.
import path from 'node:path';
import picomatch from 'picomatch';
import { globSync } from 'tinyglobby';
import { parseDocument } from 'yaml';
import { isRecord } from '../core/errors';

export interface WorkspaceGlobs {
  include: string[];
  exclude: string[];
}

/** @param workspaces The field of that name in package.json. */
export function manifestGlobs(workspaces: unknown): WorkspaceGlobs {
  const globs: WorkspaceGlobs = { include: [], exclude: [] };
  for (const { glob, isNegated } of globsIn(workspaces)) {
    // In npm, a later pattern cancels each exclusion that it falls under.
    if (!isNegated) globs.exclude = globs.exclude.filter((each) => !picomatch.isMatch(glob, each));
    globs[isNegated ? 'exclude' : 'include'].push(glob);
  }
  return globs;
}

/** @param text The text of pnpm-workspace.yaml, in which the order of the patterns does not matter. */
export function pnpmGlobs(text: string): WorkspaceGlobs {
  const document = parseDocument(text);
  const globs: WorkspaceGlobs = { include: [], exclude: [] };
  for (const { glob, isNegated } of globsIn(document.errors.length > 0 ? [] : document.toJS()))
    globs[isNegated ? 'exclude' : 'include'].push(glob);
  return globs;
}

/** The folders with a package.json that match, in the order of the patterns and then by name. */
export function findPackages(root: string, { include, exclude }: WorkspaceGlobs): string[] {
  const manifestIn = (glob: string): string => `${glob}/package.json`;
  const ignore = ['**/node_modules/**', ...exclude.map(manifestIn)];
  const folders = include.flatMap((glob) =>
    globSync(manifestIn(glob), { cwd: root, ignore, expandDirectories: false })
      .map((manifest) => path.resolve(root, manifest, '..'))
      .sort(),
  );
  return [...new Set(folders)].filter((folder) => folder !== root);
}

/** Both files have either a list of patterns, or an object with that list under `packages`. */
function globsIn(declared: unknown): { glob: string; isNegated: boolean }[] {
  const patterns = isRecord(declared) ? declared.packages : declared;
  return (Array.isArray(patterns) ? patterns : [])
    .filter((pattern) => typeof pattern === 'string')
    .map((pattern) => ({
      glob: pattern.replaceAll('\\', '/').replace(/^!?(\.?\/+)?|\/+$/g, '') || '.',
      isNegated: pattern.startsWith('!'),
    }));
}
