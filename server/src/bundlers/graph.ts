// The project's files that a config reaches from its entries, found by following their imports.
import { LIMITS } from '../configs/evaluate/limits';
import type { Site } from '../configs/evaluate/source';
import type { BundleView, Edge } from './view';

/** By file: the entry that leads to it, and what its imports resolve to. */
export type ImportGraph<E> = Map<string, { entry: Site; edges: E[] }>;

interface Kept<E> {
  graph?: ImportGraph<E>;
  version?: unknown;
}

export function graphOf<E extends Edge>(view: BundleView<E>): ImportGraph<E> {
  const kept = view.once(keptGraph) as Kept<E>;
  const { version } = view.project;
  if (!kept.graph || kept.version !== version) kept.graph = followImports(view, kept.graph);
  kept.version = version;
  return kept.graph;
}

export function edgesOf<E extends Edge>(view: BundleView<E>): E[] {
  return [...graphOf(view).values()].flatMap(({ edges }) => edges);
}

/** Readings and edits that do not change how imports resolve share their graph. */
function keptGraph({ resolverKey, entries, project }: BundleView): Kept<Edge> {
  if (resolverKey === undefined) return {};
  const key = `graph ${resolverKey} ${entries.map(({ file }) => file).join()}`;
  return project.disk.once(key, () => ({}));
}

/** @param earlier The graph before the last edit. What an unchanged file imports still holds. */
function followImports<E extends Edge>(
  view: BundleView<E>,
  earlier?: ImportGraph<E>,
): ImportGraph<E> {
  const graph: ImportGraph<E> = new Map();
  const reach = (file: string, entry: Site, edge?: E): void => {
    if (graph.has(file) || graph.size >= LIMITS.modules) return;
    const isFollowed = edge ? (edge.isFollowed ??= view.follows(file, edge)) : view.follows(file);
    if (isFollowed) graph.set(file, { entry, edges: [] });
  };
  for (const { file, value = view.value } of view.entries) if (file) reach(file, value.site);
  // The map grows as it is gone through.
  for (const [file, module] of graph) {
    const before = earlier?.get(file)?.edges ?? [];
    module.edges = (view.project.imports(file)?.list ?? []).map((each, index) =>
      before[index]?.import === each ? before[index] : view.edgeFor(each, file),
    );
    for (const edge of module.edges)
      if (edge.resolution.kind === 'file') reach(edge.resolution.file, module.entry, edge);
  }
  return graph;
}
