import { babelrc, presetEnv, testsOf } from './support';

const { rule, valid } = testsOf('babel');
const script = (code) => ({ 'babel.config.js': code });
const ENV = '"@babel/preset-env"';

valid('every option of preset-env 7, and JSON5', {
  '.babelrc': `{ // comment
    presets: [['@babel/env', { loose: true, spec: false, bugfixes: true, modules: 'false', targets: { node: 'current', esmodules: true } }]],
    plugins: null, sourceMaps: 'both', $schema: 'x', assumptions: { noDocumentAll: true },
  }`,
});
valid('a function with conditions, overrides and a plugin of its own', {
  ...script(`module.exports = (api) => ({
    babelrcRoots: ['.'],
    presets: [[require.resolve('@babel/preset-react'), { development: api.env('development') }]],
    plugins: [api.env('test') && 'istanbul', './own', ['./own', {}, 'again']].filter(Boolean),
    overrides: [{ test: /\\.ts$/, presets: ['@babel/typescript'], env: { coverage: { plugins: ['istanbul'] } } }],
  });`),
  'own.js': '',
});
valid('a file that nothing reads', babelrc('"preset": ["nowhere"]'), { reader: 'react-scripts' });
valid('a config of Babel 6', babelrc('"presets": ["@babel/env"], "metadata": true'), {
  manifest: { devDependencies: { 'babel-cli': '6' } },
});

rule('unknown-option')('in package.json', {
  'package.json':
    '{ "devDependencies": { "@babel/cli": "7" }, "babel": { «"preset"→"presets"»: [] } }',
});
rule('unknown-option')(
  'in an environment',
  babelrc('"env": { "test": { «"plugin"→"plugins"»: [] } }'),
);
rule('unknown-option')(
  'an assumption',
  babelrc('"assumptions": { «"noDocumentAl"→"noDocumentAll"»: true }'),
);
rule('unknown-option')("the caller's", babelrc('«"rootMode"»: "upward"'), {
  message: 'tool that runs Babel',
});
rule('unknown-option')('only for the project', babelrc('«"babelrcRoots"»: ["."]'), {
  message: 'babel.config',
});
rule('unknown-option')("a preset's", babelrc(`"presets": [${ENV}], «"useBuiltIns"»: "usage"`), {
  message: 'option of @babel/preset-env',
});
rule('removed-option')('of Babel 5', babelrc('«"stage"»: 0'));
rule('invalid-value')('one preset without a list', babelrc(`"presets": ⟦→[⟧«${ENV}»⟦→]⟧`));
rule('invalid-value')('a module format', presetEnv('"modules": «"comonjs"→"commonjs"»'));
rule('invalid-value')(
  'two names in one entry',
  babelrc(`"presets": [⟦[→⟧${ENV}, «"@babel/preset-react"»⟦]→⟧]`),
);
rule('invalid-value')(
  'a preset among the plugins',
  babelrc('"presets": [⟦→"@babel/preset-react"⟧], "plugins": [«"@babel/preset-react"→»]'),
);
rule('invalid-value')(
  'what a condition leaves',
  script(
    "module.exports = { presets: [«process.env.NODE_ENV === 'development' && '@babel/env'»]⟦→.filter(Boolean)⟧ };",
  ),
);
rule('invalid-query')('in targets', babelrc('"targets": "defaults, «not ei 11→not ie 11»"'));

rule('missing-package')(
  'a name without its scope',
  babelrc('"presets": [«"typescript"→"@babel/preset-typescript"»]'),
);
rule('missing-package')(
  'a proposal that has become a transform',
  babelrc(
    '"plugins": [«"@babel/plugin-proposal-class-properties"→"@babel/plugin-transform-class-properties"»]',
  ),
);
rule('missing-package')(
  'polyfills with no core-js',
  presetEnv('"useBuiltIns": «"usage"», "corejs": 3'),
);
rule('missing-path')('a plugin of its own', {
  ...babelrc('"plugins": [«"./stmap"→"./stamp"»]'),
  'stamp.js': '',
});
rule('missing-option')(
  'isTSX alone',
  babelrc(
    '"presets": [["@babel/preset-typescript", { «"isTSX"»: true⟦→, "allExtensions": true⟧ }]]',
  ),
);
rule('missing-option')(
  'decorators with no version',
  babelrc('"plugins": [⟦→[⟧«"@babel/plugin-proposal-decorators"»⟦→, { "version": "legacy" }]⟧]'),
);
rule('conflicting-options')(
  'an import source for the classic runtime',
  babelrc(
    '"presets": [["@babel/preset-react", { «"importSource"»: "preact"⟦→, "runtime": "automatic"⟧ }]]',
  ),
);
rule('missing-plugin')('TypeScript with no preset', {
  ...babelrc(`«"presets"»: [${ENV}⟦→, "@babel/preset-typescript"⟧]`),
  'src/a.ts': 'export const a: number = 1;',
});
rule('missing-option')('classic JSX where React is not imported', {
  ...babelrc('"presets": [⟦→[⟧«"@babel/preset-react"»⟦→, { "runtime": "automatic" }]⟧]'),
  'src/a.jsx': 'export default <p />;',
});

rule('missing-option')(
  'a function that sets up no caching',
  script('module.exports = «function (⟦→api⟧)» {\n  ⟦→api.cache.never();\n  ⟧return {};\n};'),
);
rule('conflicting-options')(
  'caching set up twice',
  script(
    "module.exports = (api) => {\n⟦  api.cache(true);\n→⟧  return { comments: «api.env»('test') };\n};",
  ),
);
rule('module-format')('code in .babelrc', {
  '.babelrc': '«module.exports→»⟦ = →⟧{ "comments": true }',
});
rule('module-format')('an export in CommonJS', {
  'babel.config.cjs': '«export default→module.exports =» {};',
});
rule('conflicting-configs')('two in one folder', { '.babelrc': '«{}»', '.babelrc.json': '«{}»' });
rule('ignored-config')('a name that Babel does not look for', {
  '.babel.config.js': '«module.exports = {};»',
});
