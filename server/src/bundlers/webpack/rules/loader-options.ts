// Sets an option of a loader, in whichever form the loader is written.
import { styled, wrap, type Change } from '../../../configs/edits/patch';
import { addOption } from '../../../configs/edits/properties';
import { propertyOf } from '../../../configs/evaluate/values';
import type { Loader } from '../model/loaders';

/** @param code With its strings in single quotes. */
export function setLoaderOption(loader: Loader, keys: string[], code: string): Change {
  const { item, value, options, query, rule } = loader;
  if (query !== undefined) return undefined;
  const { source, node } = value.site;
  const written = styled(source, code);
  if (options)
    return options.kind === 'object' ? addOption(options, keys, () => written) : undefined;
  const holder = item.kind === 'object' ? item : propertyOf(rule.value, 'loader') && rule.value;
  if (holder) return addOption(holder, ['options', ...keys], () => written);
  const parent = source.parentOf(node);
  const isListed =
    parent?.type === 'ArrayExpression' || parent === propertyOf(rule.value, 'use')?.site.node;
  const nested = keys.reduceRight((inner, key) => `{ ${key}: ${inner} }`, written);
  return isListed ? wrap(value.site, '{ loader: ', `, options: ${nested} }`) : undefined;
}
