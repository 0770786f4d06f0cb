// What a build does with a release that has changed the private part which a patch relies on.
import { expect, test } from 'vitest';
import { project, reportOf, start, startEditor } from '../builds/support';
import { changePackage } from './support';

/** Installs a toolbox, with a copy of `name` in which `file` is edited. */
function withChanged(files, tools, name, file, edit) {
  return changePackage(project(files, tools), tools, name, file, edit);
}

const site = (outDir) => ({
  'index.html': '<script type="module" src="./src/main.js"></script>',
  'src/main.js': 'console.log(1);',
  'vite.config.mjs': `export default { build: { outDir: '${outDir}', emptyOutDir: true } };`,
});
const withVite = (outDir, edit) =>
  withChanged(site(outDir), 'bundlers', 'vite', 'dist/node/chunks/node.js', edit);
const renamed = (text) => text.replace(/\bresolveConfig(?=\(| as )/g, 'resolveOptions');

test('a Vite that is only formatted differently is still kept from deleting sources', async () => {
  const app = withVite('src', (text) =>
    text.replace('function resolveConfig(', 'function resolveConfig ('),
  );
  expect(await app.packwright('bundle')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('would delete the source file src/main.js'),
  });
  expect(app.exists('src/main.js')).toBe(true);
});

test.each([
  ['the probe', renamed, /Vite 8\S+ has changed the functions resolveConfig.*tested with: 5\.4/],
  [
    'the lack of any observation',
    (text) => renamed(text).replace('failed to load config from', 'cannot load'),
    /may be too new for Packwright/,
  ],
])(
  'a Vite that cannot be patched builds, and %s names the check that did not run',
  async (_, edit, reason) => {
    const app = withVite('dist', edit);
    const { code, stdout, stderr } = await app.packwright('bundle');
    expect([code, stdout]).toEqual([0, expect.stringContaining('Built 2 files')]);
    expect(stderr).toMatch(reason);
    expect(stderr).toContain('did not run: that build.emptyOutDir deletes no source files');

    const editor = await startEditor(app);
    await editor.request('workspace/executeCommand', { command: 'packwright.server.bundle' });
    expect(editor.received('window/showMessage')[0]).toMatchObject({
      type: 2,
      message: expect.stringMatching(reason),
    });
  },
);

test.each([
  ['Vite 5', 'matrix-vite5', site],
  [
    'Rsbuild',
    'bundlers',
    (root) => ({
      'src/index.js': 'console.log(1);',
      'rsbuild.config.mjs': `export default { output: { distPath: { root: '${root}', js: '' }, filenameHash: false, cleanDistPath: false } };`,
    }),
  ],
])(
  '%s, which the other tests of CI leave out, is observed and guarded',
  async (name, tools, files) => {
    const app = project(files('dist'), tools);
    expect((await reportOf(app)).builder).toMatch(name === 'Rsbuild' ? /^Rspack 2/ : /^Vite 5/);
    expect(await app.write(files('src')).packwright('bundle')).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(/would (delete|overwrite) the source file src\//),
    });
  },
);

const WEBPACK = {
  'src/index.js': 'console.log(1);',
  'webpack.config.js': `module.exports = { mode: 'none' };`,
};

test('a webpack that cannot be patched builds, and the checks that did not run are named', async () => {
  const app = withChanged(
    WEBPACK,
    'dev-server6',
    'webpack',
    'lib/node/NodeEnvironmentPlugin.js',
    (text) => text.replace('\tapply(compiler) {', '\tapply = (compiler) => {'),
  );
  expect(await app.packwright('bundle')).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('Built 1 file'),
    stderr: expect.stringMatching(
      /has changed NodeEnvironmentPlugin.*did not run: that output\.clean/,
    ),
  });
});

test.each([
  ['renamed its method', 'lib/Server.js', (text) => text.replaceAll('initialize(', 'prepare(')],
  ['moved its file', 'package.json', (text) => text.replace('"lib/Server.js"', '"lib/Main.js"')],
])('a dev server that has %s is said not to be kept on localhost', async (_, file, edit) => {
  const config = `module.exports = { mode: 'none', devServer: { host: '127.0.0.1', port: 0 } };`;
  const app = withChanged(
    { ...WEBPACK, 'webpack.config.js': config },
    'webpack5',
    'webpack-dev-server',
    file,
    edit,
  );
  const lib = 'node_modules/webpack-dev-server/lib';
  app.write({ [`${lib}/Main.js`]: app.read(`${lib}/Server.js`) });
  app.remove('node_modules/webpack-cli');
  await start(app, ['--serve']).sees(
    /webpack-dev-server.* has changed .*did not run: that a dev server without a host listens only on localhost\.\n/,
  );
});
