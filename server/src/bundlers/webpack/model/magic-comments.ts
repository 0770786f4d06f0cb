// The settings that a comment within `import()` can hold.

export interface MagicKey {
  description: string;
  /** The kinds of value that it takes. */
  types: ('string' | 'boolean' | 'number' | 'regexp' | 'array' | 'object')[];
  choices?: string[];
}

export const MAGIC_KEYS = new Map<string, MagicKey>([
  [
    'webpackChunkName',
    {
      types: ['string'],
      description:
        'The name of the new chunk. For a dynamic path, `[request]` and `[index]` identify each file.',
    },
  ],
  [
    'webpackMode',
    {
      types: ['string'],
      choices: ['lazy', 'lazy-once', 'eager', 'weak'],
      description: 'Whether and how the module gets a chunk of its own.',
    },
  ],
  [
    'webpackPrefetch',
    {
      types: ['boolean', 'number'],
      description: 'Lets the browser fetch the chunk when it is idle. A number sets the order.',
    },
  ],
  [
    'webpackPreload',
    {
      types: ['boolean', 'number'],
      description:
        'Lets the browser fetch the chunk along with its parent. A number sets the order.',
    },
  ],
  [
    'webpackFetchPriority',
    {
      types: ['string'],
      choices: ['high', 'low', 'auto'],
      description: 'The priority with which the browser fetches the chunk.',
    },
  ],
  [
    'webpackInclude',
    {
      types: ['regexp'],
      description: 'For a dynamic path, bundles only the files that match.',
    },
  ],
  [
    'webpackExclude',
    { types: ['regexp'], description: 'For a dynamic path, leaves out the files that match.' },
  ],
  [
    'webpackExports',
    { types: ['string', 'array'], description: 'Bundles only these exports of the module.' },
  ],
  [
    'webpackIgnore',
    {
      types: ['boolean'],
      description: 'Does not bundle the import, so that the browser or Node loads it at run time.',
    },
  ],
  [
    'webpackDefer',
    { types: ['boolean'], description: 'Runs the module only once one of its exports is used.' },
  ],
]);
