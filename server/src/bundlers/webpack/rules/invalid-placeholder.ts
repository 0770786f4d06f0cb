// The placeholders in file names.
import { fix, replaceInString, spanInString } from '../../../configs/edits/patch';
import type { Finding, Findings } from '../../../configs/rules/rule';
import { closest, didYouMean, quoted } from '../../../configs/spelling';
import type { WebpackConfig } from '../model/config';
import { PLACEHOLDERS, placeholdersFor, templatesOf } from '../model/placeholders';

export function* placeholders(config: WebpackConfig): Findings {
  for (const template of templatesOf(config)) {
    const { value, kind } = template;
    const known = placeholdersFor(kind, config.major);
    const mend = (
      part: string,
      better: string | undefined,
      finding: Omit<Finding, 'at'>,
      title = `Change to ${quoted(better ?? '')}`,
    ): Finding => ({
      ...finding,
      at: spanInString(value, part) ?? value.site,
      fixes: better === undefined ? [] : [fix(title, replaceInString(value, part, better))],
    });
    for (const [written, name = '', length = ''] of value.value.matchAll(/\[([\w-]+)(:\d+)?\]/g)) {
      if (name === 'hash' && kind === 'chunk' && config.major >= 5) {
        const message =
          "'[hash]' is deprecated. '[contenthash]' follows this file's contents, and '[fullhash]' the whole build.";
        yield mend(written, `[contenthash${length}]`, {
          code: 'deprecated',
          message,
          leftover: true,
        });
      } else if (name === 'fullhash' && config.major < 5 && kind !== 'loader') {
        yield mend(written, `[hash${length}]`, {
          code: 'needs-webpack-5',
          message: "'[fullhash]' needs webpack 5. In webpack 4 it is '[hash]'.",
        });
      } else if (!known.includes(name)) {
        const better = closest(name, known);
        const isElsewhere =
          name === 'ext' ||
          (kind === 'asset' && name === 'chunkhash') ||
          (kind === 'loader' && PLACEHOLDERS.has(name));
        // Plugins add placeholders of their own.
        if (!better && !isElsewhere) continue;
        const replacement =
          name.endsWith('hash') && isElsewhere ? 'contenthash' : isElsewhere ? undefined : better;
        const message = `${quoted(written)} is not filled in here, and stays in the file's name.${didYouMean(replacement && `[${replacement}${length}]`)}`;
        if (name !== 'ext' || config.major < 5)
          yield mend(written, replacement && `[${replacement}${length}]`, {
            code: 'invalid-placeholder',
            message,
          });
      }
    }
    if (kind === 'asset' && value.value.includes('.[ext]')) {
      yield mend(
        '.[ext]',
        '[ext]',
        {
          code: 'invalid-placeholder',
          leftover: true,
          message: "Here '[ext]' includes the dot, so this name gets two.",
        },
        'Remove the dot',
      );
    } else if (kind === 'loader' && value.value.includes('][ext]')) {
      yield mend(
        '][ext]',
        '].[ext]',
        {
          code: 'invalid-placeholder',
          message: "For this loader '[ext]' has no dot, so the name gets none.",
        },
        'Add the dot',
      );
    }
  }
}
