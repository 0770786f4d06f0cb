// The packages of a workspace have files of the same name, so it matters which one a line is from.
import type { Disk } from '../../project/disk';
import { relativePath } from '../../project/paths';

/** How npm, pnpm, Yarn, Turborepo, Lerna and Nx name the package whose output follows. */
const LABEL = /^(?:> (?:nx run )?|\[)?(@?[^\s@:\]]+)/;
/** npm announces no package that lacks a version, but names each one after it has failed. */
const TRAILER = /^npm (?:error|ERR!) +(?:in )?workspace:? (@?[^\s@]+)/;

/**
 * For each line, the folder of the package that has printed it, where that is known.
 * @param folders The outermost first.
 */
export function packagesOfLines(
  lines: string[],
  folders: string[],
  disk: Disk,
): (string | undefined)[] {
  const [root = ''] = folders;
  const byLabel = new Map<string, string>();
  for (const folder of folders) {
    const { name } = disk.manifest(folder) ?? {};
    for (const label of [relativePath(root, folder), name])
      if (label && typeof label === 'string') byLabel.set(label, folder);
  }
  const latest = (pattern: RegExp, texts: string[]): (string | undefined)[] => {
    let current: string | undefined;
    return texts.map((text) => (current = byLabel.get(pattern.exec(text)?.[1] ?? '') ?? current));
  };
  const blamed = latest(TRAILER, lines.toReversed()).reverse();
  return latest(LABEL, lines).map((announced, index) => blamed[index] ?? announced);
}
