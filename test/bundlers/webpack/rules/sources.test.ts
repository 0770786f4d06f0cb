import { expect, test } from 'vitest';
import { config, CONFIG, rule, rules, setUp, valid } from './support';

const source = (text, files = {}) => ({ [CONFIG]: config(''), 'src/index.js': text, ...files });
const typed = (options, paths, text, files = {}) => ({
  [CONFIG]: rules(
    "{ test: /\\.ts$/, loader: 'ts-loader', options: { transpileOnly: true } }",
    `context: path.resolve('.'), entry: './src/main.ts', resolve: { extensions: ['.ts', '.js']${options} }, `,
  ),
  'tsconfig.json': `{ /* paths */ "compilerOptions": { "strict": true${paths} } }`,
  'src/main.ts': text,
  'src/lib/a.ts': 'export const a = 1;',
  ...files,
});

const unresolved = rule('unresolved-import');
unresolved(
  'a typo, further in',
  source("import './a';", { 'src/a.js': "export * from '«./utlis→./utils»';", 'src/utils.js': '' }),
);
unresolved(
  'a file that has moved',
  source("require('«./api→./lib/api»');", { 'src/lib/api.js': '' }),
);
unresolved("no './'", source("import('«pages/home→./pages/home»');", { 'src/pages/home.js': '' }));
unresolved('an ES module needs the extension', {
  [CONFIG]: config("entry: './src/a.mjs'"),
  'src/a.mjs': "import '«./b→./b.js»';",
  'src/b.js': '',
});
unresolved(
  'a file that a package does not export',
  source("import '«react/cjs/react.development.js»';"),
);
unresolved(
  'in a style sheet',
  source("import './a.css';", {
    'src/a.css': 'a { background: url(«./lgo.png→./logo.png») }',
    'src/logo.png': '',
  }),
);
unresolved('in a Vue component', {
  [CONFIG]: `const { VueLoaderPlugin } = require('vue-loader');\n${rules("{ test: /\\.vue$/, loader: 'vue-loader' }", 'plugins: [new VueLoaderPlugin()], ')}`,
  'src/index.js': "import './A.vue';",
  'src/A.vue': "<template><p/></template>\n<script setup>\nimport '«./gone»';\n</script>",
});
unresolved(
  '.js for a TypeScript file',
  typed("⟦→, extensionAlias: { '.js': ['.ts', '.tsx', '.js'] }⟧", '', "import '«./lib/a.js»';"),
);
rule('missing-package')('in a source', source("import '«left-pad»';"));
rule('import-case')(
  'a folder, through an alias',
  source("import '«@/Lib/a→@/lib/a»';", {
    [CONFIG]: config("resolve: { alias: { '@': path.resolve('src') } }"),
    'src/lib/a.js': '',
  }),
);

const noLoader = rule('no-loader');
noLoader(
  'an image',
  source("import '«./a.png»';", {
    [CONFIG]: config(
      "mode: 'none'⟦→, module: { rules: [{ test: /\\.png$/, type: 'asset/resource' }] }⟧",
    ),
    'src/a.png': '\u0089PNG',
  }),
);
noLoader('JSX', source("import '«./a»';", { 'src/a.js': 'export default <p />;' }), {
  message: 'JSX',
});
noLoader(
  'a file that the rule leaves out',
  source("import '«../vendor/a.css»';", {
    [CONFIG]: rules(
      "{ test: /\\.css$/, include: path.resolve('src'), use: ['style-loader', 'css-loader'] }",
    ),
    'vendor/a.css': 'a { color: red }',
  }),
  { message: 'does not apply to this one' },
);
noLoader(
  'a font in webpack 4',
  source("import './a.css';", {
    [CONFIG]: rules(
      "{ test: /\\.css$/, use: ['style-loader', 'css-loader'] }⟦→, { test: /\\.woff$/, loader: 'file-loader' }⟧",
    ),
    'src/a.css': 'a { src: url("«./a.woff»") }',
    'src/a.woff': '\u0000',
  }),
  { webpack: 4 },
);
noLoader('an entry', {
  [CONFIG]: config(
    "entry: «'./a.less'», module: { rules: [⟦→{ test: /\\.less$/, use: ['style-loader', 'css-loader', 'less-loader'] }⟧] }",
  ),
  'a.less': 'a { color: red }',
});

const builtin = rule('node-builtin');
builtin(
  'with a polyfill at hand',
  source("import '«path»';", {
    [CONFIG]: config("mode: 'none'⟦→, resolve: { fallback: { path: 'path-browserify' } }⟧"),
  }),
);
builtin('with its prefix', source("import '«node:fs»';"));
builtin('in webpack 4', source("import 'path'; import '«fs»';"), { webpack: 4 });

const magic = rule('magic-comment');
const comment = (text) => source(`import(/* ${text} */ './a');`, { 'src/a.js': '' });
magic('a typo', comment("«webpackChunkname→webpackChunkName»: 'a'"));
magic('a mode', comment("webpackMode: «'lazzy'→'lazy'»"));
magic('a boolean in quotes', comment("webpackPrefetch: «'true'→true»"));
magic('a name with a dash', comment("webpackChunkName: «my-page→'my-page'»"));
magic(
  'no comma',
  source("import(/*« webpackChunkName: 'a'⟦→,⟧ webpackPrefetch: true »*/ './a');", {
    'src/a.js': '',
  }),
);
magic(
  'with a computed request',
  source("import(/* webpackInclude: «'js'» */ `./a/${name}`);", { 'src/a/b.js': '' }),
);
rule('inline-loader')(
  'without its suffix',
  source("import '!!style-loader!«css→css-loader»?modules!./a.css';", { 'src/a.css': '' }),
);

const alias = rule('alias-mismatch');
const useA = (request) => `import { a } from '«${request}»'; use(a);`;
alias(
  'missing in webpack',
  typed(
    "⟦→, alias: { '~': path.resolve(__dirname, 'src') }⟧",
    ', "paths": { "~/*": ["./src/*"] }',
    useA('~/lib/a'),
  ),
  { message: "tsconfig.json maps '~/*', but webpack.config.js has no such alias." },
);
alias('baseUrl', typed('⟦→, tsconfig: true⟧', ', "baseUrl": "src"', useA('lib/a')));
alias(
  'missing in TypeScript',
  typed(
    ", alias: { '@lib': path.resolve('src/lib') }",
    '⟦→, "paths": { "@lib/*": ["./src/lib/*"] }⟧',
    useA('@lib/a'),
  ),
);
alias(
  'pointing to two places',
  typed(
    ", alias: { '@lib': path.resolve('src/lib') }",
    ', "paths": { "@lib/*": ["./old/*"] }',
    useA('@lib/a'),
    { 'old/a.ts': '' },
  ),
  {
    message:
      "webpack.config.js resolves this import to 'src/lib/a.ts', but tsconfig.json resolves it to 'old/a.ts'.",
  },
);

valid(
  'aliases that agree, through a base',
  typed(", alias: { '@lib': path.resolve('src/lib') }", '', "import '@lib/a';", {
    'tsconfig.json': '{ "extends": "./config/base" }',
    'config/base.json': '{ "compilerOptions": { "paths": { "@lib/*": ["../src/lib/*"] } } }',
  }),
);
valid(
  'a resolver plugin',
  typed(', plugins: [fromTsconfig()]', ', "paths": { "~/*": ["./src/*"] }', "import '~/lib/a';"),
);
valid(
  'imports of types',
  typed('', '', "import type { A } from 'a'; import { B } from 'b'; let b: B;"),
);
valid(
  'a file that no entry reaches',
  source('', { 'src/a.test.js': "import 'fs'; import './gone';" }),
);
valid(
  'externals',
  source("import 'jquery'; import 'fs'; import '@cdn/a';", {
    [CONFIG]: config("externals: [{ jquery: '$', fs: 'null' }, /^@cdn/]"),
  }),
);
valid(
  'guarded and ignored requests',
  source(
    "try { require('gone'); } catch {} if (typeof window === 'undefined') require('fs'); import(/* webpackIgnore: true */ '/a.js');",
  ),
);
valid('the browser field', source("import 'fs';"), { manifest: { browser: { fs: false } } });
valid(
  'remote modules',
  source("import('shop/Cart');", {
    [CONFIG]: config(
      "plugins: [new webpack.container.ModuleFederationPlugin({ remotes: { shop: 'shop@/a.js' } })]",
    ),
  }),
);
valid('a comment that only speaks of webpack', comment('webpack splits this off'));

test('a problem in a source leads back to the entry, and follows an unsaved config', () => {
  const { project, problems, type } = setUp(
    source("import 'fs';", { [CONFIG]: config("entry: './src'") }),
  );
  const [problem] = problems(['src/index.js']);
  expect(problem.related).toMatchObject([
    { file: project.path(CONFIG), range: { start: { character: 26 } } },
  ]);
  type(CONFIG, config("entry: './src', target: 'node'"));
  expect(problems(['src/index.js'])).toEqual([]);
});

unresolved(
  'a worker, and what it imports',
  source(
    "new Worker(new URL('«./wroker.js→./worker.js»', import.meta.url));\nnew Worker(new URL('./other.js', import.meta.url));",
    { 'src/worker.js': '', 'src/other.js': "import '«./indx→./index»';" },
  ),
);
unresolved(
  'a folder of modules',
  source("require.context('«./page→./pages»');", { 'src/pages/a.js': '' }),
);
unresolved(
  'a URL with no ./',
  source("import './a.css';", { 'src/a.css': 'a { background: url(«img/nothing.png») }' }),
);
unresolved('a Sass partial', {
  [CONFIG]: rules("{ test: /\\.scss$/, use: ['style-loader', 'css-loader', 'sass-loader'] }"),
  'src/index.js': "import './a.scss';",
  'src/a.scss': "@use '«./colors→./colours»'; @use './colours'; @use 'elsewhere';",
  'src/_colours.scss': '',
});
noLoader('the default entry', {
  [CONFIG]: rules("{ test: /\\.js$/, «exclude: /src/», loader: 'babel-loader' }"),
  'src/index.js': '<a />;',
});
builtin('a variable that nothing defines', {
  [CONFIG]: config(
    "plugins: [new webpack.EnvironmentPlugin(['A']), new webpack.DefinePlugin({ 'process.env.B': '1' })]",
  ),
  'src/index.js':
    'use(process.env.A, process.env.B, «process.env.C» || 1, process.env.NODE_ENV, server && process.env.D, () => process.env.E);',
});
alias(
  'in a jsconfig, which webpack does not read',
  source("import '«ui/a»';", {
    'jsconfig.json': '{ "compilerOptions": { "baseUrl": "src" } }',
    'src/ui/a.js': '',
  }),
);
