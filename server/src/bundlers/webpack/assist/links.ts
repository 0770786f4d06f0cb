// The file that a place in a config or in a source leads to.
import path from 'node:path';
import { covers, type Place } from '../../../configs/evaluate/source';
import { isText, type Value } from '../../../configs/evaluate/values';
import type { WebpackConfig } from '../model/config';
import { entriesOf } from '../model/entries';
import { fileOfLoader, loadersOf } from '../model/loaders';
import { parseRequest, resolverOf } from '../model/requests';
import type { Slot } from './slots';

export interface Link {
  at: Place;
  file: string;
}

export function loaderAt(configs: WebpackConfig[], file: string, offset: number): Link | undefined {
  for (const config of configs) {
    const loader = loadersOf(config).find(
      ({ value }) =>
        value.kind !== 'object' && value.kind !== 'function' && covers(value.site, file, offset),
    );
    const target = loader && fileOfLoader(loader, config);
    if (loader && target) return { at: loader.value.site, file: target };
  }
  return undefined;
}

/** Only where a string is known to be a path, or is absolute: `mode: 'none'` names no file. */
export function pathAt({ config, value, holder, path: steps, set, site }: Slot): Link | undefined {
  const context = config.root ?? config.folder;
  const isAlias = steps.at(-2) === 'alias' || steps.at(-2) === 'fallback';
  if (!isText(value) || (holder && !isAlias)) return undefined;
  const isEntry = entriesOf(config).list.some(({ requests }) =>
    requests.some((each: Value) => each === value),
  );
  const { target } = parseRequest(value.value);
  const isInput =
    path.isAbsolute(target) ||
    (set.owner !== 'webpack' && !/^(filename|chunkFilename|to|name)$/.test(String(steps.at(-1))));
  const direct = path.resolve(context, target);
  if (isInput && config.project.files.stat(direct)?.isFile()) return { at: site, file: direct };
  const found =
    isEntry || isAlias || path.isAbsolute(target)
      ? resolverOf(config).resolve(target, context, 'entry')
      : undefined;
  return found?.kind === 'file' ? { at: site, file: found.file } : undefined;
}
