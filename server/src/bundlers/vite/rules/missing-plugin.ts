// Sources that need a plugin which the config does not list.
import path from 'node:path';
import { addImport, imported } from '../../../configs/edits/imports';
import { append } from '../../../configs/edits/lists';
import { all, fix } from '../../../configs/edits/patch';
import type { SourceFile, Span } from '../../../configs/evaluate/source';
import { stringOf } from '../../../configs/evaluate/values';
import { installFix } from '../../../configs/rules/missing-package';
import type { Finding, Findings } from '../../../configs/rules/rule';
import { STYLE_SHEET } from '../../../configs/sources/file-types';
import { tsconfigsAround } from '../../../configs/sources/tsconfig';
import { ancestors } from '../../../project/paths';
import type { SyntaxRule } from '../../syntax-rules';
import type { Edge } from '../../view';
import type { ViteConfig } from '../model/config';
import { occursInSources } from '../model/graph';

const COMPONENTS = new Map([
  ['.vue', { request: '@vitejs/plugin-vue', binding: 'vue', any: /plugin-vue2?$/ }],
  ['.svelte', { request: '@sveltejs/vite-plugin-svelte', binding: '{ svelte }', any: /svelte$/ }],
]);

function pluginFix(request: string, binding: string, config: ViteConfig): Finding['fixes'] {
  const { project, origin } = config;
  if (!project.packages.find(request, origin.folder)) return [installFix(request, origin)];
  const list = config.get('plugins');
  const { source } = (list ?? config.value).site;
  const name = binding.replace(/\W/g, '');
  const snippet =
    name === binding
      ? imported(source, request, name)
      : {
          code: name,
          imports: source.text.includes(request) ? [] : addImport(source, request, binding),
        };
  const call = `${snippet?.code ?? ''}()`;
  const listing = list ? append(list.site, call) : config.add(['plugins'], () => `[${call}]`);
  return [fix(`Add ${request} to the plugins`, all(listing, snippet?.imports))];
}

export function* componentPlugins(
  { resolution, import: each }: Edge,
  at: Span,
  config: ViteConfig,
): Findings {
  const extension = resolution.kind === 'file' ? path.extname(resolution.file) : '';
  const plugin = COMPONENTS.get(extension);
  if (
    !plugin ||
    each.request.includes('?') ||
    config.uses(plugin.any) ||
    config.pluginsMay('transform')
  )
    return;
  yield {
    code: 'missing-plugin',
    at,
    cause: plugin.request,
    message: `Vite reads ${extension} files only with ${plugin.request} among its plugins.`,
    fixes: pluginFix(plugin.request, plugin.binding, config),
  };
}

export function* tailwindPlugin(source: SourceFile, config: ViteConfig): Findings {
  const sign =
    STYLE_SHEET.test(source.file) &&
    /^@(import\s+['"]tailwindcss['"]|tailwind\s+\w+)/m.exec(source.text);
  if (!sign || config.uses(/tailwind/) || config.pluginsMay('transform')) return;
  const { project, root = '' } = config;
  const hasPostcss = ancestors(root).some(
    (folder) =>
      [...project.disk.list(folder)].some((name) =>
        /^(postcss\.config\.|\.postcssrc)/.test(name),
      ) || project.disk.manifest(folder)?.postcss !== undefined,
  );
  const tailwind = project.packages.find('tailwindcss', path.dirname(source.file));
  if (hasPostcss || config.get('css', 'postcss') || !tailwind) return;
  const isNew = tailwind.major >= 4;
  yield {
    code: 'missing-plugin',
    severity: 'warning',
    at: { source, start: sign.index, end: sign.index + sign[0].length },
    message: `Tailwind makes no classes unless ${isNew ? '@tailwindcss/vite is among the plugins' : 'a PostCSS config lists it'}.`,
    fixes: isNew ? pluginFix('@tailwindcss/vite', 'tailwindcss', config) : [],
  };
}

/** Until Vite 8, JSX becomes calls of `React.createElement` unless something says otherwise. */
export const jsxRuntime: SyntaxRule<ViteConfig> = {
  sign: /<\/|\/>/,
  *check(site, config) {
    const { source, node } = site;
    if (config.major >= 8 || node.type !== 'JSXElement' || !/\.[jt]sx$/.test(source.file)) return;
    if (config.uses(/react|jsx|solid/) || config.pluginsMay('configure') || config.get('esbuild'))
      return;
    if (/\bReact\b|@jsx/.test(source.text)) return;
    const isTold = tsconfigsAround(path.dirname(source.file), config.project).some(
      (each) =>
        stringOf(each.option('jsx')?.value)?.startsWith('react-jsx') === true ||
        each.option('jsxFactory') !== undefined ||
        each.option('jsxImportSource') !== undefined,
    );
    if (
      isTold ||
      !config.project.packages.find('react', config.folder) ||
      occursInSources(/\.React\s*=/, config)
    )
      return;
    yield {
      code: 'missing-plugin',
      severity: 'warning',
      at: { source, node: node.openingElement },
      cause: `runtime ${source.file}`,
      message: "Without @vitejs/plugin-react, JSX needs 'React', which this file does not import.",
      fixes: pluginFix('@vitejs/plugin-react', 'react', config),
    };
  },
};
