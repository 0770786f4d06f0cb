import { config, CONFIG, rule, rules, valid } from './support';

const lazy = { 'src/index.js': "import('./a'); import('./b');", 'src/a.js': '', 'src/b.js': '' };
const styles = { 'src/index.js': "import './a.css';", 'src/a.css': 'a { color: red }' };

const collision = rule('filename-collision');
collision(
  'a hash of the whole build',
  config(
    "entry: { a: './src', b: './src' }, output: { filename: «'js/[fullhash].js'→'js/[name].[fullhash].js'» }",
  ),
);
collision(
  'a runtime chunk',
  config(
    "output: { filename: «'app.js'→'[name].app.js'» }, optimization: { runtimeChunk: 'single' }",
  ),
);
collision('split chunks', {
  [CONFIG]: config(
    "output: { filename: «'app.js'→'[name].app.js'» }, optimization: { splitChunks: { chunks: 'all' } }",
  ),
  'src/index.js': "import 'react-dom/client';",
});
collision('chunks that load on demand', {
  [CONFIG]: config("output: { chunkFilename: «'chunk.js'→'[name].chunk.js'» }"),
  ...lazy,
});
collision('style sheets', {
  [CONFIG]: rules(
    "{ test: /\\.css$/, use: [Extract.loader, 'css-loader'] }",
    "entry: { a: './src', b: './src/b.js' }, plugins: [new Extract({ filename: «'all.css'→'[name].all.css'» })], ",
  ),
  ...styles,
  'src/b.js': "import './b.css';",
  'src/b.css': 'b { color: red }',
});
collision(
  'pages',
  config("plugins: [new Html(), new Html({ title: 'b', filename: «'./index.html'» })]"),
);
collision(
  'two configs',
  "module.exports = [{ output: { filename: 'a.js' } }, { target: 'node', output: { filename: «'a.js'» } }];",
);

const placeholder = rule('invalid-placeholder');
placeholder(
  'letter case',
  config("output: { filename: '[name].«[contentHash:8]→[contenthash:8]».js' }"),
);
placeholder(
  'in a piece of a string',
  `const end = '.«[conenthash]→[contenthash]».css';\n${config("plugins: [new Extract({ filename: '[name]' + end })]")}`,
);
placeholder(
  'a chunk hash for an asset',
  config("output: { assetModuleFilename: '«[chunkhash]→[contenthash]»[ext]' }"),
);
placeholder(
  'no dot for file-loader',
  rules("{ test: /\\.png$/, loader: 'file-loader', options: { name: '[name«][ext]→].[ext]»' } }"),
  { webpack: 4 },
);

rule('hash-with-hot')(
  'through the script',
  config("output: { filename: '«[chunkhash]→[hash]».js' }"),
  { webpack: 4, script: 'webpack-dev-server --hot' },
);
rule('unknown-chunk')(
  'excluded',
  config(
    "entry: { shop: './src', admin: './src' }, plugins: [new Html({ excludeChunks: [«'Admin'→'admin'»] })]",
  ),
);
rule('unknown-chunk')(
  'the default name',
  config("plugins: [new Html({ chunks: [«'index'→'main'»] })]"),
);
rule('public-path')('a host', {
  [CONFIG]: config(
    "output: { publicPath: «'https://cdn.example.com'→'https://cdn.example.com/'» }",
  ),
  ...lazy,
});
rule('published-source')(
  'inline',
  config("mode: 'production', devtool: «'inline-source-map'→'hidden-source-map'»"),
);
rule('published-source')(
  'map files, as a hint',
  config("mode: 'production', devtool: «'source-map'»"),
  { severity: 'hint' },
);

const cleaning = rule('clean-deletes-sources');
cleaning('the project', config('output: { path: «__dirname», clean: true }'));
cleaning('the default entry', config("output: { path: «path.resolve('src')», clean: true }"));
cleaning('a template, by the plugin', {
  [CONFIG]: `const { CleanWebpackPlugin } = require('clean-webpack-plugin');\n${config("output: { path: «path.resolve('public')» }, plugins: [new CleanWebpackPlugin(), new Html({ template: 'public/page.html' })]")}`,
  'public/page.html': '',
});

const shaking = rule('lost-tree-shaking');
shaking("in Babel's own config", {
  [CONFIG]: rules("{ test: /\\.js$/, loader: 'babel-loader' }"),
  'babel.config.js':
    "module.exports = (api) => { api.cache(true); return { presets: [['@babel/preset-env', { modules: «'cjs'→false» }]] }; };",
});
shaking(
  'by ts-loader',
  rules(
    "{ test: /\\.ts$/, loader: 'ts-loader', options: { compilerOptions: { module: «'commonjs'→'esnext'» } } }",
  ),
);

const effects = rule('dropped-side-effects');
effects('a list that lacks a file', {
  [CONFIG]: config(''),
  'package.json':
    '{ "scripts": { "build": "webpack" }, «"sideEffects": ["*.css"⟦→, "./src/setup.js"⟧]» }',
  'src/index.js': "import './setup';",
  'src/setup.js': 'window.a = 1;',
});
effects('a rule', {
  [CONFIG]: rules(
    "{ test: /\\.css$/, «sideEffects: false→sideEffects: true», use: ['style-loader', 'css-loader'] }",
  ),
  ...styles,
});
rule('lost-minifier')(
  'in development, when asked for',
  config(
    "mode: 'development', optimization: { minimize: true, «minimizer»: [⟦→'...', ⟧new CssMinimizer()] }",
  ),
);

const byMode = (minimize) =>
  `module.exports = (env, { mode }) => ({ mode, optimization: { minimize: ${minimize} } });`;
rule('lost-minifier')('a condition the wrong way round', byMode("«mode !== 'production'»"));
valid('minifying for production only', byMode("mode === 'production'"));
valid('minifying in no mode', byMode('false'));

const define = rule('define-value');
define(
  'an address',
  config(
    "plugins: [new webpack.DefinePlugin({ api: «'https://example.com/v1'→JSON.stringify('https://example.com/v1')» })]",
  ),
);
define(
  'a version from package.json',
  config(
    "plugins: [new webpack.DefinePlugin({ V: «require('./package.json').version→JSON.stringify(require('./package.json').version)» })]",
  ),
  { manifest: { version: '1.2.3' } },
);
define(
  'nested, from the environment',
  config(
    "plugins: [new webpack.DefinePlugin({ 'process.env': { API_URL: «process.env.API_URL→JSON.stringify(process.env.API_URL)» } })]",
  ),
);
rule('define-mode')(
  'from the script',
  config(
    "plugins: [new webpack.DefinePlugin({ 'process.env': { «NODE_ENV: '\"development\"'» } })]",
  ),
  { script: 'webpack --mode production' },
);

valid('a fixed name with chunks that load on demand', {
  [CONFIG]: config("output: { filename: 'app.js' }"),
  ...lazy,
});
valid('a public path that nothing is appended to', config("output: { publicPath: '/assets' }"));
valid(
  'hashes with hot reloading in webpack 5',
  config(
    "output: { filename: '[contenthash].js' }, plugins: [new webpack.HotModuleReplacementPlugin()]",
  ),
);
valid(
  'split chunks in a page',
  config(
    "optimization: { splitChunks: { name: 'vendor' } }, plugins: [new Html({ chunks: ['vendor', 'main'] })]",
  ),
);
valid(
  'inline maps outside production',
  "module.exports = (env, { mode }) => ({ devtool: mode === 'production' ? false : 'inline-source-map' });",
  { script: 'webpack --mode production' },
);
valid(
  'cleaning that keeps the sources',
  config('output: { path: __dirname, clean: { keep: /./ } }'),
);
valid('CommonJS for tests only', {
  [CONFIG]: rules("{ test: /\\.js$/, loader: 'babel-loader' }"),
  '.babelrc': '{ "env": { "test": { "presets": [["@babel/env", { "modules": "cjs" }]] } } }',
});
valid(
  'a minimizer for scripts too',
  config('optimization: { minimizer: [new Terser(), new CssMinimizer()] }'),
);
valid(
  'code in definitions',
  config(
    "plugins: [new webpack.DefinePlugin({ A: 'window.a', B: '1 + 1', C: 'undefined', D: '({})', E: 'someGlobal', F: process.env.DEBUG })]",
  ),
);

collision(
  'styles under the name of scripts',
  config("plugins: [new Extract({ filename: «'[name].js'→'[name].css'» })]"),
);
collision('assets', {
  [CONFIG]: rules(
    "{ test: /\\.png$/, type: 'asset/resource', generator: { filename: «'logo[ext]'» } }",
  ),
  'src/index.js': "import './a.png'; import './b.png';",
  'src/a.png': 'a',
  'src/b.png': 'b',
});
collision(
  'source maps',
  config(
    "entry: { a: './src', b: './src' }, devtool: 'source-map', output: { sourceMapFilename: «'app.map'→'[file].map'» }",
  ),
);
collision(
  'two writers of source maps',
  config(
    "devtool: «'source-map'→false», plugins: [new webpack.SourceMapDevToolPlugin({ filename: '[file].map' })]",
  ),
);
collision(
  'compressed files',
  `const Zip = require('compression-webpack-plugin');\n${config("plugins: [new Zip({ filename: «'[path].gz'→'[path][base].gz'» })]")}`,
);
collision('a copied template', {
  [CONFIG]: config(
    "plugins: [new Html({ template: 'public/index.html' }), new Copy({ patterns: [⟦→{ from: ⟧«'public'»⟦→, globOptions: { ignore: ['**/index.html'] } }⟧] })]",
  ),
  'public/index.html': '',
});
valid(
  'a runtime chunk in webpack 4',
  config("output: { filename: 'app.js' }, optimization: { runtimeChunk: true }"),
  { webpack: 4 },
);
placeholder(
  'of a copied file',
  config("plugins: [new Copy({ patterns: [{ from: 'src', to: '[name]«.[ext]→[ext]»' }] })]"),
);
cleaning(
  'but for other files',
  config("output: { path: «path.resolve('src')», clean: { keep: /\\.git/ } }"),
);
valid(
  'cleaning that keeps the sources',
  config("output: { path: path.resolve('src'), clean: { keep: 'index' } }"),
);
rule('public-path')('of a rule', {
  [CONFIG]: rules(
    "{ test: /\\.png$/, type: 'asset', generator: { publicPath: «'/img'→'/img/'» } }",
  ),
  'src/index.js': "import './a.png';",
  'src/a.png': '',
});
define(
  'words and paths',
  config(
    "plugins: [new webpack.DefinePlugin({ TITLE: «'Shop'→JSON.stringify('Shop')», apiRoot: «'/api/'→JSON.stringify('/api/')», WAIT: 'Promise' })]",
  ),
);
rule('define-mode')(
  'by a default',
  config(
    "mode: 'production', plugins: [new webpack.EnvironmentPlugin({ «NODE_ENV: 'development'» })]",
  ),
);
cleaning(
  'by a pattern',
  `const { CleanWebpackPlugin: Clean } = require('clean-webpack-plugin');\n${config("plugins: [new Clean({ cleanOnceBeforeBuildPatterns: ['**/*', «'../src/**/*'»] })]")}`,
);
define(
  'a date',
  config(
    'plugins: [new webpack.DefinePlugin({ BUILT: «new Date().toISOString()→JSON.stringify(new Date().toISOString())» })]',
  ),
);
const commonJs = (module) => ({
  [CONFIG]: rules("{ test: /\\.ts$/, loader: 'ts-loader' }"),
  'tsconfig.json': `{ "compilerOptions": { "module": ${module} } }`,
});
shaking('by a tsconfig', commonJs('«"commonjs"»'));
valid('a tsconfig that Node needs too', commonJs('"commonjs"'), {
  manifest: { devDependencies: { 'ts-node': '10' } },
});

rule('exposed-environment')(
  'all of process.env',
  config(
    "plugins: [new webpack.DefinePlugin({ 'process.env': «JSON.stringify(process.env)» }), new webpack.EnvironmentPlugin({ «...process.env» })]",
  ),
);
