// Sources that need a plugin which the config does not list.
import path from 'node:path';
import type { SourceFile, Span } from '../../../configs/evaluate/source';
import { stringOf } from '../../../configs/evaluate/values';
import type { Findings } from '../../../configs/rules/rule';
import { STYLE_SHEET } from '../../../configs/sources/file-types';
import { tsconfigsAround } from '../../../configs/sources/tsconfig';
import { ancestors } from '../../../project/paths';
import { pluginFix } from '../../plugins';
import type { SyntaxRule } from '../../syntax-rules';
import type { Edge } from '../../view';
import type { ViteConfig } from '../model/config';
import { occursInSources } from '../model/graph';

const COMPONENTS = new Map([
  ['.vue', { request: '@vitejs/plugin-vue', binding: 'vue', any: /plugin-vue2?$/ }],
  ['.svelte', { request: '@sveltejs/vite-plugin-svelte', binding: '{ svelte }', any: /svelte$/ }],
]);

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
    message: `Vite needs a plugin to compile ${extension} files. Add ${plugin.request} to 'plugins'.`,
    fixes: [pluginFix(plugin.request, plugin.binding, config)],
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
    message: `Tailwind is not set up, so its classes will be missing. ${isNew ? "Add @tailwindcss/vite to 'plugins'" : 'Add it to a PostCSS config'}.`,
    fixes: isNew ? [pluginFix('@tailwindcss/vite', 'tailwindcss', config)] : [],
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
      message:
        "This JSX compiles to React.createElement(), but the file does not import React. Add @vitejs/plugin-react to 'plugins'.",
      fixes: [pluginFix('@vitejs/plugin-react', 'react', config)],
    };
  },
};
