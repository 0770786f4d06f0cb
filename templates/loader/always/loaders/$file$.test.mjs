import assert from 'node:assert/strict';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import os from 'node:os';
import path from 'node:path';
import { test } from 'node:test'; // @if !vitest
import { promisify } from 'node:util';
import { test } from 'vitest'; // @if vitest
import webpack from 'webpack';

const require = createRequire(import.meta.url);

/** Builds a Markdown file with the real webpack, and returns what importing it gives. */
async function load(markdown, options) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), '$file$-'));
  try {
    fs.writeFileSync(path.join(folder, 'page.md'), markdown);
    const stats = await promisify(webpack)({
      mode: 'none',
      context: folder,
      entry: './page.md',
      output: { path: folder, filename: 'page.cjs', library: { type: 'commonjs2' } },
      module: { rules: [{ test: /\.md$/, loader: require.resolve('./$file$.mjs'), options }] },
    });
    if (stats.hasErrors()) throw stats.compilation.errors[0];
    return require(path.join(folder, 'page.cjs')).default;
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}

test('turns Markdown into HTML', async () => {
  assert.equal(await load('# Hello *world*'), '<h1>Hello <em>world</em></h1>\n');
});

test('keeps line breaks if asked to', async () => {
  assert.equal(await load('one\ntwo', { breaks: true }), '<p>one<br>two</p>\n');
});

test('rejects an unknown option', async () => {
  await assert.rejects(load('', { brakes: true }), /unknown property 'brakes'/);
});
