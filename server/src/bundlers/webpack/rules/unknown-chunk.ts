// Chunks that a page asks for.
import { setString } from '../../../configs/edits/patch';
import { get, isText, listOf, stringOf } from '../../../configs/evaluate/values';
import { changeTo, type Findings } from '../../../configs/rules/rule';
import { closest, didYouMean, meant, quoted } from '../../../configs/spelling';
import type { WebpackConfig } from '../model/config';
import { entriesOf } from '../model/entries';

export function* unknownChunks(config: WebpackConfig): Findings {
  const { list, complete } = entriesOf(config);
  if (
    !complete ||
    config.hasUnknownPlugins ||
    config.plugins.some(({ id }) => /Federation|Container|Entry|CommonsChunk/.test(id))
  )
    return;
  const names = list.map(({ name }) => name);
  // Split chunks come along with their entries, so listing them is needless but does no harm.
  const splits = ['splitChunks', 'runtimeChunk'].some((key) => config.get('optimization', key));
  for (const { options } of config.pluginsNamed('html-webpack-plugin')) {
    const chunks = ['chunks', 'excludeChunks'].flatMap((key) =>
      get(options, key)?.kind === 'array' ? listOf(get(options, key)) : [],
    );
    for (const chunk of chunks.filter(isText)) {
      if (
        chunk.assumed ||
        names.includes(chunk.value) ||
        list.some(({ runtime }) => stringOf(runtime) === chunk.value)
      )
        continue;
      const unused = names.filter((name) => !chunks.some((other) => stringOf(other) === name));
      const better = splits
        ? closest(chunk.value, unused)
        : (meant(chunk.value, unused) ??
          (names.length === 1 && chunks.length === 1 ? names[0] : undefined));
      if (!better && splits && chunks.some((other) => names.includes(stringOf(other) ?? '')))
        continue;
      const fixes = better ? [changeTo(better, setString(chunk, better))] : [];
      yield {
        code: 'unknown-chunk',
        at: chunk.site,
        message: `There is no entry named ${quoted(chunk.value)}.${didYouMean(better)}`,
        fixes,
      };
    }
  }
}
