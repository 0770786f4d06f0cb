import { expect } from 'vitest';
import { npm } from '../../scripts/npm';
import { editorTest } from './support/fixture';
import type { Workbench } from './support/workbench';

const CONFIG = "module.exports = {\n  mode: 'none',\n};\n";

const test = editorTest({
  files: { 'package.json': { name: 'old' }, 'webpack.config.js': CONFIG, 'apps/taken/file': '' },
  // The system's own dialog cannot be driven.
  settings: { 'files.simpleDialog.enable': true },
});

const box = (editor: Workbench) => editor.page.locator('.quick-input-widget');
const shown = (editor: Workbench, text) => box(editor).getByText(text).first().waitFor();

async function fill(editor: Workbench, prompt, text) {
  await shown(editor, prompt);
  await box(editor).locator('.quick-input-box input').fill(text);
}

async function createProject(editor: Workbench, where) {
  await editor.command('Packwright: Create project');
  // Until then the list is the Command Palette's, where "Fix all in project" would match.
  await shown(editor, 'Adds missing files');
  await editor.pick(where);
}

/** The questions come in this order. Without a label, it takes the answer that is suggested. */
async function answer(editor: Workbench, answers: [title: string, label?: string][]) {
  for (const [title, label] of answers) {
    await shown(editor, `Create project: ${title}`);
    await (label ? editor.pick(label) : editor.press('Enter'));
  }
}

test('Create project refuses a bad name, then writes, installs and opens', async ({ editor }) => {
  const { page, project } = editor;
  await createProject(editor, 'In a new folder');
  await shown(editor, /^project$/);
  for (const folder of ['project', 'apps']) await editor.pick(folder);
  await shown(editor, 'taken');
  await box(editor).getByRole('button', { name: 'Choose' }).click();

  await fill(editor, 'The name of the project', 'My Shop');
  await fill(editor, 'Try "my-shop"', 'taken');
  await fill(editor, 'taken is not empty', 'shop');
  await shown(editor, 'The name of the project');
  await editor.press('Enter');

  await shown(editor, 'React, TypeScript, Babel, CSS, CSS modules, Progressive web app');
  await editor.pick('Choose…');
  await answer(editor, [['Framework', 'React']]);
  await shown(editor, 'Create project: Language');
  await box(editor).getByRole('button', { name: 'Back' }).click();
  await answer(editor, [
    ['Framework', 'None'],
    ['Language'],
    ['Compiler', 'SWC'],
    ['Styles', 'Sass'],
    ['CSS modules'],
    ['Stylelint'],
    ['Pages'],
    ['Progressive web app'],
    ['Where HTML is rendered'],
    ['Pre-commit hook'],
  ]);

  await expect.poll(() => editor.notifications()).toContain('Created shop.');
  expect(project.read('apps/shop/webpack.common.mjs')).toContain('swc-loader');
  const files = ['src/index.ts', 'src/components/Counter.module.scss', '.gitignore'];
  for (const file of files) expect(project.exists(`apps/shop/${file}`), file).toBe(true);
  expect(project.exists('apps/shop/stylelint.config.mjs')).toBe(false);

  // The editor has a home folder of its own, without the user's npm settings.
  const settings = npm(['config', 'get', 'registry', 'cache'], project.root);
  project.write({ 'apps/shop/.npmrc': `${settings}\nprefer-offline=true\naudit=false\n` });

  const opened = page.context().waitForEvent('page', { timeout: 480_000 });
  await page.getByRole('button', { name: 'Install and open' }).click();
  const window = await opened;
  await window.locator('.explorer-item', { hasText: 'webpack.common.mjs' }).waitFor();
  expect(project.exists('apps/shop/node_modules/webpack')).toBe(true);
  await window.close();
});

test('in the open project it shows the additions, and waits for consent', async ({ editor }) => {
  const { project } = editor;
  const review = async () => {
    await createProject(editor, 'In project');
    await editor.pick('Recommended');
    await shown(editor, 'Make these changes');
  };
  await review();
  await expect.poll(() => editor.text()).toMatch(/\+ eslint\.config\.mjs[^]*"lint": "eslint \."/);
  await editor.screenshot('scaffold planned changes');
  await editor.press('Escape');
  await expect.poll(() => editor.text()).toBe('');
  expect(project.exists('eslint.config.mjs')).toBe(false);

  await review();
  await editor.pick('Make these changes');
  await expect.poll(() => editor.notifications()).toContain('Set up project.');
  expect(project.exists('eslint.config.mjs')).toBe(true);
  expect(project.read('webpack.config.js')).toBe(CONFIG);
});

test('New loader can leave the config as it is', async ({ editor }) => {
  await editor.command('Packwright: New loader');
  await shown(editor, 'The name of the loader');
  await editor.press('Enter');
  await editor.pick('leave the config as it is');
  await expect.poll(() => editor.text()).toContain('function markdownLoader');
  expect(editor.project.read('webpack.config.js')).toBe(CONFIG);
});

test('New plugin shows its edit to the config, and makes it', async ({ editor }) => {
  await editor.command('Packwright: New plugin');
  await fill(editor, 'The name of the plugin', 'build info');
  await editor.press('Enter');
  await expect.poll(() => editor.text()).toContain('+  plugins: [new BuildInfoPlugin()],');
  await editor.pick('add it to webpack.config.js');
  await expect.poll(() => editor.text()).toContain('class BuildInfoPlugin');
  expect(editor.project.read('webpack.config.js')).toContain('new BuildInfoPlugin()');
});

// Last, because it closes the folder that the others share.
test('with no folder open, the new project opens in the same window', async ({ editor }) => {
  const { page, project } = editor;
  await editor.command('Workspaces: Close Workspace');
  await page.getByText('Open Recent', { exact: true }).waitFor();
  await editor.command('Packwright: Create project');
  // The dialog would overwrite what is typed before it has listed its first folder.
  await shown(editor, /^\.\.$/);
  await fill(editor, 'Where to put the new folder', project.path('apps/'));
  await shown(editor, 'taken');
  await box(editor).getByRole('button', { name: 'Choose' }).click();
  await fill(editor, 'The name of the project', 'blog');
  await editor.press('Enter');
  await editor.pick('Recommended');
  await page.getByRole('button', { name: 'Open', exact: true }).click();
  await page.locator('.explorer-item', { hasText: 'babel.config.mjs' }).waitFor();
  expect(project.exists('apps/blog/node_modules')).toBe(false);
});
