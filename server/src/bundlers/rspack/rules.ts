// Those of webpack's rules that hold for Rspack, and its own. A new one is listed here once it has been tried on Rspack.
import type { BundlerRules } from '../kind';
import type { WebpackConfig } from '../webpack/model/config';
import { aliasAgreement } from '../webpack/rules/alias-mismatch';
import { defineMode } from '../webpack/rules/define-mode';
import { defineValues } from '../webpack/rules/define-value';
import { filenameCollisions } from '../webpack/rules/filename-collision';
import { extensions } from '../webpack/rules/invalid-extension';
import { placeholders } from '../webpack/rules/invalid-placeholder';
import { pluginItems } from '../webpack/rules/invalid-plugin';
import { babelItems } from '../webpack/rules/invalid-value.babel';
import { openNames } from '../webpack/rules/invalid-value.names';
import { loaderChains } from '../webpack/rules/loader-order';
import { invertedMinimize, lostMinifier } from '../webpack/rules/lost-minifier';
import { missingFolders } from '../webpack/rules/missing-path';
import { missingInputs } from '../webpack/rules/missing-path.inputs';
import { missingVuePlugin } from '../webpack/rules/missing-plugin';
import { entriesWithoutLoader, noLoader } from '../webpack/rules/no-loader';
import { undefinedVariable } from '../webpack/rules/node-builtin.process';
import { publicPath } from '../webpack/rules/public-path';
import { deadConditions } from '../webpack/rules/rule-never-matches';
import { unknownChunks } from '../webpack/rules/unknown-chunk';
import { entryNames, missingDefaultEntry } from '../webpack/rules/unresolved-entry';
import { unresolvedImport } from '../webpack/rules/unresolved-import';
import { builtinLoaderOptions, cssTwice, jsxRuntime, loaderNames, swcSyntax } from './loaders';
import { cssExperiment, diskCache, rspackOptions } from './options';
import { devServer, foreignPlugins, neededPlugins, pluginNames } from './plugins';

export const RULES: BundlerRules<WebpackConfig> = {
  unresolved: unresolvedImport,
  value: [
    rspackOptions,
    diskCache,
    openNames,
    pluginItems,
    pluginNames,
    foreignPlugins,
    missingFolders,
    extensions,
    deadConditions,
    // Rspack takes `[hash]` without a word.
    (config) => [...placeholders(config)].filter(({ code }) => code !== 'deprecated'),
    defineValues,
  ],
  whole: [
    entryNames,
    missingDefaultEntry,
    entriesWithoutLoader,
    missingInputs,
    loaderNames,
    builtinLoaderOptions,
    swcSyntax,
    jsxRuntime,
    babelItems,
    loaderChains,
    cssExperiment,
    cssTwice,
    missingVuePlugin,
    neededPlugins,
    devServer,
    filenameCollisions,
    unknownChunks,
    publicPath,
    lostMinifier,
    invertedMinimize,
    defineMode,
  ],
  import: [noLoader, aliasAgreement, undefinedVariable],
};
