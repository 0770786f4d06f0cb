import path from 'node:path';
import { textOf, unparsed } from '../../../configs/evaluate/source';
import { wordAt } from '../../../configs/options/slots';
import { isRelative } from '../../../configs/packages/packages';
import { SCRIPT } from '../../../configs/sources/file-types';
import type { Definition } from '../../../core/assist';
import { inNodeModules } from '../../../project/paths';
import { importsAt, linkTo } from '../../assist';
import { missing } from '../../view';
import type { WebpackProject } from '../model/project';
import { resolveLoader } from '../model/requests';
import { loaderAt, pathAt, type Link } from './links';
import { slotAt } from './slots';

export function definition(
  file: string,
  offset: number,
  project: WebpackProject,
): Definition | undefined {
  const configs = project.configsWith(file);
  const slot = slotAt(configs, file, offset);
  const target =
    configs.length > 0
      ? (loaderAt(configs, file, offset) ?? (slot && pathAt(slot)))
      : importTarget(file, offset, project);
  return target && linkTo(target.file, target.at, project);
}

function importTarget(file: string, offset: number, project: WebpackProject): Link | undefined {
  const source = unparsed(file, project.text(file) ?? '');
  const [found] = importsAt(source.file, offset, project);
  if (!found) return undefined;
  const { config, edge, at } = found;
  const { request } = edge.import;
  const part = wordAt(source, offset, /[^'"`!?\s]+(?=(\?[^!'"`]*)?!)/g);
  if (part) {
    const loader = resolveLoader(textOf(part), config, [path.dirname(file)]);
    return loader.kind === 'file' ? { at: part, file: loader.file } : undefined;
  }
  const target = edge.resource?.file;
  // The editor finds plain imports of scripts by itself, and would list them twice.
  const isPlain =
    SCRIPT.test(target ?? '') &&
    !/[!?]/.test(request) &&
    (isRelative(request) ||
      (missing(request, config.aliases).alias === undefined && inNodeModules(target ?? '')));
  return target && !isPlain ? { at, file: target } : undefined;
}
