import { withExtensions, type BundlerDefinition } from '../definition';

/**
 * Matches `webpack.config.js`, `webpack.prod.ts`, `webpack-dev.config.js` and
 * `client.webpack.config.mjs`. These projects name their configs more freely than Vite's do.
 */
export function looseConfigNames(tool: string): RegExp {
  const stem = `(${tool}(file|\\.[\\w.-]+)|(.*[.-])?${tool}[\\w.-]*[.-]conf(ig)?(\\..*)?)`;
  return new RegExp(`^${stem}(?<!\\.(d|test|spec))\\.[cm]?[jt]s$`, 'i');
}

export const webpack: BundlerDefinition = {
  source: 'webpack',
  title: 'webpack',
  package: 'webpack',
  oldestMajor: 4,
  isBundled: true,
  ignoreComment: /webpackIgnore\s*:\s*true/,
  configs: {
    defaults: ['webpack.config', '.webpack/webpack.config', '.webpack/webpackfile'].flatMap(
      (stem) => withExtensions(stem, 'js mjs cjs ts cts mts babel.js'),
    ),
    names: looseConfigNames('webpack'),
    folders: [
      ...['config', 'configs', 'webpack', '.webpack', 'build', 'scripts', 'tools'],
      ...['config/webpack', 'configs/webpack', 'build-utils'],
    ],
    sharedWith: ['rspack'],
    frameworks: {
      names: /^(vue|craco|next)\.config\.[cm]?[jt]s$/,
      containing: /\b(configure|chain)?webpack\s*[:(]/i,
    },
    companions: /^(\.babelrc|babel\.config\.|(package|[jt]sconfig.*)\.json$)/,
  },
  cli: {
    package: 'webpack-cli',
    binaries: { webpack: 'build', 'webpack-cli': 'build', 'webpack-dev-server': 'serve' },
    commands: {
      ...{ build: 'build', bundle: 'build', b: 'build', watch: 'watch', w: 'watch' },
      ...{ serve: 'serve', server: 'serve', s: 'serve' },
      ...{ configtest: 'other', t: 'other', info: 'other', i: 'other', help: 'other', h: 'other' },
      ...{ version: 'other', v: 'other', init: 'other', create: 'other', complete: 'other' },
    },
    actions: { build: ['build'], watch: ['build', '--watch'], serve: ['serve'] },
    switches: ['watch', 'merge', 'analyze', 'bail', 'color', 'hot', 'fail-on-warnings'],
    lists: ['config', 'config-name', 'env', 'entry', 'extends', 'target'],
    short: { c: 'config', m: 'merge', w: 'watch', h: 'help', v: 'version' },
    takesEnv: true,
    setsNodeEnv: false,
    reloadsConfig: false,
  },
};
