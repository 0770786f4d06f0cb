// What stands in `plugins`, and the plugins that the sources need.
import { append, remove } from '../../configs/edits/lists';
import { all, fix } from '../../configs/edits/patch';
import { addOption } from '../../configs/edits/properties';
import { spanOf, textOf, type Place } from '../../configs/evaluate/source';
import { get } from '../../configs/evaluate/values';
import { exportOf, isFunction } from '../../configs/packages/type-schemas';
import type { Findings } from '../../configs/rules/rule';
import { needsAutomaticRuntime } from '../../configs/transpilers/jsx';
import { relativePath } from '../../project/paths';
import { graphOf } from '../graph';
import { FOR_VITE, pluginFix, uncalled } from '../plugins';
import { packageOf, type RsbuildConfig } from './model';

const LANGUAGES = [
  { files: /\.vue$/, name: 'Vue' },
  { files: /\.svelte$/, name: 'Svelte' },
  { files: /\.s[ac]ss$/, name: 'Sass' },
  { files: /\.less$/, name: 'Less' },
  { files: /\.styl$/, name: 'Stylus' },
];
export function* pluginItems(config: RsbuildConfig): Findings {
  for (const { value: item, callee } of config.plugins) {
    if (item.kind === 'instance' && /webpack|rspack/.test(item.of.request)) {
      const code = textOf(item.site);
      const list = get(config.value, 'tools', 'rspack', 'plugins');
      const adding = list
        ? append(list.site, code)
        : addOption(config.value, ['tools', 'rspack', 'plugins'], () => `[${code}]`);
      yield {
        code: 'invalid-plugin',
        at: item.site,
        message: "This is an Rspack or webpack plugin. Move it to 'tools.rspack.plugins'.",
        fixes: [fix("Move to 'tools.rspack.plugins'", all(remove(item.site), adding))],
      };
    } else if (item.kind === 'import' && isFunction(exportOf(item), config.project.packages)) {
      yield uncalled(item, config);
    } else if (callee && FOR_VITE.test(callee.request)) {
      const message = `${callee.request} is a Vite plugin, and does not work with Rsbuild.`;
      yield { code: 'invalid-plugin', at: item.site, message };
    }
  }
}

export function* missingPlugins(config: RsbuildConfig): Findings {
  if (config.pluginsMay('transform')) return;
  const { folder } = config;
  const graph = graphOf(config);
  const listed = config.plugins.map(packageOf).join();
  const imported = [...graph.values()].flatMap(({ edges }) =>
    edges.flatMap(({ resolution, optional, import: { request } }) =>
      resolution.kind === 'file' && !optional && !request.includes('?') ? resolution.file : [],
    ),
  );
  const needs = LANGUAGES.map(({ files, name }) => ({
    name,
    file: imported.find((each) => files.test(each)),
    effect: "can't compile it",
  }));
  // Without the plugin, JSX in a .jsx or .tsx file becomes calls of whatever `React` is in scope.
  const jsx = [...graph.keys()].find(
    (file) => file.endsWith('x') && needsAutomaticRuntime(file, config),
  );
  for (const { name, file, effect } of [
    ...needs,
    {
      name: 'React',
      file: jsx,
      effect: "compiles its JSX to calls of a 'React' that is not imported",
    },
  ]) {
    const request = `@rsbuild/plugin-${name.toLowerCase()}`;
    if (!file || listed.includes(request)) continue;

    yield {
      code: 'missing-plugin',
      at: config.value.properties.get('plugins')?.keySite ?? headOf(config),
      cause: request,
      message: `${relativePath(folder, file)} is part of the bundle, but Rsbuild ${effect}. Add ${request} to 'plugins'.`,
      fixes: [pluginFix(request, `{ plugin${name} }`, config)],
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
