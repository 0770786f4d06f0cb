// Every rule, by what it needs to see.
import { run } from '../../../configs/rules/driver';
import type { BundlerRules } from '../../kind';
import { inSyntax } from '../../syntax-rules';
import type { ViteConfig } from '../model/config';
import { aliasShapes, devServerPaths } from './alias-mismatch';
import { emptiedPublicDir } from './clean-deletes-sources';
import { manualChunks, splitWorkers, topLevelAwait } from './conflicting-options';
import { constants, definitions } from './define-value';
import { ignoredOptions } from './ignored-option';
import { computedImports, globs } from './invalid-glob';
import { pageTags } from './invalid-page';
import { pluginExports, pluginItems } from './invalid-plugin';
import { outputOptions, targets } from './invalid-value.build';
import { proxies } from './invalid-value.proxy';
import { bundledPeers, libraryOptions, standaloneLibrary } from './library';
import { optionalPackages, preprocessors, styleBlocks } from './missing-package';
import { missingFolders } from './missing-path';
import { componentPlugins, jsxRuntime, tailwindPlugin } from './missing-plugin';
import { moduleFormats, shadowedConfig } from './module-format';
import { configExport } from './no-export';
import { importedNames, jsxInScripts, unknownFileTypes } from './no-loader';
import { nodeGlobals, nodeModules } from './node-builtin';
import { declaredOptions } from './options';
import { publicImports, sourceUrls } from './public-file';
import { base, manifestSettings } from './public-path';
import { missingPage, strayPage } from './unresolved-entry';
import { unresolvedImport } from './unresolved-import';
import { variables } from './unset-variable';
import { variablesInConfig } from './unset-variable.config';
import { commonJs, requireInTemplate } from './webpack-syntax';

const IMPORT_RULES = [
  devServerPaths,
  nodeModules,
  publicImports,
  preprocessors,
  componentPlugins,
  unknownFileTypes,
  splitWorkers,
];

export const RULES: BundlerRules<ViteConfig> = {
  code: [configExport],
  value: [
    declaredOptions,
    pluginItems,
    pluginExports,
    moduleFormats,
    shadowedConfig,
    definitions,
    base,
    targets,
    outputOptions,
    proxies,
    aliasShapes,
    variablesInConfig,
  ],
  whole: [
    missingFolders,
    missingPage,
    ignoredOptions,
    manualChunks,
    optionalPackages,
    libraryOptions,
    bundledPeers,
    emptiedPublicDir,
    manifestSettings,
    standaloneLibrary,
  ],
  unresolved: unresolvedImport,
  import: [(edge, at, config) => (edge.optional ? [] : run(IMPORT_RULES, edge, at, config))],
  source: [
    pageTags,
    styleBlocks,
    tailwindPlugin,
    requireInTemplate,
    sourceUrls,
    inSyntax(
      variables,
      nodeGlobals,
      constants,
      globs,
      computedImports,
      commonJs,
      jsxInScripts,
      jsxRuntime,
      importedNames,
      topLevelAwait,
    ),
  ],
  unreached: [strayPage],
};
