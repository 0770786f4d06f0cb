import assert from 'node:assert/strict';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { test } from 'node:test'; // @if !vitest
import { promisify } from 'node:util';
import { test } from 'vitest'; // @if vitest
import webpack from 'webpack';
import { $identifier$ } from './$file$.$format$';

/** Builds a small script with the real webpack, and returns the text of each file by its name. */
async function build(plugin) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), '$file$-'));
  try {
    const stats = await promisify(webpack)({
      mode: 'production',
      entry: 'data:text/javascript,console.log(1 + 1)',
      output: { path: folder },
      plugins: [plugin],
    });
    if (stats.hasErrors()) throw stats.compilation.errors[0];
    const read = (name) => [name, fs.readFileSync(path.join(folder, name), 'utf8')];
    return Object.fromEntries(fs.readdirSync(folder).map(read));
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}

test('lists each file with its final size', async () => {
  const files = await build(new $identifier$());
  assert.deepEqual(JSON.parse(files['assets.json']), { 'main.js': files['main.js'].length });
});

test('writes to the file that it is given', async () => {
  const files = await build(new $identifier$({ filename: 'sizes.json' }));
  assert.deepEqual(Object.keys(files).sort(), ['main.js', 'sizes.json']);
});
