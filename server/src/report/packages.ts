// Finds the packages that are bundled twice, and what each import of a package costs.
import path from 'node:path';
import type { Disk } from '../project/disk';
import { ancestors, inNodeModules, relativePath } from '../project/paths';
import type { Share } from './measure';
import type { Duplicate, ImportCost } from './model';
import type { ModuleImport, ModuleNode } from './module-graph';

export interface BundledPackage {
  name: string;
  version: string;
  folder: string;
}

/** A module's size over all assets. */
export interface Weight extends Share {
  initial: boolean;
}

/** The package that a file belongs to, unless that is the project itself. */
export function packageOf(file: string | undefined, disk: Disk): BundledPackage | undefined {
  if (file === undefined) return undefined;
  return disk.once(`package of ${path.dirname(file)}`, () => {
    for (const folder of ancestors(path.dirname(file))) {
      if (folder === process.cwd()) break;
      // Packages have more package.json files in their subfolders, to set a module type or an entry point.
      if (inNodeModules(folder) && !/node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+$/.test(folder))
        continue;
      const { name, version } = disk.manifest(folder) ?? {};
      if (typeof name !== 'string') continue;
      return { name, version: typeof version === 'string' ? version : '', folder };
    }
    return undefined;
  });
}

export function findDuplicates(
  weights: Map<ModuleNode, Weight>,
  indexOf: (node: ModuleNode) => number,
  disk: Disk,
): Duplicate[] {
  const byName = new Map<string, Map<string, Duplicate['copies'][number]>>();
  for (const [node, { minified }] of weights) {
    const owner = packageOf(node.file, disk);
    if (!owner) continue;
    const folder = relativePath(process.cwd(), owner.folder);
    const copies = byName.get(owner.name) ?? new Map<string, Duplicate['copies'][number]>();
    const copy = copies.get(folder) ?? {
      version: owner.version,
      folder,
      minified: 0,
      module: indexOf(node),
    };
    copy.minified += minified;
    byName.set(owner.name, copies.set(folder, copy));
  }
  return [...byName]
    .filter(([, copies]) => copies.size > 1)
    .map(([name, copies]) => ({ name, copies: [...copies.values()] }));
}

export function importCosts(
  nodes: ModuleNode[],
  weights: Map<ModuleNode, Weight>,
  disk: Disk,
): ImportCost[] {
  const isPackageImport = ({ request, target }: ModuleImport): boolean => {
    if (/^[./]/.test(request) || target.file === undefined) return false;
    // A package of the same repository is linked, and so lies outside node_modules.
    const name = packageOf(target.file, disk)?.name;
    return (
      inNodeModules(target.file) || (name !== undefined && `${request}/`.startsWith(`${name}/`))
    );
  };
  const importers = new Map<string, number>();
  const byTargets = new Map<string, Weight[]>();

  const costs = nodes.flatMap(({ file, imports }) => {
    if (file === undefined || inNodeModules(file)) return [];
    const ofPackages = imports.filter(isPackageImport);
    return [...new Set(ofPackages.map(({ request }) => request))].map((request) => {
      const needed = ofPackages.filter((one) => one.request === request && one.active);
      const targets = [...new Set(needed.map(({ target }) => target))];
      const key = JSON.stringify(targets.map(({ name }) => name).sort());
      const brought =
        byTargets.get(key) ?? reachable(targets).flatMap((node) => weights.get(node) ?? []);
      byTargets.set(key, brought);
      importers.set(request, (importers.get(request) ?? 0) + 1);

      // What the package shares with the rest of the bundle may be in the initial load.
      const own = targets.flatMap((target) => weights.get(target) ?? []);
      const deciding = own.length > 0 ? own : brought;
      return {
        file,
        request,
        minified: brought.reduce((sum, { minified }) => sum + minified, 0),
        gzip: brought.reduce((sum, { gzip }) => sum + gzip, 0),
        modules: brought.length,
        lazy: deciding.length > 0 && !deciding.some(({ initial }) => initial),
      };
    });
  });
  return costs.map((cost) => ({ ...cost, sharedWith: (importers.get(cost.request) ?? 1) - 1 }));
}

function reachable(starts: ModuleNode[]): ModuleNode[] {
  const seen = new Set(starts);
  for (const { imports } of seen) {
    for (const { target, active, lazy } of imports) if (active && !lazy) seen.add(target);
  }
  return [...seen];
}
