// One mistake, written in each of the ways that people write configs.
import { expect, test } from 'vitest';
import { config, CONFIG, rule, setUp, valid } from './rules/support';

const BAD = "«'prodution'→'production'»";
const found = rule('invalid-value');

found('a function of env and argv', `module.exports = (env, { mode = ${BAD} }) => ({ mode });`);
found(
  'a promise',
  `module.exports = new Promise((done) => setTimeout(() => done({ mode: ${BAD} }), 9));`,
);
found('then', `module.exports = () => load().then(() => ({ mode: ${BAD} }));`);
found(
  'an array, by map',
  `module.exports = [['a', 'none'], ['b', ${BAD}]].map(([name, mode]) => ({ name, mode }));`,
);
found(
  'a loop',
  `const all = []; for (const mode of [${BAD}]) all.push({ mode }); module.exports = all;`,
);
found(
  'entries of a table',
  `module.exports = Object.entries({ a: ${BAD} }).map(([name, mode]) => ({ name, mode }));`,
);
found(
  'a table indexed by a flag',
  `module.exports = (env) => ({ a: { mode: 'none' }, b: { mode: ${BAD} } })[env.target];`,
);
found(
  'a switch',
  `module.exports = (env) => { switch (env.stage) { case 'qa': return { mode: ${BAD} }; default: return {}; } };`,
);
found(
  'nested conditions',
  `const { A, B } = process.env; module.exports = { mode: A ? (B === 'x' ? ${BAD} : 'none') : 'none' };`,
);
found('a condition that is not known', `module.exports = { mode: check() ? 'none' : ${BAD} };`);
found(
  'a later mutation',
  `const c = { mode: 'none' }; if (process.env.CI) Object.assign(c, { mode: ${BAD} }); module.exports = c;`,
);
found(
  'a helper that mutates',
  `function set(c, mode) { c.mode = mode; return c; } module.exports = set({}, ${BAD});`,
);
found(
  'a class',
  `class Maker { constructor(m) { this.m = m; } get config() { return { mode: this.m }; } } module.exports = new Maker(${BAD}).config;`,
);
found('exports one by one', `exports.mode = ${BAD};`);
found(
  'beside what cannot be worked out',
  `module.exports = { ...require('os').cpus(), plugins: eval('[]'), mode: ${BAD} };`,
);
found(
  'after a throw',
  `if (!process.env.KEY) throw new Error('No key.'); module.exports = { mode: ${BAD} };`,
);
found('JSON', {
  [CONFIG]: "module.exports = { mode: require('./settings.json').mode };",
  'settings.json': '{ "mode": «"prodution"→"production"» }',
});
found('files that import each other', {
  [CONFIG]: "exports.name = 'a'; exports.mode = require('./b').mode;",
  'b.js': `require('./webpack.config'); exports.mode = ${BAD};`,
});
found('ES modules', {
  'webpack.config.mjs': "import * as parts from './parts.mjs'; export default await parts.make();",
  'parts.mjs': `export { make } from './make.mjs';`,
  'make.mjs': `export const make = async () => ({ mode: ${BAD} });`,
});
found('TypeScript', {
  'webpack.config.ts': `enum Mode { Live = ${BAD} }\nconst make = <T,>(mode: T) => ({ mode }) as const;\nexport = make(Mode.Live!) satisfies object;`,
});
found('extends', {
  [CONFIG]: "module.exports = { extends: './base.js' };",
  'base.js': `module.exports = { mode: ${BAD} };`,
});
found(
  'webpack-merge with rules',
  `const { mergeWithRules } = require('webpack-merge'); module.exports = mergeWithRules({})({}, { mode: ${BAD} });`,
);
found(
  'a config that only a script names',
  { 'tools/site.js': `module.exports = { mode: ${BAD} };` },
  { script: 'cross-env A=1 webpack -c tools/site.js' },
);
rule('unresolved-entry')(
  'the argument of a helper for paths',
  "const inApp = (name) => require('path').resolve(__dirname, name);\nmodule.exports = { entry: inApp(«'src/indx.js'→'src/index.js'») };",
);

valid(
  'a value that is replaced before the export',
  "const c = { mode: 'x', old: 1 }; c.mode = 'none'; delete c.old; module.exports = c;",
);
valid(
  'a value that a merge replaces',
  "module.exports = require('webpack-merge').merge({ mode: 'x' }, { mode: 'none' });",
);
valid(
  'keys that are taken out',
  "const { title, ...rest } = { title: 'a', mode: 'none' }; module.exports = rest;",
);
valid(
  'files beside a config that export something else',
  {
    [CONFIG]: config(''),
    'webpack.paths.js': "module.exports = { entry: 'src', output: 'dist' };",
    'webpack.rules.js': "module.exports = [{ test: /a/, use: 'b' }];",
  },
  { unread: ['webpack.paths.js', 'webpack.rules.js'] },
);
valid('a base that nothing imports yet', {
  [CONFIG]: config(''),
  'webpack.base.js': config("entry: { a: './a', b: './b' }, output: { filename: 'a.js' }"),
});

test('a problem in another file leads back to the config, import by import', () => {
  const { project, problems } = setUp({
    [CONFIG]: "module.exports = require('./a');",
    'a.js': "\nmodule.exports = { mode: require('./b') };",
    'b.js': "module.exports = 'x';",
  });
  const [problem, ...others] = problems([CONFIG, 'a.js', 'b.js']);
  expect(others).toEqual([]);
  expect(problem.file).toBe(project.path('b.js'));
  expect(problem.related.map(({ file, range }) => [file, range.start.line])).toEqual([
    [project.path('a.js'), 1],
    [project.path(CONFIG), 0],
  ]);
});

test('neither a config nor a package that it imports is ever run', () => {
  const marker = "require('fs').writeFileSync(require('path').join(__dirname, 'ran'), '');";
  const { project, problems } = setUp(
    {
      [CONFIG]: `${marker} const { Plugin } = require('a-plugin'); module.exports = { plugins: [new Plugin()] };`,
      'node_modules/a-plugin/package.json': { name: 'a-plugin', version: '1.0.0' },
      'node_modules/a-plugin/index.js': `${marker} exports.Plugins = class {};`,
    },
    { webpack: 0 },
  );
  expect(problems().map(({ message }) => message)).toEqual([
    "'a-plugin' does not export 'Plugin'. Did you mean 'Plugins'?",
  ]);
  expect([project.exists('ran'), project.exists('node_modules/a-plugin/ran')]).toEqual([
    false,
    false,
  ]);
});

test.each([
  ['// packwright-disable-next-line unknown-option\n  a: 1,\n  mode: 1,', ['invalid-value']],
  ['a: 1, // packwright-disable-line -- a fork has it\n  mode: 1,', ['invalid-value']],
  ['// packwright-disable-next-line invalid-value, missing-path\n  a: 1,', ['unknown-option']],
  [
    '/* packwright-disable */ a: 1,\n  /* packwright-enable invalid-value */ mode: 1, b: 1,',
    ['invalid-value'],
  ],
])('disable comments: %s', (options, codes) => {
  const { problems } = setUp(`module.exports = {\n  ${options}\n};`);
  expect(problems().map(({ code }) => code)).toEqual(codes);
});
