// The plugins of a config: whether they can be loaded, and in the form that they are given.
import { declaredDependencies } from '../../../project/tool-package';
import { all, fix, literal, replace, setString, type Change } from '../../edits/patch';
import { keyCode, renameKey } from '../../edits/properties';
import { textOf } from '../../evaluate/source';
import { get, isText, primitive } from '../../evaluate/values';
import type { Findings } from '../../rules/rule';
import { closest, quoted } from '../../spelling';
import type { TranspilerConfig } from '../../transpilers/kind';
import { fileNamed, unloadable, type Named } from '../../transpilers/names';
import type { PostcssPlugin } from '../../transpilers/postcss';
import { takesOnlyCodeInLists, takesOnlyNames } from './loaders';
import { pluginsOf } from './options';

export function renaming({ property, request, site }: PostcssPlugin, better: string): Change {
  if (!property) return setString(primitive(request, site), better);
  return site.node.type === 'Identifier'
    ? replace(site, keyCode(site.source, better))
    : renameKey(property, better);
}

/** What the loader has to find: plugins, and a parser or a syntax. */
export function namesIn(config: TranspilerConfig): Named[] {
  const plugins = pluginsOf(config).flatMap((plugin) => {
    const { request, form, site, options } = plugin;
    // A value that is not known may be `false`, which switches the plugin off.
    if (form === 'code' || request === undefined || (form === 'key' && options?.kind === 'unknown'))
      return [];
    return { request, site, rename: (better: string) => renaming(plugin, better) };
  });
  const syntaxes = ['parser', 'syntax', 'stringifier']
    .map((key) => get(config.value, key))
    .filter(isText)
    .map((value) => ({
      request: value.value,
      site: value.site,
      rename: (better: string) => setString(value, better),
    }));
  return [...plugins, ...syntaxes];
}

export function* pluginNames(config: TranspilerConfig): Findings {
  const declared = Object.keys(declaredDependencies(config.folder, config.project.disk));
  for (const named of namesIn(config)) {
    const { request } = named;
    const dashed = request.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
    const similar = [
      dashed,
      `postcss-${dashed}`,
      `${request}css`,
      closest(request, declared, 1) ?? '',
    ];
    const isTailwind3 =
      request === '@tailwindcss/postcss' &&
      config.project.packages.find('tailwindcss', config.folder)?.major === 3;
    const finding = unloadable(
      named,
      config,
      isTailwind3 ? ['tailwindcss'] : similar.filter((name) => declared.includes(name)),
    );
    if (finding) yield finding;
  }
}

/** Parts of PostCSS's world that are easily taken for plugins. */
const NO_PLUGINS: [RegExp, string][] = [
  [
    /^(postcss-(scss|sass|less|html|styl|safe-parser)|sugarss)$/,
    "is a syntax, not a plugin. Move it to 'syntax' or 'parser'",
  ],
  [
    /^postcss(-(cli|loader|load-config))?$/,
    'runs PostCSS plugins, and is not one itself. Remove it from the list',
  ],
];

export function* impostors(config: TranspilerConfig): Findings {
  for (const { request, site, value, form } of pluginsOf(config)) {
    // `postcss([…])` makes one plugin of several.
    if (
      request === undefined ||
      (request === 'postcss' && form === 'code' && value.kind !== 'import')
    )
      continue;
    const isSheet = fileNamed(request, config)?.endsWith('.css');
    const what = isSheet
      ? 'is a style sheet, not a plugin. Import it from your code'
      : NO_PLUGINS.find(([name]) => name.test(request))?.[1];
    const isParser = value.kind === 'import' && value.path.some(({ name }) => name !== 'default');
    if (what && !isParser)
      yield { code: 'invalid-plugin', at: site, message: `${quoted(request)} ${what}.` };
  }
}

export function* pluginForms(config: TranspilerConfig): Findings {
  const list = get(config.value, 'plugins');
  const plugins = pluginsOf(config);
  if (list?.kind !== 'array') return;
  const [named] = plugins.filter(({ form }) => form === 'string');
  const [loaded] = plugins.filter(({ form, request }) => form === 'code' && request);
  const wrong =
    (takesOnlyCodeInLists(config) ? named : undefined) ??
    (takesOnlyNames(config) ? loaded : undefined);
  if (!wrong) return;
  const { source, node } = list.site;
  const isWhole = node.type === 'ArrayExpression' && node.elements.length === plugins.length;
  const entries = plugins.map(({ request, value, options }, index) => {
    const isInPlace = isWhole && node.elements[index] === value.site.node;
    if (
      request === undefined ||
      /[('"]/.test(request) ||
      !isInPlace ||
      (options && options.site.source !== source)
    )
      return undefined;
    return replace(
      value.site,
      `${literal(source, request)}: ${options ? textOf(options.site) : '{}'}`,
    );
  });
  const [start, end] = [node.start ?? 0, node.end ?? 0];
  const braces = [
    replace({ source, start, end: start + 1 }, '{'),
    replace({ source, start: end - 1, end }, '}'),
  ];
  yield {
    code: 'invalid-plugin',
    at: wrong.value.site,
    message:
      wrong === named
        ? 'The tool that runs PostCSS here does not accept plugin names in an array. Use an object with the names as keys.'
        : 'Next.js does not accept imported plugins. Use an object with the plugin names as keys.',
    fixes: [fix('Change the array to an object', all(...braces, ...entries))],
  };
}
