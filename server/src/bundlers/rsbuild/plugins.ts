// What stands in `plugins`, and the plugins that the sources need.
import { addImport } from '../../configs/edits/imports';
import { append, remove } from '../../configs/edits/lists';
import { all, fix, insert, type Change } from '../../configs/edits/patch';
import { addOption } from '../../configs/edits/properties';
import { spanOf, textOf, walk, type Place, type Site } from '../../configs/evaluate/source';
import { get, type Value } from '../../configs/evaluate/values';
import { exportOf, isFunction } from '../../configs/packages/type-schemas';
import { installFix } from '../../configs/rules/missing-package';
import type { Findings } from '../../configs/rules/rule';
import { needsAutomaticRuntime } from '../../configs/transpilers/jsx';
import { relativePath } from '../../project/paths';
import { graphOf } from '../graph';
import { pluginList, pluginPackages, type RsbuildConfig } from './model';

const LANGUAGES = [
  { files: /\.vue$/, name: 'Vue' },
  { files: /\.svelte$/, name: 'Svelte' },
  { files: /\.s[ac]ss$/, name: 'Sass' },
  { files: /\.less$/, name: 'Less' },
  { files: /\.styl$/, name: 'Stylus' },
];
export function* pluginItems(config: RsbuildConfig): Findings {
  for (const item of pluginList(config)) {
    if (item.kind === 'instance' && /webpack|rspack/.test(item.of.request)) {
      const code = textOf(item.site);
      const list = get(config.value, 'tools', 'rspack', 'plugins');
      const adding = list
        ? append(list.site, code)
        : addOption(config.value, ['tools', 'rspack', 'plugins'], () => `[${code}]`);
      yield {
        code: 'invalid-plugin',
        at: item.site,
        message: "This is a plugin of Rspack's or webpack's, which goes in 'tools.rspack.plugins'.",
        fixes: [fix("Move to 'tools.rspack.plugins'", all(remove(item.site), adding))],
      };
    } else if (item.kind === 'import' && isFunction(exportOf(item), config.project.packages)) {
      const at = mention(item, config);
      const message = 'This function makes a plugin, and has to be called.';
      yield {
        code: 'invalid-plugin',
        at: at ?? item.site,
        message,
        fixes: [fix('Call it', at && insert(at.source, spanOf(at).end, '()'))],
      };
    }
  }
  for (const event of config.reading.pass.events) {
    if (
      event.kind !== 'call' ||
      !/^(@vitejs\/plugin-|vite-plugin-|@tailwindcss\/vite$)/.test(event.callee.request)
    )
      continue;
    if (pluginList(config).some(({ site }) => site.node === event.site.node))
      yield {
        code: 'invalid-plugin',
        at: event.site,
        message: `${event.callee.request} is a plugin for Vite.`,
      };
  }
}

/** An import's site is its specifier, so its name is looked for in the list. */
function mention(
  { site: { node: specifier } }: Value,
  { value: root }: RsbuildConfig,
): Site | undefined {
  const list = get(root, 'plugins')?.site;
  const name = 'local' in specifier ? specifier.local.name : undefined;
  let found: Site | undefined;
  if (list) {
    walk(list.node, (node, parent) => {
      if (parent === list.node && node.type === 'Identifier' && node.name === name)
        found = { ...list, node };
    });
  }
  return found;
}

export function* missingPlugins(config: RsbuildConfig): Findings {
  if (config.pluginsMay('transform')) return;
  const { project, folder } = config;
  const graph = graphOf(config);
  const listed = pluginPackages(config).join();
  const imported = [...graph.values()].flatMap(({ edges }) =>
    edges.flatMap(({ resolution, optional, import: { request } }) =>
      resolution.kind === 'file' && !optional && !request.includes('?') ? resolution.file : [],
    ),
  );
  const needs = LANGUAGES.map(({ files, name }) => ({
    name,
    file: imported.find((each) => files.test(each)),
    effect: 'Rsbuild cannot compile it',
  }));
  // Without the plugin, JSX in a .jsx or .tsx file becomes calls of whatever `React` is in scope.
  const jsx = [...graph.keys()].find(
    (file) => file.endsWith('x') && needsAutomaticRuntime(file, config),
  );
  for (const { name, file, effect } of [
    ...needs,
    { name: 'React', file: jsx, effect: 'its JSX does not work' },
  ]) {
    const request = `@rsbuild/plugin-${name.toLowerCase()}`;
    if (!file || listed.includes(request)) continue;
    const isInstalled = project.packages.find(request, folder) !== undefined;
    yield {
      code: 'missing-plugin',
      at: config.value.properties.get('plugins')?.keySite ?? headOf(config),
      cause: request,
      message: `${relativePath(folder, file)} is bundled, and without ${request} ${effect}.`,
      fixes: [
        isInstalled
          ? fix(`Add plugin${name}()`, addPlugin(config, request, `plugin${name}`))
          : installFix(request, config),
      ],
    };
  }
}

/** What stands for the config as a whole. */
export function headOf({ value: root }: RsbuildConfig): Place {
  const { source, node } = root.site;
  const parent = source.parentOf(node);
  const { start } = spanOf(root.site);
  return {
    source,
    start: parent?.type === 'CallExpression' ? (parent.start ?? start) : start,
    end: start + 1,
  };
}

function addPlugin({ value: root }: RsbuildConfig, request: string, name: string): Change {
  const list = get(root, 'plugins');
  const { source } = (list ?? root).site;
  const adding = list
    ? append(list.site, `${name}()`)
    : addOption(root, ['plugins'], () => `[${name}()]`);
  return all(adding, source.text.includes(name) ? [] : addImport(source, request, `{ ${name} }`));
}

export function* missingDefaultEntry(config: RsbuildConfig): Findings {
  const {
    root,
    entries: [entry],
    project,
  } = config;
  if (!root || !entry || entry.value || entry.file || !config.reading.script) return;
  if (config.pluginsMay('configure') || config.get('moduleFederation')) return;
  const main = project.disk.find(
    root,
    config.extensions.map((extension) => `src/main${extension}`),
  );
  const setting =
    main &&
    config.add(['source', 'entry', 'index'], (source) => config.pathCode(source, main).code);
  yield {
    code: 'unresolved-entry',
    at: headOf(config),
    message: "The default entry, src/index, does not exist. Create it, or set 'source.entry'.",
    fixes: setting ? [fix(`Start from ${relativePath(root, main)}`, setting)] : [],
  };
}
