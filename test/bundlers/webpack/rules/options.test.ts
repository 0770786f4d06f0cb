import { config, CONFIG, rule, rules, valid } from './support';

const unknown = rule('unknown-option');
unknown('letter case', config("output: { «fileName→filename»: 'app.js' }"), {
  message: "'fileName' is not an option of 'output'. Did you mean 'filename'?",
});
unknown('a quoted key keeps its quotes', 'module.exports = { «"devtools"→"devtool"»: false };');
unknown(
  'a shorthand keeps its variable',
  'const plugin = []; module.exports = { «plugin→plugins: plugin» };',
);
unknown(
  'an assignment',
  "const c = { output: {} }; c.output.«pubicPath→publicPath» = '/'; module.exports = c;",
);
unknown("another tool's word", config("«input→entry»: './src/index.js'"));
unknown(
  'in a nested rule',
  rules("{ oneOf: [{ test: /\\.txt$/, «exlude→exclude»: /x/, type: 'asset' }] }"),
);
unknown(
  'in a union of objects',
  config("cache: { type: 'filesystem', «buildDependency→buildDependencies»: {} }"),
);
unknown(
  'in a cache group',
  config('optimization: { splitChunks: { cacheGroups: { a: { «priorty→priority»: 1 } } } }'),
);
unknown(
  'of the dev server',
  config('devServer: { «historyAPIFallback→historyApiFallback»: true }'),
);
unknown(
  'of a loader',
  rules(
    "{ test: /\\.less$/, use: ['style-loader', 'css-loader', { loader: 'less-loader', options: { «sourcemap→sourceMap»: true } }] }",
  ),
);
unknown(
  'of a loader with only a list of names',
  rules(
    "{ test: /\\.ts$/, loader: 'ts-loader', options: { «transpileonly→transpileOnly»: true } }",
  ),
);
unknown(
  'of a loader found by require.resolve',
  rules(
    "{ test: /\\.html$/, loader: require.resolve('html-loader'), options: { «minimise→minimize»: true } }",
  ),
);
unknown(
  'of the extract loader',
  rules(
    "{ test: /\\.css$/, use: [{ loader: Extract.loader, options: { «publicpath→publicPath»: '../' } }, 'css-loader'] }",
    'plugins: [new Extract()], ',
  ),
);
unknown(
  'of Babel',
  rules("{ test: /\\.js$/, loader: 'babel-loader', options: { «preset→presets»: [] } }"),
);
unknown('of a Babel preset, in its own file', {
  [CONFIG]: rules("{ test: /\\.js$/, loader: 'babel-loader' }"),
  '.babelrc': '{ "presets": [["@babel/env", { «"target"→"targets"»: "ie 11" }]] }',
});
unknown(
  'of a plugin',
  config("plugins: [new Extract({ «chunkFileName→chunkFilename»: '[id].css' })]"),
);
unknown(
  "of one of webpack's plugins",
  config("plugins: [new webpack.BannerPlugin({ banner: 'a', «entriesOnly→entryOnly»: true })]"),
);
unknown('of a plugin with only types', config("plugins: [new Html({ «tittle→title»: 'Shop' })]"));
unknown(
  'within a list of patterns',
  config("plugins: [new Copy({ patterns: [{ «form→from»: 'src' }] })]"),
);
unknown(
  "of a rule's generator",
  rules(
    "{ test: /\\.png$/, type: 'asset/resource', generator: { «fileName→filename»: '[name][ext]' } }",
  ),
);
unknown('belongs further in', config("⟦→resolve: { ⟧«extensions»: ['.js']⟦→ }⟧"), {
  message: "belongs in 'resolve'",
});
unknown(
  'belongs further out',
  config('output: { clean: true⟦, →⟧«devtool→»⟦: false→⟧ }⟦→, devtool: false⟧'),
);
unknown(
  'belongs to the dev server',
  config('«port→»⟦: 3000, →⟧devServer: { open: true⟦→, port: 3000⟧ }'),
);
unknown(
  "belongs in the loader's options",
  rules(
    "{ test: /\\.css$/, use: ['style-loader', { loader: 'css-loader', ⟦→options: { ⟧«modules»: true⟦→ }⟧ }] }",
  ),
);
unknown('like nothing else', config('«banana»: true'));

const invalid = rule('invalid-value');
invalid('an abbreviation', config("mode: «'prod'→'production'»"), {
  message: "'prod' is not a valid value for 'mode'. Did you mean 'production'?",
});
invalid('a pattern with few matches', config("devtool: «'sourcemap'→'source-map'»"));
invalid('a boolean in quotes', config("optimization: { minimize: «'true'→true» }"));
invalid('a number in quotes', config("performance: { maxAssetSize: «'1000'→1000» }"));
invalid('one value for a list', config("resolve: { extensions: «'.js'→['.js']» }"));
invalid('a list for one value', config("mode: «['none']→'none'»"));
invalid(
  'a list of loaders under loader',
  rules("{ test: /\\.css$/, ⟦loader→use⟧: «['style-loader', 'css-loader']» }"),
);
invalid('a glob for a pattern', rules("{ test: «'*.{png,svg}'→/\\.(png|svg)$/», type: 'asset' }"));
invalid(
  'a name for a pattern',
  rules("{ test: /\\.js$/, exclude: «'node_modules'→/node_modules/», loader: 'babel-loader' }"),
);
invalid('an absolute file name', config("output: { filename: «'/js/[name].js'→'js/[name].js'» }"));
invalid('out of range', config('devServer: { port: «70000» }'), { message: 'up to 65535' });
invalid('a union in one sentence', config('watchOptions: { poll: «{}» }'), {
  message: "'watchOptions.poll' must be a number or a boolean, not an object.",
});
invalid(
  'of a loader',
  rules(
    "{ test: /\\.css$/, use: [{ loader: 'style-loader', options: { injectType: «'styletag'→'styleTag'» } }, 'css-loader'] }",
  ),
);
invalid('of a plugin with only types', config("plugins: [new Html({ inject: «'bdy'→'body'» })]"));
invalid('a target', config("target: «'browser'→'web'»"));
invalid('a module type', rules("{ test: /\\.png$/, type: «'assets/resource'→'asset/resource'» }"));
invalid('a library type', config("output: { library: { type: «'comonjs2'→'commonjs2'» } }"));
rule('needs-webpack-5')('a falsy plugin', config('plugins: [«null»]'), { webpack: 4 });

rule('missing-option')('of a plugin', config("plugins: [new Copy({ patterns: [«{ to: 'a' }»] })]"));
rule('needs-webpack-5')('an option', config("output: { «assetModuleFilename»: '[name]' }"), {
  webpack: 4,
});
rule('needs-webpack-5')('a placeholder', config("output: { filename: '«[fullhash]→[hash]».js' }"), {
  webpack: 4,
});
unknown('with nothing installed, by the embedded webpack', config("«mdoe→mode»: 'none'"), {
  webpack: 0,
});

valid(
  'options that only a plugin with types passes on',
  config("plugins: [new Html({ site: 'a', title: 'b', titles: [] })]"),
);
valid(
  'what is not known',
  config('mode: pick(), output: { ...more(), [key()]: 1 }, devtool: process.env.MAP'),
);
valid(
  'a function for a plugin, and a string for a banner',
  config(
    "plugins: [() => {}, new webpack.BannerPlugin('a'), new webpack.ProgressPlugin(() => {})]",
  ),
);
valid(
  'arguments that webpack 4 reshapes',
  config('plugins: [new webpack.IgnorePlugin(/a/, /b/)]'),
  { webpack: 4 },
);
valid('another webpack than the one that is asked for', config("node: { fs: 'empty' }"), {
  webpack: 0,
  manifest: { devDependencies: { webpack: '^4.0.0' } },
  unread: [CONFIG],
});

invalid(
  'that tells the forms of an option apart',
  config("cache: { type: «'file-system'→'filesystem'» }"),
);
invalid(
  'a name from zlib',
  `const Zip = require('compression-webpack-plugin');\n${config("plugins: [new Zip({ algorithm: «'brotli'→'brotliCompress'» })]")}`,
);
invalid('an external that is no global', {
  [CONFIG]: config("target: 'node', externals: { react: «'react'→'commonjs react'», vue: 'vue' }"),
  'src/index.js': "import 'react';",
});
unknown(
  'in a query',
  rules("{ test: /\\.css$/, use: ['style-loader', 'css-loader?url=false&«module→modules»'] }"),
);
unknown(
  'that is handed on to terser',
  config(
    'optimization: { minimizer: [new Terser({ terserOptions: { compress: { «dropConsole→drop_console»: true } } })] }',
  ),
);
unknown('of a later release', config("devServer: { «static→contentBase»: './src' }"), {
  webpack: 4,
});
unknown(
  'under its name in another section',
  config("devServer: { static: { «path→directory»: './src' } }"),
);
unknown(
  'a group without a name',
  config('optimization: { splitChunks: { cacheGroups: { «test»: /a/ } } }'),
);

const lacking = rule('missing-option');
lacking('no argument at all', config('plugins: [«new Copy()»]'));
lacking("a library's name", config("output: { library: { type: «'var'» } }"));
lacking('a platform', config("target: «'es5'→['web', 'es5']»"));
lacking(
  'an experiment that an earlier release needs',
  config('output: { module: «true» }⟦→, experiments: { outputModule: true }⟧'),
  { tools: 'dev-server4' },
);
valid(
  'an ES module where that is no experiment',
  config("output: { library: { type: 'module' } }"),
);

const conflict = rule('conflicting-options');
conflict('a named ES module', config("output: { library: { «name→»⟦: 'A', →⟧type: 'module' } }"));
conflict(
  'two runtimes',
  config("entry: { a: './src', b: { «runtime→»⟦: 'r', →⟧import: './src', dependOn: 'a' } }"),
);
const workbox = (caching) =>
  `const { GenerateSW } = require('workbox-webpack-plugin');\n${config(`plugins: [new GenerateSW({ runtimeCaching: [${caching}] })]`)}`;
invalid(
  'deep in a schema that was made from types',
  workbox("{ urlPattern: /a/, handler: «'networkFirst'→'NetworkFirst'» }"),
);
valid(
  'functions in such a schema',
  workbox(
    "{ urlPattern: () => true, handler() {}, options: { plugins: [{ cacheWillUpdate() {} }] } }, { urlPattern: 'a', handler: { handle() {} } }",
  ),
);
invalid(
  'an argument too many',
  config("plugins: [new webpack.BannerPlugin('a', «{ raw: true }»)]"),
);
unknown(
  'a typo where any key is allowed',
  rules(
    "{ test: /\\.png$/, loader: 'file-loader', options: { «outputpath→outputPath»: 'a', own: 1 } }",
  ),
);
