import { expect } from 'vitest';
import { editorTest } from './support/fixture';

const CONFIG = 'webpack.config.js';

const test = editorTest({
  settings: { 'packwright.types.enable': false, 'packwright.lint.enable': false },
  files: {
    'package.json': { private: true, devDependencies: { 'text-loader': 'file:tools/text-loader' } },
    '.npmrc': 'offline=true\naudit=false\nfund=false\nupdate-notifier=false\n',
    'tools/text-loader/package.json': { name: 'text-loader', version: '1.0.0' },
    'tools/text-loader/index.js': 'module.exports = (text) => text;',
    'src/index.js': "import './notes.txt';\n",
    'src/notes.txt': 'Notes\n',
    'webpack.old.js': `module.exports = {
  entry: './src/index.js',
  output: { jsonpFunction: 'app' },
  optimization: { namedModules: true },
};
`,
    [CONFIG]: `module.exports = {
  mode: 'production',
  output: { filename: 'js/[name].js' },
  module: { rules: [{ test: /\\.txt$/, loader: 'text-loader' }] },
};
`,
  },
});

test('a missing loader is installed by its quick fix', async ({ editor }) => {
  await editor.open(CONFIG);
  await expect
    .poll(() => editor.problems())
    .toEqual([expect.stringMatching(/^'text-loader' is in package.json but is not installed/)]);
  await editor.quickFixes('text-loader');
  await editor.applyFix("Run 'npm install'");
  await expect.poll(() => editor.project.exists('node_modules/text-loader')).toBe(true);
  await expect.poll(() => editor.problems()).toEqual([]);
});

test('a slip is marked as it is typed, links to its rule, and is corrected', async ({ editor }) => {
  await editor.open(CONFIG);
  await editor.replace('mode', 'mdoe');
  await expect
    .poll(() => editor.problems())
    .toEqual([
      "'mdoe' is not an option of webpack 5. Did you mean 'mode'? webpack(unknown-option) [Ln 2, Col 3]",
    ]);
  await editor.page.locator('.squiggly-error').waitFor({ state: 'attached' });

  await editor.page.locator('.markers-panel a', { hasText: 'unknown-option' }).click();
  await expect.poll(() => editor.text()).toContain('### unknown-option');

  await editor.open(CONFIG);
  await editor.quickFixes('mdoe');
  await editor.applyFix("Change to 'mode'");
  await expect.poll(() => editor.text()).toContain("mode: 'production'");
});

test('values are completed, and placeholders are coloured and explained', async ({ editor }) => {
  const { page } = editor;
  await editor.open(CONFIG);
  await editor.replace('production', 'dev');
  await editor.press('Control+Space');
  await page.locator('.suggest-widget .monaco-list-row', { hasText: 'development' }).click();
  await expect.poll(() => editor.text()).toContain("'development',");

  // A token has an element of its own.
  await page.locator('.view-line > span > span', { hasText: /^name$/ }).waitFor();
  await editor.select('[name');
  await editor.command('Show or Focus Hover');
  await page.locator('.monaco-hover', { hasText: 'The name of the chunk' }).waitFor();
});

test('an import tells its loaders, and leads to its file', async ({ editor }) => {
  await editor.open('src/index.js');
  await editor.select('notes');
  await editor.command('Show or Focus Hover');
  const hasText = 'Loaders, in running order: text-loader';
  await editor.page.locator('.monaco-hover', { hasText }).waitFor();
  await editor.screenshot('config import hover');
  await editor.press('Escape');
  await editor.command('Go to Definition');
  await expect.poll(() => editor.text()).toBe('Notes\n');
});

test('one action migrates a whole config', async ({ editor }) => {
  await editor.open('webpack.old.js');
  await expect.poll(async () => (await editor.problems()).join()).toContain('jsonpFunction');
  await editor.quickFixes('jsonpFunction');
  await editor.applyFix('Migrate this config to webpack 5');
  await expect.poll(() => editor.text()).toMatch(/chunkLoadingGlobal: 'app'[^]*moduleIds: 'named'/);
});
