import { expect, test } from 'vitest';
import { BUNDLERS } from '../../server/src/bundlers';
import { readCall } from '../../server/src/bundlers/command-line';

function read(command) {
  const [program, ...args] = command.split(' ');
  return BUNDLERS.map((bundler) => readCall(bundler, program, args)).find(Boolean);
}

test.each([
  ['webpack', { action: 'build', configs: [], env: [], args: [] }],
  ['webpack --mode development serve', { action: 'serve', mode: 'development', args: [] }],
  ['webpack --output-path build', { action: 'build', args: ['--output-path', 'build'] }],
  ['webpack -c a.js b.js -m --env x y=1', { configs: ['a.js', 'b.js'], env: ['x', 'y=1'] }],
  ['webpack -m ./a.js', { mode: undefined, args: ['-m', './a.js'] }],
  ['webpack w', { action: 'watch' }],
  ['webpack --watch=false', { action: 'build' }],
  ['webpack-dev-server --watch', { action: 'serve' }],
  ['rspack -m none -w', { action: 'watch', mode: 'none' }],
  ['rspack dev --config=a.js', { action: 'serve', configs: ['a.js'] }],
  ['vite --mode build', { action: 'serve', mode: 'build', root: undefined }],
  ['vite --force app', { action: 'serve', root: 'app', args: ['--force'] }],
  ['vite build --ssr src/a.js --watch app', { action: 'watch', root: 'app' }],
  ['vite constructor', { action: 'serve', root: 'constructor' }],
  ['rsbuild --env-mode build', { action: 'serve', args: ['--env-mode', 'build'] }],
  ['rsbuild -r app build -c a.ts', { action: 'build', root: 'app', configs: ['a.ts'] }],
])('`%s` is read', (command, expected) => {
  expect(read(command)).toMatchObject(expected);
});

test.each(['vite preview', 'vite build -h', 'webpack info', 'rsbuild inspect', 'rspack -v', 'tsc'])(
  '`%s` bundles nothing',
  (command) => {
    expect(read(command)).toBeUndefined();
  },
);
