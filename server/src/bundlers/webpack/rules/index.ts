// Every rule, by what it needs to see.
import type { BundlerRules } from '../../kind';
import type { WebpackConfig } from '../model/config';
import { aliasAgreement } from './alias-mismatch';
import { cleaningPatterns } from './clean-deletes-sources';
import { conflictingOptions } from './conflicting-options';
import { defineMode } from './define-mode';
import { defineValues } from './define-value';
import { deprecatedOptions } from './deprecated';
import { droppedSideEffects } from './dropped-side-effects';
import { filenameCollisions } from './filename-collision';
import { cleaningOthers } from './filename-collision.cleaning';
import { overwrites } from './filename-collision.plugins';
import { hashesWithHotReload } from './hash-with-hot';
import { idleProxies, textAsFlag } from './ignored-option';
import { incompatiblePackages } from './incompatible-package';
import { inlineLoaders } from './inline-loader';
import { extensions } from './invalid-extension';
import { pluginHooks } from './invalid-hook';
import { pages } from './invalid-page';
import { placeholders } from './invalid-placeholder';
import { pluginItems } from './invalid-plugin';
import { packageExports } from './invalid-plugin.exports';
import { ruleShapes } from './invalid-rule';
import { babelItems } from './invalid-value.babel';
import { openNames } from './invalid-value.names';
import { legacyAssetLoaders } from './legacy-asset-loader';
import { loaderChains } from './loader-order';
import { invertedMinimize, lostMinifier } from './lost-minifier';
import { lostTreeShaking } from './lost-tree-shaking';
import { magicComments } from './magic-comment';
import { uncompiledDirectives } from './missing-loader';
import { missingFolders } from './missing-path';
import { missingInputs } from './missing-path.inputs';
import { missingPlugins, missingVuePlugin } from './missing-plugin';
import { entriesWithoutLoader, noLoader } from './no-loader';
import { unhandledSyntax } from './no-loader.steps';
import { suppressedOutput, typescriptInPackage } from './no-output';
import { undefinedVariable } from './node-builtin.process';
import { loadersOnJson, shadowedRules } from './overlapping-rules';
import { publicPath } from './public-path';
import { publishedSource } from './published-source';
import { removedPluginApi } from './removed-api';
import { removedPlugins } from './removed-plugin';
import { deadConditions } from './rule-never-matches';
import { optionSchemas, queryOptions } from './schema-violations';
import { scriptFlags } from './script-flag';
import { styleExports } from './style-exports';
import { templateLoaders } from './template-loader';
import { expectedGlobals } from './undefined-name';
import { templateNames } from './undefined-name.template';
import { unknownChunks } from './unknown-chunk';
import { entryNames, missingDefaultEntry } from './unresolved-entry';
import { unresolvedImport } from './unresolved-import';
import { faultsInPackage } from './unresolved-import.packages';
import { urlInPartial } from './unresolved-import.sass';
import { unresolvedLoaders } from './unresolved-loader';
import { unusableOutput } from './unusable-output';
import { federation } from './unusable-output.federation';
import { mixedFormats, requiredAsset } from './unusable-output.modules';
import { relativePublicPath, routerAddresses } from './unusable-output.routes';
import {
  evalInExtension,
  templateWithoutCompiler,
  unbundledWorkers,
} from './unusable-output.runtime';

export const RULES: BundlerRules<WebpackConfig> = {
  file: [scriptFlags],
  code: [packageExports],
  unresolved: unresolvedImport,
  value: [
    optionSchemas,
    queryOptions,
    openNames,
    pluginItems,
    pluginHooks,
    deprecatedOptions,
    removedPlugins,
    removedPluginApi,
    missingFolders,
    extensions,
    ruleShapes,
    deadConditions,
    placeholders,
    defineValues,
    idleProxies,
  ],
  whole: [
    conflictingOptions,
    entryNames,
    missingDefaultEntry,
    entriesWithoutLoader,
    missingInputs,
    unresolvedLoaders,
    babelItems,
    loaderChains,
    loadersOnJson,
    shadowedRules,
    missingPlugins,
    missingVuePlugin,
    templateLoaders,
    templateNames,
    legacyAssetLoaders,
    filenameCollisions,
    overwrites,
    hashesWithHotReload,
    unknownChunks,
    publicPath,
    publishedSource,
    cleaningPatterns,
    lostTreeShaking,
    droppedSideEffects,
    lostMinifier,
    invertedMinimize,
    defineMode,
    textAsFlag,
    suppressedOutput,
    incompatiblePackages,
    cleaningOthers,
    unusableOutput,
    federation,
    relativePublicPath,
    pages,
    evalInExtension,
  ],
  import: [
    noLoader,
    aliasAgreement,
    magicComments,
    inlineLoaders,
    undefinedVariable,
    styleExports,
    urlInPartial,
    typescriptInPackage,
    faultsInPackage,
    requiredAsset,
    templateWithoutCompiler,
  ],
  source: [
    unhandledSyntax,
    mixedFormats,
    expectedGlobals,
    routerAddresses,
    unbundledWorkers,
    uncompiledDirectives,
  ],
};
