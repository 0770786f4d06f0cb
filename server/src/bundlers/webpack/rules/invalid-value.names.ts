// Names that the schema lets pass as any string, and that webpack refuses later.
import { setString } from '../../../configs/edits/patch';
import { get, isText, listOf, type Value } from '../../../configs/evaluate/values';
import { choicesOf } from '../../../configs/options/describe';
import { optionsIn, schemaAt } from '../../../configs/options/schema';
import { changeTo, type Finding, type Findings } from '../../../configs/rules/rule';
import { closest, didYouMean, meant, quoted } from '../../../configs/spelling';
import type { WebpackConfig } from '../model/config';
import { rulesOf } from '../model/loaders';

export const TARGETS = [
  'web',
  'webworker',
  'node',
  'async-node',
  'electron-main',
  'electron-preload',
  'electron-renderer',
  'nwjs',
  'node-webkit',
  'browserslist',
  'es5',
  'es2020',
];
const TARGET =
  /^(web|webworker|universal|browserslist(:.+)?|es\d+|(async-node|node|nwjs|node-webkit|deno|bun)[\d.]*|electron[\d.]*-(main|preload|renderer))$/;
const ALGORITHMS = ['gzip', 'brotliCompress', 'zstdCompress', 'deflate', 'deflateRaw'];
const OPEN_CHOICES = [
  'output.libraryTarget',
  'output.library.type',
  'output.chunkFormat',
  'output.chunkLoading',
  'output.workerChunkLoading',
  'output.wasmLoading',
];

export function moduleTypes({ toolchain, project, installed }: WebpackConfig): string[] {
  // Rspack's types leave out those that take no options.
  const schemas = [
    toolchain.schema,
    installed.name === 'webpack' ? undefined : project.newestSchema,
  ];
  const listed = schemas.flatMap((schema) =>
    ['parser', 'generator'].flatMap((key) => [
      ...optionsIn(schemaAt(schema, ['module', key])).keys(),
    ]),
  );
  return [...new Set([...listed, 'json', 'webassembly/async', 'webassembly/sync'])].filter(
    (type) => type !== 'javascript',
  );
}

function typos(value: Value | undefined, noun: string, names: string[]): Finding[] {
  const name =
    isText(value) && !names.includes(value.value) ? meant(value.value, names) : undefined;
  return isText(value) && name ? [misnamed(value, noun, name)] : [];
}

export function* openNames(config: WebpackConfig): Findings {
  for (const { options } of config.pluginsNamed('compression-webpack-plugin'))
    yield* typos(get(options, 'algorithm'), 'compression algorithm', ALGORITHMS);
  if (config.major < 5) return;
  for (const target of listOf(config.get('target')).filter(isText)) {
    const name = /^browsers?$/.test(target.value)
      ? 'web'
      : (closest(target.value, TARGETS) ?? TARGETS.find((each) => target.value.startsWith(each)));
    // A later webpack may know more targets, so only what looks like a typo is marked.
    if (!TARGET.test(target.value) && name) yield misnamed(target, 'target', name);
  }
  const types = moduleTypes(config);
  for (const { value } of rulesOf(config)) yield* typos(get(value, 'type'), 'module type', types);
  for (const option of OPEN_CHOICES) {
    const keys = option.split('.');
    const schema = config.get(...keys) && schemaAt(config.toolchain.schema, keys);
    if (schema)
      yield* typos(
        config.get(...keys),
        `valid value for ${quoted(option)}`,
        choicesOf(schema).map(String),
      );
  }
}

function misnamed(value: Value & { value: string }, noun: string, name: string): Finding {
  const message = `${quoted(value.value)} is not a ${noun}.${didYouMean(name)}`;
  return {
    code: 'invalid-value',
    at: value.site,
    message,
    fixes: [changeTo(name, setString(value, name))],
  };
}
