// The placeholders of file name templates, and where a config has such templates.
import { get, isText, listOf, type Text, type Value } from '../../../configs/evaluate/values';
import type { WebpackConfig } from './config';
import { entriesOf } from './entries';
import { loadersOf, rulesOf } from './loaders';
import { perConfig } from './memo';

/** What a template names: a chunk's file, an asset module's, a source map, or a file of file-loader. */
export type TemplateKind = 'chunk' | 'asset' | 'map' | 'loader';

export interface Placeholder {
  description: string;
  kinds: TemplateKind[];
  since?: number;
}

export const PLACEHOLDERS = new Map<string, Placeholder>([
  [
    'name',
    {
      kinds: ['chunk', 'asset', 'map', 'loader'],
      description: 'The name of the chunk, or of the file without its extension.',
    },
  ],
  ['id', { kinds: ['chunk', 'asset', 'map'], description: 'The id of the chunk or module.' }],
  [
    'contenthash',
    {
      kinds: ['chunk', 'asset', 'map', 'loader'],
      description: "A hash of this file's contents. `[contenthash:8]` keeps 8 characters of it.",
    },
  ],
  [
    'chunkhash',
    {
      kinds: ['chunk', 'map'],
      description: 'A hash of everything in the chunk, both scripts and styles.',
    },
  ],
  [
    'fullhash',
    {
      kinds: ['chunk', 'asset', 'map'],
      since: 5,
      description: 'A hash of the whole build. It changes when any file does.',
    },
  ],
  [
    'hash',
    {
      kinds: ['chunk', 'asset', 'map', 'loader'],
      description:
        'For an asset, a hash of its contents. For a chunk, the old name of `[fullhash]`.',
    },
  ],
  [
    'runtime',
    {
      kinds: ['chunk', 'asset', 'map'],
      since: 5,
      description: 'The name of the runtime that the chunk belongs to.',
    },
  ],
  [
    'ext',
    {
      kinds: ['asset', 'map', 'loader'],
      description:
        "The file's extension: with its dot for asset modules, without it for file-loader.",
    },
  ],
  [
    'base',
    { kinds: ['asset', 'map'], since: 5, description: "The file's name with its extension." },
  ],
  [
    'path',
    {
      kinds: ['asset', 'map', 'loader'],
      description: "The file's folder, relative to the context, ending in a slash.",
    },
  ],
  [
    'file',
    { kinds: ['asset', 'map'], description: "The file's path and name, without its query." },
  ],
  [
    'query',
    { kinds: ['asset', 'map', 'loader'], description: 'The query of the request, with its `?`.' },
  ],
  [
    'fragment',
    {
      kinds: ['asset', 'map'],
      since: 5,
      description: 'The fragment of the request, with its `#`.',
    },
  ],
  ['folder', { kinds: ['loader'], description: 'The name of the folder that the file is in.' }],
]);

export interface Template {
  value: Text;
  kind: TemplateKind;
}

const OUTPUT_TEMPLATES: Record<string, TemplateKind> = {
  filename: 'chunk',
  chunkFilename: 'chunk',
  cssFilename: 'chunk',
  cssChunkFilename: 'chunk',
  assetModuleFilename: 'asset',
  sourceMapFilename: 'map',
};

export const templatesOf = perConfig((config): Template[] => {
  const groups = [
    ...Object.entries(OUTPUT_TEMPLATES).map(([key, kind]) => ({
      kind,
      values: [config.get('output', key)],
    })),
    { kind: 'chunk' as const, values: entriesOf(config).list.map(({ filename }) => filename) },
    {
      kind: 'chunk' as const,
      values: config
        .pluginsNamed('mini-css-extract-plugin')
        .flatMap(({ options }) => [get(options, 'filename'), get(options, 'chunkFilename')]),
    },
    {
      kind: 'asset' as const,
      values: rulesOf(config).map(({ value }) => get(value, 'generator', 'filename')),
    },
    {
      kind: 'asset' as const,
      values: ['asset', 'asset/resource'].map((type) =>
        config.get('module', 'generator', type, 'filename'),
      ),
    },
    { kind: 'asset' as const, values: copyTargets(config) },
    {
      kind: 'loader' as const,
      values: loadersOf(config)
        .filter(({ name }) => name === 'file-loader' || name === 'url-loader')
        .map(({ options }) => get(options, 'name')),
    },
  ];
  return groups.flatMap(({ kind, values }) =>
    values.filter(isText).map((value) => ({ value, kind })),
  );
});

/** Since version 8, copy-webpack-plugin leaves its names to webpack to fill in. */
function copyTargets(config: WebpackConfig): (Value | undefined)[] {
  const id = 'copy-webpack-plugin';
  const plugins = config.pluginsNamed(id);
  return plugins.length > 0 && config.majorOf(id) >= 8
    ? plugins
        .flatMap(({ options }) => listOf(get(options, 'patterns')))
        .map((each) => get(each, 'to'))
    : [];
}

export function placeholdersFor(kind: TemplateKind, major: number): string[] {
  return [...PLACEHOLDERS]
    .filter(([, { kinds, since = 0 }]) => kinds.includes(kind) && since <= major)
    .map(([name]) => name);
}
