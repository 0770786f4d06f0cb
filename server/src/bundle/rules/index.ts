// Every rule, by what it needs to see.
import { packageExports } from './code/exports';
import { missingExport, undeclaredNames } from './code/names';
import { pluginItems } from './code/plugins';
import { configImports } from './code/requests';
import { legacyAssetLoaders } from './legacy/asset-loaders';
import { removedPluginApi } from './legacy/plugin-api';
import { removedPlugins } from './legacy/plugins';
import { loaderChains } from './loaders/chains';
import { missingPlugins, templateLoaders } from './loaders/plugins';
import { deadConditions, ruleShapes } from './loaders/shape';
import { defineMode, defineValues } from './optimization/define';
import { lostMinifier } from './optimization/minifying';
import { droppedSideEffects, lostTreeShaking } from './optimization/tree-shaking';
import { openNames } from './options/names';
import { optionSchemas } from './options/schemas';
import { publicPath, unknownChunks } from './output/chunks';
import { filenameCollisions } from './output/collisions';
import { cleaningSources, publishedSource } from './output/hazards';
import { hashesWithHotReload, placeholders } from './output/placeholders';
import { unresolvedEntries } from './paths/entries';
import { unresolvedLoaders } from './paths/loaders';
import { missingFolders, missingInputs } from './paths/missing';
import { aliases, extensions } from './paths/resolve';
import type { CodeRule, ConfigRule, ImportRule } from './rule';
import { aliasAgreement } from './sources/aliases';
import { inlineLoaders } from './sources/inline-loaders';
import { magicComments } from './sources/magic-comments';
import { entriesWithoutLoader, noLoader } from './sources/no-loader';
import { unresolvedImport } from './sources/unresolved';

export const CODE_RULES: CodeRule[] = [
  configImports,
  missingExport,
  undeclaredNames,
  packageExports,
];

/** A value is wrong by itself. These run on every branch of every config, and on bases too. */
export const VALUE_RULES: ConfigRule[] = [
  optionSchemas,
  openNames,
  pluginItems,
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
  unresolvedEntries,
  entriesWithoutLoader,
  missingInputs,
  aliases,
  unresolvedLoaders,
  loaderChains,
  missingPlugins,
  templateLoaders,
  legacyAssetLoaders,
  filenameCollisions,
  hashesWithHotReload,
  unknownChunks,
  publicPath,
  publishedSource,
  cleaningSources,
  lostTreeShaking,
  droppedSideEffects,
  lostMinifier,
  defineMode,
];

export const IMPORT_RULES: ImportRule[] = [
  unresolvedImport,
  noLoader,
  aliasAgreement,
  magicComments,
  inlineLoaders,
];
