import { replaceInString, spanInString } from '../../../configs/edits/patch';
import { get, is, isFalsy } from '../../../configs/evaluate/values';
import { changeTo, type Findings } from '../../../configs/rules/rule';
import { quoted } from '../../../configs/spelling';
import type { WebpackConfig } from '../model/config';
import { templatesOf, type Template } from '../model/placeholders';

export function* hashesWithHotReload(config: WebpackConfig): Findings {
  const server = config.get('devServer');
  const serves = config.reading.script?.action === 'serve';
  const asked =
    !isFalsy(get(server, 'hot')) || !isFalsy(get(server, 'hotOnly')) || config.hasFlag('--hot');
  const hot =
    config.pluginsNamed('HotModuleReplacementPlugin').length > 0 ||
    (serves && asked && get(server, 'hot')?.kind !== 'unknown');
  const hashed = (template: Template): string | undefined =>
    /\[(content|chunk)hash(:\d+)?\]/.exec(template.value.value)?.[0];
  const filename = templatesOf(config).find(
    ({ value }) => value === config.get('output', 'filename'),
  );
  const written = filename && hashed(filename);
  if (config.major < 5 && hot && filename && written) {
    const better = written.replace(/content|chunk/, '');
    const message = `webpack 4 does not support ${quoted(written)} with hot module replacement. Use ${quoted(better)} in development.`;
    yield {
      code: 'hash-with-hot',
      at: spanInString(filename.value, written) ?? filename.value.site,
      message,
      fixes: [changeTo(better, replaceInString(filename.value, written, better))],
    };
  }
  // The page keeps its link to the old style sheet, under a name that no longer exists.
  for (const { options } of hot || (serves && config.major >= 5 && !is(get(server, 'hot'), false))
    ? config.pluginsNamed('mini-css-extract-plugin')
    : []) {
    const template = templatesOf(config).find(({ value }) => value === get(options, 'filename'));
    const part = template && hashed(template);
    if (!template || !part || config.isProduction) continue;
    yield {
      code: 'hash-with-hot',
      severity: 'info',
      at: spanInString(template.value, part) ?? template.value.site,
      message:
        'Hot reloading does not work for a style sheet with a hash in its name. Leave the hash out in development.',
    };
  }
}
