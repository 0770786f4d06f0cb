// What some values mean. Schemas describe options, but not their values.

const DEVTOOL_WORDS: Record<string, string> = {
  eval: 'Each module runs in `eval()`, which makes rebuilds quick. Not for production.',
  inline: 'The source map is inlined in the bundle.',
  hidden: 'The bundle has no comment that links to its source map.',
  nosources: 'The source map does not include the source code.',
  cheap: 'It maps lines, not columns.',
  module: 'It maps through the loaders to the original source.',
};

const MEANINGS: [option: RegExp, values: Record<string, string>][] = [
  [
    /^mode$/,
    {
      production: 'Minifies, removes unused code, and sets `NODE_ENV` to `production`.',
      development: 'Builds quickly, with readable names, and sets `NODE_ENV` to `development`.',
      none: 'Turns on none of the defaults of either mode.',
    },
  ],
  [
    /^module\..*\.type$/,
    {
      asset: 'Inlines a small file as a data URL, and emits a larger one.',
      'asset/resource': 'Emits the file. The import gives its URL.',
      'asset/inline': 'The import gives the file as a data URL.',
      'asset/source': "The import gives the file's text.",
    },
  ],
  [
    /^optimization\.splitChunks.*\.chunks$/,
    {
      all: 'Splits every chunk.',
      async: 'Splits only the chunks that are loaded with `import()`.',
      initial: 'Splits only the chunks that load with an entry.',
    },
  ],
];

export function meaningOf(option: string, value = ''): string | undefined {
  const lookUp = (table: Record<string, string>, key: string): string[] =>
    Object.hasOwn(table, key) ? [table[key] ?? ''] : [];
  const found =
    option === 'devtool'
      ? value.split('-').flatMap((word) => lookUp(DEVTOOL_WORDS, word))
      : MEANINGS.flatMap(([pattern, values]) =>
          pattern.test(option) ? lookUp(values, value) : [],
        );
  return found.join(' ') || undefined;
}
