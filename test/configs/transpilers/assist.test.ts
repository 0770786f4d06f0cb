// `‸` is the cursor.
import path from 'node:path';
import { expect, test } from 'vitest';
import { applyEdits } from '../../../server/src/core/edits';
import { ask, babelrc, postcssConfig, presetEnv, swcrc } from './support';

test.each([
  ['babel', babelrc('pre‸'), 'presets', '{ "presets":  }'],
  ['babel', babelrc('"presets": ["‸"]'), '@babel/preset-env', '["@babel/preset-env"]'],
  ['babel', presetEnv('"use‸"'), 'useBuiltIns', '{ "useBuiltIns" }'],
  ['babel', presetEnv('"modules": "‸"'), 'commonjs', '"commonjs"'],
  ['babel', babelrc('"targets": "defaults, fire‸"'), 'firefox', '"defaults, firefox"'],
  ['postcss', postcssConfig('plugins: { ‸ }'), "'autoprefixer'", "{ 'autoprefixer' }"],
  ['postcss', postcssConfig('plugins: { autoprefixer: { ‸ } }'), 'grid', '{ grid:  }'],
  ['swc', swcrc('"jsc": { "target": "‸" }'), 'es2022', '"es2022"'],
  ['browserslist', { '.browserslistrc': 'defaults\nnot d‸' }, 'dead', 'not dead'],
  [
    'browserslist',
    { '.browserslistrc': 'last 2 chr‸ versions' },
    'chrome',
    'last 2 chrome versions',
  ],
])('%s completes %j', (source, files, label, result) => {
  const { text, answer } = ask(source, 'complete', files);
  const offer = answer.find((each) => each.label === label);
  expect(offer, answer.map((each) => each.label).join()).toBeDefined();
  expect(applyEdits(text, [{ range: offer.range, newText: offer.text }])).toContain(result);
});

test.each([
  [
    'browserslist',
    { '.browserslistrc': 'ie 10-‸11, chrome 90' },
    ['`ie` 10, 11', 'whole list selects 3 versions'],
  ],
  [
    'browserslist',
    { 'package.json': '{ "browserslist": ["ie 11", "not i‸e 11"] }' },
    ['takes away 1 version'],
  ],
  ['babel', presetEnv('"targets": "ie 1‸1"'), ['`ie` 11']],
  ['babel', babelrc('"pre‸sets": []'), ['from last to first']],
  ['babel', babelrc('"presets": ["@babel/e‸nv"]'), ['`@babel/preset-env` 7']],
  ['postcss', postcssConfig('plugins: { autoprefixer: { gr‸id: true } }'), ['autoprefixer 10']],
  ['swc', swcrc('"jsc": { "external‸Helpers": true }'), ['@swc/helpers']],
])('%s explains %j', (source, files, parts) => {
  const { answer } = ask(source, 'hover', files);
  for (const part of parts) expect(answer?.markdown.replaceAll('\\', '')).toContain(part);
});

test.each([
  ['babel', babelrc('"presets": ["@babel/e‸nv"]'), '@babel/preset-env/lib/index.js'],
  ['babel', { ...babelrc('"extends": "./ba‸se.json"'), 'base.json': '{}' }, 'base.json'],
  ['postcss', { '.postcssrc.yml': 'plugins:\n  autopre‸fixer: {}' }, 'lib/autoprefixer.js'],
])('%s follows %j', (source, files, target) => {
  expect(ask(source, 'definition', files).answer?.target.file).toContain(path.normalize(target));
});
