// Mistakes that people have reported in public, each written anew as a small project.
import { config, CONFIG, reported, rules, valid } from './support';

const extracted = (list) => rules(list, 'plugins: [new Extract()], ');
const styled = (text, name = 'a.css') => ({
  [CONFIG]: text,
  'src/index.js': `import './${name}';`,
  [`src/${name}`]: 'p {}',
});
const templated = (list, html, files = {}) => ({
  [CONFIG]: rules(
    `{ test: /\\.html$/, loader: 'html-loader' }, ${list}`,
    "plugins: [new Html({ template: 'src/index.html' })], ",
  ),
  'src/index.html': html,
  ...files,
});
const router = (route) =>
  `import { createBrowserRouter } from 'react-router';\ncreateBrowserRouter([{ path: '${route}' }]);`;
const ROUTER = "externals: { 'react-router': 'Router' }, ";
const served = { script: 'webpack serve' };
const published = { manifest: { main: 'dist/main.js' } };

reported(
  'options beside use',
  'invalid-rule fixed',
  rules("{ test: /\\.js$/, use: 'babel-loader', options: { compact: true } }"),
);
reported(
  'module.loaders',
  'removed-option fixed',
  config("module: { loaders: [{ test: /\\.js$/, loader: 'babel-loader' }] }"),
);
reported(
  "a rule's loaders",
  'removed-option fixed',
  rules("{ test: /\\.js$/, loaders: ['babel-loader'] }"),
);
reported(
  "Terser's sourceMap",
  'removed-option fixed',
  config('optimization: { minimizer: [new Terser({ sourceMap: true })] }'),
);
reported('a page that lacks the runtime chunk', 'invalid-page', {
  [CONFIG]: config("optimization: { runtimeChunk: 'single' }"),
  'index.html': '<script src="dist/main.js"></script>',
});
reported('a script that expects jQuery as a global', 'undefined-name fixed', {
  [CONFIG]: config(''),
  'index.html': '<script src="dist/main.js"></script>',
  'src/index.js': "import $ from 'jquery';\nimport './slider';\n$('p');",
  'src/node_modules/jquery/index.js': '',
  'src/slider.js': '(function ($) { $.fn.slider = 1; })(jQuery);',
});
reported(
  'a published library that is a variable',
  'unusable-output fixed',
  {
    [CONFIG]: config("output: { library: 'Range' }, externals: { react: 'react' }"),
    'src/index.js': "export { useState } from 'react';",
  },
  published,
);
reported(
  'a dev server with no page',
  'invalid-page',
  {
    [CONFIG]: config("devServer: { static: path.join(__dirname, 'dist') }"),
    'index.html': '<script src="main.js"></script>',
  },
  served,
);
reported(
  'a page that asks for the bundle at another address',
  'invalid-page fixed',
  {
    [CONFIG]: config('devServer: { static: __dirname }'),
    'index.html': '<script src="/dist/main.js"></script>',
  },
  served,
);
reported(
  'reloading at a route',
  'unusable-output fixed',
  { [CONFIG]: config(`${ROUTER}plugins: [new Html()]`), 'src/index.js': router('/data') },
  served,
);
reported(
  'a relative script under a nested route',
  'invalid-page fixed',
  {
    [CONFIG]: config(
      `${ROUTER}output: { publicPath: '/' }, devServer: { historyApiFallback: true }`,
    ),
    'public/index.html': '<script src="main.js"></script>',
    'src/index.js': router('/board/new'),
  },
  served,
);
reported(
  'the extract loader alone',
  'missing-plugin fixed',
  styled(rules("{ test: /\\.css$/, use: [Extract.loader, 'css-loader'] }")),
);
reported(
  'two rules that extract',
  'overlapping-rules',
  styled(
    extracted(
      "{ test: /\\.(css|less)$/, use: [Extract.loader, 'css-loader', 'less-loader'] }, { test: /\\.css$/, use: [Extract.loader, 'css-loader'] }",
    ),
  ),
);
reported(
  'rules twice',
  'repeated-option',
  styled(
    config(
      "module: { rules: [{ test: /\\.css$/, use: ['style-loader', 'css-loader'] }], rules: [{ test: /\\.scss$/, use: ['style-loader', 'css-loader', 'sass-loader'] }] }",
    ),
  ),
);
reported(
  'Sass before css-loader',
  'loader-order fixed',
  styled(
    extracted("{ test: /\\.scss$/, use: [Extract.loader, 'sass-loader', 'css-loader'] }"),
    'a.scss',
  ),
);
reported(
  'a server config without the rule for Sass',
  'no-loader fixed',
  styled(
    "module.exports = [{ module: { rules: [{ test: /\\.scss$/, use: ['style-loader', 'css-loader', 'sass-loader'] }] } }, { target: 'node', output: { filename: 'server.js' } }];",
    'a.scss',
  ),
);
reported(
  'file-loader behind html-loader',
  'legacy-asset-loader fixed',
  templated("{ test: /\\.png$/, loader: 'file-loader' }", '<img src="./a.png">', {
    'src/a.png': '',
  }),
);
reported(
  'an icon at the root, in a template',
  'unresolved-import',
  templated('', '<link href="/favicon.ico" rel="icon">'),
);
reported('require() of what file-loader gives', 'unusable-output fixed', {
  [CONFIG]: rules("{ test: /\\.png$/, loader: 'file-loader' }"),
  'src/index.js': "image.src = require('./a.png');",
  'src/a.png': '',
});
reported('url-loader for fonts', 'legacy-asset-loader fixed', {
  ...styled(
    rules(
      "{ test: /\\.css$/, use: ['style-loader', 'css-loader'] }, { test: /\\.woff$/, loader: 'url-loader', options: { limit: 100 } }",
    ),
  ),
  'src/a.css': '@font-face { src: url(./a.woff) }',
  'src/a.woff': '',
});

const typescript = rules("{ test: /\\.ts$/, loader: 'ts-loader' }", "entry: './src/a.ts', ");
const federated = (options, more = '') =>
  config(
    `${more}plugins: [new Html(), new webpack.container.ModuleFederationPlugin({ name: 'nav', ${options} })]`,
  );
const paged = (html, options = '') => ({
  [CONFIG]: config(`${options}plugins: [new Html({ template: 'src/index.html' })]`),
  'src/index.html': html,
});
const packaged = (name, manifest, code = '', folder = 'src/') => ({
  [`${folder}node_modules/${name}/package.json`]: { name, version: '1.0.0', ...manifest },
  [`${folder}node_modules/${name}/index.js`]: code,
});
const babel = (options = '') =>
  rules(`{ test: /\\.js$/, exclude: /node_modules/, loader: 'babel-loader'${options} }`);

reported(
  'UMD that Node cannot load',
  'unusable-output fixed',
  {
    [CONFIG]: config("output: { library: 'sum', libraryTarget: 'umd' }"),
    'src/index.js': 'export const sum = (a, b) => a + b;',
  },
  published,
);
reported('ts-loader without a tsconfig', 'missing-path', { [CONFIG]: typescript, 'src/a.ts': '' });
reported(
  "the old dev server's command",
  'incompatible-package fixed',
  {
    [CONFIG]: config(''),
    ...packaged('webpack-cli', { version: '4.10.0' }, '', ''),
    ...packaged('webpack-dev-server', { version: '3.11.3' }, '', ''),
  },
  { webpack: false, script: 'webpack-dev-server' },
);
reported(
  'optional chaining in a package',
  'no-loader',
  {
    [CONFIG]: config(''),
    'src/index.js': "import 'store';",
    ...packaged('store', {}, 'this.a?.b();'),
  },
  { webpack: 4 },
);
reported(
  'file-loader twice for SVG',
  'overlapping-rules',
  rules(
    "{ test: /\\.(ttf|svg)$/, loader: 'file-loader' }, { test: /\\.(svg|png)$/, loader: 'file-loader' }",
  ),
);
reported('shared React in the entry', 'unusable-output fixed', {
  [CONFIG]: federated("shared: ['react']"),
  'src/index.js': "import 'react';",
});
reported(
  'an exposed name without its dot',
  'unusable-output fixed',
  federated("exposes: { Hello: './src' }, remotes: { a: 'a@/a.js' }"),
);
reported(
  'a remote with a runtime chunk',
  'unusable-output fixed',
  federated("exposes: { './Hello': './src' }", "optimization: { runtimeChunk: 'single' }, "),
);
reported(
  'a template that lists the tags itself',
  'invalid-page fixed',
  paged('<head><%= htmlWebpackPlugin.tags.headTags %></head>'),
);
reported(
  'a template with its own tag for the bundle',
  'invalid-page fixed',
  paged('<script src="./app.js"></script>', "output: { filename: 'app.js' }, "),
);
reported(
  'a template that file-loader takes',
  'template-loader fixed',
  paged(
    '<title><%= 1 %></title>',
    "module: { rules: [{ test: /\\.html$/, loader: 'file-loader' }] }, ",
  ),
);
reported('Babel adds an import to CommonJS', 'unusable-output fixed', {
  [CONFIG]: babel(
    ", options: { presets: [['@babel/preset-env', { useBuiltIns: 'usage', corejs: 3 }]] }",
  ),
  'src/index.js': "import a from './a';\na();",
  'src/a.js': 'module.exports = () => Promise.resolve();',
});
reported('a .babelrc that Babel does not reach', 'no-loader fixed', {
  [CONFIG]: rules("{ test: /\\.js$/, loader: 'babel-loader' }", "entry: './portlet/index.js', "),
  'portlet/package.json': {},
  'portlet/.babelrc': { presets: ['@babel/preset-react'] },
  'portlet/index.js': 'f(<p />);',
});
reported('import beside module.exports', 'unusable-output', {
  [CONFIG]: config(''),
  'src/index.js': "import './a';\nmodule.exports = 1;",
  'src/a.js': '',
});
reported('a server bundled for the browser', 'node-builtin', {
  [CONFIG]: config(''),
  'src/index.js': "require('web-server');",
  ...packaged('web-server', {}, "require('net');"),
});
reported(
  "webpack 4's stand-in for __dirname",
  'unusable-output fixed',
  { [CONFIG]: config("target: 'node'"), 'src/index.js': "send(__dirname + '/index.html');" },
  { webpack: 4 },
);
reported(
  'dirname without its underscores',
  'undefined-name fixed',
  config("output: { path: path.resolve(dirname, 'dist') }"),
);
reported("node.fs: 'empty'", 'removed-option fixed', config("node: { fs: 'empty' }"));
reported(
  'a Babel that is too old for its loader',
  'incompatible-package',
  {
    [CONFIG]: babel(),
    ...packaged(
      'babel-loader',
      { version: '9.0.0', peerDependencies: { '@babel/core': '^7.12.0' } },
      '',
      '',
    ),
    ...packaged('@babel/core', { version: '6.0.0' }, '', ''),
  },
  { webpack: false },
);

const hot = (options) => ({
  'src/webpack.config.js': rules(
    "{ test: /\\.js$/, loader: 'babel-loader' }",
    `entry: './index.js', ${options}`,
  ),
  'src/package.json': { scripts: { start: 'webpack' } },
  'src/.babelrc': { plugins: ['react-refresh/babel'] },
  ...packaged('react-refresh', {}),
});
const using = (name, code) => ({
  [CONFIG]: config(''),
  'src/index.js': `import '${name}';`,
  ...packaged(name, {}, code),
});
const extension = (options) => ({
  [CONFIG]: config(options),
  'public/manifest.json': { manifest_version: 3, background: { service_worker: 'main.js' } },
});

reported(
  'React Refresh in the config for the server',
  'missing-plugin',
  hot("mode: 'development', target: 'node', "),
);
reported('React Refresh in production', 'missing-plugin', hot("mode: 'production', "));
reported('a provided package that is not there', 'missing-package', {
  [CONFIG]: config("plugins: [new webpack.ProvidePlugin({ process: 'process-shim/browser' })]"),
  'src/index.js': 'f(process.env.MODE);',
});
reported('Buffer in a package', 'undefined-name', using('git', 'exports.empty = Buffer.alloc(0);'));
reported('a fallback for buffer, and no global', 'undefined-name', {
  [CONFIG]: config('resolve: { fallback: { buffer: false } }'),
  'src/index.js': "f(Buffer.from('a'));",
});
reported(
  'the old order of words in a devtool',
  'removed-option fixed',
  config("devtool: 'cheap-module-inline-source-map'"),
);
reported(
  'process in a package',
  'undefined-name',
  using('codec', 'exports.useBuffer = !process.browser;'),
);
reported('node.process', 'removed-option', config('node: { process: true, Buffer: false }'));
reported('futureEmitAssets', 'removed-option fixed', config('output: { futureEmitAssets: true }'));
reported('crypto in a package', 'node-builtin', using('sign', "require('crypto');"));
reported('CSS modules in development only', 'style-exports', {
  [CONFIG]: extracted("{ test: /\\.css$/, use: [Extract.loader, 'css-loader'] }"),
  'src/index.js': "import styles from './a.css';\nf(styles.title);",
  'src/a.css': '.title {}',
});
reported(
  'styles without side effects',
  'dropped-side-effects fixed',
  styled(rules("{ test: /\\.css$/, use: ['style-loader', 'css-loader'] }")),
  { manifest: { sideEffects: false } },
);
reported(
  'an eval devtool in a browser extension',
  'unusable-output fixed',
  extension("mode: 'development', devtool: 'eval-source-map'"),
);
reported(
  "development's own devtool in a browser extension",
  'unusable-output fixed',
  extension("mode: 'development'"),
);
reported("a template for Vue's runtime", 'unusable-output fixed', {
  [CONFIG]: config(''),
  'src/index.js': "import { createApp } from 'vue';\ncreateApp({ template: '<p />' });",
});
reported('a variable that webpack 4 stood in for', 'node-builtin', {
  [CONFIG]: config(''),
  'src/index.js': 'f(process.env.API);',
});
reported('--content-base', 'script-flag fixed', {
  [CONFIG]: config(''),
  'package.json': { scripts: { start: 'webpack-dev-server --progress --content-base src/' } },
});
reported('a folder of the sources, as if it were a package', 'unresolved-import fixed', {
  [CONFIG]: config(''),
  'src/index.js': "import './parts/button';",
  'src/parts/button.js': "import 'utils/helpers';",
  'src/utils/helpers.js': '',
});

const importing = (text, name, content = '') => ({
  [CONFIG]: text,
  'src/index.js': `import a from './${name}';`,
  [`src/${name}`]: content,
});
const aliased = (resolve, options) => ({
  [CONFIG]: rules(
    "{ test: /\\.ts$/, loader: 'ts-loader' }",
    `entry: './src/a.ts', resolve: { ${resolve} }, `,
  ),
  'tsconfig.json': { compilerOptions: options },
  'src/a.ts': "import 'app/page';",
  'src/app/page.ts': '',
});
const copying = (options) => ({
  [CONFIG]: config(`plugins: [new Copy(${options})]`),
  'static/a.txt': '',
});

reported('TypeScript that is not among the extensions', 'unresolved-import fixed', {
  [CONFIG]: typescript,
  'tsconfig.json': {},
  'src/a.ts': "import './types';",
  'src/types.ts': '',
});
reported(
  'an alias that TypeScript lacks',
  'alias-mismatch fixed',
  aliased("extensions: ['.ts'], alias: { app: path.join(__dirname, 'src/app') }", {}),
);
reported(
  'paths that webpack lacks',
  'alias-mismatch fixed',
  aliased("extensions: ['.ts']", { paths: { 'app/*': ['./src/app/*'] } }),
);
reported(
  'a loader by its short name',
  'unresolved-loader fixed',
  rules("{ test: /\\.html$/, loader: 'html' }"),
);
reported(
  "Node's 'module' in a package",
  'node-builtin',
  using('paths', "const Module = require('module');"),
);
reported(
  'an SVG that no rule takes',
  'no-loader fixed',
  importing(config(''), 'logo.svg', '<svg />'),
);
reported(
  'the whole of clean-webpack-plugin',
  'unknown-export fixed',
  "const CleanWebpackPlugin = require('clean-webpack-plugin');\nmodule.exports = { plugins: [new CleanWebpackPlugin()] };",
);
reported('a bare list to copy', 'removed-option fixed', copying("[{ from: 'static' }]"));
reported(
  "css-loader's context",
  'removed-option fixed',
  rules(
    "{ test: /\\.css$/, use: ['style-loader', { loader: 'css-loader', options: { context: __dirname } }] }",
  ),
);
reported(
  'NamedModulesPlugin',
  'removed-plugin fixed',
  config('plugins: [new webpack.NamedModulesPlugin()]'),
);
reported(
  "a pattern's ignore",
  'removed-option fixed',
  copying("{ patterns: [{ from: 'static', ignore: ['README'] }] }"),
);
reported(
  'patterns for the old plugin',
  'invalid-value',
  copying("{ patterns: [{ from: 'static' }] }"),
  { webpack: 4 },
);
reported('a plugin that is the default export', 'unknown-export fixed', {
  'src/webpack.config.js':
    "const Cleanup = require('cleanup-plugin');\nmodule.exports = { entry: './index.js', plugins: [new Cleanup()] };",
  'src/package.json': {},
  ...packaged(
    'cleanup-plugin',
    {},
    'exports.__esModule = true;\nexports.default = class { apply() {} };',
  ),
});
reported('two loaders that each make a script of an SVG', 'overlapping-rules', {
  ...importing(
    rules(
      "{ test: /\\.(png|svg)$/, loader: 'url-loader' }, { test: /\\.svg$/, loader: 'vue-svg-loader' }",
      "resolveLoader: { modules: ['node_modules', 'src/node_modules'] }, ",
    ),
    'a.svg',
    '<svg />',
  ),
  ...packaged('vue-svg-loader', {}, 'module.exports = () => {};'),
});
reported(
  'an empty include',
  'no-loader',
  importing(
    `const { VueLoaderPlugin } = require('vue-loader');\n${rules("{ test: /\\.vue$/, loader: 'vue-loader', include: [] }", 'plugins: [new VueLoaderPlugin()], ')}`,
    'App.vue',
    '<template />',
  ),
);
reported('an icon in a package, which the rule excludes', 'no-loader', {
  [CONFIG]: rules("{ test: /\\.icon$/, exclude: /node_modules/, type: 'asset/source' }"),
  'src/index.js': "require('icons/add.icon');",
  'src/node_modules/icons/add.icon': '<?xml version="1.0"?><svg />',
});
reported(
  'an SVG that goes straight to Babel',
  'no-loader',
  importing(rules("{ test: /\\.svg$/, use: ['babel-loader'] }"), 'a.svg', '<svg width="24" />'),
);
reported(
  'a bundle within the served folder',
  'invalid-page fixed',
  {
    [CONFIG]: config(
      "output: { path: path.resolve(__dirname, 'public/dist'), filename: 'bundle.js' }",
    ),
    'public/index.html': '<script src="/dist/bundle.js"></script>',
  },
  served,
);
reported(
  "a remote whose chunks are looked for at the host's address",
  'unusable-output fixed',
  federated(
    "exposes: { './Users': './src' }",
    "output: { publicPath: '/' }, devServer: { port: 3001 }, ",
  ),
  served,
);

reported('fullySpecified outside a rule', 'unresolved-import fixed', {
  [CONFIG]: config("entry: './src/a.mjs', resolve: { fullySpecified: false }"),
  'src/a.mjs': "import './index';",
});

const flags = (square) => ({
  [CONFIG]: rules(
    "{ test: /\\.svg$/, type: 'asset/resource', generator: { filename: '[name][ext]' } }",
  ),
  'src/index.js': "use(require('./round/gb.svg'), require('./square/gb.svg'));",
  'src/round/gb.svg': '<svg />',
  'src/square/gb.svg': square,
});
reported('assets of one name in two folders', 'filename-collision fixed', flags('<svg id="a" />'));
valid('copies of one asset', flags('<svg />'));

const printing = (html, options = '', plugins = '') => ({
  [CONFIG]: config(`plugins: [new Html({ template: 'src/index.html', ${options} }), ${plugins}]`),
  'src/index.html': html,
});
reported(
  'a misspelt name in a template',
  'undefined-name fixed',
  printing('<%= htmlwebpackPlugin.options.title %>'),
);
reported('an option as a name', 'undefined-name fixed', printing('<%= title %>', "title: 'a'"));
reported("a name from Vue CLI's template", 'undefined-name', printing('<%= BASE_URL %>a.ico'));
valid(
  'names that a template has',
  printing(
    '<%= lang %><%- APP.name %><%= MODE %><%= JSON.stringify(1) %><%= typeof a %><%= late %>' +
      '<% var late; for (const tag of []) { %><%= tag %><% } %>',
    "templateParameters: { lang: 'en' }",
    "new webpack.DefinePlugin({ 'APP.name': '1', MODE: '1' })",
  ),
);
valid('parameters from a function', printing('<%= lang %>', 'templateParameters: () => load()'));
