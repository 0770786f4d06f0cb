import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { expectTypesOf, sampleProject } from '../support/components';
import { Editor } from '../support/editor';
import { Project } from '../support/project';
import { brief, only, reports, shows, tsconfig } from '../support/setups';

test.each(['vue', 'svelte'])('%s components have types', (framework) =>
  expectTypesOf(framework, sampleProject(framework).install('components')),
);

test.each([
  ['is not installed', ['typescript', 'vue'], true],
  ['runs only in a trusted workspace', undefined, false],
])('where vue-tsc %s, the status says so and no error is false', async (why, packages, trusted) => {
  const project = sampleProject('vue', { scripts: { types: 'vue-tsc' } })
    .install('components', packages)
    .write({
      'src/main.ts':
        "import Badge, { type Props } from './Badge.vue';\nimport Gone from './Gone.vue';\n" +
        'export default [Badge, Gone] as Props[];\n',
    });
  const editor = await Editor.start(project, { settings: only('types'), trusted });
  for (const file of ['src/main.ts', 'src/Page.vue']) editor.open(file);
  await shows(editor, 'src/main.ts', "typescript 2307 «'./Gone.vue'»");
  await reports(editor, 'src/Page.vue', 'typescript', { detail: expect.stringContaining(why) });
  expect(editor.squiggles('src/Page.vue')).toEqual([]);
});

test('vueCompilerOptions count in a referenced project, and so does each cached component', async () => {
  const project = sampleProject('vue', { scripts: { 'type-check': 'vue-tsc --build' } });
  const app = JSON.parse(project.read('tsconfig.json'));
  project.install('components').write({
    'tsconfig.json': { files: [], references: [{ path: './tsconfig.app.json' }] },
    'tsconfig.app.json': { ...app, vueCompilerOptions: { strictTemplates: true } },
    'src/Page.vue': '<script setup lang="ts"></script>\n<template><Unknown /></template>\n',
  });
  const check = async (...args) =>
    brief((await project.check('--only', 'types', ...args)).problems);
  expect(await check()).toEqual([
    'src/Page.vue:2 typescript 2339',
    'src/main.ts:2 typescript 2322',
  ]);
  project.write({ 'src/Badge.vue': project.read('src/Badge.vue').replace('string', 'number') });
  expect(await check()).toEqual(['src/Page.vue:2 typescript 2339']);

  for (const args of [['init'], ['add', 'src', '*.json']])
    execFileSync('git', args, { cwd: project.root, stdio: 'pipe' });
  project.write({ 'src/Page.vue': '<template><p /></template>\n' });
  expect(await check('--staged')).toEqual(['src/Page.vue:2 typescript 2339']);
});

test('generated types count where they are present, and their absence is no type error', async () => {
  const project = new Project({
    'package.json': { scripts: { typecheck: 'nuxt typecheck' }, dependencies: { nuxt: '*' } },
    'nuxt.config.ts': 'export default {};\n',
    'tsconfig.json': { files: [], references: [{ path: './.nuxt/tsconfig.json' }] },
    '.gitignore': '.nuxt\n',
    'app/app.vue': '<script setup lang="ts">\nconst name: string = useCount();\n</script>\n',
  }).install('components');
  expect(await project.check('--only', 'types')).toMatchObject({
    code: 2,
    problems: [],
    stderr: expect.stringContaining('The types that "nuxt prepare" generates are missing.'),
  });
  project.write({
    '.nuxt/tsconfig.json': tsconfig({ jsx: 'preserve' }, { include: ['*.d.ts', '../app'] }),
    '.nuxt/imports.d.ts': 'declare function useCount(): number;\n',
  });
  expect(brief((await project.check('--only', 'types')).problems)).toEqual([
    'app/app.vue:2 typescript 2322',
  ]);
});

test("the Svelte compiler's warnings follow the flags of svelte-check", async () => {
  const check =
    'svelte-check --fail-on-warnings --compiler-warnings "css_unused_selector:ignore" --no-tsconfig';
  const project = sampleProject('svelte', { scripts: { check } })
    .install('components')
    .write({ 'src/Page.svelte': '<img src="a.png" />\n<style>p { color: red }</style>\n' });
  const { code, problems } = await project.check('--only', 'types');
  expect(brief(problems)).toEqual(['src/Page.svelte:1 svelte a11y_missing_attribute']);
  expect(code).toBe(1);
});
