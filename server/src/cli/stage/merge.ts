import fs from 'node:fs';
import path from 'node:path';
import type { Contents } from '../../core/snapshot';
import { hasMixedLineEnds, lineEndOf, withLineEnd } from '../../core/text';
import { inTemporaryFolder, type Git } from './git';

/** The changes from `base` to `fixed`, made in `working`. Nothing, if any of them meets an edit. */
export function merge(
  git: Git,
  base: Contents,
  working: Contents,
  fixed: Contents,
): Contents | undefined {
  const texts = [working, base, fixed].map(({ text }) => text);
  // A change of every line end would meet every edit, so it is carried over by itself.
  const isUniform = !texts.some(hasMixedLineEnds);
  const merged = mergeLines(git, isUniform ? texts.map((text) => withLineEnd(text, '\n')) : texts);
  if (merged === undefined) return undefined;

  const newest = <T>(of: (contents: Contents) => T): T =>
    of(fixed) === of(base) ? of(working) : of(fixed);
  const lineEnd = newest(({ text }) => lineEndOf(text));
  return { text: isUniform ? withLineEnd(merged, lineEnd) : merged, bom: newest(({ bom }) => bom) };
}

function mergeLines(git: Git, texts: string[]): string | undefined {
  return inTemporaryFolder((folder) => {
    const files = texts.map((text, index) => {
      const file = path.join(folder, String(index));
      fs.writeFileSync(file, Buffer.from(text));
      return file;
    });
    const { status, stdout } = git.attempt(['merge-file', '--stdout', '--quiet', ...files]);
    return status === 0 ? stdout.toString() : undefined;
  });
}
