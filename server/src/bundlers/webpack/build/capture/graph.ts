// The modules of a compilation and the imports between them, copied out of webpack 4 or 5.
import type { Chunk, Compilation, Dependency, Module } from 'webpack';
import { relativePath } from '../../../../project/paths';
import type { ModuleNode } from '../../../../report/module-graph';
import { fileOf, isWebpack4, membersOf, rootOf } from '../compat';
import { whyUntrimmed } from './untrimmed';

type Block = Pick<Module, 'dependencies'> & { blocks: Block[] };

export class CompilationGraph {
  /** A style sheet is several modules to webpack, and one file to the user. */
  private readonly byName = new Map<string, ModuleNode>();

  constructor(private readonly compilation: Compilation) {
    for (const [name, entrypoint] of compilation.entrypoints) {
      for (const module of entrypoint.chunks.flatMap((chunk) => this.entryModules(chunk))) {
        this.nodeOf(module).entry ??= name;
      }
    }
    for (const module of new Set([...compilation.modules].flatMap(membersOf))) {
      const node = this.nodeOf(module);
      this.addImports(node, module, module, false);
      if (!node.entry) node.untrimmed ??= whyUntrimmed(module, compilation);
    }
  }

  get nodes(): ModuleNode[] {
    return [...this.byName.values()];
  }

  nodeOf(module: Module): ModuleNode {
    const root = rootOf(module);
    const file = fileOf(root);
    const query = /\?.*/s.exec((root as { resource?: string }).resource ?? '')?.[0] ?? '';
    const name = file
      ? relativePath(process.cwd(), file) + query
      : root.readableIdentifier(this.compilation.requestShortener).slice(0, 200);
    const node = this.byName.get(name) ?? { name, file, imports: [] };
    this.byName.set(name, node);
    return node;
  }

  private addImports(node: ModuleNode, module: Module, block: Block, lazy: boolean): void {
    for (const dependency of block.dependencies) {
      const link = this.follow(module, dependency);
      const target = link && this.nodeOf(link.module);
      if (!link || !target || target === node) continue;
      const { userRequest, request } = dependency as { userRequest?: string; request?: string };
      node.imports.push({
        request: userRequest ?? request ?? '',
        target,
        active: link.active,
        lazy,
      });
    }
    for (const inner of block.blocks) this.addImports(node, module, inner, true);
  }

  private follow(
    from: Module,
    dependency: Dependency,
  ): { module: Module; active: boolean } | undefined {
    if (isWebpack4(this.compilation)) {
      const legacy = this.compilation as unknown as {
        getDependencyReference(from: Module, dependency: Dependency): { module?: Module } | null;
      };
      const needed = legacy.getDependencyReference(from, dependency)?.module;
      const module = needed ?? (dependency as unknown as { module?: Module }).module;
      return module ? { module, active: Boolean(needed) } : undefined;
    }
    const connection = this.compilation.moduleGraph.getConnection(dependency);
    if (!connection?.module) return undefined;
    // Rspack 1 does not say whether an import is used.
    const state = (connection as Partial<typeof connection>).getActiveState?.(undefined);
    const active = !connection.weak && state !== false;
    return { module: connection.module, active };
  }

  private entryModules(chunk: Chunk): Module[] {
    if (!isWebpack4(this.compilation)) {
      return [...this.compilation.chunkGraph.getChunkEntryModulesIterable(chunk)];
    }
    const { entryModule } = chunk as { entryModule?: Module };
    return entryModule ? [entryModule] : [];
  }
}
