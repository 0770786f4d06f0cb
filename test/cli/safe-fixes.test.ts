// Changes that must not reach a file, whichever tool made them.
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { newSyntaxError } from '../../server/src/formats/syntax';
import { linterProject, manifest } from '../support/linters';
import { Project } from '../support/project';
import { editorOn, shows } from '../support/setups';

const oxlintWith = (rule, files, rules = {}) =>
  linterProject('linters', {
    ...manifest('oxlint', { lint: 'oxlint src' }),
    '.oxlintrc.json': { jsPlugins: ['./plugin.mjs'], rules: { 'own/rule': 'error', ...rules } },
    'plugin.mjs': `import fs from 'node:fs';
      export default { meta: { name: 'own' }, rules: { rule: { meta: { fixable: 'code' }, create: (context) => (${rule}) } } };`,
    ...files,
  });

const HEADER_RULE = `{ Program(node) {
  const header = '// ' + fs.readFileSync(new URL('./HEADER.txt', import.meta.url), 'utf8').trim();
  const [first] = context.sourceCode.text.split('\\n');
  if (first !== header) context.report({ node, message: 'Header', fix: (f) => f.insertTextBeforeRange([0, 0], header + '\\n') });
} }`;

test('a hard-linked file changes under all of its names', async () => {
  const project = new Project({ '.prettierrc': {}, 'a.js': 'a(   1   )\n' });
  fs.linkSync(project.path('a.js'), project.path('a.link'));
  await project.packwright('fix');
  expect([project.read('a.js'), project.read('a.link')]).toEqual(['a(1);\n', 'a(1);\n']);
  expect(fs.readdirSync(project.root).sort()).toEqual(['.prettierrc', 'a.js', 'a.link']);
});

test('a plugin that reads a file of any kind sees its real content', async () => {
  const project = oxlintWith(HEADER_RULE, {
    'HEADER.txt': 'Copyright Acme\n',
    'src/a.js': '// Copyright Acme\nexport const a = 1;\n',
    'src/b.js': 'export const b = 1;\n',
  });
  expect(await project.packwright('fix')).toMatchObject({ code: 0, stderr: 'Fixed 1 file.\n' });
  expect(project.read('src/b.js')).toBe('// Copyright Acme\nexport const b = 1;\n');
});

test('a plugin does not take the comment that excludes a rule for the first line', async () => {
  const text = '// Copyright Acme\nexport var a = 1;\ndebugger;\n';
  const project = oxlintWith(
    HEADER_RULE,
    { 'HEADER.txt': 'Copyright Acme\n', 'src/a.js': text },
    { 'no-var': 'error' },
  );
  const json = JSON.parse(project.read('package.json'));
  project.write({ 'package.json': { ...json, packwright: { 'fixAll.exclude': ['no-var'] } } });
  await project.packwright('fix');
  expect(project.read('src/a.js')).toBe(text);
});

test('a fix that breaks the syntax is refused, and the other files are fixed', async () => {
  const rule = `{ Identifier(node) {
    const text = { broken: '(', old: 'renamed' }[node.name];
    if (text) context.report({ node, message: 'No', fix: (f) => f.replaceText(node, text) });
  } }`;
  const project = oxlintWith(rule, { 'src/a.js': 'broken();\n', 'src/b.js': 'old();\n' });
  const { code, stderr } = await project.packwright('fix');
  expect([code, project.read('src/a.js'), project.read('src/b.js')]).toEqual([
    2,
    'broken();\n',
    'renamed();\n',
  ]);
  expect(stderr).toMatch(/oxlint did not change src\/a\.js: .*syntax error/);
});

const BREAKING_ESLINT = `const rule = { meta: { fixable: 'code' }, create: (context) => ({ DebuggerStatement(node) {
  context.report({ node, message: 'No', fix: (fixer) => fixer.replaceText(node, '(') });
} }) };
export default [{ plugins: { own: { rules: { rule } } }, rules: { 'own/rule': 'error' } }];`;

test('nor is it applied by --unsafe', async () => {
  const project = new Project({ 'eslint.config.mjs': BREAKING_ESLINT, 'a.js': 'debugger;\n' });
  const { code } = await project.install('current').packwright('fix', '--unsafe', '--only', 'lint');
  expect([code, project.read('a.js')]).toEqual([2, 'debugger;\n']);
});

test('nor is it offered as a quick fix', async () => {
  const editor = await editorOn({ 'eslint.config.mjs': BREAKING_ESLINT, 'a.js': 'debugger;\n' });
  editor.open('a.js');
  await shows(editor, 'a.js', 'eslint own/rule «debugger;»');
  const titles = (await editor.actions('a.js', 'debugger')).map(({ title }) => title);
  expect(titles.join()).toMatch(/Disable/);
  expect(titles.join()).not.toMatch(/Fix/);
});

test("a formatter's plugin cannot break a language that only it knows", async () => {
  const project = new Project({
    '.prettierrc': { plugins: ['./plugin.mjs'] },
    'plugin.mjs': `export const languages = [{ name: 'own', extensions: ['.own'], parsers: ['own'] }];
      const parse = (text) => { if (text.includes('(')) throw Object.assign(new Error('No'), { loc: { line: 1 } }); return {}; };
      export const parsers = { own: { parse, astFormat: 'own', locStart: () => 0, locEnd: () => 0 } };
      export const printers = { own: { print: () => '(' } };`,
    'a.own': 'text\n',
  });
  const { code, stderr } = await project.packwright('fix', 'a.own');
  expect([code, project.read('a.own')]).toEqual([2, 'text\n']);
  expect(stderr).toContain('syntax error');
});

test.each([
  ['a.js', 'f(<a />);', 'f(<a />;', true],
  ['a.js', 'var a; var a;', 'let a; let a;', true],
  ['a.js', 'function f(a: ?string) {}', 'function f(a: ?string) {', true],
  ['a.js', 'with (a) b( 010 )', 'with (a) b(010);', false],
  ['a.js', 'f(', 'f((', false],
  ['a.ts', 'const a = <T>b; let c = 1;', 'const a = <T>b; const c;', true],
  [
    'a.ts',
    'class A { constructor(@Inject() a) {} }',
    'class A { constructor(@Inject() a) { }',
    true,
  ],
  ['a.ts', 'export @sealed class A {}', 'export @sealed class A {', true],
  ['a.ts', 'const A = 1;', "import type { A } from 'a'; const A = 1;", false],
  ['a.d.ts', 'export const a:1', 'export const a: 1;', false],
  ['a.tsx', '<a>{b as C}</a>', '<a>{b as C}<a>', true],
  ['a.json', '{ "a": 1, /* Why. */ }', '{ "a": 1', true],
  ['a.yml', 'a: [1]', 'a: [1', true],
  ['a.css', 'a { color: red }', 'a { color: red', true],
  ['a.vue', '<script lang="ts">let a: 1</script>', '<script lang="ts">let a: </script>', true],
  [
    'a.svelte',
    '<script>let a</script>{#if a}<p>{/if}',
    '<script>let a;</script>{#if a}<p>{/if}',
    false,
  ],
  ['a.astro', '---\nconst a = 1\n---\n<p />', '---\nconst a = (\n---\n<p />', true],
])('in %s, from %j to %j breaks the syntax: %s', (file, before, after, breaks) => {
  expect(newSyntaxError(file, before, after) !== undefined).toBe(breaks);
});
