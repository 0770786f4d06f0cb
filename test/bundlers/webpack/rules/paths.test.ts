import { expect, test } from 'vitest';
import { config, CONFIG, rule, rules, setUp, valid } from './support';

const relative = rule('relative-path');
relative(
  'adds the import',
  "⟦→const path = require('path');\n\n⟧module.exports = { cache: { type: 'filesystem', cacheDirectory: «'.cache'→path.resolve(__dirname, '.cache')» } };",
);
relative(
  'keeps the style of the file',
  'const p = require("node:path")\nmodule.exports = { output: { path: «"out"→p.resolve(__dirname, "out")» } }',
);
relative(
  'from a config in a folder',
  {
    'config/webpack.prod.js': config(
      "context: path.resolve('.'), output: { path: «path.join('dist')→path.resolve(__dirname, '../dist')» }",
    ),
  },
  { script: 'webpack -c config/webpack.prod.js' },
);
relative(
  'an include',
  rules(
    "{ test: /\\.js$/, include: «'src'→path.resolve(__dirname, 'src')», loader: 'babel-loader' }",
    "context: path.resolve('.'), ",
  ),
);
relative(
  'an alias that is taken for a package',
  config(
    "context: path.resolve('.'), resolve: { alias: { '@': «'src'→path.resolve(__dirname, 'src')» } }",
  ),
  // No import uses it, so the build works.
  { severity: 'info' },
);
relative(
  'output at the root of the disk',
  config("output: { path: «path.resolve(__dirname, '/dist')→path.resolve(__dirname, 'dist')» }"),
);

const entry = rule('unresolved-entry');
entry('a typo', config("entry: { app: [«'./src/indx.js'→'./src/index.js'»] }"));
entry('another extension', {
  [CONFIG]: config("entry: «'./src/main.js'→'./src/main.mjs'»"),
  'src/main.mjs': '',
});
entry(
  'the context said twice',
  config("context: path.join(__dirname, 'src'), entry: «'./src/index.js'→'./index.js'»"),
);
entry(
  'in a descriptor',
  config(
    "entry: { a: { import: «path.resolve(__dirname, 'scr/index.js')→path.resolve(__dirname, 'src/index.js')» } }",
  ),
);
entry(
  'in a template',
  config('entry: «`${__dirname}/source/index.js`→`${__dirname}/src/index.js`»'),
);
entry('an extension that is not listed', {
  [CONFIG]: config("entry: «'./src/main'»⟦→, resolve: { extensions: ['...', '.mjs'] }⟧"),
  'src/main.mjs': '',
});
entry('the default', {
  [CONFIG]: "module.exports = «{» context: __dirname + '/app' };",
  'app/main.js': '',
});

const missing = rule('missing-path');
missing(
  'a context',
  config("entry: './index.js', context: «path.join(__dirname, 'scr')→path.join(__dirname, 'src')»"),
);
missing('a favicon', {
  [CONFIG]: config("plugins: [new Html({ favicon: «'favicon.ico'→'public/favicon.ico'» })]"),
  'public/favicon.ico': '',
});
missing('a copied folder', {
  [CONFIG]: config("plugins: [new Copy({ patterns: [{ from: «'statc'→'static'» }] })]"),
  'static/a.txt': '',
});
missing(
  'a template with loaders',
  config("plugins: [new Html({ template: «'!!html-loader!page.html'» })]"),
);
missing(
  'an include',
  rules("{ test: /\\.js$/, include: «path.join(__dirname, 'client')», loader: 'babel-loader' }"),
  { message: 'never applies' },
);
rule('missing-path')('an alias in use', {
  [CONFIG]: config(
    "resolve: { alias: { ui: «path.resolve('src/componets')→path.resolve('src/components')» } }",
  ),
  'src/index.js': "import 'ui/a';",
  'src/components/a.js': '',
});

const loader = rule('unresolved-loader');
loader(
  'the compiler for its loader',
  rules("{ test: /\\.scss$/, use: ['style-loader', 'css-loader', «'sass'→'sass-loader'»] }"),
);
loader('a typo', rules("{ test: /\\.js$/, loader: «'bable-loader'→'babel-loader'» }"), {
  manifest: { devDependencies: { 'babel-loader': '10' } },
});
loader(
  'within a chain of webpack 4',
  rules("{ test: /\\.css$/, loader: 'style-loader!«css→css-loader»?modules' }"),
  { webpack: 4 },
);
loader('a file', {
  [CONFIG]: rules("{ test: /\\.md$/, loader: «'./loader/md.js'→'./loaders/md.js'» }"),
  'loaders/md.js': '',
});
rule('invalid-extension')('a glob', config("resolve: { extensions: ['.js', «'*.ts'→'.ts'»] }"));
rule('unknown-chunk')(
  'dependOn',
  config("entry: { shared: './src', app: { import: './src', dependOn: «'shard'→'shared'» } }"),
);

valid('a file that is generated first', {
  [CONFIG]: config("entry: './lib/main.js'"),
  '.gitignore': 'lib/',
});
valid('an entry that the script replaces', config("entry: './nowhere.js'"), {
  script: 'webpack --entry ./src',
});
valid(
  'globs and optional copies',
  config("plugins: [new Copy({ patterns: ['src/**/*', { from: 'b', noErrorOnMissing: true }] })]"),
);
valid(
  'an include that is the start of a name',
  rules("{ include: path.join(__dirname, 'sr'), loader: 'babel-loader' }"),
);
valid(
  'aliases to packages, to nothing, and unused',
  config("resolve: { alias: { a: 'react', b: false, c: path.resolve('gone'), './x': './y' } }"),
);
valid('a config that is started in its own folder', {
  'examples/a/webpack.config.js': config("mode: 'none', entry: './main.js'"),
  'examples/a/main.js': '',
});

missing(
  'a provided module',
  config(
    "plugins: [new webpack.ProvidePlugin({ a: [«path.resolve('src/indx')→path.resolve('src/index')», 'a'], b: 'b' })]",
  ),
);
missing(
  'an exposed module',
  config(
    "plugins: [new webpack.container.ModuleFederationPlugin({ name: 'a', exposes: { './a': «'./src/indx'→'./src/index'» } })]",
  ),
);
missing(
  'the folder of a copied pattern',
  config("plugins: [new Copy({ patterns: [«'static/**/*.png'», 'src/*.js'] })]"),
);
missing(
  "ts-loader's config",
  rules("{ test: /\\.ts$/, loader: 'ts-loader', options: { configFile: «'tsconfig.prod.json'» } }"),
);
missing('no tsconfig at all', {
  [CONFIG]: rules("{ test: /\\.ts$/, loader: «'ts-loader'» }", "entry: './a.ts', "),
  'a.ts': '',
});
missing("a typo in any loader's options", {
  [CONFIG]: rules(
    "{ test: /\\.own$/, loader: 'sass-loader', options: { sassOptions: { loadPaths: [«path.resolve('stlyes')→path.resolve('styles')», path.resolve('generated')] } } }",
  ),
  'styles/a.scss': '',
});
rule('missing-package')(
  'a PostCSS plugin',
  rules(
    "{ test: /\\.own$/, loader: 'postcss-loader', options: { postcssOptions: { plugins: [[«'no-such-plugin'», {}], 'autoprefixer'] } } }",
  ),
);
loader('a PostCSS plugin', rules("{ test: /a/, loader: «'autoprefixer'» }"));
loader("a plugin's package", rules("{ test: /a/, loader: «'html-webpack-plugin'» }"));
loader(
  'code in quotes',
  rules(
    "{ test: /\\.own$/, loader: «'Extract.loader'→Extract.loader» }",
    'plugins: [new Extract()], ',
  ),
);
valid('a config for other projects', config("entry: path.resolve('src/main.js')"), {
  script: '',
  manifest: { peerDependencies: { 'webpack-cli': '*' } },
});
loader(
  'an alias that leads nowhere',
  rules(
    "{ test: /\\.own$/, loader: «'own'» }",
    "resolveLoader: { alias: { own: 'tools/own.js' } }, ",
  ),
);
test('a short name is never offered for installing', () => {
  const [{ fixes }] = setUp(rules("{ test: /\\.txt$/, loader: 'raw' }")).problems();
  expect(fixes.map(({ title }) => title)).toEqual([
    "Change to 'raw-loader'",
    'Disable unresolved-loader for this line',
  ]);
});
