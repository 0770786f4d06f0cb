import { expect } from 'vitest';
import { editorTest } from './support/fixture';

const test = editorTest({
  files: { 'src/index.ts': "const size: number = 'big'\ndebugger\nconsole.log(size)\n" },
  settings: {
    'editor.defaultFormatter': 'packwright.packwright',
    'editor.formatOnSave': true,
    // So that the type error can only be the embedded TypeScript's.
    'js/ts.validate.enabled': false,
  },
});

test('the embedded tools check a folder that has none, and say so', async ({ editor }) => {
  await editor.open('src/index.ts');
  await expect.poll(() => editor.codes()).toEqual(['typescript(2322)', 'eslint(no-debugger)']);
  await expect
    .poll(() => editor.status())
    .toEqual(
      expect.arrayContaining(
        ['TypeScript', 'ESLint', 'Prettier'].map((tool) =>
          expect.stringMatching(`^${tool} [\\d.]+ – ready, the embedded copy`),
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
