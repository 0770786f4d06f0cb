import fs from 'node:fs';
import path from 'node:path';
import { CHECKOUT } from '../../support/project';

const FIXTURE = path.join(CHECKOUT, 'test-fixtures/long-config');

/** An app whose config has 700 lines. */
export const LONG_APP = Object.fromEntries(
  fs
    .readdirSync(FIXTURE, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => path.join(entry.parentPath, entry.name))
    .map((file) => [path.relative(FIXTURE, file), fs.readFileSync(file, 'utf8')]),
);

export const LONG = LONG_APP['webpack.config.js'];

/** `text` with the last letter of its first `key:` left out. */
export const misspelt = (text, key) =>
  text.replace(new RegExp(`\\b${key}:`), `${key.slice(0, -1)}:`);

/** Options from all over it, under all sorts of conditions. */
export const KEYS = [
  'chunkFilename',
  'importLoaders',
  'historyApiFallback',
  'reuseExistingChunk',
  'extractComments',
  'clientsClaim',
  'noErrorOnMissing',
];
