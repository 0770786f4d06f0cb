// What the output is for, and what has to work together for it.
import { config, CONFIG, rule, valid } from './support';

const unusable = rule('unusable-output');
const library = { manifest: { main: 'dist/main.js', peerDependencies: { react: '*' } } };

unusable(
  'a library that exports nothing',
  {
    [CONFIG]: config("«output»: { iife: true⟦→, library: { type: 'commonjs2' }⟧ }"),
    'src/index.js': 'export const a = 1;',
  },
  library,
);
valid(
  'a main file that is a program',
  { [CONFIG]: config(''), 'src/index.js': 'export const a = 1;\nrun();' },
  library,
);
rule('bundled-peer')(
  'a library that bundles its peer',
  {
    [CONFIG]: config("«output»: { library: { type: 'commonjs2' } }⟦→, externals: ['react']⟧"),
    'src/index.js': "export { useState } from 'react';",
  },
  library,
);
unusable(
  'CommonJS in a package of ES modules',
  { 'webpack.config.cjs': config("target: «'node'»"), 'src/index.js': "import 'node:fs';" },
  { script: 'webpack && node dist/main.js', manifest: { type: 'module' } },
);
unusable('a server without its variables', {
  [CONFIG]: config(
    "target: 'node', plugins: [new webpack.DefinePlugin({ «'process.env'→'process.env.A'»: ⟦{ A: 1 }→1⟧ })]",
  ),
  'src/index.js': 'listen(() => process.env.PORT);',
});
unusable(
  'CommonJS in a page',
  config("output: { libraryTarget: «'commonjs2'→'umd'» }, plugins: [new Html()]"),
);
rule('node-builtin')('a variable that is defined under its name alone', {
  [CONFIG]: config("plugins: [new webpack.DefinePlugin({ ⟦API→'process.env.API'⟧: 1 })]"),
  'src/index.js': 'f(«process.env.API»);',
});

const federated = (options, more = '') =>
  config(`${more}plugins: [new webpack.container.ModuleFederationPlugin({ ${options} })]`);
rule('invalid-value')(
  'the names of remotes',
  federated(
    "name: «'a-b'→'a_b'», exposes: { './a': './src' }, remotes: { c: «'/c.js'→'c@/c.js'» }",
  ),
);
unusable(
  'a remote without its runtime',
  federated(
    "name: 'a', exposes: { './a': './src' }",
    "optimization: { «runtimeChunk»: ⟦'single'→false⟧ }, ",
  ),
);
unusable('a shared module in the entry', {
  [CONFIG]: federated('shared: { «react»: { singleton: true⟦→, eager: true⟧ } }'),
  'src/index.js': "import 'react';",
});
rule('missing-package')('only remotes come from elsewhere', {
  [CONFIG]: federated("remotes: { shop: 'shop@/shop.js' }, shared: ['react']"),
  'src/index.js': "import('./app');",
  'src/app.js': "import 'react';\nimport 'shop/cart';\nimport '«absent»';",
});

const served = { script: 'webpack serve' };
unusable(
  'a relative address',
  config("output: { publicPath: «'./'→'auto'» }, plugins: [new Html()]"),
  served,
);
unusable(
  'routes that the dev server does not know',
  {
    [CONFIG]: config(
      "externals: ['react-router'], externalsType: 'window', plugins: [new Html()]⟦→, devServer: { historyApiFallback: true }, output: { publicPath: '/' }⟧",
    ),
    'src/index.js':
      "import { createBrowserRouter } from 'react-router';\n«createBrowserRouter»([{ path: '/orders/:id' }]);",
  },
  served,
);

const noEffect = rule('ignored-option');
noEffect(
  'the old table of proxies in a list',
  config(
    "devServer: { proxy: [{ ⟦→context: [⟧«'/api'»⟦: { →], ⟧target: 'http://localhost:1' ⟦} →⟧}] }",
  ),
);
const flag = (value) => config(`plugins: [new webpack.DefinePlugin({ DEBUG: ${value} })]`);
noEffect('a string as a flag', {
  [CONFIG]: flag("«JSON.stringify('false')→false»"),
  'src/index.js': 'if (DEBUG) log();',
});
valid('a string that is compared', {
  [CONFIG]: flag("JSON.stringify('false')"),
  'src/index.js': "if (DEBUG === 'true') log();",
});

const pair = (first, second) =>
  `module.exports = [{ name: 'a', output: { filename: 'a.js', ${first} } }, { output: { ${second} } }];`;
rule('filename-collision')('cleaning after another config', pair('', '«clean: true»'));
valid('cleaning before another config', pair('clean: true', ''));

const scripted = (script) => ({
  [CONFIG]: config(''),
  'package.json': `{ "scripts": { "build": "${script}" } }`,
});
rule('script-flag')(
  'flags of older releases',
  scripted(
    'webpack «--env.site=shop→--env site=shop» «--colors→--color» --mode «prod→production» «--node-env→--config-node-env» test',
  ),
);
valid(
  'flags from the schemas',
  scripted(
    'webpack serve --open --no-hot --static-directory a --stats-error-details --progress --color --no-devtool -c ./webpack.config.js',
  ),
);

const loader = (peer, code) => ({
  [CONFIG]: config(
    `module: { rules: [{ test: /\\.js$/, loader: ${code ? "«'own-loader'»" : "'own-loader'"} }] }`,
  ),
  'node_modules/own-loader/package.json': `{ "name": "own-loader", "version": "1.0.0", "peerDependencies": { ${peer} } }`,
  'node_modules/own-loader/index.js': '',
  'node_modules/tool/package.json': '{ "name": "tool", "version": "2.0.0" }',
});
rule('incompatible-package')('a peer that is too old', loader('"tool": "^3"', true), {
  webpack: false,
});
valid('a peer that is newer than the range', loader('"tool": "^1"'), { webpack: false });

unusable('a worker with a plain address', {
  [CONFIG]: config(''),
  'src/index.js': "new Worker(«'./sum.js'→new URL('./sum.js', import.meta.url)»);",
  'src/sum.js': '',
});
valid('globals that a source declares, guards or is given', {
  [CONFIG]: config("plugins: [new webpack.DefinePlugin({ 'process.browser': true })]"),
  'src/index.js':
    "import './a';\nf(process.browser, a.Buffer, { Buffer: 1 });\nif (isServer) Buffer.alloc(1);",
  'src/a.js': 'export default ({ Buffer }) => Buffer.alloc(1);',
});

rule('incompatible-package')(
  'the native TypeScript under ts-loader',
  {
    [CONFIG]: config("module: { rules: [{ test: /\\.js$/, loader: «'ts-loader'» }] }"),
    'tsconfig.json': '{}',
    'node_modules/ts-loader/package.json': '{ "name": "ts-loader", "version": "9.6.2" }',
    'node_modules/ts-loader/index.js': '',
    'node_modules/typescript/package.json': '{ "name": "typescript", "version": "7.0.0" }',
  },
  { webpack: false },
);
unusable('an external that needs Node, in a page', {
  [CONFIG]: config("externals: { pg: «'commonjs pg'» }, plugins: [new Html()]"),
  'src/index.js': "import 'pg';",
});
unusable(
  'CommonJS that can become a module',
  {
    'webpack.config.cjs': config(
      "target: 'node', output: { filename: «'app.js'»⟦→, module: true⟧ }",
    ),
    'src/index.js': "import 'node:fs';",
  },
  { script: 'webpack && node dist/app.js', manifest: { type: 'module' } },
);
