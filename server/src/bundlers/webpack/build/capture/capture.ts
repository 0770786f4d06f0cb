// Copies what the report needs from a finished compilation. The slow measuring comes afterwards.
import type { Chunk, Compilation, Module } from 'webpack';
import { Disk } from '../../../../project/disk';
import type { ModuleGraph, CapturedAsset, Unit } from '../../../../report/module-graph';
import { isShipped } from '../../../observing/assets';
import { assetInfo, fileOf, isWebpack4, membersOf, rspackVersion } from '../compat';
import type { Emitted } from './assets';
import { captureFromStats } from './from-stats';
import { CompilationGraph } from './graph';

export function captureBundle(compilation: Compilation, emitted: Emitted[]): ModuleGraph {
  if (rspackVersion(compilation.compiler) && !compilation.codeGenerationResults)
    return captureFromStats(compilation, emitted);
  const graph = new CompilationGraph(compilation);
  const { options } = compilation;
  const unitOf = (module: Module, code: () => string): Unit => ({
    host: graph.nodeOf(module),
    members: membersOf(module).map((member) => ({
      node: graph.nodeOf(member),
      raw: Math.round(member.size()),
      marker: member.readableIdentifier(compilation.requestShortener),
    })),
    code,
    exported: Boolean(
      options.output.module && options.output.library && graph.nodeOf(module).entry,
    ),
  });
  const makers = assetMakers(compilation);

  const assets = emitted.filter(isShipped).map(({ chunks, ...asset }): CapturedAsset => {
    const [chunk] = chunks;
    const type = /\.[cm]?js$/.test(asset.file) ? 'javascript' : /\.css$/.exec(asset.file) && 'css';
    if (!chunk || !type) {
      const maker = makers.get(asset.name);
      return { ...asset, form: 'whole', units: maker ? [unitOf(maker, () => '')] : [] };
    }
    const units = modulesIn(chunk, compilation).flatMap((module) => {
      const code = codeOf(module, type, chunk, compilation);
      return code ? [unitOf(module, code)] : [];
    });
    const minimized = isWebpack4(compilation)
      ? options.optimization.minimize
      : assetInfo(compilation, asset.name).minimized;
    const isEval = JSON.stringify([options.devtool]).includes('eval');
    const form = type === 'css' ? 'plain' : isEval ? 'eval' : minimized ? 'minified' : 'plain';
    return { ...asset, chunk: chunkName(chunk, compilation), form, units };
  });
  return { nodes: graph.nodes, assets, treeShaken: Boolean(options.optimization.usedExports) };
}

function chunkName({ name, id }: Chunk, compilation: Compilation): string {
  // The script of a page that webpack generates has a chunk named after the page's data URL.
  const own = name?.replace(/^data-[\da-f]{8}-\d+$/, 'page') ?? String(id);
  return [compilation.name, own].filter(Boolean).join(': ');
}

function modulesIn(chunk: Chunk, compilation: Compilation): Module[] {
  return isWebpack4(compilation)
    ? [...(chunk as { modulesIterable: Iterable<Module> }).modulesIterable]
    : compilation.chunkGraph.getChunkModules(chunk);
}

function codeOf(
  module: Module,
  type: string,
  chunk: Chunk,
  compilation: Compilation,
): (() => string) | undefined {
  if (rspackVersion(compilation.compiler)) return rspackCodeOf(module, type, chunk, compilation);
  if (module.type === 'css/mini-extract') {
    const { content } = module as Module & { content: Buffer | string };
    return type === 'css' ? () => content.toString() : undefined;
  }
  if (isWebpack4(compilation)) {
    const legacy = module as unknown as { source?: (...args: unknown[]) => { source(): string } };
    const { dependencyTemplates, runtimeTemplate } = compilation;
    if (type !== 'javascript' || !legacy.source) return undefined;
    return () => legacy.source?.(dependencyTemplates, runtimeTemplate, type).source() ?? '';
  }
  const results = compilation.codeGenerationResults;
  if (!results?.has(module, chunk.runtime)) return undefined;
  const source = results.get(module, chunk.runtime).sources.get(type);
  return source && (() => source.source().toString());
}

function rspackCodeOf(
  module: Module,
  type: string,
  chunk: Chunk,
  compilation: Compilation,
): (() => string) | undefined {
  const isExtracted = module.type === 'css/mini-extract' || module.identifier().startsWith('css|');
  // Rspack does not expose the extracted CSS, so the source file is measured instead.
  if (isExtracted)
    return type === 'css' ? () => new Disk().text(fileOf(module) ?? '') ?? '' : undefined;
  const runtime = [...(chunk.runtime as Iterable<string>)];
  const source = compilation.codeGenerationResults?.get(module, runtime as never).sources.get(type);
  const code = source?.source().toString();
  return code ? () => code : undefined;
}

/** The modules that are written out as files of their own, by asset name. */
function assetMakers(compilation: Compilation): Map<string, Module> {
  return new Map(
    [...compilation.modules].flatMap(membersOf).flatMap((module) => {
      const { filename, assets } = (module.buildInfo ?? {}) as {
        filename?: string;
        assets?: object;
      };
      const names = filename ? [filename] : Object.keys(assets ?? {});
      // A style sheet also lists the images that were emitted for it.
      return /\.(css|s[ac]ss|less|styl)$/.test(module.identifier())
        ? []
        : names.map((name) => [name, module] as const);
    }),
  );
}
