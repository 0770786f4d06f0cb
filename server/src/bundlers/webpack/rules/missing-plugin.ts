// Loaders that need a plugin.
import { addImport, imported, type Snippet } from '../../../configs/edits/imports';
import { append } from '../../../configs/edits/lists';
import { all, fix, type Change } from '../../../configs/edits/patch';
import { addOption } from '../../../configs/edits/properties';
import type { Site, SourceFile } from '../../../configs/evaluate/source';
import { isText } from '../../../configs/evaluate/values';
import type { Findings } from '../../../configs/rules/rule';
import { babelItemsOf } from '../model/babel';
import type { WebpackConfig } from '../model/config';
import { EXTRACT_LOADER } from '../model/known-loaders';
import { loadersOf } from '../model/loaders';

const REFRESH_PLUGIN = '@pmmmwh/react-refresh-webpack-plugin';

export function* missingPlugins(config: WebpackConfig): Findings {
  if (config.hasUnknownPlugins) return;
  const has = (request: string): boolean => config.plugins.some(({ id }) => id.startsWith(request));
  for (const loader of loadersOf(config)) {
    const { name, value } = loader;
    const finding = { code: 'missing-plugin', at: value.site } as const;
    if (name === EXTRACT_LOADER && !has(name)) {
      const change = addPlugin(config, value.site, (source) =>
        imported(source, name, 'MiniCssExtractPlugin'),
      );
      yield {
        ...finding,
        message: "The extract loader needs MiniCssExtractPlugin in 'plugins'.",
        fixes: [fix('Add the plugin', change)],
      };
    } else if (
      name === 'babel-loader' &&
      !has(REFRESH_PLUGIN) &&
      (config.statedMode === 'development' ||
        (config.isProduction && config.reading.pass.assumptions.mode === 'production'))
    ) {
      const refresh = babelItemsOf(loader, config).find(
        (item) => isText(item.value) && item.name?.startsWith('react-refresh'),
      );
      if (refresh)
        yield {
          ...finding,
          at: refresh.value.site,
          message: config.isProduction
            ? 'react-refresh/babel is for development only.'
            : `react-refresh/babel needs ${REFRESH_PLUGIN} in 'plugins'.`,
        };
    }
  }
}

export function* missingVuePlugin(config: WebpackConfig): Findings {
  const name = 'vue-loader';
  if (config.hasUnknownPlugins || config.plugins.some(({ id }) => id.startsWith(name))) return;
  for (const { value } of loadersOf(config).filter((loader) => loader.name === name)) {
    if ((config.project.packages.find(name, config.folder)?.major ?? 0) < 15) return;
    const code = (source: SourceFile): Snippet => importedByName(source, name, 'VueLoaderPlugin');
    yield {
      code: 'missing-plugin',
      at: value.site,
      message: "vue-loader needs VueLoaderPlugin in 'plugins'.",
      fixes: [fix('Add the plugin', addPlugin(config, value.site, code))],
    };
  }
}

export function importedByName(source: SourceFile, request: string, name: string): Snippet {
  return {
    code: name,
    imports: source.text.includes(name) ? [] : addImport(source, request, `{ ${name} }`),
  };
}

export function addPlugin(
  config: WebpackConfig,
  near: Site,
  classIn: (source: SourceFile) => Snippet | undefined,
  options = '',
): Change {
  const list = config.get('plugins');
  const source = (list ?? config.value).site.source;
  const plugin = classIn(source);
  if (!plugin) return undefined;
  const code = `new ${plugin.code}(${options})`;
  const adding = list
    ? append(list.site, code)
    : addOption(
        config.value,
        ['plugins'],
        () => `[${code}]`,
        near.source === source ? near : config.value.site,
      );
  return adding?.every((patch) => patch.source === source)
    ? all(adding, plugin.imports)
    : undefined;
}
