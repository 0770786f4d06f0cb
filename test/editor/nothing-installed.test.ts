// A stranger's first minutes: a fresh profile, and a project with none of the tools installed.
import { expect } from 'vitest';
import manifest from '../../package.json';
import { gitIn } from '../support/repository';
import { editorTest } from './support/fixture';

const SETTINGS = `{
  // From before Packwright.
  "[javascript]": { "editor.defaultFormatter": "esbenp.prettier-vscode" },
  "eslint.codeActionsOnSave.rules": ["!prefer-const", "*"] // Not while I type.
}
`;

const test = editorTest({
  files: {
    'package.json': { private: true },
    '.vscode/settings.json': SETTINGS,
    'src/index.ts': "const size: number = 'big'\ndebugger\nconsole.log(size)\n",
    'app/eslint.config.mjs': `export default [{ rules: { 'no-var': 2, 'prefer-const': 1 } }];\n`,
    'app/a.js': 'use(1);\n',
  },
  settings: {
    'packwright.setUp.offer': undefined,
    // So that the type error can only be the embedded TypeScript's.
    'js/ts.validate.enabled': false,
  },
});

test('Set up is offered, shows its changes, and then writes them', async ({ editor }) => {
  const { page, project } = editor;
  gitIn(project.root)('init');
  await editor.open('src/index.ts');
  // A toast goes by itself, and the list keeps it.
  await editor.command('Notifications: Show Notifications');
  await page.locator('.notifications-center').getByText('Show the changes').click();

  await expect
    .poll(() => editor.text())
    .toMatch(/^-.*esbenp.prettier-vscode[^]*^\+ +"packwright.fixAll.exclude": \["prefer-const"\]/m);
  await page.getByText('Set up, with the git hook').waitFor();
  await editor.screenshot('set up preview');
  expect(project.read('.vscode/settings.json')).toBe(SETTINGS);
  await editor.pick('Set up, with the git hook');
  await expect.poll(() => project.exists('.git/hooks/pre-commit')).toBe(true);
  await expect
    .poll(() => project.read('.vscode/settings.json'))
    .toMatch(/From before Packwright.[^]*"\*"\], \/\/ Not while I type.\n/);
  await expect.poll(async () => (await editor.notifications()).join()).toContain('Set up project');
  await editor.command('Notifications: Clear All Notifications');
});

test('the embedded tools check a folder that has none, and say so', async ({ editor }) => {
  await editor.open('src/index.ts');
  await expect.poll(() => editor.codes()).toEqual(['typescript(2322)', 'eslint(no-debugger)']);
  await expect
    .poll(() => editor.status())
    .toEqual(
      expect.arrayContaining(
        ['TypeScript', 'ESLint', 'Prettier'].map((tool) =>
          expect.stringMatching(`^${tool} [\\d.]+ – ready, bundled version`),
        ),
      ),
    );
});

test('the embedded Prettier formats on save, and nothing pops up', async ({ editor }) => {
  await editor.open('src/index.ts');
  await editor.replace("'big'", '3');
  await editor.save();
  await expect
    .poll(() => editor.project.read('src/index.ts'))
    .toBe('const size: number = 3;\ndebugger;\nconsole.log(size);\n');
  await expect.poll(() => editor.codes()).toEqual(['eslint(no-debugger)']);
  expect(await editor.notifications()).toEqual([]);
});

test('the embedded webpack bundles src/index.ts, with no config', async ({ editor }) => {
  editor.project.write({ 'src/index.ts': 'const size: number = 42;\nconsole.log(size);\n' });
  await editor.command('Packwright: Bundle project');
  await expect.poll(async () => (await editor.notifications()).join()).toContain('main.js');
  expect((await editor.project.node(['dist/main.js'])).stdout).toBe('42\n');
});

test('after Set up a save fixes and formats, and so does a commit', async ({ editor }) => {
  const { project } = editor;
  await editor.open('app/a.js');
  await editor.replace('use(1);', 'var a  =  1;use( a )');
  await editor.save();
  // Not `const`: that rule was left out before, and still is.
  await expect.poll(() => project.read('app/a.js')).toBe('let a = 1;\nuse(a);\n');

  const git = gitIn(project.root);
  project.write({ 'app/b.js': 'var b = 1;\nuse(b);\n' });
  git('add', 'app/b.js');
  const author = ['-c', 'user.name=Test', '-c', 'user.email=test@example.invalid'];
  git(...author, 'commit', '--no-gpg-sign', '--message=B');
  expect(git('show', 'HEAD:app/b.js')).toBe('const b = 1;\nuse(b);\n');

  await editor.command('Packwright: Set up this workspace');
  await expect.poll(() => editor.notifications()).toContain('project is already set up.');
});

test('Doctor opens a report', async ({ editor }) => {
  await editor.command('Packwright: Doctor');
  await expect.poll(() => editor.text()).toMatch(/^TypeScript .*: ready\n +location +bundled/m);
});

test('the walkthrough shows a picture for each step', async ({ editor }) => {
  const { page } = editor;
  const [{ title, steps }] = manifest.contributes.walkthroughs;
  await editor.command('Welcome: Open Walkthrough...');
  await editor.pick(title);
  for (const step of steps) {
    await page.locator('.getting-started-step .step-title', { hasText: step.title }).click();
    const picture = page.getByAltText(step.media.altText);
    await expect.poll(() => picture.evaluate((image) => image.naturalWidth)).toBeGreaterThan(0);
  }
});
