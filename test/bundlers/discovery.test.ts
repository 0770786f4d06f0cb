import { expect, test } from 'vitest';
import { discoverConfigs } from '../../server/src/bundlers/discovery';
import { rsbuild } from '../../server/src/bundlers/rsbuild/definition';
import { rspack } from '../../server/src/bundlers/rspack/definition';
import { vite } from '../../server/src/bundlers/vite/definition';
import { webpack } from '../../server/src/bundlers/webpack/definition';
import { Disk } from '../../server/src/project/disk';
import { relativePath } from '../../server/src/project/paths';
import { Project } from '../support/project';

function discover(scripts, files: string[] = [], bundler = webpack) {
  const project = new Project({
    'package.json': { scripts },
    ...Object.fromEntries(files.map((file) => [file, ''])),
  });
  const found = discoverConfigs(bundler, project.root, new Disk());
  const relative = (file) => relativePath(project.root, file);
  return {
    configs: found.configs.map(relative),
    scripts: found.scripts.map((s) => ({
      ...s,
      cwd: relative(s.cwd),
      configs: s.configs.map(relative),
    })),
  };
}

test('configs are listed: the default, then those of scripts, then those found by name', () => {
  const files = ['webpack.config.ts', 'webpack.base.js', 'config/webpack.prod.js', 'etc/make.js'];
  const { configs } = discover({ a: 'webpack -c etc/make.js', b: 'webpack -c gone.js' }, files);
  expect(configs).toEqual([
    'webpack.config.ts',
    'etc/make.js',
    'webpack.base.js',
    'config/webpack.prod.js',
  ]);
});

test.each([
  ['webpack.config.babel.js', true],
  ['webpack-dev.config.js', true],
  ['client.webpack.config.mjs', true],
  ['webpackDevServer.config.js', true],
  ['webpack.js', false],
  ['webpack.config.test.js', false],
  ['webpack.config.d.ts', false],
  ['webpack-plugin.js', false],
])('%s has the name of a config: %s', (name, expected) => {
  expect(webpack.configs.names.test(name)).toBe(expected);
});

test.each([
  ['webpack', { configs: ['webpack.config.js'], action: 'build', args: [] }],
  ['webpack serve --open --mode=development', { action: 'serve', mode: 'development' }],
  ['webpack-dev-server --hot', { action: 'serve', args: ['--hot'] }],
  ['rimraf dist && npx webpack -w > log.txt 2>&1', { action: 'watch', args: [] }],
  [
    'cross-env A=1 B="x y" webpack --env a b=c',
    { variables: { A: '1', B: 'x y' }, env: ['a', 'b=c'] },
  ],
  ['set NODE_ENV=production&& webpack', { variables: { NODE_ENV: 'production' } }],
  ['node --no-warnings node_modules/webpack/bin/webpack.js --bail', { args: ['--bail'] }],
  ['cd app && webpack -c "a b.js" -c c.js', { cwd: 'app', configs: ['app/a b.js', 'app/c.js'] }],
  ['X=1 npm run base -- --mode none', { mode: 'none', args: ['--bail'], variables: { X: '1' } }],
  ['yarn webpack --mode none', { mode: 'none' }],
])('the script `%s` is understood', (script, expected) => {
  const { scripts } = discover({ script, base: 'webpack --bail' }, ['webpack.config.js']);
  expect(scripts.filter(({ name }) => name === 'script')).toMatchObject([expected]);
});

test('other commands, and scripts that call each other for ever, are passed over', () => {
  const scripts = { a: 'npm run b', b: 'yarn a', c: 'echo webpack', d: 'webpack info', e: 3 };
  expect(discover(scripts).scripts).toEqual([]);
});

test("a config that a script gives to Rspack is not webpack's, whatever its name", () => {
  const scripts = { build: 'rspack --config=webpack.config.js' };
  expect(discover(scripts, ['webpack.config.js']).configs).toEqual([]);
  expect(discover(scripts, ['webpack.config.js'], rspack).configs).toEqual(['webpack.config.js']);
});

test.each([
  ['vite build app', vite, { cwd: '', configs: ['app/vite.config.ts'] }],
  ['vite build app -c a.ts', vite, { cwd: '', configs: ['a.ts'] }],
  ['vite build {@}', vite, { configs: ['vite.config.js'], hasNoConfig: true }],
  ['rsbuild build --root app -c a.ts', rsbuild, { cwd: 'app', configs: ['app/a.ts'] }],
  ['rsbuild', rsbuild, { action: 'serve', variables: { NODE_ENV: 'development' } }],
])('the script `%s` finds its config', (script, bundler, expected) => {
  const files = ['a.ts', 'app/a.ts', 'app/vite.config.ts'];
  expect(discover({ script }, files, bundler).scripts).toMatchObject([expected]);
});
