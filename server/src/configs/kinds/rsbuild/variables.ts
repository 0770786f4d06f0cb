// Variables that a source reads and Rsbuild does not pass on. It passes on those named PUBLIC_*.
import { get, isFalsy, stringOf } from '../../evaluate/values';
import { SourceFile, textOf, walk, type Site } from '../../evaluate/source';
import { definitionsIn } from '../../rules/define-value';
import type { Findings } from '../../rules/rule';
import { variablesIn } from '../../sources/env-files';
import { quoted } from '../../spelling';
import { graphOf } from './graph';
import { isPlain } from './plugins';
import { layersOf, type Config } from './project';

const READ = /^(?:process|import\.meta)\.env\.(\w+)$/;
const PASSED_ON = /^(PUBLIC_\w*|NODE_ENV|BASE_URL|ASSET_PREFIX|MODE|DEV|PROD|SSR)$/;
const FOREIGN = /^(REACT_APP|VUE_APP|VITE|NEXT_PUBLIC)_/;

/** It has another tool's prefix, or a `.env` file sets it. Any other may be unset on purpose. */
function isExpected(name: string, { folder, project }: Config): boolean {
  return FOREIGN.test(name) || variablesIn(folder, project).some((each) => each.name === name);
}

export function* foreignVariables(file: string, config: Config): Findings {
  const text = graphOf(config).has(file) ? (config.project.text(file) ?? '') : '';
  if (!text.includes('.env.') || text.includes('typeof process') || !isPlain(config)) return;
  const layers = layersOf(config);
  const tables = layers.flatMap((layer) => get(layer, 'source', 'define') ?? []);
  const isForServer = layers.some(
    (layer) =>
      !isFalsy(get(layer, 'output', 'target')) &&
      stringOf(get(layer, 'output', 'target')) !== 'web',
  );
  if (isForServer || tables.some((table) => table.kind !== 'object' || table.open)) return;
  const defined = tables.flatMap((table) => definitionsIn(table).map(([name]) => name));
  const source = new SourceFile(file, text);
  const reads: Site[] = [];
  if (source.root)
    walk(source.root, (node) =>
      node.type === 'MemberExpression' && READ.test(textOf({ source, node }))
        ? reads.push({ source, node })
        : true,
    );
  for (const at of reads) {
    const name = textOf(at);
    const variable = READ.exec(name)?.[1] ?? '';
    if (PASSED_ON.test(variable) || !isExpected(variable, config)) continue;
    if (defined.some((each) => `${name}.`.startsWith(`${each}.`))) continue;
    yield {
      code: 'unset-variable',
      at,
      message: `Rsbuild passes on only variables named PUBLIC_*, so ${quoted(name)} is never set. Rename it, or list it in 'source.define'.`,
    };
  }
}
