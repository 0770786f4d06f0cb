// Completion, hover and go to definition for any bundler: its options, and where its paths lead.
import path from 'node:path';
import { completeOptions } from '../configs/assist/complete';
import { hoverOption } from '../configs/assist/hover';
import { locationOf, unparsed, type Place, type Span } from '../configs/evaluate/source';
import { isText, type Value } from '../configs/evaluate/values';
import { code } from '../configs/options/markdown';
import { narrowest, slotsIn, type OptionSlot } from '../configs/options/slots';
import { isRelative } from '../configs/packages/packages';
import { SCRIPT } from '../configs/sources/file-types';
import type { Completion, Definition, Hover } from '../core/assist';
import { START_OF_FILE } from '../core/text';
import { relativePath } from '../project/paths';
import { graphOf } from './graph';
import type { BundlerProject } from './project';
import type { BundleView } from './view';

export function complete(file: string, offset: number, project: BundlerProject): Completion[] {
  if (!project.configFilesAround(file).some(({ sources }) => sources.has(file))) return [];
  return completeOptions(unparsed(file, project.text(file) ?? ''), offset, (marked) =>
    project.configsWith(file, marked).flatMap(({ optionSets }) => optionSets),
  );
}

export function hover(file: string, offset: number, project: BundlerProject): Hover | undefined {
  const configs = project.configsWith(file);
  const sets = configs.flatMap(({ optionSets }) => optionSets);
  if (configs.length > 0)
    return hoverOption(sets, file, offset, (slot) => leadsTo(pathAt(slot, configs), project));
  const found = importsAt(file, offset, project).find(({ target }) => target);
  const markdown =
    found && !isRelative(found.edge.import.request) && leadsTo(found.target, project);
  return markdown ? { range: locationOf(found.at).range, markdown } : undefined;
}

function leadsTo(target: string | undefined, { root }: BundlerProject): string | undefined {
  return target && `Resolves to ${code(relativePath(root, target) || '.')}.`;
}

export function definition(
  file: string,
  offset: number,
  project: BundlerProject,
): Definition | undefined {
  const configs = project.configsWith(file);
  const sets = configs.flatMap(({ optionSets }) => optionSets);
  const slot = narrowest(sets.flatMap((set) => slotsIn(set, file, offset)));
  if (slot) return linkTo(pathAt(slot, configs), slot.site, project);
  const found = importsAt(file, offset, project).find(({ target }) => target);
  if (!found?.target) return undefined;
  // The editor finds plain imports of scripts by itself, and would list them twice.
  const { request } = found.edge.import;
  const isPlain =
    [file, found.target].every((each) => SCRIPT.test(each)) &&
    isRelative(request) &&
    !request.includes('?');
  return isPlain ? undefined : linkTo(found.target, found.at, project);
}

export function linkTo(
  file: string | undefined,
  at: Place,
  project: BundlerProject,
): Definition | undefined {
  return file && project.files.stat(file)?.isFile()
    ? { range: locationOf(at).range, target: { file, range: START_OF_FILE } }
    : undefined;
}

export interface ImportAt<C extends BundleView> {
  config: C;
  edge: ReturnType<C['edgeFor']>;
  at: Span;
  target?: string;
}

/** The import at `offset`, as each config that bundles the file sees it. */
export function importsAt<C extends BundleView>(
  file: string,
  offset: number,
  project: BundlerProject<C>,
): ImportAt<C>[] {
  const isThere = ({ start, end }: { start: number; end: number }): boolean =>
    start - 1 <= offset && offset <= end;
  if (!project.imports(file)?.list.some(isThere)) return [];
  const source = unparsed(file, project.text(file) ?? '');
  return project.configsReaching(file).flatMap((config) => {
    const edge = graphOf(config)
      .get(file)
      ?.edges.find((each) => isThere(each.import));
    if (!edge) return [];
    const { start, end } = edge.import;
    const target = 'file' in edge.resolution ? edge.resolution.file : undefined;
    return { config, edge: edge as ImportAt<C>['edge'], at: { source, start, end }, target };
  });
}

function pathAt({ value, holder }: OptionSlot, configs: BundleView[]): string | undefined {
  if (holder || !isText(value)) return undefined;
  const isHere = (other: Value | undefined): boolean => other?.site.node === value.site.node;
  for (const config of configs) {
    const { root = config.folder, entries, namedFiles, aliases, project } = config;
    const entry = entries.find((each) => isHere(each.value));
    if (entry?.file) return entry.file;
    if (namedFiles.some(isHere)) return path.resolve(root, value.value);
    const alias = aliases.find(({ replacement }) => isHere(replacement));
    const found =
      alias && (alias.base ?? path.isAbsolute(value.value))
        ? [path.join(root, value.value), value.value].find((each) => project.files.stat(each))
        : config.folderAt?.(value);
    if (found) return found;
  }
  return undefined;
}
