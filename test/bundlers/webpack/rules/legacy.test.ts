import { expect, test } from 'vitest';
import { migration } from '../../../../server/src/bundlers/webpack/rules/migrate';
import { applyEdits } from '../../../../server/src/core/edits';
import { config, CONFIG, rule, rules, setUp, valid } from './support';

const option = rule('removed-option');
const css = (options) =>
  rules(
    `{ test: /\\.css$/, use: ['style-loader', { loader: 'css-loader', options: { ${options} } }] }`,
  );
option('renamed', config("output: { «jsonpFunction→chunkLoadingGlobal»: 'a' }"));
option('with a new value', config("devServer: { «disableHostCheck→allowedHosts»: ⟦true→'all'⟧ }"));
option(
  'assigned, with a new value',
  "const config = { devServer: {} };\nconfig.devServer.«disableHostCheck→allowedHosts» = ⟦true→'all'⟧;\nmodule.exports = config;",
);
for (const isFour of [
  "webpack.version.startsWith('4.')",
  "webpack.version[0] === '4'",
  "webpack.version.split('.')[0] < 5",
  "Number.parseInt(require('webpack/package.json').version) === 4",
  "require('semver').lt(webpack.version, '5.0.0')",
  "require('semver').satisfies(webpack.version, '^4')",
]) {
  option(
    `only on the side of ${isFour} that the installed release takes`,
    config(
      `output: ${isFour} ? { jsonpFunction: 'a' } : { «jsonpFunction→chunkLoadingGlobal»: 'a' }`,
    ),
  );
}
option(
  'two into one new object',
  config(
    "devServer: { ⟦→client: { ⟧«overlay»: true, «clientLogLevel→logging»: ⟦'warning'→'warn' }⟧ }",
  ),
);
option('needless', config('devServer: { «inline→»⟦: true, →⟧open: true }'));
option('with advice only', config('devServer: { «before»() {} }'), { message: 'setupMiddlewares' });
option('query', rules("{ test: /a/, loader: 'html-loader', «query→options»: {} }"));
option(
  'loaders joined by !',
  rules(
    "{ test: /\\.css$/, ⟦loader→use⟧: «'style-loader!css-loader'→['style-loader', 'css-loader']» }",
  ),
);
option(
  'a devtool with a pragma',
  config("mode: 'development', devtool: «'#eval-source-map'→'eval-source-map'»"),
);
option(
  'a proxy with a string',
  config(
    "devServer: { proxy: «{ '/a': 'http://localhost:1' }→[{ context: ['/a'], target: 'http://localhost:1' }]» }",
  ),
);
option(
  'polyfills',
  config("resolve: { fallback: { os: false⟦→, net: false⟧ } }⟦, node: { →⟧«net→»⟦: 'empty' }→⟧"),
);
option(
  'of css-loader',
  css("modules: { auto: true⟦→, exportLocalsConvention: 'camelCase'⟧ }⟦, →⟧«camelCase→»⟦: true→⟧"),
);
option(
  'of less-loader',
  rules(
    "{ test: /\\.less$/, use: ['style-loader', 'css-loader', { loader: 'less-loader', options: { ⟦→lessOptions: { ⟧«javascriptEnabled»: true⟦→ }⟧ } }] }",
  ),
);
option(
  'of the extract loader',
  rules(
    "{ test: /\\.css$/, use: [{ loader: Extract.loader, options: {⟦ →⟧«hmr→»⟦: true →⟧} }, 'css-loader'] }",
    'plugins: [new Extract()], ',
  ),
);
option(
  'of a copy pattern',
  config(
    "plugins: [new Copy({ patterns: [{ from: 'src', ⟦→globOptions: { ⟧«ignore»: ['a']⟦→ }⟧ }] })]",
  ),
);
option(
  'a list for an object',
  config('plugins: [new webpack.WatchIgnorePlugin(«[/a/]→{ paths: [/a/] }»)]'),
);
option(
  'one pattern for an object',
  config('plugins: [new webpack.IgnorePlugin(«/a/→{ resourceRegExp: /a/ }»)]'),
);

const plugin = rule('removed-plugin');
plugin(
  'for an option',
  config(
    "plugins: [⟦new →⟧«webpack.NamedChunksPlugin→»⟦()→⟧]⟦→, optimization: { chunkIds: 'named' }⟧",
  ),
);
plugin(
  'under a condition',
  config('plugins: [⟦process.env.A && new →⟧«webpack.optimize.DedupePlugin→»⟦(), →⟧new Html()]'),
);
rule('removed-api')(
  'with a callback',
  config(
    "plugins: [{ apply(c) { «c.plugin('after-emit'→c.hooks.afterEmit.tapAsync('ConfigPlugin'», (a, done) => done()); } }]",
  ),
);
rule('deprecated')(
  '[hash] for styles',
  config("plugins: [new Extract({ filename: '«[hash]→[contenthash]».css' })]"),
);

const fonts = {
  'src/index.js': "import './a.css';",
  'src/a.css': '@font-face { src: url(./a.woff) }',
  'src/a.woff': 'x',
};
rule('legacy-asset-loader')('keeps the name', {
  [CONFIG]: rules(
    "{ test: /\\.css$/, use: ['style-loader', 'css-loader'] }, { test: /\\.woff$/, ⟦use: [{ loader: →⟧«'file-loader'→type: 'asset/resource'»⟦, options: { name: '[name].[ext]', outputPath: 'fonts' } }]→, generator: { filename: 'fonts/[name][ext]' }⟧ }",
  ),
  ...fonts,
});
rule('overlapping-rules')(
  'with an asset type',
  rules("{ test: /\\.png$/, loader: «'file-loader'», type: 'asset/resource' }"),
);
rule('missing-package')(
  'raw-loader becomes an asset module',
  rules("{ test: /\\.txt$/, ⟦use: →type: ⟧«'raw-loader'→'asset/source'» }"),
);

valid("file-loader with webpack's own handling off", {
  [CONFIG]: rules(
    "{ test: /\\.css$/, use: ['style-loader', 'css-loader'] }, { test: /\\.woff$/, loader: 'file-loader', options: { esModule: false }, type: 'javascript/auto' }",
  ),
  ...fonts,
});
valid(
  'a plugin for every webpack',
  config("plugins: [{ apply(c) { if (c.hooks) return; c.plugin('done', () => {}); } }]"),
);

test('one action migrates a config and its base, and keeps their layout', () => {
  const { project, model, problems, text, type } = setUp({
    'webpack.base.js': `module.exports = {
  node: { fs: 'empty' },
  output: {
    filename: '[name].[hash].js', // cached for a year
    jsonpFunction: 'shop',
  },
};
`,
    [CONFIG]: `const webpack = require('webpack');
const { merge } = require('webpack-merge');

module.exports = merge(require('./webpack.base'), {
  mode: 'development',
  devtool: 'cheap-module-eval-source-map',
  plugins: [
    new webpack.NamedModulesPlugin(),
    new webpack.HotModuleReplacementPlugin(),
  ],
  devServer: {
    contentBase: './src',
    inline: true,
    overlay: true,
    progress: true,
    stats: 'minimal',
    writeToDisk: true,
    proxy: {
      '/api': {
        target: 'http://localhost:4000',
      },
    },
    prot: 3000,
  },
});
`.replaceAll('\n', '\r\n'),
  });
  const found = problems();
  const offered = (code) =>
    migration(
      project.path(CONFIG),
      found.filter((problem) => problem.code === code),
      model,
    );
  expect(offered('unknown-option')).toEqual([]);
  const [action] = offered('removed-plugin');
  expect(action.title).toBe('Migrate this config to webpack 5');
  for (const name of [CONFIG, 'webpack.base.js']) {
    type(
      name,
      applyEdits(text(name), action.changes.find(({ file }) => file === project.path(name)).edits),
    );
  }

  expect(text('webpack.base.js')).toBe(`module.exports = {
  resolve: { fallback: { fs: false } },
  output: {
    filename: '[name].[contenthash].js', // cached for a year
    chunkLoadingGlobal: 'shop',
  },
};
`);
  expect(text(CONFIG).split('\r\n').slice(4, -2).join('\n')).toBe(`  mode: 'development',
  devtool: 'eval-cheap-module-source-map',
  plugins: [
    new webpack.HotModuleReplacementPlugin(),
  ],
  devServer: {
    static: './src',
    client: { overlay: true, progress: true },
    devMiddleware: { stats: 'minimal', writeToDisk: true },
    proxy: [
      {
        context: ['/api'],
        target: 'http://localhost:4000',
      },
    ],
    prot: 3000,
  },`);
  expect(problems().map(({ code }) => code)).toEqual(['unknown-option']);
});
rule('deprecated')(
  'an option with the opposite sense',
  config('optimization: { «noEmitOnErrors→emitOnErrors»: ⟦true→false⟧ }'),
);
rule('deprecated')('by the schema', config('module: { «strictExportPresence»: true }'), {
  severity: 'hint',
});
