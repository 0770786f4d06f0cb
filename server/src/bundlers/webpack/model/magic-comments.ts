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
        'The name of the new chunk. `[request]` and `[index]` stand for the file of a computed request.',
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
      description: 'For a computed request, bundles only the files that match.',
    },
  ],
  [
    'webpackExclude',
    { types: ['regexp'], description: 'For a computed request, leaves out the files that match.' },
  ],
  [
    'webpackExports',
    { types: ['string', 'array'], description: 'Bundles only these exports of the module.' },
  ],
  [
    'webpackIgnore',
    {
      types: ['boolean'],
      description: 'Leaves the import as it is, for the browser or Node to load.',
    },
  ],
  [
    'webpackDefer',
    { types: ['boolean'], description: 'Runs the module only once one of its exports is used.' },
  ],
]);
