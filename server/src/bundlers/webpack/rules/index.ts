// webpack's rules, grouped by what they need to see. Those that Rspack shares are in portable.ts.
import type { BundlerRules } from '../../kind';
import type { WebpackConfig } from '../model/config';
import { cleaningPatterns } from './clean-deletes-sources';
import { conflictingOptions } from './conflicting-options';
import { deprecatedOptions } from './deprecated';
import { droppedSideEffects } from './dropped-side-effects';
import { cleaningOthers } from './filename-collision.cleaning';
import { overwrites } from './filename-collision.plugins';
import { hashesWithHotReload } from './hash-with-hot';
import { idleProxies, textAsFlag } from './ignored-option';
import { incompatiblePackages } from './incompatible-package';
import { inlineLoaders } from './inline-loader';
import { pluginHooks } from './invalid-hook';
import { pages } from './invalid-page';
import { renamedHash } from './invalid-placeholder';
import { packageExports } from './invalid-plugin.exports';
import { ruleShapes } from './invalid-rule';
import { legacyAssetLoaders } from './legacy-asset-loader';
import { lostTreeShaking } from './lost-tree-shaking';
import { magicComments } from './magic-comment';
import { uncompiledDirectives } from './missing-loader';
import { missingPlugins } from './missing-plugin';
import { unhandledSyntax } from './no-loader.steps';
import { suppressedOutput, typescriptInPackage } from './no-output';
import { loadersOnJson, shadowedRules } from './overlapping-rules';
import { PORTABLE } from './portable';
import { publishedSource } from './published-source';
import { removedPluginApi } from './removed-api';
import { removedPlugins } from './removed-plugin';
import { optionSchemas, queryOptions } from './schema-violations';
import { scriptFlags } from './script-flag';
import { styleExports } from './style-exports';
import { templateLoaders } from './template-loader';
import { expectedGlobals } from './undefined-name';
import { templateNames } from './undefined-name.template';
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
  ...PORTABLE,
  file: [scriptFlags],
  code: [packageExports],
  value: [
    ...PORTABLE.value,
    optionSchemas,
    queryOptions,
    pluginHooks,
    deprecatedOptions,
    removedPlugins,
    removedPluginApi,
    ruleShapes,
    idleProxies,
    renamedHash,
  ],
  whole: [
    ...PORTABLE.whole,
    conflictingOptions,
    unresolvedLoaders,
    loadersOnJson,
    shadowedRules,
    missingPlugins,
    templateLoaders,
    templateNames,
    legacyAssetLoaders,
    overwrites,
    hashesWithHotReload,
    publishedSource,
    cleaningPatterns,
    lostTreeShaking,
    droppedSideEffects,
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
    ...PORTABLE.import,
    magicComments,
    inlineLoaders,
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
