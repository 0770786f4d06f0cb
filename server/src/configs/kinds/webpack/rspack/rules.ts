// Those of webpack's rules that hold for Rspack, and its own. A new one is listed here once it has been tried on Rspack.
import { loadErrors } from '../../../rules/load-errors';
import { configImports } from '../../../rules/missing-package.imports';
import { missingReturn } from '../../../rules/no-export';
import type { Finding } from '../../../rules/rule';
import { undeclaredNames } from '../../../rules/undefined-name';
import { aliasAgreement } from '../rules/alias-mismatch';
import { findingsFor } from '../rules/check';
import { cleaningSources } from '../rules/clean-deletes-sources';
import { defineMode } from '../rules/define-mode';
import { defineValues } from '../rules/define-value';
import { filenameCollisions } from '../rules/filename-collision';
import { extensions } from '../rules/invalid-extension';
import { placeholders } from '../rules/invalid-placeholder';
import { pluginItems } from '../rules/invalid-plugin';
import { babelItems } from '../rules/invalid-value.babel';
import { openNames } from '../rules/invalid-value.names';
import { loaderChains } from '../rules/loader-order';
import { invertedMinimize, lostMinifier } from '../rules/lost-minifier';
import { missingFolders } from '../rules/missing-path';
import { aliases } from '../rules/missing-path.aliases';
import { missingInputs } from '../rules/missing-path.inputs';
import { missingVuePlugin } from '../rules/missing-plugin';
import { missingExport } from '../rules/no-export';
import { entriesWithoutLoader, noLoader } from '../rules/no-loader';
import { undefinedVariable } from '../rules/node-builtin.process';
import { publicPath } from '../rules/public-path';
import type { RuleSet } from '../rules/rule';
import { deadConditions } from '../rules/rule-never-matches';
import { unknownChunks } from '../rules/unknown-chunk';
import { unresolvedEntries } from '../rules/unresolved-entry';
import { unresolvedImport } from '../rules/unresolved-import';
import {
  builtinLoaderOptions,
  cssTwice,
  jsxRuntime,
  loaderNames,
  swcSyntax,
  withBuiltinRule,
} from './loaders';
import { cssExperiment, diskCache, rspackOptions } from './options';
import { devServer, foreignPlugins, neededPlugins, pluginNames } from './plugins';
import type { RspackProject } from './project';

const RULES: RuleSet = {
  file: [],
  source: [],
  code: [configImports, missingExport, missingReturn, loadErrors, undeclaredNames],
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
    unresolvedEntries,
    (config) => [...entriesWithoutLoader(config)].map((each) => withBuiltinRule(each, config)),
    missingInputs,
    aliases,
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
    cleaningSources,
    lostMinifier,
    invertedMinimize,
    defineMode,
  ],
  import: [
    unresolvedImport,
    (edge, at, config) =>
      [...noLoader(edge, at, config)].map((each) =>
        withBuiltinRule(each, config, edge.resource?.file),
      ),
    aliasAgreement,
    undefinedVariable,
  ],
};

export function rspackFindings(file: string, project: RspackProject): Finding[] {
  return findingsFor(file, project, RULES).map((finding) => ({
    ...finding,
    message: inRspacksWords(finding.message),
  }));
}

function inRspacksWords(message: string): string {
  if (/\bRspack\b/.test(message)) return message;
  return message
    .replace(/(?<![\w'./-])webpack( 5)?(?![\w/-]|\.\w)/g, 'Rspack')
    .replace('MiniCssExtractPlugin', 'CssExtractRspackPlugin');
}
