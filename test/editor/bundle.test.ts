import { expect } from 'vitest';
import { isAlive, LEAVES_A_CHILD, pidsOf } from '../builds/support';
import { SHOP } from '../report/shop';
import { editorTest } from './support/fixture';

const CONFIG = `${LEAVES_A_CHILD}
child.unref();
while (require('fs').existsSync('hang')) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 100);
module.exports = {
  mode: 'production',
  devtool: 'source-map',
  module: { rules: [{ test: /cart/, use: './stamp.js' }] },
  performance: false,
};`;

const test = editorTest({
  toolbox: 'dev-server4',
  files: {
    ...SHOP,
    'package.json': { name: 'shop', scripts: { debug: 'webpack --mode development' } },
    'stamp.js': `module.exports = (source) => '// Stamped.\\n' + source;`,
    'webpack.config.js': CONFIG,
  },
  settings: {
    // Only builds are to run the config and report problems.
    'packwright.bundle.enable': false,
    'packwright.types.enable': false,
    'packwright.lint.enable': false,
    'packwright.timeLimit.config': 600,
  },
});

const statusBar = (editor) =>
  editor.page.locator('.statusbar-item[id$="packwright.bundle"]').allInnerTexts();
const sees = (read, pattern) =>
  expect.poll(async () => [await read()].flat().join('\n')).toMatch(pattern);
const button = (editor, name) =>
  editor.page.getByRole('button', { name, exact: true }).last().click();
const expectGone = (pids) => expect.poll(() => pids.filter(isAlive)).toEqual([]);
const tabs = (editor) => editor.page.locator('.tab .monaco-icon-label').allTextContents();

test('Bundle project asks what to build, offers to save, and lists the errors', async ({
  editor,
}) => {
  await editor.open('src/cart.js');
  await editor.replace("legacy';", "legacies';");
  await editor.command('Packwright: Bundle project');
  await editor.pick('webpack.config.js');
  await button(editor, 'Save');

  await sees(() => editor.notifications(), /The build failed with 1 error/);
  await sees(
    () => editor.problems(),
    /Can't resolve 'legacies' webpack\(module-not-found\) \[Ln 1, Col 21\]/,
  );
  await sees(() => statusBar(editor), /Bundle: 1 error/);
});

test('the choice is remembered, and the sizes show in a summary and beside the imports', async ({
  editor,
}) => {
  await editor.replace('legacies', 'legacy');
  await editor.save();
  await expect.poll(() => editor.project.read('src/cart.js')).toContain("'legacy'");
  await editor.command('Packwright: Bundle project');

  await sees(() => editor.notifications(), /Built 2 files, .* main\.js 2\d\.\d kB/);
  await expect.poll(() => editor.problems()).toEqual([]);
  await sees(() => editor.text(), /from 'kit';\s*20\.0 kB, \d+ B gzip/);
});

test('the report opens a clicked module and tells why it is there', async ({ editor }) => {
  await editor.press('ControlOrMeta+J');
  await editor.command('Packwright: Show bundle report');
  const report = editor.webview();
  await report.getByText('Bundle report: shop').waitFor();

  await report.locator('.cell.module', { hasText: 'large.js' }).click();
  await sees(() => tabs(editor), /large\.js/);
  await sees(
    () => report.getByRole('tabpanel').innerText(),
    /Why is this here\?.*src\/index\.js.*src\/cart\.js\s+imports kit/s,
  );
});

test('Show compiled output opens a tab for each step', async ({ editor }) => {
  await editor.command('View: Close All Editors');
  await editor.open('src/cart.js');
  await editor.command('Packwright: Show compiled output');
  await sees(() => tabs(editor), /cart\.js 1 stamp\.js\ncart\.js 2 minified/);
  await sees(
    () => editor.page.locator('.editor-group-container').last().innerText(),
    /\/\/\sStamped/,
  );
  await editor.page.locator('.tab', { hasText: 'minified' }).click();
  await editor.page.locator('[data-mode-id="packwright-minified"]').waitFor();
});

test('a position in the bundle, and a stack trace, lead back to the source', async ({ editor }) => {
  await editor.command('View: Close All Editors');
  await editor.open('dist/main.js');
  await editor.select('console.log("z');
  await editor.command('Packwright: Go to original source');
  await sees(() => tabs(editor), /setup\.js/);

  const column = editor.project.read('dist/main.js').indexOf('console.log("z') + 1;
  await editor.command('File: New Untitled Text File');
  await editor.page.locator('.monaco-editor.focused[data-uri^="untitled"]').waitFor();
  await editor.type(`t@https://shop.test/main.js:1:${column}`);
  await editor.command('Packwright: Resolve stack trace');
  await sees(() => editor.text(), /at src\/setup\.js:1:1/);
  await editor.page.locator('.editor-group-container.active .detected-link').waitFor();
});

test('the chosen mode holds for Watch, and an open report follows its builds', async ({
  editor,
}) => {
  await editor.command('Packwright: Show bundle report');
  const header = () =>
    editor
      .webview()
      .locator('header')
      .allInnerTexts()
      .catch(() => []);
  await sees(header, /production/);
  await editor.command('Packwright: Choose what to bundle');
  await editor.pick('webpack.config.js');
  await editor.pick('none');
  await editor.command('Packwright: Watch project');
  await editor.pick('webpack.config.js');
  await sees(header, /none, not minified/);
  await editor.command('Packwright: Stop bundling');
});

test('Serve keeps the status bar current, and Stop leaves no process', async ({ editor }) => {
  await editor.command('Packwright: Serve project');
  await sees(() => editor.notifications(), /Serving at http:\/\/localhost:\d+/);
  const setup = editor.project.read('src/setup.js');
  editor.project.write({ 'src/setup.js': 'const = 1;' });
  await sees(() => statusBar(editor), /Serving :\d+: 1 error/);
  editor.project.write({ 'src/setup.js': setup });
  await sees(() => statusBar(editor), /Serving :\d+$/);

  const pids = await pidsOf(editor.project);
  await editor.command('Packwright: Stop bundling');
  await expect.poll(() => statusBar(editor).then((texts) => texts.join().trim())).toBe('');
  await expectGone(pids);
});

test('a task builds in a terminal', async ({ editor }) => {
  editor.project.remove('dist');
  await editor.command('Tasks: Run Build Task');
  await editor.pick('packwright: build');
  await expect.poll(() => editor.project.exists('dist/main.js')).toBe(true);
  await sees(() => statusBar(editor), /^\s*Bundle$/);
});

test('a build shows its progress, and Cancel leaves no process', async ({ editor }) => {
  editor.project.write({ hang: '', pids: '' });
  await editor.command('Notifications: Clear All Notifications');
  await editor.command('Packwright: Bundle project');
  const pids = await pidsOf(editor.project);
  await sees(() => statusBar(editor), /Bundling/);
  await button(editor, 'Cancel');
  await expectGone(pids);
});

test('a build whose bundler was not observed warns, and a refused mode offers another choice', async ({
  editor,
}) => {
  const scripts = { dev: 'turbo run dev', 'build:cached': 'node -e 0' };
  editor.project.remove('hang');
  editor.project.write({
    'package.json': { name: 'shop', workspaces: ['web'], scripts },
    'web/package.json': { name: 'web', scripts: { dev: 'webpack serve' } },
  });
  // The mode that was chosen above still applies.
  await editor.command('Packwright: Serve project');
  await editor.pick('turbo run dev');
  await sees(() => editor.notifications(), /Can't pass --mode none .* through turbo/);

  await button(editor, 'Choose what to bundle');
  await editor.pick('build:cached');
  await sees(() => editor.notifications(), /The choice is remembered/);
  await editor.command('Packwright: Bundle project');
  await sees(
    () => editor.notifications(),
    /did not observe webpack.*checks did not run: that output/,
  );
});
