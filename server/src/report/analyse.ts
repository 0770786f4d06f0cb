// Makes the report of a build, after the build has been reported done.
import path from 'node:path';
import { setImmediate as turn, setTimeout as pause } from 'node:timers/promises';
import { Disk } from '../project/disk';
import { canonicalPath, relativePath } from '../project/paths';
import { gzipSize, Measurer, type Piece, type Share } from './measure';
import type { Report, ReportModule, Sizes } from './model';
import type { ModuleGraph, CapturedAsset, ModuleImport, ModuleNode } from './module-graph';
import { findDuplicates, importCosts, packageOf, type Weight } from './packages';

interface Measured extends Sizes {
  node: ModuleNode;
  host?: ModuleNode;
}

/** Gives a dev server time to send the new build to the page first. */
const START_DELAY_MS = 100;

const measurer = new Measurer();

/** Yields to other work as it goes, and returns undefined once `signal` is aborted. */
export async function analyse(
  bundles: ModuleGraph[],
  builder: string,
  signal: AbortSignal,
): Promise<Report | undefined> {
  await pause(START_DELAY_MS);
  const disk = new Disk();
  const { name } = disk.manifest(process.cwd()) ?? {};
  const report: Report = {
    title: typeof name === 'string' ? name : path.basename(process.cwd()),
    builder,
    assets: [],
    modules: [],
    duplicates: [],
    imports: [],
    treeShaken: bundles.some((bundle) => bundle.treeShaken),
    minified: bundles.some(
      ({ assets, minified }) => minified ?? assets.some(({ form }) => form === 'minified'),
    ),
  };

  for (const { nodes, assets } of bundles) {
    const indexOf = addModules(report, nodes, disk);
    const weights = new Map<ModuleNode, Weight>();
    for (const asset of assets) {
      const gzip = await asset.gzip;
      const measured = await measureAsset(asset, { minified: asset.size, gzip }, disk, signal);
      if (signal.aborted) return undefined;
      for (const part of measured) weigh(weights, part, asset.load === 'initial');
      report.assets.push({
        name: relativePath(process.cwd(), asset.file),
        key: asset.key,
        chunk: asset.chunk,
        load: asset.load,
        raw: measured.length > 0 ? sum(measured, 'raw') : asset.size,
        minified: asset.size,
        gzip,
        parts: measured.map(({ node, host, ...sizes }) => ({
          ...sizes,
          module: indexOf(node),
          host: host && indexOf(host),
        })),
      });
    }
    report.duplicates.push(...findDuplicates(weights, indexOf, disk));
    for (const cost of importCosts(nodes, weights, disk)) {
      report.imports.push({ ...cost, file: canonicalPath(cost.file) });
    }
  }
  measurer.forgetUnused();
  return report;
}

async function measureAsset(
  { units, form }: CapturedAsset,
  whole: Share,
  disk: Disk,
  signal: AbortSignal,
): Promise<Measured[]> {
  if (form === 'whole')
    return units.map(({ host }) => ({ node: host, raw: whole.minified, ...whole }));
  const parts: (Measured & Piece)[] = [];
  for (const unit of units) {
    await turn();
    if (signal.aborted) return [];
    const pieces = await measurer.measure(unit, form);
    const host = unit.members.length > 1 ? unit.host : undefined;
    for (const [index, { node, raw }] of unit.members.entries()) {
      parts.push({ node, host, raw, text: '', minified: 0, gzip: 0, ...pieces[index] });
    }
  }
  compressByPackage(parts, disk);

  // The estimates must not add up to more than the asset's real size.
  const scale = Math.min(whole.minified / sum(parts, 'minified'), 1);
  const covered = (sum(parts, 'minified') * scale) / whole.minified;
  const gzipScale = Math.min((whole.gzip * covered) / sum(parts, 'gzip'), 1) || 0;
  return parts.map(({ text, ...part }) => ({
    ...part,
    minified: Math.floor(part.minified * scale) || 0,
    gzip: Math.floor(part.gzip * gzipScale),
  }));
}

/** Small modules hardly compress alone, so a package of many would seem twice as large as it is. */
function compressByPackage(parts: (Measured & Piece)[], disk: Disk): void {
  const packages = new Map<string | undefined, typeof parts>();
  for (const part of parts) {
    const folder = packageOf(part.node.file, disk)?.folder;
    const group = packages.get(folder) ?? [];
    group.push(part);
    packages.set(folder, group);
  }
  for (const group of packages.values()) {
    if (group.length === 1) continue;
    const scale = gzipSize(group.map(({ text }) => text).join('')) / sum(group, 'gzip') || 0;
    for (const part of group) part.gzip *= scale;
  }
}

/** A module that several chunks repeat is downloaded once on the way to any one of them. */
function weigh(weights: Map<ModuleNode, Weight>, part: Measured, initial: boolean): void {
  const known = weights.get(part.node);
  weights.set(part.node, {
    minified: Math.max(part.minified, known?.minified ?? 0),
    gzip: Math.max(part.gzip, known?.gzip ?? 0),
    initial: initial || Boolean(known?.initial),
  });
}

/** Returns the function that gives each node's index in the report. */
function addModules(report: Report, nodes: ModuleNode[], disk: Disk): (node: ModuleNode) => number {
  const first = report.modules.length;
  const indexes = new Map(nodes.map((node, index) => [node, first + index]));
  const indexOf = (node: ModuleNode): number => indexes.get(node) ?? -1;
  const importers = shortestWays(nodes);
  for (const node of nodes) {
    const { name, file, entry, untrimmed } = node;
    const owner = packageOf(file, disk);
    const way = importers.get(node);
    const module: ReportModule = {
      name,
      file,
      entry,
      untrimmed,
      package: owner && `${owner.name} ${owner.version}`.trim(),
      importer: way && { module: indexOf(way.from), request: way.request, lazy: way.lazy },
    };
    report.modules.push(module);
  }
  return indexOf;
}

/** Prefers a chain of static imports to a lazy one, and either to an unused one. */
function shortestWays(nodes: ModuleNode[]): Map<ModuleNode, ModuleImport & { from: ModuleNode }> {
  const ways = new Map<ModuleNode, ModuleImport & { from: ModuleNode }>();
  const reached = new Set(nodes.filter(({ entry }) => entry !== undefined));
  const passes: ((step: ModuleImport) => boolean)[] = [
    ({ active, lazy }) => active && !lazy,
    ({ active }) => active,
    () => true,
  ];
  for (const allowed of passes) {
    for (const from of reached) {
      for (const step of from.imports) {
        if (reached.has(step.target) || !allowed(step)) continue;
        reached.add(step.target);
        ways.set(step.target, { ...step, from });
      }
    }
  }
  return ways;
}

function sum(parts: Sizes[], size: keyof Sizes): number {
  return parts.reduce((total, part) => total + part[size], 0);
}
