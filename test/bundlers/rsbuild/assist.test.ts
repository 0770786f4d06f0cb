// `‸` is the cursor.
import path from 'node:path';
import { expect, test } from 'vitest';
import { ask } from '../../configs/support';
import { rsbuildConfig } from './support';

const answer = (question, options) => ask('rsbuild', question, rsbuildConfig(options)).answer;

test.each([['output: { ‸ }', 'assetPrefix', 'assetPrefix: ']])(
  'completes %s',
  (options, label, text) => {
    expect(answer('complete', options).find((each) => each.label === label)?.text).toBe(text);
  },
);

test('hover names the installed version', () => {
  expect(answer('hover', 'output: { asset‸Prefix: "/" }').markdown).toContain('Rsbuild 2');
});

test('an entry leads to its file', () => {
  const { target } = answer('definition', "source: { entry: { a: './src/in‸dex' } }");
  expect(target.file).toContain(path.normalize('src/index.js'));
});
