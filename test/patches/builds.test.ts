// What a build does with a release that has changed the private part which a patch relies on.
import { expect, test } from 'vitest';
import { project, startEditor } from '../builds/support';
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
