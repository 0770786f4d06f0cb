// Every rule, by what it needs to see.
import { packageExports } from './code/exports';
import { pluginHooks } from './code/hooks';
import { missingExport, undeclaredNames } from './code/names';
import { pluginItems } from './code/plugins';
import { configImports } from './code/requests';
import { codeSlips, missingReturn } from './code/slips';
import { legacyAssetLoaders } from './legacy/asset-loaders';
import { deprecatedOptions } from './legacy/options';
import { removedPluginApi } from './legacy/plugin-api';
import { removedPlugins } from './legacy/plugins';
import { babelItems } from './loaders/babel';
import { loaderChains } from './loaders/chains';
import { loadersOnJson, shadowedRules } from './loaders/clashes';
import { missingPlugins, templateLoaders } from './loaders/plugins';
import { deadConditions, ruleShapes } from './loaders/shape';
import { defineMode, defineValues } from './optimization/define';
import { invertedMinimize, lostMinifier } from './optimization/minifying';
import { droppedSideEffects, lostTreeShaking } from './optimization/tree-shaking';
import { conflictingOptions } from './options/conflicts';
import { openNames } from './options/names';
import { optionSchemas, queryOptions } from './options/schemas';
import { publicPath, unknownChunks } from './output/chunks';
import { filenameCollisions } from './output/collisions';
import { cleaningPatterns, cleaningSources, publishedSource } from './output/hazards';
import { overwrites } from './output/overwrites';
import { hashesWithHotReload, placeholders } from './output/placeholders';
import { unresolvedEntries } from './paths/entries';
import { missingInputs } from './paths/inputs';
import { unresolvedLoaders } from './paths/loaders';
import { missingFolders } from './paths/missing';
import { aliases, extensions } from './paths/resolve';
import type { CodeRule, ConfigRule, ImportRule } from './rule';
import { aliasAgreement } from './sources/aliases';
import { undefinedVariable } from './sources/environment';
import { inlineLoaders } from './sources/inline-loaders';
import { magicComments } from './sources/magic-comments';
import { entriesWithoutLoader, noLoader } from './sources/no-loader';
import { unresolvedImport } from './sources/unresolved';

export const CODE_RULES: CodeRule[] = [
  configImports,
  missingExport,
  missingReturn,
  codeSlips,
  undeclaredNames,
  packageExports,
];

/** A value is wrong by itself. These run on every branch of every config, and on bases too. */
export const VALUE_RULES: ConfigRule[] = [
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
];

/** Values are wrong together. These run on whole configs, in the ways that they are likely to be started. */
export const WHOLE_RULES: ConfigRule[] = [
  conflictingOptions,
  unresolvedEntries,
  entriesWithoutLoader,
  missingInputs,
  aliases,
  unresolvedLoaders,
  babelItems,
  loaderChains,
  loadersOnJson,
  shadowedRules,
  missingPlugins,
  templateLoaders,
  legacyAssetLoaders,
  filenameCollisions,
  overwrites,
  hashesWithHotReload,
  unknownChunks,
  publicPath,
  publishedSource,
  cleaningSources,
  cleaningPatterns,
  lostTreeShaking,
  droppedSideEffects,
  lostMinifier,
  invertedMinimize,
  defineMode,
];

export const IMPORT_RULES: ImportRule[] = [
  unresolvedImport,
  noLoader,
  aliasAgreement,
  magicComments,
  inlineLoaders,
  undefinedVariable,
];
