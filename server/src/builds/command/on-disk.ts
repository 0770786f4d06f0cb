// Finds the files that a command has written. For a bundler that was not observed, they and their
// source maps are all that a report can be made from.
import fs from 'node:fs';
import path from 'node:path';
import { relativePath } from '../../project/paths';
import { entriesOf, NEVER_SOURCES } from '../../project/walk';
import type { Asset } from '../../report/model';
import type { CapturedAsset, ModuleGraph, ModuleNode, Unit } from '../../report/module-graph';
import { packGraph } from '../../report/packed-graph';
import { SourceMaps } from '../../source-maps/maps';
import { assetMeasurer, isWorthGzip, isShipped } from '../../bundlers/observing/assets';
import type { Compilation } from '../../bundlers/observing/journal';

/** What tools keep for their next run. */
const BOOKKEEPING =
  /^(\.?([\w-]+-)?cache|\.(angular|turbo|nx|wireit|moon|yarn|venv|eslintcache))$|\.(tsbuildinfo|log)$/;
export const CODE = /\.([cm]?js|css)$/;
/** The clock of a file system lags behind that of a process. */
const CLOCK_SLACK_MS = 20;

/**
 * The observed compilations, without the files that a later step has removed. One more is made from
 * the disk if nothing is left, or if some bundlers were not observed.
 * @param unobserved The folders in which those ran.
 */
export function outputOnDisk(
  observed: Compilation[],
  unobserved: string[],
  since: number,
  analyse = false,
): Compilation[] {
  const isThere = ({ file }: { file: string }): boolean => fs.existsSync(file);
  const kept = observed.map((each) => ({
    ...each,
    assets: each.assets.filter(isThere),
    graph: each.graph && { ...each.graph, assets: each.graph.assets.filter(isThere) },
  }));
  const cwd = process.cwd();
  const known = new Set(kept.flatMap(({ assets }) => assets.map(({ file }) => file)));
  const folders = known.size > 0 ? unobserved : [cwd];
  if (folders.length === 0) return kept;

  const written = folders.flatMap((folder) => writtenIn(folder, since - CLOCK_SLACK_MS));
  const files = [...new Set(written)].filter((file) => !known.has(file));
  const pages = files
    .filter((file) => file.endsWith('.html'))
    .slice(0, 20)
    .map((file) => fs.readFileSync(file, 'utf8'));
  const loadOf = (file: string): Asset['load'] => {
    if (!CODE.test(file)) return 'other';
    return pages.length === 0 || pages.some((page) => page.includes(path.basename(file)))
      ? 'initial'
      : 'lazy';
  };
  const measure = assetMeasurer();
  const assets = files.map((file) =>
    isWorthGzip(file)
      ? measure(file, fs.readFileSync(file), loadOf(file))
      : measure(file, fs.statSync(file).size, 'other'),
  );
  const outputFolders = [...new Set(files.map((file) => path.dirname(file)))];
  const graph = analyse ? packGraph(graphFromMaps(assets, files)) : undefined;
  return [...kept, { cwd, builder: '', problems: [], assets, outputFolders, graph }];
}

function writtenIn(folder: string, since: number): string[] {
  try {
    return entriesOf(folder).flatMap((entry) => {
      const file = path.join(folder, entry.name);
      if (NEVER_SOURCES.has(entry.name) || BOOKKEEPING.test(entry.name)) return [];
      if (entry.isDirectory()) return writtenIn(file, since);
      // A copied file may keep its mtime, but its ctime is always new.
      return entry.isFile() && fs.statSync(file).ctimeMs >= since ? [file] : [];
    });
  } catch {
    // A folder that cannot be read holds nothing of this build.
    return [];
  }
}

/** A source map gives the source of each byte, but not the imports between them. */
function graphFromMaps(assets: Asset[], files: string[]): ModuleGraph {
  const maps = new SourceMaps(process.cwd(), () => files);
  const nodes = new Map<string, ModuleNode>();
  let minified = false;
  const captured = assets.filter(isShipped).map((asset): CapturedAsset => {
    const shares = CODE.test(asset.file) ? maps.shares(asset.file) : [];
    const units = shares.map(({ file, name: source, text, code }): Unit => {
      const name = file ? relativePath(process.cwd(), file) : source;
      const node = nodes.get(name) ?? { name, file, imports: [] };
      nodes.set(name, node);
      minified ||= /[^\n]{500}/.test(code);
      const members = [{ node, raw: Buffer.byteLength(text ?? code), marker: '' }];
      return { host: node, members, code: () => code, exported: true };
    });
    const chunk = asset.load === 'other' ? undefined : path.basename(asset.key);
    return { ...asset, name: asset.key, chunk, form: units.length > 0 ? 'plain' : 'whole', units };
  });
  return { nodes: [...nodes.values()], assets: captured, treeShaken: false, minified };
}
