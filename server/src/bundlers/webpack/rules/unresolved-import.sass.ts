// Sass leaves a `url()` as it is, so css-loader resolves it from the style sheet that a script imports.
import path from 'node:path';
import { replace } from '../../../configs/edits/patch';
import { spanOf, type Place } from '../../../configs/evaluate/source';
import { get } from '../../../configs/evaluate/values';
import { changeTo, type Findings } from '../../../configs/rules/rule';
import { STYLE_SHEET } from '../../../configs/sources/file-types';
import { requestFor } from '../../../configs/sources/similar-path';
import { quoted } from '../../../configs/spelling';
import { declaredDependencies } from '../../../project/tool-package';
import { edgesOf } from '../../graph';
import type { WebpackConfig } from '../model/config';
import type { WebpackEdge } from '../model/graph';
import { chainFor } from '../model/loaders';
import { parseRequest, resolverOf } from '../model/requests';

export function* urlInPartial(
  { from, resource, import: { kind, request } }: WebpackEdge,
  at: Place,
  config: WebpackConfig,
): Findings {
  if (kind !== 'url' || !resource || !/\.s[ac]ss$/.test(from) || request.startsWith('~')) return;
  const { source, start } = spanOf(at);
  const before = source.text.slice(0, start);
  // What is in a mixin, a variable or a comment may never get into the CSS.
  if (/@(mixin|function|if)\b|^\s*%/m.test(before) || /(\$[\w-]+\s*:|\/\/)[^\n]*$/.test(before))
    return;
  const roots = rootsOf(from, config);
  const root = roots.find(
    (file) =>
      resolvesAsWritten(file, config) &&
      resolverOf(config).resolve(request, path.dirname(file), 'url', file).kind === 'missing',
  );
  if (!root) return;
  const { target } = parseRequest(request);
  const better = requestFor(resource.file, path.dirname(root)) + request.slice(target.length);
  const isOneFolder = new Set(roots.map((file) => path.dirname(file))).size === 1;
  yield {
    code: 'unresolved-import',
    at,
    message: `This URL is resolved from ${quoted(path.basename(root))}, which imports this file, so it is not found. Make it relative to that file, or add resolve-url-loader.`,
    fixes: [changeTo(better, isOneFolder ? replace(at, better) : undefined)],
  };
}

/** The style sheets that include `file` and that no other one includes. */
function rootsOf(file: string, config: WebpackConfig): string[] {
  const edges = edgesOf(config);
  const files = new Set([file]);
  const importersOf = (each: string): string[] =>
    edges
      .filter(({ resource, from }) => resource?.file === each && STYLE_SHEET.test(from))
      .map(({ from }) => from);
  // The set grows as it is gone through.
  for (const each of files) for (const importer of importersOf(each)) files.add(importer);
  return [...files].filter((each) => /\.s[ac]ss$/.test(each) && importersOf(each).length === 0);
}

function resolvesAsWritten(file: string, config: WebpackConfig): boolean {
  const { loaders, sure } = chainFor({ file, dependency: 'esm' }, config);
  const css = loaders.find(({ name }) => name === 'css-loader');
  const declared = Object.keys(declaredDependencies(config.folder, config.project.disk));
  return (
    sure &&
    css !== undefined &&
    !css.query &&
    !get(css.options, 'url') &&
    !config.pluginsMay('transform') &&
    loaders.every(({ name = '' }) =>
      /^(style|vue-style|css|postcss|sass)-loader$|^mini-css/.test(name),
    ) &&
    !declared.some((name) => /postcss.*(url|assets|svg|copy)/.test(name))
  );
}
