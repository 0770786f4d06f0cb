import { expect } from 'vitest';
import { ESLINT_CONFIG } from './support/eslint-config';
import { editorTest } from './support/fixture';

const A = 'var a = 1;\nuse(a);\n';
const B = 'let slow = 1;\nuse(slow);\n';

const test = editorTest({
  toolbox: 'current',
  files: {
    'package.json': { private: true },
    'tsconfig.json': { compilerOptions: { strict: true, lib: ['es2022'] } },
    'eslint.config.mjs': ESLINT_CONFIG,
    'a.js': A,
    'b.js': B,
    'c.ts': "export const c: number = 'three';\n",
  },
});

for (const [command, progress] of [
  ['Check project', 'Checking the project'],
  ['Fix all in project', 'Fixing the project'],
]) {
  test(`${command} shows its progress, and can be cancelled`, async ({ editor }) => {
    editor.project.write({ hold: '' });
    await editor.command(`Packwright: ${command}`);
    await expect.poll(() => editor.project.exists('held')).toBe(true);
    await editor.cancel(progress);
    editor.project.remove('hold');
    editor.project.remove('held');
    expect(await editor.notifications()).toEqual([]);
    expect(await editor.unsaved()).toEqual([]);
  });
}

test('Check project lists the problems of closed files, and counts them', async ({ editor }) => {
  await editor.command('Packwright: Check project');
  await expect
    .poll(() => editor.notifications())
    .toEqual(['Checked 5 files and found 2 errors and 1 warning.']);
  expect(await editor.page.locator('.markers-panel').isVisible()).toBe(true);
  await expect
    .poll(async () => (await editor.codes()).sort())
    .toEqual(['eslint(no-var)', 'eslint(prefer-const)', 'typescript(2322)']);
});

test('opening and closing a file neither doubles nor drops its problem', async ({ editor }) => {
  const typeErrors = async () => (await editor.codes()).filter((code) => code.includes('2322'));
  await editor.command('Packwright: Check project');
  await editor.open('c.ts');
  await expect.poll(typeErrors).toEqual(['ts(2322)']);
  await editor.command('View: Close Editor');
  await expect.poll(typeErrors).toEqual(['typescript(2322)']);
});

test('Fix all in project is one edit, which one Undo takes back', async ({ editor }) => {
  await editor.open('a.js');
  await editor.command('Packwright: Fix all in project');
  await expect.poll(() => editor.unsaved()).toEqual(['a.js', 'b.js']);
  await expect.poll(() => editor.text()).toBe('const a = 1;\nuse(a);\n');
  await expect.poll(async () => (await editor.notifications()).join()).toContain('Fixed 2 files.');
  await editor.screenshot('project fixed');

  await editor.press('ControlOrMeta+Z');
  await expect.poll(() => editor.unsaved()).toEqual([]);
  expect(await editor.text()).toBe(A);
  expect([editor.project.read('a.js'), editor.project.read('b.js')]).toEqual([A, B]);
});

test('its message offers to save the fixed files', async ({ editor }) => {
  await editor.command('Packwright: Fix all in project');
  await editor.page.getByRole('button', { name: 'Save all', exact: true }).click();
  await expect.poll(() => editor.project.read('a.js')).toBe('const a = 1;\nuse(a);\n');
  await expect.poll(() => editor.project.read('b.js')).toBe('const slow = 1;\nuse(slow);\n');

  await editor.command('Packwright: Fix all in project');
  await expect.poll(() => editor.notifications()).toContain('There is nothing to fix.');
});

test('one type checker is offered once, and the answer can be changed', async ({ editor }) => {
  const { page, project } = editor;
  const SETTINGS = '.vscode/settings.json';
  const LEFT = "TypeScript – off: VS Code's TypeScript checks this file.";
  const OURS = 'TypeScript 6.0.3 – ready, installed version';
  const expectChecker = async (row, source) => {
    await expect.poll(() => editor.status()).toContain(row);
    await expect
      .poll(async () => (await editor.codes()).filter((code) => /2552|floating/.test(code)))
      .toEqual([`${source}(2552)`, 'eslint(@typescript-eslint/no-floating-promises)']);
  };
  const settings = () => JSON.parse(project.read(SETTINGS));
  const choose = async (checker) => {
    await editor.command('Packwright: Choose who checks types');
    await editor.pick(checker);
  };
  const offers = async () =>
    (await editor.notifications()).filter((text) => text.includes('both check'));

  // First, since the setting brings the offer at once for a file that is still open.
  await editor.command('Notifications: Clear All Notifications');
  const asking = { 'packwright.types.offer': true };
  project.write({
    [SETTINGS]: asking,
    'typed-load.ts': 'export const total = 1;\nexport const copy = totl;\nPromise.resolve();\n',
  });
  await editor.open('typed-load.ts');
  await editor.command('Notifications: Show Notifications');
  await expect.poll(offers).toHaveLength(1);
  await editor.screenshot('project offer');
  await page.getByRole('button', { name: 'Leave types to VS Code' }).click();
  await expectChecker(LEFT, 'ts');
  await editor.screenshot('project types left');
  expect(settings()).toEqual(asking);

  await editor.status();
  await editor.followStatus('checks this file');
  await editor.pick('Packwright');
  await expectChecker(OURS, 'typescript');
  expect(settings()).toEqual({ ...asking, 'js/ts.validate.enabled': false });
  await choose('VS Code');
  await expectChecker(LEFT, 'ts');
  expect(settings()).toEqual(asking);

  // Packwright steps in when a setting stops VS Code, and the command overrules that setting.
  const old = {
    ...asking,
    'typescript.validate.enable': false,
    'javascript.validate.enable': false,
  };
  project.write({ [SETTINGS]: old });
  await expectChecker(OURS, 'typescript');
  await choose('Both');
  await expectChecker(OURS, 'ts');
  expect(settings()).toEqual({ ...old, 'js/ts.validate.enabled': true });

  await editor.command('Notifications: Show Notifications');
  expect(await offers()).toEqual([]);
});
