import { expect } from 'vitest';
import { editorTest } from './support/fixture';

const test = editorTest({
  files: { 'src/index.ts': "export const size: number = 'big'\ndebugger\n" },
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
    .toBe('export const size: number = 3;\ndebugger;\n');
  await expect.poll(() => editor.codes()).toEqual(['eslint(no-debugger)']);
  expect(await editor.notifications()).toEqual([]);
});
