import { expect, test } from 'vitest';
import { installArguments } from '../../../../server/src/configs/packages/install';
import { config, CONFIG, rule, rules, setUp, valid } from './support';

const exported = rule('unknown-export');
exported('a typo', config('plugins: [new webpack.«DefinPlugin→DefinePlugin»({})]'));
exported(
  'a typo in a pattern',
  "const { «GenerateSw→GenerateSW: GenerateSw» } = require('workbox-webpack-plugin');\nmodule.exports = { plugins: [new GenerateSw()] };",
);
exported(
  'the wrong section',
  config(
    'plugins: [new webpack.«LimitChunkCountPlugin→optimize.LimitChunkCountPlugin»({ maxChunks: 1 })]',
  ),
);
exported(
  'a name for the whole module',
  "const ⟦{ →⟧«CopyPlugin»⟦ }→⟧ = require('copy-webpack-plugin');\nmodule.exports = { plugins: [new CopyPlugin({ patterns: ['src'] })] };",
);
exported(
  'the whole module for a name',
  "const «Vue→{ VueLoaderPlugin: Vue }» = require('vue-loader');\nmodule.exports = { plugins: [new Vue()] };",
);
exported('a default import for a name', {
  'webpack.config.mjs':
    "import «Clean→{ CleanWebpackPlugin as Clean }» from 'clean-webpack-plugin';\nexport default { plugins: [new Clean()] };",
});
exported(
  'a name that the older release lacks',
  "const ⟦{ →⟧«merge»⟦ }→⟧ = require('webpack-merge');\nmodule.exports = merge({}, {});",
  { webpack: 4 },
);
exported(
  "a plugin's loader",
  rules(
    "{ test: /\\.css$/, use: [Extract.«loaders→loader», 'css-loader'] }",
    'plugins: [new Extract()], ',
  ),
);
exported(
  'a file that a package no longer has',
  "const Vue = require(«'vue-loader/lib/plugin'»);\nmodule.exports = { plugins: [new Vue()] };",
);

const plugin = rule('invalid-plugin');
plugin('a class', config('plugins: [«Html→new Html()»]'));
plugin('a call', config('plugins: [«webpack.DefinePlugin({})→new webpack.DefinePlugin({})»]'));
plugin('a nested list', 'const more = [];\nmodule.exports = { plugins: [«more→...more»] };');
plugin('a rule', config("plugins: [«{ test: /a/, loader: 'b' }»]"));
plugin(
  'a plugin for its loader',
  rules(
    "{ test: /\\.css$/, use: [«Extract→Extract.loader», 'css-loader'] }",
    'plugins: [new Extract()], ',
  ),
);

const name = rule('undefined-name');
name(
  'a module of Node',
  "⟦→const path = require('path');\n\n⟧module.exports = { output: { path: «path».resolve('dist') } };",
);
name(
  'a plugin',
  "⟦→const HtmlWebpackPlugin = require('html-webpack-plugin');\n\n⟧module.exports = { plugins: [new «HtmlWebpackPlugin»()] };",
  { manifest: { devDependencies: { 'html-webpack-plugin': '5' } } },
);
name('a typo', config('context: «_dirname→__dirname»'));
name('module.exports in an ES module', '«module→export default»⟦.exports =→⟧ {};', {
  manifest: { type: 'module' },
});
name('require in an ES module', {
  'webpack.config.mjs':
    "⟦→import { createRequire } from 'node:module';\n\nconst require = createRequire(import.meta.url);\n⟧export default { name: «require»('os').EOL };",
});

rule('no-export')('a typo', "«modules.exports→module.exports» = { mode: 'none' };");
rule('no-export')(
  'a config that is only declared',
  "const «config» = { mode: 'none' };⟦→\n\nmodule.exports = config;⟧\n",
);
rule('missing-path')('a base config', {
  [CONFIG]: "module.exports = require(«'./webpack.comon'→'./webpack.common'»);",
  'webpack.common.js': 'module.exports = {};',
});
rule('syntax')('at its place', 'module.exports = { a: 1 «b»: 2 };');

const missing = rule('missing-package');
missing(
  'a plugin',
  "const Plugin = require(«'no-such-plugin'»);\nmodule.exports = { plugins: [new Plugin()] };",
);
missing(
  'a typo',
  "const Html = require(«'html-webpack-plugn'→'html-webpack-plugin'»);\nmodule.exports = {};",
  { manifest: { devDependencies: { 'html-webpack-plugin': '5' } } },
);
missing(
  'a Babel preset',
  rules("{ test: /\\.js$/, loader: 'babel-loader', options: { presets: [«'es2015'»] } }"),
  { message: 'babel-preset-es2015' },
);
missing(
  'only once, before the first install',
  "require(«'a-plugin'»); require('b-plugin');\nmodule.exports = {};",
  { webpack: 0, manifest: { devDependencies: { 'a-plugin': '1', 'b-plugin': '1' } } },
);

valid(
  'an optional package',
  "let plugins = [];\ntry { plugins = [new (require('no-such-plugin'))()]; } catch {}\nmodule.exports = { plugins };",
);
valid(
  'a package that only a flag needs',
  "module.exports = { plugins: process.env.ANALYZE ? [new (require('no-such-plugin'))()] : [] };",
);
valid(
  'a test for an export',
  config('plugins: [webpack.NamedModulesPlugin ? new webpack.NamedModulesPlugin() : false]'),
);
valid('a global that something else sets', config('name: BUILD_NAME'));

test.each([
  [{}, 'npm install -D no-such-loader'],
  [{ 'yarn.lock': '' }, 'yarn add -D no-such-loader'],
  [{ 'pnpm-lock.yaml': '' }, 'pnpm add -D no-such-loader'],
  [
    { 'yarn.lock': '', 'package.json': { packageManager: 'bun@1.2.0' } },
    'bun add --dev no-such-loader',
  ],
  [{ 'package.json': { devDependencies: { 'no-such-loader': '1' } } }, 'npm install'],
])("the install action uses the project's package manager: %j", (files, line) => {
  const { problems, project } = setUp({
    [CONFIG]: rules("{ test: /a/, loader: 'no-such-loader' }"),
    ...files,
  });
  const [install] = problems()[0].fixes[0].command.arguments;
  expect([install.manager, ...installArguments(install)].join(' ')).toBe(line);
  expect(install.folder).toBe(project.root);
});

test.each(['--global', 'a; b', '$(a)', '../a', 'a b'])('%s is never passed to a shell', (bad) => {
  expect(() => installArguments({ manager: 'npm', folder: '.', name: bad, dev: true })).toThrow(
    'not the name of a package',
  );
});

name(
  'a list that the config does not have',
  'const config = {};\nconfig.«plugins».push(a);\nmodule.exports = config;',
);
exported("a typo in one of Node's functions", config("context: path.«reslove→resolve»('.')"));
exported("a typo in a name from the project's own file", {
  [CONFIG]: "module.exports = require('./parts').«style→styles»();",
  'parts.js': 'exports.styles = () => ({});',
});
valid(
  'a member that a condition may have set',
  'const config = {};\nif (!check()) config.plugins = [];\nif (other()) config.plugins.push(a);\nmodule.exports = config;',
);
valid(
  'a member that is asked for first',
  "const pages = {};\nif (!pages.a) throw new Error('No page.');\nmodule.exports = { name: pages.a.name ?? pages.b?.name };",
);
rule('no-export')(
  'a function that returns nothing',
  'module.exports = «function () {» const config = { name() { return 1; } }; };',
);
rule('repeated-option')(
  'is marked where it is lost',
  config("«plugins»: [new Html()], mode: 'none', plugins: []"),
);
valid(
  'an option over a spread',
  "const base = { name: 'a' };\nmodule.exports = { ...base, name: 'b' };",
);
rule('invalid-value')(
  'a function in a merge',
  "const { merge } = require('webpack-merge');\nconst base = (env) => ({});\nmodule.exports = (env = {}) => merge(«base→base(env)», {});",
);
rule('missing-path')('no extension in an ES module', {
  'webpack.config.mjs': "export { default } from «'./base'→'./base.mjs'»;",
  'base.mjs': 'export default {};',
});
plugin('a loader', config('plugins: [new Extract(), «Extract.loader»]'));

const tapping = (code) => config(`plugins: [{ apply(compiler) { ${code}('a', () => {}); } }]`);
const hook = rule('invalid-hook');
hook('a typo', tapping('compiler.hooks.«afterEmitt→afterEmit».tap'));
hook('a callback on a synchronous hook', tapping('compiler.hooks.compile.«tapAsync»'), {
  webpack: 4,
});
hook('of the other object', tapping('compiler.hooks.«processAssets».tap'));
rule('deprecated')('a hook', tapping('compilation.hooks.«optimizeChunkAssets».tap'));
valid(
  'a hook that another plugin adds',
  tapping('compilation.hooks.htmlWebpackPluginAfterEmit.tapAsync'),
);
rule('missing-path')(
  'no slash after __dirname',
  config(
    "output: { path: «__dirname + 'dist'→__dirname + '/dist'» }, plugins: [new Html({ template: «`${__dirname}./src/index.js`→`${__dirname}/src/index.js`» })]",
  ),
);
valid(
  'what a callback changes',
  "const Extract = require('mini-css-extract-plugin');\nconst [plugins, folders] = [[], {}];\neach((name) => { plugins.push(new Extract()); folders[name] = {}; });\nmodule.exports = { plugins, name: folders.a.name, module: { rules: [{ test: /\\.css$/, use: [Extract.loader, 'css-loader'] }] } };",
);
valid(
  'what is set under the keys of a Map',
  'const all = {};\nnew Map(a).forEach((value, key) => { all[key] = value; });\nmodule.exports = { name: all.a.name };',
);
