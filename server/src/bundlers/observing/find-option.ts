import type { Location } from '../../core/problem';
import { Lines } from '../../core/text';
import { Disk } from '../../project/disk';

/**
 * Where an option is written in one of `files`: each of `keys` is looked for after the one before.
 * If the last keys are not there, the last one that was found is used.
 */
export function findOption(
  files: string[],
  keys: string[],
  disk = new Disk(),
): Location | undefined {
  let best: (Location & { depth: number }) | undefined;
  for (const file of files.filter((name) => /\.([cm]?[jt]s|json)$/.test(name))) {
    if (file !== files[0] && file.endsWith('package.json')) continue;
    const text = disk.text(file) ?? '';
    // Comments are replaced by spaces, so that offsets don't change.
    const code = text.replace(/^\s*(\/\/.*|\/\*[^]*?\*\/)/gm, (comment) =>
      comment.replace(/./g, ' '),
    );
    let from = 0;
    for (const [depth, key] of keys.entries()) {
      const word = key.replace(/[^\w]/g, '\\$&');
      const written = new RegExp(`(?<![\\w$-])${word}(?=['"]?\\s*(?:[:(,}]|=[^=]))`, 'g');
      written.lastIndex = from;
      const match = written.exec(code);
      if (!match) continue;
      from = written.lastIndex;
      if (depth <= (best?.depth ?? -1)) continue;
      best = { file, range: new Lines(text).rangeAt(match.index, from), depth };
    }
  }
  return best && { file: best.file, range: best.range };
}
