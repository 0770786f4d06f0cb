// The boxes of the treemap: chunks, their assets, concatenations, folders, modules.
import type { Part, Report, ReportAsset, Sizes } from '../model';

export interface Box extends Sizes {
  kind: 'bundle' | 'chunk' | 'asset' | 'concatenation' | 'folder' | 'module' | 'runtime';
  label: string;
  load?: ReportAsset['load'];
  /** The index in `Report.modules`. */
  module?: number;
  parent?: Box;
  children: Box[];
}

const SIZES = ['raw', 'minified', 'gzip'] as const;

export function buildTree(report: Report): Box {
  const root = newBox('bundle', report.title);
  const named = new Map<Box, Map<string, Box>>();
  const childOf = (parent: Box, kind: Box['kind'], label: string, load = parent.load): Box => {
    const siblings = named.get(parent) ?? new Map<string, Box>();
    named.set(parent, siblings);
    const known = siblings.get(`${kind} ${label}`);
    if (known) return known;
    const box = { ...newBox(kind, label), load, parent };
    parent.children.push(box);
    siblings.set(`${kind} ${label}`, box);
    return box;
  };
  const nameOf = (module: number): string => report.modules[module]?.name ?? '';

  const addPart = (asset: Box, part: Part): void => {
    const { module, host } = part;
    const segments = report.modules[module]?.file ? nameOf(module).split('/') : [nameOf(module)];
    const label = segments.pop() ?? '';
    const scope =
      host === undefined
        ? asset
        : childOf(asset, 'concatenation', `${nameOf(host)} (concatenated)`);
    const folder = segments.reduce((parent, segment) => childOf(parent, 'folder', segment), scope);
    grow(Object.assign(childOf(folder, 'module', label), { module }), part);
  };

  for (const asset of report.assets) {
    const chunk = childOf(root, 'chunk', asset.chunk ?? 'Other files', asset.load);
    const box = childOf(chunk, 'asset', asset.name);
    if (asset.load === 'other' || asset.parts.length === 0) {
      grow(Object.assign(box, { module: asset.parts[0]?.module }), asset);
      continue;
    }
    for (const part of asset.parts) addPart(box, part);
    const rest = { raw: 0, minified: asset.minified - box.minified, gzip: asset.gzip - box.gzip };
    if (rest.minified > 0 || rest.gzip > 0)
      grow(childOf(box, 'runtime', 'runtime and wrappers'), rest);
  }
  joinFolders(root);
  return root;
}

/** `box`, then each box around it. */
export function lineage(box: Box): Box[] {
  return box.parent ? [box, ...lineage(box.parent)] : [box];
}

export function descendants(box: Box): Box[] {
  return [box, ...box.children.flatMap(descendants)];
}

function newBox(kind: Box['kind'], label: string): Box {
  return { kind, label, raw: 0, minified: 0, gzip: 0, children: [] };
}

function grow(box: Box, sizes: Sizes): void {
  for (const around of lineage(box)) for (const size of SIZES) around[size] += sizes[size];
}

/** A folder with a single child is merged into that child's label. */
function joinFolders(box: Box): void {
  box.children = box.children.map((start) => {
    let child = start;
    while (child.kind === 'folder' && child.children.length === 1 && child.children[0]) {
      child = Object.assign(child.children[0], {
        label: `${child.label}/${child.children[0].label}`,
      });
    }
    child.parent = box;
    joinFolders(child);
    return child;
  });
}
