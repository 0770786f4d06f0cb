// Options, judged by the declarations of the installed Vite and its plugins.
import { is } from '../../../configs/evaluate/values';
import { nameOfPath, type OptionSet } from '../../../configs/options/schema';
import type { Violation } from '../../../configs/options/validate';
import { deprecatedKeys, optionProblems, type OptionRules } from '../../../configs/rules/options';
import { hasSureFix, type Finding, type Findings } from '../../../configs/rules/rule';
import type { ViteConfig } from '../model/config';
import { otherForm } from './removed-option';

const inBundler = (key: string): string[] =>
  ['rolldownOptions', 'rollupOptions'].map((name) => `build.${name}.${key}`);

/** The options of webpack, Vue CLI, Rollup, esbuild and earlier releases, with Vite's for the same. */
const EQUIVALENTS = Object.entries({
  base: [
    'publicPath',
    'output.publicPath',
    'build.publicPath',
    'baseUrl',
    'basePath',
    'homepage',
  ].concat('assetsPublicPath', 'build.assetsPublicPath', 'build.baseUrl'),
  root: ['context', 'rootDir'],
  server: ['devServer', 'serve'],
  publicDir: ['devServer.static', 'server.static', 'server.contentBase', 'staticDir', 'public'],
  'server.hmr': ['server.hot'],
  'server.allowedHosts': ['server.disableHostCheck'],
  'build.outDir': ['outputDir', 'distDir', 'output.path', 'output.dir', 'build.outputDir'].concat(
    'build.outputPath',
    'build.output.path',
    'build.distDir',
    'build.path',
    'build.dir',
  ),
  'build.emptyOutDir': ['output.clean', 'build.clean', 'build.cleanOutDir'],
  'build.sourcemap': ['devtool', 'sourceMap', 'productionSourceMap', 'build.devtool'],
  'build.minify': ['optimization.minimize', 'build.minimize'],
  'build.lib': ['output.library', 'build.library'],
  'build.reportCompressedSize': ['build.brotliSize'],
  'css.preprocessorOptions': ['css.loaderOptions', 'cssPreprocessOptions'],
  'resolve.tsconfigPaths': ['resolve.tsConfig', 'resolve.tsconfig'],
}).flatMap(([ours, theirs]) => theirs.map((name): [string, string[]] => [name, [ours]]));

const BUNDLER_EQUIVALENTS = Object.entries({
  input: ['entry', 'build.entry', 'entryPoints'],
  external: ['externals', 'build.externals'],
  'output.entryFileNames': ['output.filename', 'build.filename'],
  'output.chunkFileNames': ['output.chunkFilename'],
  'output.assetFileNames': ['output.assetModuleFilename'],
}).flatMap(([ours, theirs]) => theirs.map((name): [string, string] => [name, ours]));

const SYNONYMS = new Map([
  ['input', 'entry'],
  ['entry', 'input'],
  ['externals', 'external'],
  ['filename', 'entryFileNames'],
  ['chunkFilename', 'chunkFileNames'],
  ['prependData', 'additionalData'],
  ['data', 'additionalData'],
  ['includePaths', 'loadPaths'],
  ['localIdentName', 'generateScopedName'],
  ['exportLocalsConvention', 'localsConvention'],
]);

/** What a tool's old options asked for is what Vite does anyway. */
const NEEDLESS = new RegExp(
  `^(${[
    'build\\.(brotliSize|polyfillDynamicImport|cleanCssOptions)',
    'server\\.(historyApiFallback|hot|compress|overlay)',
    '(server|preview)\\.proxy\\..*\\.logLevel',
    'css\\.preprocessorOptions\\.\\w+\\.(api|charset|javascriptEnabled)',
    'optimizeDeps\\.\\w+',
    '(legacy|experimental|future)\\..*',
    'lintOnSave|transpileDependencies',
  ].join('|')})$`,
);

export function* declaredOptions(config: ViteConfig): Findings {
  for (const set of config.optionSets) {
    const named = new Map<unknown, Violation>();
    const rules = set.owner === 'vite' ? vocabulary(config) : {};
    const explain: OptionRules['explain'] = (violation) => {
      if (violation.kind === 'key') named.set(violation.property.keySite, violation);
      return set.owner === 'vite' ? particular(violation, config) : undefined;
    };
    for (const finding of optionProblems(set, { ...rules, explain })) {
      const isAdvice = mayBeHarmless(finding, named.get(finding.at), set, config);
      yield isAdvice ? { ...finding, severity: 'info' } : finding;
    }
    yield* deprecatedKeys(set);
  }
}

function vocabulary({ bundlerKey }: ViteConfig): OptionRules {
  const ofBundler = BUNDLER_EQUIVALENTS.map(([name, key]): [string, string[]] => [
    name,
    inBundler(key).filter((each) => each.includes(bundlerKey)),
  ]);
  return {
    equivalents: new Map([...EQUIVALENTS, ...ofBundler]),
    synonyms: SYNONYMS,
    sections: ['build', 'server', 'resolve', 'css', 'optimizeDeps'],
    apart: ['test', 'dev', 'worker', 'ssr', 'builder', 'devtools', 'future', 'oxc'],
  };
}

function particular(violation: Violation, config: ViteConfig): Finding | null | undefined {
  const { path } = violation;
  const name = nameOfPath(path);
  // Vitest may be installed elsewhere. What stands in a list of plugins has a rule of its own.
  if (name === 'test' || /(^|Options\.)plugins\[/.test(name)) return null;
  if (violation.kind === 'value' && name === 'server.https' && is(violation.value, true))
    if (config.plugins.some(({ callee }) => /ssl|cert/.test(callee?.request ?? ''))) return null;
  return otherForm(violation, config);
}

/** A plugin may read any key of the config, and a plugin's types may lag behind its code. */
function mayBeHarmless(
  finding: Finding,
  violation: Violation | undefined,
  { owner }: OptionSet,
  config: ViteConfig,
): boolean {
  const isExplained = hasSureFix(finding);
  // The official plugins have dropped `babel`, so whatever it set up no longer runs.
  const isBabel = owner.startsWith('@vitejs/') && violation?.path[0] === 'babel';
  if (owner !== 'vite') return !isExplained && !isBabel;
  if (!violation) return false;
  const name = nameOfPath(violation.path);
  if (violation.kind === 'key' && NEEDLESS.test(name))
    return !/^optimizeDeps/.test(name) || !isExplained;
  const isKnown = isExplained || finding.reason === 'misplaced' || finding.reason === 'other-name';
  return (
    !isKnown &&
    (name.startsWith('test.') || (violation.path.length === 1 && config.pluginsMay('configure')))
  );
}
