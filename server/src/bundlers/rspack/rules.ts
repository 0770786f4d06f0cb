// Rspack's own rules, with those of webpack's that hold for it.
import type { BundlerRules } from '../kind';
import type { WebpackConfig } from '../webpack/model/config';
import { PORTABLE } from '../webpack/rules/portable';
import { builtinLoaderOptions, cssTwice, jsxRuntime, loaderNames, swcSyntax } from './loaders';
import { cssExperiment, diskCache, rspackOptions } from './options';
import { devServer, foreignPlugins, neededPlugins, pluginNames } from './plugins';

export const RULES: BundlerRules<WebpackConfig> = {
  ...PORTABLE,
  value: [...PORTABLE.value, rspackOptions, diskCache, pluginNames, foreignPlugins],
  whole: [
    ...PORTABLE.whole,
    loaderNames,
    builtinLoaderOptions,
    swcSyntax,
    jsxRuntime,
    cssExperiment,
    cssTwice,
    neededPlugins,
    devServer,
  ],
};
