// `‸` is the cursor.
import path from 'node:path';
import { expect, test } from 'vitest';
import { complete } from '../../../server/src/bundlers/webpack/assist/complete';
import { definition } from '../../../server/src/bundlers/webpack/assist/definition';
import { hover } from '../../../server/src/bundlers/webpack/assist/hover';
import { code, prose } from '../../../server/src/configs/options/markdown';
import { applyEdits } from '../../../server/src/core/edits';
import { config, CONFIG, rules, setUp } from './rules/support';

function ask(question, marked, options?) {
  const files = typeof marked === 'string' ? { [CONFIG]: marked } : marked;
  const file = Object.keys(files).find((name) => files[name].includes('‸'));
  const text = files[file].replace('‸', '');
  const { project, model } = setUp({ ...files, [file]: text }, options);
  return { project, text, answer: question(project.path(file), files[file].indexOf('‸'), model) };
}

const source = (text, options = '', files = {}) => ({
  [CONFIG]: config(options),
  'src/index.js': text,
  ...files,
});

test.each([
  ['an option', config('output: { chunkF‸ }'), 'chunkFilename', '{ chunkFilename:  }'],
  [
    'an option before the comma is there',
    config("‸\nmode: 'none'"),
    'devtool',
    '{ devtool: \nmode',
  ],
  ['a value', config('mode: ‸'), "'production'", "mode: 'production' }"],
  ['a value in a string', config("devtool: 'hid‸'"), 'hidden-source-map', "'hidden-source-map' }"],
  [
    'an object far from the export',
    'const a = { ‸ };\nmodule.exports = () => ({ devServer: { ...a } });',
    'proxy',
    '{ proxy:  }',
  ],
  [
    'a base in another file',
    {
      [CONFIG]: "module.exports = { resolve: require('./a') };",
      'a.js': 'module.exports = { ‸ };',
    },
    'alias',
    '{ alias:  }',
  ],
  [
    "a loader's option",
    rules("{ loader: 'css-loader', options: { modules: { ‸ } } }"),
    'namedExport',
    '{ namedExport:  }',
  ],
  ["a plugin's option", config('plugins: [new Html({ ‸ })]'), 'favicon', '{ favicon:  }'],
  ["a plugin's value", config("plugins: [new Html({ inject: '‸' })]"), 'head', "inject: 'head'"],
  ['a module type', rules("{ type: '‸' }"), 'asset/source', "type: 'asset/source'"],
  ['a declared loader', rules("{ use: ['‸'] }"), 'less-loader', "['less-loader']"],
  [
    'a placeholder',
    config("output: { filename: 'a.[con‸].js' }"),
    '[contenthash]',
    "'a.[contenthash].js'",
  ],
  ['a magic comment', source("import(/* web‸ */ './a');"), 'webpackMode', '/* webpackMode:  */'],
  [
    "a magic comment's value",
    source("import(/* webpackMode: '‸' */ './a');"),
    'eager',
    "'eager' */",
  ],
])('completes %s', (_, files, label, result) => {
  const { text, answer } = ask(complete, files, {
    manifest: { devDependencies: { 'less-loader': '12' } },
  });
  expect(answer.map((item) => item.label)).toContain(label);
  const { range, text: newText } = answer.find((item) => item.label === label);
  expect(applyEdits(text, [{ range, newText }])).toContain(result);
});

test('offers what the installed webpack has, and is not set yet', () => {
  const labels = (webpack) =>
    ask(complete, config("output: { filename: 'a.js', ‸ }"), { webpack }).answer.map(
      ({ label }) => label,
    );
  expect(labels(5).filter((label) => /^(clean|jsonpFunction|filename)$/.test(label))).toEqual([
    'clean',
  ]);
  expect(labels(4).filter((label) => /^(clean|jsonpFunction|filename)$/.test(label))).toEqual([
    'jsonpFunction',
  ]);
});

test.each([
  ['an object that is no part of the config', `const other = { ‸ };\n${config('')}`],
  ['a source', source('const a = { ‸ };')],
])('offers nothing in %s', (_, files) => {
  expect(ask(complete, files).answer).toEqual([]);
});

const STYLES =
  "module: { rules: [{ test: /\\.scss$/, use: ['style-loader', 'css-loader'] }, { test: /\\.scss$/, enforce: 'pre', use: 'sass-loader' }] }";

test.each([
  [
    'an option',
    config('output: { cle‸an: true }'),
    /^`output.clean` · webpack 5\n\nClean the output .*Takes /s,
  ],
  ['a value', config("devtool: 'hidden-sou‸rce-map'"), /no comment that links to its source map/],
  [
    "a loader's option",
    rules("{ loader: 'css-loader', options: { ur‸l: false } }"),
    /^`url` · css-loader 7/,
  ],
  ['a loader', rules("{ loader: 'css-lo‸ader' }"), /^`css-loader 7\.[\d.]+`/],
  [
    'a placeholder',
    config("output: { filename: '[content‸hash:8].js' }"),
    /hash of this file's contents/,
  ],
  ['an entry', config("entry: './s‸rc'"), /Resolves to `src\/index.js`/],
  ['a magic comment', source("import(/* webpackPre‸fetch: true */ './a');"), /when it is idle/],
  [
    'an import',
    source("import './a.s‸css';", STYLES, { 'src/a.scss': '' }),
    /`src\/a.scss`\n\nLoaders, in running order: `sass-loader` → `css-loader` → `style-loader`$/,
  ],
  [
    'an import with its own loaders',
    source("import '!!css-loader!./a.s‸css';", STYLES, { 'src/a.scss': '' }),
    /running order: `css-loader`$/,
  ],
])('explains %s', (_, files, markdown) => {
  expect(ask(hover, files).answer?.markdown).toMatch(markdown);
});

test('a hover shows names as text', () => {
  const name = '[a](b) `c` &amp; _d_.js';
  const { answer } = ask(hover, source(`import './‸${name}';`, '', { [`src/${name}`]: '' }));
  expect(answer.markdown).toContain(`\`\` src/${name} \`\``);
  expect(code('a\n\n# b')).toBe('`a # b`');
  expect(prose('![a](https://example.com) <b> `<c>` **d**')).toBe(
    '\\!\\[a\\](https\\://example.com) \\<b\\> `<c>` \\*\\*d\\*\\*',
  );
});

const ALIAS = "resolve: { alias: { '@': path.resolve('src') } }";

test.each([
  ['an entry', config("entry: './s‸rc'"), /src\/index.js$/],
  [
    'a template',
    { [CONFIG]: config("plugins: [new Html({ template: 'a.h‸tml' })]"), 'a.html': '' },
    /\/a.html$/,
  ],
  ['a loader', rules("{ use: ['css-l‸oader'] }"), /css-loader\/dist\/cjs.js$/],
  ['an alias', config(ALIAS.replace('@', '‸@')), /src\/index.js$/],
  ['an import through an alias', source("import '@/‸a';", ALIAS, { 'src/a.js': '' }), /src\/a.js$/],
  [
    'an inline loader',
    source("import 'css-lo‸ader!./a.css';", '', { 'src/a.css': '' }),
    /css-loader\/dist\/cjs.js$/,
  ],
])('goes to the definition of %s', (_, files, target) => {
  expect(ask(definition, files).answer?.target.file.replaceAll(path.sep, '/')).toMatch(target);
});

test('leaves a plain import to the editor, which would list it twice', () => {
  expect(ask(definition, source("import './‸a';", '', { 'src/a.js': '' })).answer).toBeUndefined();
});
