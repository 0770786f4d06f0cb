// The placeholders in file names.
import { replaceInString, spanInString } from '../../../configs/edits/patch';
import type { Text } from '../../../configs/evaluate/values';
import { changeTo, type Finding, type Findings } from '../../../configs/rules/rule';
import { closest, didYouMean, quoted } from '../../../configs/spelling';
import type { WebpackConfig } from '../model/config';
import { PLACEHOLDERS, placeholdersFor, templatesOf } from '../model/placeholders';

const PLACEHOLDER = /\[([\w-]+)(:\d+)?\]/g;

/** A finding on one part of a file name, whose fix writes `better` there. */
function inName(
  name: Text,
  part: string,
  better: string | undefined,
  finding: Omit<Finding, 'at'>,
): Finding {
  const fixes = better ? [changeTo(better, replaceInString(name, part, better))] : [];
  return { ...finding, at: spanInString(name, part) ?? name.site, fixes };
}

/** webpack 5 renamed `[hash]` to `[fullhash]`. */
export function* renamedHash(config: WebpackConfig): Findings {
  for (const { value, kind } of templatesOf(config)) {
    for (const [written, name, length = ''] of value.value.matchAll(PLACEHOLDER)) {
      if (name === 'hash' && kind === 'chunk' && config.major >= 5) {
        const message =
          "'[hash]' is deprecated. Use '[contenthash]' for a hash of this file, or '[fullhash]' for one of the whole build.";
        yield inName(value, written, `[contenthash${length}]`, {
          code: 'deprecated',
          message,
          leftover: true,
        });
      } else if (name === 'fullhash' && config.major < 5 && kind !== 'loader') {
        const message = "'[fullhash]' needs webpack 5. In webpack 4, use '[hash]'.";
        yield inName(value, written, `[hash${length}]`, { code: 'needs-webpack-5', message });
      }
    }
  }
}

export function* placeholders(config: WebpackConfig): Findings {
  const code = 'invalid-placeholder';
  for (const { value, kind } of templatesOf(config)) {
    const known = placeholdersFor(kind, config.major);
    for (const [written, name = '', length = ''] of value.value.matchAll(PLACEHOLDER)) {
      const isRenamed =
        name === 'hash'
          ? kind === 'chunk'
          : name === 'fullhash' && config.major < 5 && kind !== 'loader';
      if (known.includes(name) || isRenamed || (name === 'ext' && config.major >= 5)) continue;
      const isElsewhere =
        name === 'ext' ||
        (kind === 'asset' && name === 'chunkhash') ||
        (kind === 'loader' && PLACEHOLDERS.has(name));
      const meant = isElsewhere ? name.endsWith('hash') && 'contenthash' : closest(name, known);
      // Plugins add placeholders of their own.
      if (!meant && !isElsewhere) continue;
      const better = meant ? `[${meant}${length}]` : undefined;
      const message = `${quoted(written)} is not a valid placeholder here, so it ends up in the file name.${didYouMean(better)}`;
      yield inName(value, written, better, { code, message });
    }
    if (kind === 'asset' && value.value.includes('.[ext]')) {
      const message =
        "'[ext]' already includes the dot here, so the file name gets two. Remove the dot.";
      yield inName(value, '.[ext]', '[ext]', { code, message, leftover: true });
    } else if (kind === 'loader' && value.value.includes('][ext]')) {
      const message = "With this loader, '[ext]' does not include the dot. Add one before it.";
      yield inName(value, '][ext]', '].[ext]', { code, message });
    }
  }
}
