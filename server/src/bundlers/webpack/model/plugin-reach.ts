// What a config's plugins may do to a build that the config does not show, judged by their code.
import path from 'node:path';
import { textOf } from '../../../configs/evaluate/source';
import { get, listOf, type Value } from '../../../configs/evaluate/values';
import { isRelative, packageNameOf, type Packages } from '../../../configs/packages/packages';
import { requestsInText } from '../../../configs/sources/imports';
import type { PluginAct } from '../../view';
import type { WebpackConfig } from './config';
import { perConfig } from './memo';

const SIGNS: Record<PluginAct, RegExp> = {
  resolve:
    /resolverFactory|\b(beforeResolve|afterResolve|factorize|resolveForScheme)\b|hooks\.(resolve|resolver|factory)\b|["'](before-resolve|resolver|factory)["']|\.resolve\.(alias|fallback|plugins|modules|extensions)|options\.(resolve|externals)|Externals?Plugin|(Replacement|Ignore|Federation|Reference|Share\w*)Plugin|inputFileSystem\S*\s*=[^=]|[vV]irtual-?[mM]odule/,
  transform:
    /\.rules\b|options\.(module|experiments)\b|\b(afterResolve|beforeLoaders|createModule|createParser)\b|after-resolve|\.loaders\b|ReplacementPlugin/,
  configure:
    /(Define|Provide|Environment)Plugin|hooks\.parser\b|["']parser["']|\.rules\b|\.loaders\b/,
};
const EVERYTHING = Object.keys(SIGNS) as PluginAct[];

/** Well-known plugins whose code shows such signs, and only uses them for files of its own. */
const BYSTANDERS = new RegExp(
  [
    '^(Banner|Define|Environment|HotModuleReplacement|Progress|Provide|Named\\w+|HashedModuleIds|SourceMapDevTool|EvalSourceMapDevTool|LimitChunkCount|MinChunkSize|ModuleConcatenation|NoEmitOnErrors|WatchIgnore|ContextReplacement|LoaderOptions)Plugin$',
    '^(html|copy|clean|compression|terser|css-minimizer|workbox|eslint|stylelint|fork-ts-checker|case-sensitive-paths|uglifyjs)-webpack-plugin$',
    '^(mini-css-extract-plugin|webpack-bundle-analyzer|webpack-manifest-plugin|dotenv-webpack|vue-loader(/.*)?|webpackbar|@pmmmwh/react-refresh-webpack-plugin)$',
    // What these two do to requests is known from their options.
    '^(ModuleFederation|Ignore)Plugin$',
    '^(@rspack/plugin-p?react-refresh|(ts-checker|html|eslint)-rspack-plugin)$',
  ].join('|'),
);
/** A dependency with such a name may be handed the compiler. */
const HELPER = /plugin|(?<!^)webpack|^webpack-(?!sources|log)/;
/** Code of the project's own that hands the compiler to other code. */
const PASSES_ON = /[(,]\s*compiler\s*[,)](?!\s*(=>|\{))|\.apply\(|\bsuper\b/;
const MAX_FILES = 80;

export const actsOfPlugins = perConfig(
  (config) => new Set(listOf(config.get('plugins')).flatMap((item) => reachOf(item, config))),
);

function reachOf(plugin: Value, config: WebpackConfig): PluginAct[] {
  const { packages } = config.project;
  if (plugin.kind !== 'instance') return reachOfOwn(plugin);
  if (BYSTANDERS.test(config.pluginOf(plugin).id)) return [];
  const found = packages.exports.find(plugin.of);
  const file = found.kind === 'found' ? found.value.site.source.file : plugin.of.file;
  return file ? packages.disk.once(`reach ${file}`, () => reachOfFile(file, packages)) : EVERYTHING;
}

function signsIn(text: string): PluginAct[] {
  return EVERYTHING.filter((reach) => SIGNS[reach].test(text));
}

function reachOfOwn(plugin: Value): PluginAct[] {
  const apply = plugin.kind === 'function' ? plugin : get(plugin, 'apply');
  if (apply?.kind !== 'function' || typeof apply.body === 'function') return EVERYTHING;
  const { source, node } = apply.site;
  const text = textOf({
    source,
    node: (node.type === 'ClassMethod' && source.parentOf(node)) || node,
  });
  const [parameter] = 'params' in node ? node.params : [];
  const isTraceable = parameter?.type === 'Identifier' && parameter.name === 'compiler';
  // It may write the very files that seem to be missing.
  const isOpaque =
    !isTraceable ||
    PASSES_ON.test(text) ||
    /[fF]actory\s*[,)](?!\s*=>)|\.tap\w*\([^,]+,\s*[\w.]+\s*\)|beforeRun|beforeCompile/.test(text);
  return isOpaque ? EVERYTHING : signsIn(text);
}

function reachOfFile(start: string, packages: Packages): PluginAct[] {
  const isBuiltIn = packages.ownerOf(start)?.name === 'webpack';
  const files = new Set([start]);
  const found = new Set<PluginAct>();
  // The set grows as it is gone through.
  for (const file of files) {
    const text = packages.disk.text(file);
    if (text === undefined || files.size > MAX_FILES) return EVERYTHING;
    for (const reach of signsIn(text)) found.add(reach);
    for (const request of requestsInText(text)) {
      const name = packageNameOf(request);
      const counts = isBuiltIn
        ? request.endsWith('Plugin')
        : isRelative(request) || (name !== undefined && HELPER.test(name));
      const next = counts && packages.resolve(request, path.dirname(file), 'require');
      if (next && !next.endsWith('.json')) files.add(next);
    }
  }
  return [...found];
}
