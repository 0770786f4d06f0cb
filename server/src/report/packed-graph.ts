// A module graph as JSON, so that another process can measure it. Nodes are named by their index.
import path from 'node:path';
import type { CapturedAsset, ModuleGraph, ModuleImport, ModuleNode, Unit } from './module-graph';

type With<T, Changes> = Omit<T, keyof Changes> & Changes;
type PackedUnit = With<
  Unit,
  { host: number; code: string; members: With<Unit['members'][number], { node: number }>[] }
>;
export type PackedGraph = With<
  ModuleGraph,
  {
    nodes: With<ModuleNode, { imports: With<ModuleImport, { target: number }>[] }>[];
    assets: With<CapturedAsset, { units: PackedUnit[] }>[];
  }
>;

export function packGraph(graph: ModuleGraph): PackedGraph {
  const indexes = new Map(graph.nodes.map((node, index) => [node, index]));
  const indexOf = (node: ModuleNode): number => indexes.get(node) ?? -1;
  return {
    ...graph,
    nodes: graph.nodes.map((node) => ({
      ...node,
      imports: node.imports.map((link) => ({ ...link, target: indexOf(link.target) })),
    })),
    assets: graph.assets.map((asset) => ({
      ...asset,
      units: asset.units.map((unit) => ({
        ...unit,
        host: indexOf(unit.host),
        code: unit.code(),
        members: unit.members.map((member) => ({ ...member, node: indexOf(member.node) })),
      })),
    })),
  };
}

/** @param prefix The path from this process's folder to that of the process that packed the graph. */
export function unpackGraph(packed: PackedGraph, prefix: string): ModuleGraph {
  const nodes = packed.nodes.map((node): ModuleNode => ({
    ...node,
    name: node.file ? path.posix.join(prefix, node.name) : node.name,
    imports: [],
  }));
  const nodeAt = (index: number): ModuleNode => nodes[index] as ModuleNode;
  for (const [index, { imports }] of packed.nodes.entries()) {
    nodeAt(index).imports = imports.map((link) => ({ ...link, target: nodeAt(link.target) }));
  }
  const assets = packed.assets.map((asset) => ({
    ...asset,
    key: path.posix.join(prefix, asset.key),
    units: asset.units.map((unit) => ({
      ...unit,
      host: nodeAt(unit.host),
      code: () => unit.code,
      members: unit.members.map((member) => ({ ...member, node: nodeAt(member.node) })),
    })),
  }));
  return { ...packed, nodes, assets };
}
