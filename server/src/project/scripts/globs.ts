import path from 'node:path';
import picomatch from 'picomatch';
import type { Word } from '../../formats/shell';
import type { Disk } from '../disk';
import { isYarnBerry } from '../package-manager';
import { ancestors, relativePath } from '../paths';

/** The paths that `pattern` matches in sh, sorted, and spelled as the pattern spells them. */
function expandGlob(pattern: string, cwd: string, disk: Disk): string[] {
  const visit = (at: string[], [segment, ...rest]: string[]): string[] => {
    if (segment === undefined) return [at.join('/')];
    if (['', '.', '..'].includes(segment)) return visit([...at, segment], rest);
    const matches = picomatch(segment, { posix: true });
    return [...disk.list(path.resolve(cwd, at.join('/')))]
      .filter((name) => matches(name))
      .sort()
      .flatMap((name) => visit([...at, name], rest));
  };
  return visit([], pattern.split('/'));
}

/**
 * What a program gets for a word. A glob without quotes is the shell's, to which `**` is only `*`,
 * and the program sees the glob itself only if nothing matches. Windows' shell expands nothing.
 * Braces are left to the program, as on Debian and Ubuntu.
 */
export function expandWord({ text, isGlob }: Word, cwd: string, disk: Disk): string[] {
  if (!isGlob || process.platform === 'win32' || /^[-!]|[{(]/.test(text)) return [text];
  if (globDoubt({ text, isGlob }, cwd, disk)) return [text];
  const found = expandGlob(text.replace(/\*+/g, '*'), cwd, disk);
  return found.length > 0 ? found : [text];
}

/** Yarn's own shell takes `**` for any depth. The tools do too, so they are given the glob instead. */
export function globDoubt({ text, isGlob }: Word, cwd: string, disk: Disk): string | undefined {
  const isDeep = isGlob === true && text.includes('**') && isYarnBerry(cwd, disk);
  return isDeep ? `Yarn replaces ${text} with the files that it matches` : undefined;
}

/** How a command line takes a file: as part of a folder, or by its name or a glob. */
export type Match = 'inFolder' | 'named' | undefined;

/**
 * Reads file arguments as the linters and formatters do: paths, globs and `!` exclusions.
 * @param dot Whether a wildcard or a folder takes in names that start with a dot.
 */
export function fileMatcher(
  patterns: string[],
  cwd: string,
  disk: Disk,
  { dot = true } = {},
): (file: string) => Match {
  const slashed = patterns.map((pattern) => pattern.replace(/\\(?![()[\]{}])/g, '/'));
  const isExclusion = (pattern: string): boolean => /^!(?!\()/.test(pattern);
  const included = matcherOf(
    slashed.filter((pattern) => !isExclusion(pattern)),
    cwd,
    disk,
    dot,
  );
  const excluded = matcherOf(
    slashed.filter(isExclusion).map((pattern) => pattern.slice(1)),
    cwd,
    disk,
    dot,
  );
  return (file) => (excluded(file) ? undefined : included(file));
}

function matcherOf(
  patterns: string[],
  cwd: string,
  disk: Disk,
  dot: boolean,
): (file: string) => Match {
  // What exists is taken as it is, such as `pages/[id].tsx`.
  const isGlob = (pattern: string): boolean =>
    picomatch.scan(pattern).isGlob && disk.realPath(path.resolve(cwd, pattern)) === undefined;
  const paths = new Set(patterns.filter((p) => !isGlob(p)).map((p) => path.resolve(cwd, p)));
  const globs = patterns.filter(isGlob).map((pattern) => pattern.replace(/^(\.\/)+/, ''));
  const matches = picomatch(globs, { dot });
  return (file) => {
    if (paths.has(file) || matches(relativePath(cwd, file))) return 'named';
    const reaches = (folder: string): boolean =>
      paths.has(folder) && (dot || !/(^|\/)\./.test(relativePath(folder, file)));
    return ancestors(file).some(reaches) ? 'inFolder' : undefined;
  };
}
