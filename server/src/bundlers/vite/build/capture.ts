// Copies what the report needs from a written bundle.
import path from 'node:path';
import { Disk } from '../../../project/disk';
import { inNodeModules, relativePath } from '../../../project/paths';
import type { Asset } from '../../../report/model';
import type { CapturedAsset, ModuleGraph, ModuleNode, Unit } from '../../../report/module-graph';
import { assetMeasurer, isShipped } from '../../observing/assets';
import type { Bundle, ModuleInfo, OutputChunk, PluginContext, ResolvedConfig } from './api';
import { fileOfId } from './ids';
import { requestFinder } from './requests';

const chunksOf = (bundle: Bundle): OutputChunk[] =>
  Object.values(bundle).filter((item) => item.type === 'chunk');
const sheetsOf = (chunk: OutputChunk): string[] => [...(chunk.viteMetadata?.importedCss ?? [])];

/** By their names in the bundle. */
export function assetsOf(bundle: Bundle, folder: string): Map<string, Asset> {
  const chunks = chunksOf(bundle);
  const initial = new Set(chunks.filter(({ isEntry }) => isEntry).map(({ fileName }) => fileName));
  for (const name of initial) {
    const item = bundle[name];
    if (item?.type === 'chunk')
      for (const needed of [...item.imports, ...sheetsOf(item)]) initial.add(needed);
  }
  const sheets = new Set(chunks.flatMap(sheetsOf));
  const measure = assetMeasurer();
  return new Map(
    Object.values(bundle).map((item) => {
      const { fileName: name } = item;
      const load = initial.has(name)
        ? 'initial'
        : item.type === 'chunk' || sheets.has(name)
          ? 'lazy'
          : 'other';
      return [
        name,
        measure(path.join(folder, name), item.type === 'chunk' ? item.code : item.source, load),
      ];
    }),
  );
}

interface Finished {
  context: PluginContext;
  config: ResolvedConfig;
  bundle: Bundle;
  assets: Map<string, Asset>;
  styles: Map<string, string>;
}

export function captureBundle({ context, config, bundle, assets, styles }: Finished): ModuleGraph {
  const nodes = new Map<string, ModuleNode>();
  const nodeOf = (id: string): ModuleNode => {
    // The CommonJS plugin of Rollup wraps a file in modules that are named after it.
    const file = fileOfId(/\?commonjs-/.test(id) ? id.replace('\0', '') : id);
    const name = file ? relativePath(process.cwd(), file) : id.replace('\0', '');
    const node = nodes.get(name) ?? { name, file, imports: [] };
    nodes.set(name, node);
    return node;
  };
  const rawSizes = new Map<string, number>();
  const requestOf = requestFinder(new Disk());
  for (const id of context.getModuleIds()) {
    const info = context.getModuleInfo(id);
    if (!info) continue;
    const node = nodeOf(id);
    rawSizes.set(id, Buffer.byteLength(styles.get(id) ?? info.code ?? ''));
    if (info.isEntry) node.entry = path.parse(node.name).name;
    if (isCommonJs(info))
      node.untrimmed =
        'It is CommonJS, not an ES module, so Vite cannot tell which parts are used.';
    for (const lazy of [false, true]) {
      for (const target of (lazy ? info.dynamicallyImportedIds : info.importedIds).map(nodeOf)) {
        if (target === node) continue;
        const request =
          node.file && !inNodeModules(node.file) ? requestOf(node.file, target) : undefined;
        node.imports.push({
          request: request ?? path.basename(target.name),
          target,
          active: true,
          lazy,
        });
      }
    }
  }

  const unitOf = (id: string, code: string): Unit => {
    const node = nodeOf(id);
    const members = [{ node, raw: rawSizes.get(id) ?? Buffer.byteLength(code), marker: '' }];
    // The modules of a chunk share one scope, so what one does not use itself is used by another.
    return { host: node, members, code: () => code, exported: true };
  };
  const chunks = chunksOf(bundle);
  const captured = [...assets].flatMap(([name, asset]): CapturedAsset | [] => {
    const item = bundle[name];
    if (!item || !isShipped(asset)) return [];
    if (item.type === 'chunk') {
      const units = Object.entries(item.modules).flatMap(([id, { code }]) =>
        code ? unitOf(id, code) : [],
      );
      return {
        ...asset,
        name,
        chunk: item.name,
        form: config.build.minify ? 'minified' : 'plain',
        units,
      };
    }
    const owner = chunks.find((chunk) => sheetsOf(chunk).includes(name));
    const sheets = Object.keys(owner?.modules ?? {}).filter((id) => styles.has(id));
    if (owner && sheets.length > 0) {
      const units = sheets.map((id) => unitOf(id, styles.get(id) ?? ''));
      return { ...asset, name, chunk: owner.name, form: 'plain', units };
    }
    const originals = owner ? [] : (item.originalFileNames ?? []).slice(0, 1);
    return {
      ...asset,
      name,
      chunk: owner?.name,
      form: 'whole',
      units: originals.map((file) => unitOf(path.resolve(config.root, file), '')),
    };
  });
  return { nodes: [...nodes.values()], assets: captured, treeShaken: true };
}

function isCommonJs({ inputFormat, meta }: ModuleInfo): boolean {
  return inputFormat === 'cjs' || Boolean(meta?.commonjs?.isCommonJS);
}
