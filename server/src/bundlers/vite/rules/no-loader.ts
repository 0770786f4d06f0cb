// Files that Vite cannot read as what they are imported for.
import path from 'node:path';
import picomatch from 'picomatch';
import { fix, insert, replace } from '../../../configs/edits/patch';
import { textOf, type Site, type Span } from '../../../configs/evaluate/source';
import { get, isText, listOf } from '../../../configs/evaluate/values';
import type { Findings } from '../../../configs/rules/rule';
import { SCRIPT, STYLE_SHEET } from '../../../configs/sources/file-types';
import { quoted } from '../../../configs/spelling';
import { blocksIn } from '../../../formats/html';
import type { SyntaxRule } from '../../syntax-rules';
import type { Edge } from '../../view';
import type { ViteConfig } from '../model/config';
import { isPage } from '../model/pages';
import { resolverOf } from '../model/resolver';

/** Whether the config may tell Vite how to read other kinds of files. */
export function mayReadMore(config: ViteConfig): boolean {
  return (
    config.pluginsMay('transform') ||
    config.bundler('moduleTypes') !== undefined ||
    ['esbuild', 'oxc'].some((tool) =>
      ['loader', 'lang', 'include'].some((key) => config.get(tool, key)),
    )
  );
}

export const jsxInScripts: SyntaxRule<ViteConfig> = {
  sign: /<\/|\/>/,
  *check(site, config) {
    const { source, node } = site;
    if (!/^JSX(Element|Fragment)$/.test(node.type) || mayReadMore(config)) return;
    if (source.file.endsWith('.vue')) yield* jsxInComponent(site);
    if (!/\.m?js$/.test(source.file)) return;
    const isTold = config.plugins.some(
      ({ callee, args: [options] }) =>
        callee?.request.includes('solid') === true ||
        ['parserConfig', 'include', 'babel'].some((key) => get(options, key)),
    );
    if (isTold) return;
    yield {
      code: 'no-loader',
      at: site,
      cause: `jsx ${source.file}`,
      reason: 'uncompiled-syntax',
      message: `Vite only parses JSX in .jsx and .tsx files. Rename this file to ${quoted(`${path.parse(source.file).name}.jsx`)}.`,
    };
  },
};

function* jsxInComponent(at: Site): Findings {
  const { source } = at;
  const scripts = blocksIn(source).filter(({ name }) => name === 'script');
  if (scripts.some(({ attributes }) => attributes.has('lang'))) return;
  const change = scripts.flatMap((tag) =>
    insert(source, tag.start + '<script'.length, ' lang="jsx"'),
  );
  yield {
    code: 'no-loader',
    at,
    cause: `jsx ${source.file}`,
    reason: 'uncompiled-syntax',
    message:
      'JSX in a Vue component needs lang="jsx" on the script tag, and @vitejs/plugin-vue-jsx.',
    fixes: [fix('Add lang="jsx"', change)],
  };
}

function isAsset(file: string, config: ViteConfig): boolean {
  const id = file.replaceAll('\\', '/');
  return listOf(config.get('assetsInclude')).some((pattern) => {
    if (pattern.kind === 'regexp') return id.search(pattern.value) >= 0;
    return !isText(pattern) || picomatch(pattern.value, { dot: true })(id);
  });
}

export function* unknownFileTypes(edge: Edge, at: Span, config: ViteConfig): Findings {
  const {
    resolution,
    from,
    import: { request, kind },
  } = edge;
  if (resolution.kind !== 'file' || kind === 'url' || request.includes('?') || isPage(from)) return;
  const extension = path.extname(resolution.file);
  const isCode =
    SCRIPT.test(extension) ||
    STYLE_SHEET.test(extension) ||
    /^(\.(json|vue|svelte|wasm|html))?$/.test(extension);
  if (isCode || STYLE_SHEET.test(from) || mayReadMore(config) || isAsset(resolution.file, config))
    return;
  // Vite declares a module for each kind of file that it knows.
  const declared = config.project.packages.disk.text(
    path.join(config.installed.folder, 'client.d.ts'),
  );
  if (!declared || declared.includes(`'*${extension.toLowerCase()}'`)) return;
  const isReadable = /^\.(md|glsl|vert|frag|wgsl|csv|xml|ya?ml|sql|graphql|gql|toml)$/.test(
    extension,
  );
  const adding = (query: string, isLikely: boolean): ReturnType<typeof fix> =>
    fix(
      `Add ${quoted(query)}`,
      insert(at.source, at.end, query),
      isLikely ? 'preferred' : 'alternative',
    );
  yield {
    code: 'no-loader',
    at,
    reason: 'file-type',
    message: `Vite will try to parse this ${extension} file as JavaScript. Add '?url' to import its URL or '?raw' for its text, or use a plugin.`,
    fixes: [
      adding('?url', !isReadable),
      adding('?raw', /^\.(md|glsl|vert|frag|wgsl|sql)$/.test(extension)),
    ],
  };
}

/** Names that webpack's loaders export from a style sheet or an image, and Vite does not. */
export const importedNames: SyntaxRule<ViteConfig> = {
  sign: /\bfrom\s*['"][^'"]+\.(s?css|less|svg(\?react)?)['"]/,
  *check(site, config) {
    const { source, node } = site;
    if (node.type !== 'ImportDeclaration' || node.importKind === 'type' || mayReadMore(config))
      return;
    const request = node.source.value;
    const end = (node.source.end ?? 0) - 1;
    const used = node.specifiers.filter(
      ({ local }) =>
        source.text.split(
          new RegExp(`(?<![\\w$./-])${local.name.replaceAll('$', '\\$')}(?![\\w$'"/-])`),
        ).length > 2,
    );
    const sheet = used.find(({ type }) => type === 'ImportDefaultSpecifier');
    const found = resolverOf(config).resolve(request, source.file, 'static');
    const name = path.basename(found.kind === 'file' ? found.file : request);
    const isSheet = STYLE_SHEET.test(name) && found.kind !== 'unknown' && found.kind !== 'missing';
    if (sheet && isSheet && !name.includes('.module.') && !request.includes('?')) {
      const rest = source.text.slice(node.end ?? 0);
      const isTable = ['.', '['].some((mark) => rest.includes(sheet.local.name + mark));
      yield {
        code: 'no-loader',
        at: site,
        reason: 'style-default-export',
        message: `A plain style sheet has no default export. For class names, rename it to ${quoted(name.replace(/\.\w+$/, '.module$&'))}. For the CSS text, add '?inline'.`,
        fixes: [
          fix(
            "Add '?inline'",
            insert(source, end, '?inline'),
            isTable ? 'alternative' : 'preferred',
          ),
        ],
      };
    }
    const component = used.find((each) =>
      textOf({ source, node: each }).startsWith('ReactComponent'),
    );
    const svgr = config.plugins.find(({ callee }) => callee?.request === 'vite-plugin-svgr');
    if (
      !svgr &&
      !config.uses(/svg/) &&
      (request.endsWith('.svg?react') || (component && request.endsWith('.svg')))
    ) {
      yield {
        code: 'missing-plugin',
        at: site,
        message:
          'Importing an SVG file gives its URL. To import it as a component, add vite-plugin-svgr.',
      };
    } else if (
      component &&
      svgr?.args.length === 0 &&
      config.majorOf('vite-plugin-svgr') >= 4 &&
      request.endsWith('.svg')
    ) {
      const change =
        node.specifiers.length === 1
          ? [
              ...replace(
                { source, start: node.start ?? 0, end: node.source.start ?? 0 },
                `import ${component.local.name} from `,
              ),
              ...insert(source, end, '?react'),
            ]
          : undefined;
      const message =
        "This version of vite-plugin-svgr has no 'ReactComponent' export. Add '?react' and use the default export.";
      yield {
        code: 'webpack-syntax',
        reason: 'svg-component',
        severity: 'error',
        at: site,
        message,
        fixes: [fix("Import it with '?react'", change)],
      };
    }
  },
};
