// Which imports webpack follows, according to its resolver and its rules.
import path from 'node:path';
import { stringOf } from '../../../configs/evaluate/values';
import { isSource } from '../../../configs/sources/file-types';
import type { Import } from '../../../configs/sources/imports';
import { inNodeModules } from '../../../project/paths';
import type { Edge } from '../../view';
import { matches, type Resource } from './conditions';
import type { WebpackConfig } from './config';
import { chainFor } from './loaders';
import { parseRequest, resolverOf } from './requests';

export interface WebpackEdge extends Edge {
  /** What rules are matched against, where the import leads to a file. */
  resource?: Resource;
}

/** These take a file as data, so its imports are not webpack's. */
const OPAQUE_LOADERS =
  /^(raw|file|url|null|script|val|ignore)-loader$|replace|ifdef|preprocess|strip/;
const DEPENDENCIES = {
  static: 'esm',
  dynamic: 'esm',
  require: 'commonjs',
  style: 'css-import',
  url: 'url',
  folder: undefined,
  variable: undefined,
};

export function isFollowed(
  file: string,
  edge: WebpackEdge | undefined,
  config: WebpackConfig,
): boolean {
  const resource = edge?.resource ?? { file, issuer: '', dependency: 'esm' };
  if (resource.query || edge?.import.request.includes('!')) return false;
  if (edge?.optional && edge.import.kind === 'require') return false;
  if (inNodeModules(file) || !isSource(file) || resource.dependency === 'url') return false;
  const { loaders, type } = chainFor(resource, config);
  const isData =
    stringOf(type)?.startsWith('asset') ||
    loaders.some(({ name }) => OPAQUE_LOADERS.test(name ?? ''));
  const noParse = config.get('module', 'noParse');
  return !isData && !(noParse && matches(noParse, file) !== false);
}

export function edgeFor(each: Import, from: string, config: WebpackConfig): WebpackEdge {
  const resolution = resolverOf(config).resolve(each.request, path.dirname(from), each.kind, from);
  const { query } = parseRequest(each.request);
  const resource =
    resolution.kind === 'file'
      ? { file: resolution.file, query, issuer: from, dependency: DEPENDENCIES[each.kind] }
      : undefined;
  return { from, import: each, resolution, resource, optional: each.optional === true };
}
