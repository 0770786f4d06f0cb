// A source on its way through its loaders, and the packages behind it.
import { config, CONFIG, rule, rules, valid } from './support';

const babel = (options = '') =>
  rules(`{ test: /\\.[jt]sx?$/, exclude: /node_modules/, loader: 'babel-loader'${options} }`);
const typescript = (options = '') =>
  rules(`{ test: /\\.tsx?$/, loader: 'ts-loader'${options} }`, "entry: './src/app.tsx', ");
const tsconfig = (options) => `{ "compilerOptions": { ${options} } }`;
const noLoader = rule('no-loader');

noLoader("JSX, mended in Babel's config", {
  [CONFIG]: babel(),
  '.babelrc':
    '{ "presets": ["@babel/preset-env"⟦→, ["@babel/preset-react", { "runtime": "automatic" }]⟧] }',
  'src/index.js': 'console.log(«<p />»);',
});
noLoader(
  'TypeScript that Babel is not set up for',
  { [CONFIG]: babel(), 'src/index.js': "import './a.ts';", 'src/a.ts': 'let a«: number» = 1;' },
  { message: '@babel/preset-typescript' },
);
noLoader('a decorator', { [CONFIG]: babel(), 'src/index.js': '«@tag» class A {}' });
noLoader('JSX that TypeScript preserves', {
  [CONFIG]: typescript(),
  'tsconfig.json': tsconfig('"jsx": ⟦"preserve"→"react-jsx"⟧'),
  'src/app.tsx': 'console.log(«<p />»);',
});
noLoader(
  'newer syntax in webpack 4',
  { [CONFIG]: config(''), 'src/index.js': 'f(«a?.b»);' },
  { webpack: 4 },
);
valid('JSX that TypeScript leaves to Babel', {
  [CONFIG]: rules(
    "{ test: /\\.tsx$/, use: ['babel-loader', 'ts-loader'] }",
    "entry: './src/app.tsx', ",
  ),
  '.babelrc': '{ "presets": [["@babel/preset-react", { "runtime": "automatic" }]] }',
  'tsconfig.json': tsconfig('"jsx": "preserve"'),
  'src/app.tsx': 'console.log(<p />);',
});
valid('a tsconfig whose base is not there', {
  [CONFIG]: typescript(),
  'tsconfig.json': '{ "extends": "@company/tsconfig" }',
  'src/app.tsx': 'console.log(<p />);',
});

const classic = '{ "presets": ["@babel/preset-react"] }';
rule('undefined-name')('classic JSX with no React', {
  [CONFIG]: babel(),
  '.babelrc':
    '{ "presets": [⟦"@babel/preset-react"→["@babel/preset-react", { "runtime": "automatic" }]⟧] }',
  'src/index.js': 'console.log(«<p />»);',
});
valid('React that is imported, or made a global', {
  [CONFIG]: babel(),
  '.babelrc': classic,
  'src/index.js':
    "import * as React from 'react';\nimport './a';\nwindow.React = React;\nf(<p />);",
  'src/a.js': 'export default () => <p />;',
});

rule('no-output')('noEmit', {
  [CONFIG]: typescript('⟦→, options: { compilerOptions: { noEmit: false } }⟧'),
  'tsconfig.json': tsconfig('"noEmit": «true»'),
  'src/app.tsx': '',
});
valid('noEmit with transpileOnly', {
  [CONFIG]: typescript(', options: { transpileOnly: true }'),
  'tsconfig.json': tsconfig('"noEmit": true'),
  'src/app.tsx': '',
});

const styles = (css, code) => ({
  [CONFIG]: rules(`{ test: /\\.css$/, use: ['style-loader', ${css}] }`),
  'src/index.js': code,
  'src/a.module.css': '',
  'src/b.css': '',
});
rule('style-exports')(
  'a default import, where there are only names',
  styles(
    "⟦'css-loader'→{ loader: 'css-loader', options: { modules: { auto: true, namedExport: false, exportLocalsConvention: 'as-is' } } }⟧",
    "import a from '«./a.module.css»';\nf(a.b);",
  ),
);
rule('style-exports')(
  'class names from a plain style sheet',
  styles("'css-loader'", "import a from '«./b.css»';\nf(a.b);"),
);
valid(
  'names, and an import that nothing reads',
  styles("'css-loader'", "import * as a from './a.module.css';\nimport b from './b.css';\nf(a.b);"),
);

rule('unresolved-import')('a url() in a Sass partial', {
  [CONFIG]: rules("{ test: /\\.scss$/, use: ['style-loader', 'css-loader', 'sass-loader'] }"),
  'src/index.js': "import './main.scss';",
  'src/main.scss': "@use 'parts/badge';",
  'src/parts/_badge.scss': 'a { background: url(«star.svg→./parts/star.svg»), url(logo.svg) }',
  'src/parts/star.svg': '',
  'src/logo.svg': '',
});

const withPackage = (options, files, manifest = '') => ({
  [CONFIG]: config(options),
  'src/index.js': `import '${Object.values(files).join().includes('fine') ? 'old' : '«old»'}';`,
  'src/node_modules/old/package.json': `{ "name": "old", "version": "1.0.0"${manifest} }`,
  ...Object.fromEntries(
    Object.entries(files).map(([name, text]) => [`src/node_modules/old/${name}`, text]),
  ),
});
rule('node-builtin')(
  'deep in a package',
  withPackage("mode: 'none'⟦→, resolve: { fallback: { path: 'path-browserify' } }⟧", {
    'index.js': "require('./inner');",
    'inner.js': "require('path');",
  }),
);
rule('unresolved-import')(
  'a package that leaves out extensions',
  withPackage(
    "mode: 'none'⟦→, module: { rules: [{ test: /\\.m?js$/, resolve: { fullySpecified: false } }] }⟧",
    { 'index.js': "import './inner';", 'inner.js': '' },
    ', "type": "module"',
  ),
);
noLoader(
  'JSX in a package',
  withPackage('', { 'index.js': 'export function a() { return <p />; }' }),
);
valid(
  'what a package guards, or only speaks of',
  withPackage('', { 'index.js': "// fine: require('net')\ntry { require('fs'); } catch {}" }),
);
rule('unresolved-import')("'resolve.modules' without the packages", {
  [CONFIG]: config("resolve: { modules: ['src'⟦→, 'node_modules'⟧] }"),
  'src/index.js': "import '«react»';",
});

const plugin = (code) => ({
  [CONFIG]: `const Own = require('own-plugin');\nmodule.exports = { plugins: [new Own()] };`,
  'node_modules/own-plugin/package.json': '{ "name": "own-plugin", "version": "1.0.0" }',
  'node_modules/own-plugin/index.js': "module.exports = require('./plugin');",
  'node_modules/own-plugin/plugin.js': `module.exports = class { apply(compiler) { ${code} } };`,
});
rule('missing-package')(
  'beside a plugin that only looks at the output',
  { ...plugin('compiler.hooks.done.tap("own", () => {});'), 'src/index.js': "import '«absent»';" },
  { webpack: false },
);
valid(
  'beside a plugin that resolves',
  { ...plugin('compiler.resolverFactory.hooks;'), 'src/index.js': "import 'absent';" },
  { webpack: false },
);

rule('unresolved-loader')(
  'a module type',
  rules("{ test: /\\.png$/, ⟦use: →type: ⟧«'asset/resource'» }"),
);
rule('unresolved-entry')(
  "relative to the config's folder",
  { 'config/webpack.js': config("entry: «'../src/index.js'→'./src/index.js'»") },
  { script: 'webpack -c config/webpack.js' },
);
rule('needs-webpack-5')('cleaning', config("output: { «clean→»⟦: false, →⟧filename: 'a.js' }"), {
  webpack: 4,
});

rule('missing-loader')("Tailwind's directives", {
  ...styles("'css-loader'⟦→, 'postcss-loader'⟧", "import './b.css';"),
  'src/b.css': '«@tailwind» base;',
});

valid("a preset in a section for Babel's default environment", {
  [CONFIG]: babel(),
  '.babelrc': '{ "env": { "development": { "presets": ["@babel/preset-react"] } } }',
  'src/index.js': "import React from 'react';\nf(<p />);",
});
