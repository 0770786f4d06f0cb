import { get, isOpaque, isText, listOf } from '../../../configs/evaluate/values';
import type { Text, Value } from '../../../configs/evaluate/values';
import type { Entry } from '../../view';
import type { WebpackConfig } from './config';
import { perConfig } from './memo';
import { resolverOf } from './requests';

export interface NamedEntry {
  name: string;
  requests: Text[];
  /** Its own `filename`, where it has a descriptor. */
  filename?: Value;
  dependOn: Value[];
  runtime?: Value;
}

export interface Entries {
  list: NamedEntry[];
  /** There are no others. */
  complete: boolean;
}

export const entriesOf = perConfig((config): Entries => {
  const value = config.get('entry');
  if (value?.kind === 'object') {
    const list = [...value.properties.keys()].flatMap((name) => {
      const each = get(value, name);
      return each ? entryOf(name, each) : [];
    });
    return { list, complete: !value.open };
  }
  const dynamic = isOpaque(value) || value?.kind === 'function';
  return { list: dynamic ? [] : [entryOf('main', value)], complete: !dynamic };
});

function entryOf(name: string, value: Value | undefined): NamedEntry {
  const option = (key: string): Value | undefined =>
    value?.kind === 'object' || isOpaque(value) ? get(value, key) : undefined;
  const requests = listOf(value?.kind === 'object' ? option('import') : value).filter(isText);
  return {
    name,
    requests,
    filename: option('filename'),
    dependOn: listOf(option('dependOn')),
    runtime: option('runtime'),
  };
}

/** The one folder that relative paths start from: of the possible ones, that which holds the entries. */
export const contextOf = perConfig((config: WebpackConfig): string | undefined => {
  const { contexts } = config;
  if (contexts.length <= 1) return contexts[0];
  const requests = entriesOf(config).list.flatMap((entry) =>
    entry.requests.map(({ value }) => value),
  );
  const relative = requests.find((request) => request.startsWith('.')) ?? './src';
  return (
    contexts.find(
      (folder) => resolverOf(config).resolve(relative, folder, 'entry').kind === 'file',
    ) ?? contexts[0]
  );
});

/** Each request of each entry, or else the default `./src`, with the file that it resolves to. */
export const entryPoints = perConfig((config): Entry[] => {
  const { root: base } = config;
  if (base === undefined) return [];
  const requests = config.get('entry')
    ? entriesOf(config).list.flatMap((entry) => entry.requests)
    : [undefined];
  return requests.map((value) => {
    const request = value?.value ?? './src';
    const found = config.resolve(request, base, 'entry');
    // An inline loader may make anything of the file.
    return {
      value,
      base,
      file: found.kind === 'file' && !request.includes('!') ? found.file : undefined,
    };
  });
});
