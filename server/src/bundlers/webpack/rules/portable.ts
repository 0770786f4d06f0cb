// The rules that also hold for Rspack. A rule moves here once it has been tried on Rspack.
import { aliasAgreement } from './alias-mismatch';
import { defineMode } from './define-mode';
import { defineValues } from './define-value';
import { filenameCollisions } from './filename-collision';
import { extensions } from './invalid-extension';
import { placeholders } from './invalid-placeholder';
import { pluginItems } from './invalid-plugin';
import { babelItems } from './invalid-value.babel';
import { openNames } from './invalid-value.names';
import { loaderChains } from './loader-order';
import { invertedMinimize, lostMinifier } from './lost-minifier';
import { missingFolders } from './missing-path';
import { missingInputs } from './missing-path.inputs';
import { missingVuePlugin } from './missing-plugin';
import { entriesWithoutLoader, noLoader } from './no-loader';
import { undefinedVariable } from './node-builtin.process';
import { publicPath } from './public-path';
import { deadConditions } from './rule-never-matches';
import { unknownChunks } from './unknown-chunk';
import { entryNames, missingDefaultEntry } from './unresolved-entry';
import { unresolvedImport } from './unresolved-import';

export const PORTABLE = {
  unresolved: unresolvedImport,
  value: [
    openNames,
    pluginItems,
    missingFolders,
    extensions,
    deadConditions,
    placeholders,
    defineValues,
  ],
  whole: [
    entryNames,
    missingDefaultEntry,
    entriesWithoutLoader,
    missingInputs,
    babelItems,
    loaderChains,
    missingVuePlugin,
    filenameCollisions,
    unknownChunks,
    publicPath,
    lostMinifier,
    invertedMinimize,
    defineMode,
  ],
  import: [noLoader, aliasAgreement, undefinedVariable],
};
