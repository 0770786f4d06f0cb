import fs from 'node:fs';
import path from 'node:path';
import { buildSync } from 'esbuild';
import { expect, onTestFinished, test } from 'vitest';
import { CHECKOUT } from '../support/project';
import { driver } from './support/driver';
import { prepare } from './support/fixture';

const SOURCES = path.join(__dirname, 'host');
/** Inside the checkout, from where Mocha resolves. */
const BUILT = path.join(CHECKOUT, '.cache/host');

/** `slow` holds up any lint of a text that says "slow" for as long as the file `hold` exists. */
const ESLINT_CONFIG = `
import fs from 'node:fs';
const slow = {
  create: ({ sourceCode }) => ({
    Program() {
      while (sourceCode.text.includes('slow') && fs.existsSync('hold')) {
        fs.writeFileSync('held', '');
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 100);
      }
    },
  }),
};
export default [{
  files: ['**/*.js'],
  plugins: { test: { rules: { slow } } },
  rules: { 'no-var': 'error', 'prefer-const': 'error', 'test/slow': 'error' },
}];
`;

test('the suite in test/editor/host passes inside the extension host', async () => {
  fs.rmSync(BUILT, { recursive: true, force: true });
  buildSync({
    entryPoints: [path.join(SOURCES, 'run.ts'), path.join(SOURCES, '*.host.ts')],
    outdir: BUILT,
    bundle: true,
    platform: 'node',
    packages: 'external',
  });
  const { project, profile, remove } = prepare({
    toolbox: 'current',
    files: {
      'package.json': { private: true },
      'tsconfig.json': { compilerOptions: { strict: true, lib: ['es2022'] } },
      'eslint.config.mjs': ESLINT_CONFIG,
    },
  });
  onTestFinished(remove);

  const suite = path.join(BUILT, 'run.js');
  const code = await driver().runInHost({
    folder: project.root,
    profile,
    extension: CHECKOUT,
    suite,
  });
  expect(code).toBe(0);
});
