// Mistakes that people have reported in public, each reduced to a small project. Model-labelled.
import { babelrc, postcssConfig, presetEnv, swcrc, testsOf } from './support';

const babel = testsOf('babel').rule;
const postcss = testsOf('postcss').rule;
const swc = testsOf('swc').rule;
const browserslist = testsOf('browserslist').rule;

postcss('unknown-option')(
  'plugin for plugins',
  postcssConfig('«plugin→plugins»: { autoprefixer: {} }'),
);
postcss('invalid-plugin')(
  'a tool among the plugins',
  postcssConfig("plugins: [require('autoprefixer'), require(«'postcss'»)]"),
);
postcss('syntax')(
  'a name with a dash and no quotes',
  postcssConfig('plugins: { postcss«-»nested: {} }'),
);
postcss('syntax')('a key in a list', postcssConfig("plugins: ['autoprefixer'«:» {}]"));
postcss('invalid-plugin')('a style sheet among the plugins', {
  'app/postcss.config.js': "module.exports = { plugins: { «'reset.css'»: {} } };",
  'app/node_modules/reset.css/package.json':
    '{ "name": "reset.css", "version": "1.0.0", "main": "reset.css" }',
  'app/node_modules/reset.css/reset.css': '',
});
postcss('invalid-plugin')('code in a string', {
  '.postcssrc.json': `{ "plugins": [«"require('autoprefixer')()"»] }`,
});

babel('missing-package')('a yearly preset', babelrc('"presets": [«"es2015"→"@babel/preset-env"»]'));
babel('removed-plugin')("Babel 6's Flow preset", {
  'app/.babelrc': '{ "presets": [«"flow"»] }',
  'app/node_modules/babel-preset-flow/package.json':
    '{ "name": "babel-preset-flow", "version": "6.23.0" }',
  'app/node_modules/babel-preset-flow/index.js': '',
});
babel('invalid-plugin')(
  'one preset twice',
  babelrc(
    '"presets": [["@babel/env", { "modules": false }], [«"@babel/preset-env"», { "debug": true }]]',
  ),
);
babel('unknown-option')(
  'a misspelt targets',
  presetEnv('«"tartgets"→"targets"»: { "node": "current" }'),
);
babel('unknown-option')(
  'an option among the targets',
  presetEnv(
    '"targets": { "node": "current"⟦, →⟧«"forceAllTransforms"→»⟦: true→⟧ }⟦→, "forceAllTransforms": true⟧',
  ),
);
babel('unknown-option')(
  "an environment in preset-env's options",
  presetEnv('«"production"»: { "plugins": [] }'),
);
babel('unknown-option')(
  'a target beside targets',
  presetEnv('«"node"→"targets": { "node"»: "current"⟦→ }⟧'),
);
babel('invalid-value')(
  'options beside their preset',
  babelrc('"presets": [⟦→[⟧"@babel/preset-env", «{ "targets": { "chrome": 52 } }»⟦→]⟧]'),
);
babel('invalid-value')('a number for browsers', presetEnv('"targets": { "browsers": «59» }'));

browserslist('invalid-query')('no query at all', { '.browserslistrc': '«bad apple»' });

swc('invalid-value')('an unknown module type', swcrc('"module": { "type": «"foo"» }'));
swc('conflicting-options')(
  'env with a target',
  swcrc('"env": { "mode": "entry" }, "jsc": { "loose": false⟦, →⟧«"target"→»⟦: "es2019"→⟧ }'),
);
swc('unknown-option')(
  'env within jsc',
  swcrc(
    '"jsc": { "loose": false⟦, →⟧«"env"→»⟦: { "debug": true }→⟧ }⟦→, "env": { "debug": true }⟧',
  ),
);
swc('missing-option')(
  'paths with no base',
  swcrc('"jsc": { «"paths"»: { "@/*": ["src/*"] }⟦→, "baseUrl": "."⟧ }'),
);
