// Rspack up to 1.3.0 shows plugins too little of its modules, so its stats are used instead. They have the
// code that the loaders gave, which is not yet tree-shaken.
import type { Compilation, StatsModule } from 'webpack';
import { relativePath } from '../../../../project/paths';
import type { CapturedAsset, ModuleGraph, ModuleNode, Unit } from '../../../../report/module-graph';
import { isShipped } from '../../../observing/assets';
import type { Emitted } from './assets';

export function captureFromStats(compilation: Compilation, emitted: Emitted[]): ModuleGraph {
  const { modules = [] } = compilation.getStats().toJson({
    all: false,
    ...{ modules: true, nestedModules: true, orphanModules: true, cachedModules: true },
    ...{ dependentModules: true, ids: true, reasons: true, source: true },
    ...{ modulesSpace: Infinity, nestedModulesSpace: Infinity, reasonsSpace: Infinity },
  });
  const nodes = new Map<string, ModuleNode>();
  const nodeOf = (module: StatsModule): ModuleNode => {
    const file = module.nameForCondition ?? undefined;
    const name = file ? relativePath(process.cwd(), file) : (module.name ?? '');
    const node = nodes.get(name) ?? { name, file, imports: [] };
    nodes.set(name, node);
    return node;
  };

  const all = modules
    .flatMap((module) => [module, ...(module.modules ?? [])])
    .filter(({ identifier }) => identifier);
  const byIdentifier = new Map(all.map((module) => [module.identifier, nodeOf(module)]));
  for (const module of all) {
    const target = nodeOf(module);
    for (const { type, moduleIdentifier, userRequest, active = true } of module.reasons ?? []) {
      const from = byIdentifier.get(moduleIdentifier ?? '');
      if (type === 'entry') target.entry = userRequest ?? '';
      if (!from || from === target) continue;
      const lazy = String(type).startsWith('import()');
      from.imports.push({ request: userRequest ?? '', target, active, lazy });
    }
  }

  const unitOf = (module: StatsModule): Unit => {
    const node = nodeOf(module);
    const raw = Math.round(module.size ?? 0);
    // An extracted style sheet has only a size.
    const code = (): string => String(module.source ?? ' '.repeat(raw));
    return { host: node, members: [{ node, raw, marker: '' }], code, exported: true };
  };
  const assets = emitted.filter(isShipped).map(({ chunks: [chunk], ...asset }): CapturedAsset => {
    const isSheet = asset.file.endsWith('.css');
    if (!chunk || !(isSheet || /\.[cm]?js$/.test(asset.file)))
      return { ...asset, form: 'whole', units: [] };
    const units = modules
      .filter((module) => module.chunks?.some((id) => String(id) === String(chunk.id)))
      .flatMap((module) => module.modules ?? [module])
      .filter(({ moduleType = '' }) => moduleType.startsWith('css') === isSheet)
      .filter(({ moduleType }) => moduleType !== 'asset/resource')
      .map(unitOf);
    const form = !isSheet && compilation.options.optimization.minimize ? 'minified' : 'plain';
    return { ...asset, chunk: chunk.name ?? String(chunk.id), form, units };
  });
  return { nodes: [...nodes.values()], assets, treeShaken: false };
}
