// What a bundle needs where it runs, and the build does not give it.
import path from 'node:path';
import { fix, replace, setString } from '../../../configs/edits/patch';
import { spanOf, type Place, type SourceFile } from '../../../configs/evaluate/source';
import { get, isText, stringOf } from '../../../configs/evaluate/values';
import type { Findings } from '../../../configs/rules/rule';
import { quoted } from '../../../configs/spelling';
import type { WebpackConfig } from '../model/config';
import type { WebpackEdge } from '../model/graph';
import { entryFiles } from '../model/outputs';
import { staticFolders } from '../model/pages';
import { certainChain, stepsFor } from '../model/steps';

const code = 'unusable-output';

/** A browser refuses `eval` in an extension, and development mode wraps each module in one. */
export function* evalInExtension(config: WebpackConfig): Findings {
  const devtool = config.get('devtool');
  const usesEval = devtool
    ? /\beval\b/.test(stringOf(devtool) ?? '')
    : config.statedMode === 'development' && !config.hasFlag('-d');
  if (!usesEval || config.reading.script?.action === 'serve') return;
  const { disk } = config.project;
  const manifest = ['.', ...disk.list(config.folder)]
    .map((folder) => disk.text(path.join(config.folder, folder, 'manifest.json')))
    .find((text) => text?.includes('"manifest_version"'));
  if (
    !manifest ||
    manifest.includes('unsafe-eval') ||
    !entryFiles(config).some(({ file }) => manifest.includes(`${path.basename(file)}"`))
  )
    return;
  const better = 'cheap-module-source-map';
  yield {
    code,
    at: (devtool ?? config.get('mode') ?? config.value).site,
    reason: 'eval-in-extension',
    message: `${devtool ? 'This devtool' : 'The default devtool in development mode'} uses eval(), which browsers block in extensions. Set 'devtool' to ${quoted(better)}.`,
    fixes: [
      fix(
        `Set 'devtool' to ${quoted(better)}`,
        isText(devtool) ? setString(devtool, better) : config.set(['devtool'], better),
      ),
    ],
  };
}

/** webpack bundles a worker's script only where its address is a `new URL()`. */
export function* unbundledWorkers(source: SourceFile, config: WebpackConfig): Findings {
  const mayCopy =
    config.hasUnknownPlugins || config.plugins.some(({ id }) => /copy|worker/i.test(id));
  if (config.major < 5 || !config.isForWeb || mayCopy || !source.text.includes('Worker(')) return;
  for (const match of source.text.matchAll(
    /^(?![ \t]*(?:\/\/|\*)).*\bnew (?:Shared)?Worker\(\s*((["'])(\.\/[^"']+)\2)\s*[,)]/dgm,
  )) {
    const [, written = '', , request = ''] = match;
    const [start, end] = match.indices?.[1] ?? [0, 0];
    const stat = (folder: string): unknown =>
      config.project.files.stat(path.resolve(folder, request));
    const outputs = entryFiles(config);
    const isServed = [...(staticFolders(config) ?? []), config.folder].some(stat);
    if (
      !stat(path.dirname(source.file)) ||
      isServed ||
      outputs.length !== 1 ||
      config.origin.configs.some((other) => other !== config && other.reading === config.reading)
    )
      continue;
    const at = { source, start, end };
    yield {
      code,
      at,
      reason: 'unbundled-worker',
      message: `webpack bundles a worker only if it is created with new URL(${quoted(request)}, import.meta.url).`,
      fixes: [fix("Wrap it in 'new URL()'", replace(at, `new URL(${written}, import.meta.url)`))],
    };
  }
}

/** Vue's default build has no compiler for a template that is given as a string. */
export function* templateWithoutCompiler(
  { from, resource, import: { request } }: WebpackEdge,
  at: Place,
  config: WebpackConfig,
): Findings {
  if (request !== 'vue' || !resource?.file.includes('vue.runtime') || from.endsWith('.vue')) return;
  const chain = /^(?![ \t]*(?:\/\/|\*)).*\btemplate\s*:\s*["'`]\s*</m.test(spanOf(at).source.text)
    ? certainChain(from, config)
    : undefined;
  if (
    !chain ||
    stepsFor(from, chain, config).includes(undefined) ||
    get(config.get('resolve', 'alias'), 'vue$')
  )
    return;
  const better = `vue/dist/${path.basename(resource.file).replace('.runtime', '')}`;
  yield {
    code,
    at,
    reason: 'template-compiler',
    message: `This is the runtime-only build of Vue, so the 'template' option in this file renders nothing. Alias 'vue$' to ${quoted(better)}.`,
    fixes: [fix(`Take ${quoted(better)}`, config.set(['resolve', 'alias', 'vue$'], better))],
  };
}
