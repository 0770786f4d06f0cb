// Outputs that get the same name.
import path from 'node:path';
import { setString } from '../../../configs/edits/patch';
import { textOf, type Site } from '../../../configs/evaluate/source';
import { get, isFalsy, isText, propertiesOf, stringOf } from '../../../configs/evaluate/values';
import type { Text } from '../../../configs/evaluate/values';
import { changeTo, type Finding, type Findings } from '../../../configs/rules/rule';
import { quoted } from '../../../configs/spelling';
import { edgesOf, graphOf } from '../../graph';
import type { WebpackConfig } from '../model/config';
import { entriesOf } from '../model/entries';
import { chainFor } from '../model/loaders';
import { entryFiles } from '../model/outputs';

const VARIES = /\[(name|id|chunkhash|contenthash|runtime)\b/;

export function* filenameCollisions(config: WebpackConfig): Findings {
  const filename = config.get('output', 'filename');
  const entries = entriesOf(config).list.filter((entry) => !entry.filename);
  const runtime = config.get('optimization', 'runtimeChunk');
  const hasRuntime = !isFalsy(runtime) && runtime?.kind !== 'unknown';
  // In webpack 4 only a chunk with the runtime gets `filename`, and entries may share that chunk.
  if (isText(filename) && !VARIES.test(filename.value) && (config.major >= 5 || isFalsy(runtime))) {
    if (entries.length > 1)
      yield sameName(
        filename,
        entries.length === 2 ? 'Both entries are' : `All ${entries.length} entries are`,
      );
    else if (entries.length === 1 && hasRuntime)
      yield sameName(filename, 'The entry and its runtime chunk are both');
    else if (config.major >= 5 && entries.length === 1 && splitsInitialChunks(config))
      yield sameName(filename, 'The entry and the chunks split from it are all');
  }
  const chunkFilename = config.get('output', 'chunkFilename');
  if (isText(chunkFilename) && !VARIES.test(chunkFilename.value)) {
    const lazy = edgesOf(config).filter((edge) => edge.import.kind === 'dynamic' && edge.resource);
    if (new Set(lazy.map(({ resource }) => resource?.file)).size > 1)
      yield sameName(chunkFilename, 'All lazy-loaded chunks are');
  }

  const extracting = config
    .pluginsNamed('mini-css-extract-plugin')
    .map(({ options }) => get(options, 'filename'));
  for (const name of extracting.filter(isText).filter(({ value }) => !VARIES.test(value))) {
    const styled = edgesOf(config).filter(
      ({ resource, import: { kind } }) =>
        kind !== 'style' &&
        resource &&
        chainFor(resource, config).loaders[0]?.name === 'mini-css-extract-plugin',
    );
    const roots = new Set(styled.map(({ from }) => graphOf(config).get(from)?.entry.node));
    const affected = entriesOf(config).list.filter(({ requests }) =>
      requests.some(({ site }) => roots.has(site.node)),
    );
    if (affected.length > 1 && !config.get('optimization', 'splitChunks'))
      yield sameName(name, `The styles of ${affected.length} entries are`);
  }
  yield* pages(config);
  yield* siblings(config);
}

/** With these settings, whatever comes from a package gets a chunk of its own. */
function splitsInitialChunks(config: WebpackConfig): boolean {
  const split = config.get('optimization', 'splitChunks');
  const groups = get(split, 'cacheGroups');
  const enforced = propertiesOf(groups).some(({ value }) => {
    const chunks = stringOf(get(value, 'chunks') ?? get(split, 'chunks'));
    return (
      (chunks === 'all' || chunks === 'initial') &&
      !get(value, 'filename') &&
      get(value, 'test')?.kind === 'regexp' &&
      textOf(get(value, 'test')?.site ?? value.site).includes('node_modules')
    );
  });
  const everything = stringOf(get(split, 'chunks')) === 'all' && !groups && !get(split, 'minSize');
  const large =
    /[\\/]node_modules[\\/](react-dom|vue|lodash|moment|jquery|three|d3|rxjs|core-js)[\\/]/;
  return (
    (enforced || everything) &&
    !get(split, 'filename') &&
    edgesOf(config).some(
      ({ resource, import: { kind } }) => kind !== 'dynamic' && large.test(resource?.file ?? ''),
    )
  );
}

function sameName(name: Text, subject: string): Finding {
  const { dir, base } = path.posix.parse(name.value);
  const better = `${dir ? `${dir}/` : ''}[name].${base}`;
  return {
    code: 'filename-collision',
    at: name.site,
    message: `${subject} written to ${quoted(name.value)}. Add '[name]' to the file name.`,
    fixes: [changeTo(better, setString(name, better))],
  };
}

function* pages(config: WebpackConfig): Findings {
  const taken = new Map<string, Site>();
  const list = config.get('plugins');
  for (const { instance, options } of list?.kind === 'array' && list.unordered
    ? []
    : config.pluginsNamed('html-webpack-plugin')) {
    const filename = get(options, 'filename');
    const name = filename ? stringOf(filename) : 'index.html';
    if (name === undefined || name.includes('[')) continue;
    const at = (filename ?? instance).site;
    const first = taken.get(path.posix.normalize(name));
    if (first)
      yield {
        code: 'filename-collision',
        at,
        message: `Another page is also written to ${quoted(name)}. Give each page its own 'filename'.`,
        related: [{ at: first, message: 'The other page is generated here.' }],
      };
    else taken.set(path.posix.normalize(name), at);
  }
}

/** Two configs of one array that write the same file. */
function* siblings(config: WebpackConfig): Findings {
  const outputs = (each: WebpackConfig): string[] => entryFiles(each).map(({ file }) => file);
  const { configs } = config.origin;
  const others = config.value.properties.has('name')
    ? []
    : configs.slice(0, configs.indexOf(config)).filter(({ reading }) => reading === config.reading);
  const mine = others.length > 0 ? outputs(config) : [];
  for (const other of others) {
    const shared = outputs(other).find((file) => mine.includes(file));
    if (!shared) continue;
    const siteOf = (each: WebpackConfig): Site =>
      (each.get('output', 'filename') ?? each.value).site;
    yield {
      code: 'filename-collision',
      severity: 'warning',
      at: siteOf(config),
      message: `Another config in this array also writes ${quoted(path.basename(shared))}, so one overwrites the other. Use different file names.`,
      related: [{ at: siteOf(other), message: 'The other config is here.' }],
    };
  }
}
