// Loaders that need a plugin.
import { imported, importedByName, type Snippet } from '../../../configs/edits/imports';
import { fix, type Change } from '../../../configs/edits/patch';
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
        message: "This loader needs its plugin. Add MiniCssExtractPlugin to 'plugins'.",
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
            ? 'react-refresh/babel must not run in a production build. Add it only in development.'
            : `react-refresh/babel needs ${REFRESH_PLUGIN} in 'plugins'.`,
        };
    }
  }
}

export function* missingVuePlugin(config: WebpackConfig): Findings {
  const name = 'vue-loader';
  if (config.hasUnknownPlugins || config.plugins.some(({ id }) => id.startsWith(name))) return;
  for (const { value } of loadersOf(config).filter((loader) => loader.name === name)) {
    if (config.majorOf(name) < 15) return;
    const code = (source: SourceFile): Snippet => importedByName(source, name, 'VueLoaderPlugin');
    yield {
      code: 'missing-plugin',
      at: value.site,
      message: "vue-loader needs VueLoaderPlugin in 'plugins'.",
      fixes: [fix('Add the plugin', addPlugin(config, value.site, code))],
    };
  }
}

export function addPlugin(
  config: WebpackConfig,
  near: Site,
  classIn: (source: SourceFile) => Snippet | undefined,
  options = '',
): Change {
  return config.addPlugin((source) => {
    const plugin = classIn(source);
    return plugin && { ...plugin, code: `new ${plugin.code}(${options})` };
  }, near);
}
