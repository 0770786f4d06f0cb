// `‸` is the cursor.
import path from 'node:path';
import { expect, test } from 'vitest';
import { ask } from '../../configs/support';
import { rspackConfig } from './support';

const answer = (question, options) => ask('rspack', question, rspackConfig(options)).answer;

test.each([
  ['resolve: { ts‸ }', 'tsConfig', 'tsConfig: '],
  [
    "module: { rules: [{ loader: 'builtin:swc-loader', options: { jsc: { ‸ } } }] }",
    'parser',
    'parser: ',
  ],
  ["module: { rules: [{ loader: '‸' }] }", 'builtin:swc-loader', 'builtin:swc-loader'],
])('completes %s', (options, label, text) => {
  expect(answer('complete', options).find((each) => each.label === label)?.text).toBe(text);
});

test('hover names the installed version', () => {
  expect(answer('hover', 'output: { file‸name: "a.js" }').markdown).toContain('Rspack 2');
});

test('an entry leads to its file', () => {
  const { target } = answer('definition', "entry: './src/in‸dex.js'");
  expect(target.file).toContain(path.normalize('src/index.js'));
});
