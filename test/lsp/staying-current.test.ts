import { expect, test } from 'vitest';
import { eventually } from '../support/editor';
import { editorOn, logOf, popupsOf, reports, shows } from '../support/setups';
import { triggeredEslintConfig, tsconfig, typedEslintConfig } from '../support/setups';

test.each([{ projectService: true }, { project: true }])(
  'typed lint follows the other files, with %j',
  async (parserOptions) => {
    const rules = {
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/no-unsafe-call': 'error',
    };
    const [plain, async] = ['export function run() {}\n', 'export async function run() {}\n'];
    const floating = 'eslint @typescript-eslint/no-floating-promises «run();»';
    const missing = 'eslint @typescript-eslint/no-unsafe-call «more»';
    const editor = await editorOn({
      'eslint.config.mjs': typedEslintConfig(rules, parserOptions),
      'tsconfig.json': tsconfig(),
      'a.ts': "import { run } from './b';\nimport { more } from './c';\nrun();\nmore();\n",
      'b.ts': plain,
    });
    editor.open('a.ts');
    editor.open('b.ts');
    await shows(editor, 'a.ts', missing);
    editor.type('b.ts', async);
    await shows(editor, 'a.ts', missing, floating);
    editor.type('b.ts', plain);
    await shows(editor, 'a.ts', missing);
    editor.type('b.ts', async);
    await shows(editor, 'a.ts', missing, floating);
    editor.close('b.ts');
    await shows(editor, 'a.ts', missing);
    editor.write({ 'b.ts': async });
    await shows(editor, 'a.ts', missing, floating);
    editor.write({ 'c.ts': 'export function more() {}\n' });
    await shows(editor, 'a.ts', floating);

    editor.open('untitled:Untitled-1', 'const a: number = 1;\n', 'typescript');
    await reports(editor, 'untitled:Untitled-1', 'eslint', { state: 'ready' });
    expect(editor.squiggles('untitled:Untitled-1')).toEqual([]);
  },
);

test('a config that is created, changed, broken, repaired or deleted needs no restart', async () => {
  const editor = await editorOn({ 'src/a.js': 'var a = 1\n', 'src/b.js': 'var b = 1\n' });
  editor.open('src/a.js');
  editor.open('src/b.js');
  await reports(editor, 'src/a.js', 'eslint', { state: 'ready', origin: 'embedded' });

  editor.write({
    'eslint.config.mjs': "import rules from './rules.mjs';\nexport default [{ rules }];\n",
    'rules.mjs': "export default { 'no-var': 'error' };\n",
  });
  await shows(editor, 'src/a.js', 'eslint no-var «var a = 1»');
  editor.write({ 'rules.mjs': "export default { 'no-unused-vars': 'error' };\n" });
  await shows(editor, 'src/a.js', 'eslint no-unused-vars «a»');
  await shows(editor, 'src/b.js', 'eslint no-unused-vars «b»');

  editor.write({ 'rules.mjs': "export default { 'no-var' 'error' };\n" });
  await shows(editor, 'rules.mjs', "eslint config «'»");
  await reports(editor, 'src/a.js', 'eslint', {
    state: 'failed',
    detail: expect.stringContaining('Syntax error in rules.mjs'),
  });
  expect(await editor.fixAll('src/a.js')).toBe('var a = 1\n');
  await expect(
    editor.request('packwright/fixAll', { uri: editor.uri('src/a.js') }),
  ).rejects.toThrow(/ESLint failed/);

  editor.write({ 'rules.mjs': null });
  await shows(editor, 'eslint.config.mjs', 'eslint config «./rules.mjs»');
  editor.write({ 'rules.mjs': "export default { 'no-var': 'error' };\n" });
  await shows(editor, 'src/b.js', 'eslint no-var «var b = 1»');
  await shows(editor, 'eslint.config.mjs');
  expect(editor.diagnostics('rules.mjs')).toEqual([]);

  editor.write({ 'eslint.config.mjs': null });
  await shows(editor, 'src/a.js');
  expect(popupsOf(editor)).toEqual([]);
});

test('a package.json that is broken, mended or given another type needs no restart', async () => {
  const editor = await editorOn({
    'package.json': '{ "a": 1 "b": 2 }',
    'eslint.config.js': "module.exports = [{ rules: { 'no-var': 'error' } }];\n",
    'a.js': 'var a;\n',
  });
  editor.open('a.js');
  await shows(editor, 'package.json', 'eslint config «"»');
  editor.write({ 'package.json': '{}' });
  await shows(editor, 'a.js', 'eslint no-var «var a;»');
  await shows(editor, 'package.json');

  editor.write({ 'package.json': { type: 'module' } });
  await reports(editor, 'a.js', 'eslint', {
    state: 'failed',
    detail: expect.stringContaining('module is not defined'),
  });
  editor.write({ 'package.json': { type: 'commonjs' } });
  await shows(editor, 'a.js', 'eslint no-var «var a;»');
});

test('an install and an upgrade are noticed, although no watcher reports them', async () => {
  const editor = await editorOn(
    {
      'eslint.config.mjs': typedEslintConfig({ 'no-var': 'error' }, {}),
      'a.ts': 'var a: number;\n',
    },
    { toolbox: 'none' },
  );
  editor.open('a.ts');
  await shows(editor, 'eslint.config.mjs', 'eslint config «typescript-eslint»');
  editor.project.install('previous', ['eslint', 'typescript-eslint']);
  await shows(editor, 'a.ts', 'eslint no-var «var a: number;»');
  await reports(editor, 'a.ts', 'eslint', { state: 'ready', version: '9.39.5' });
  editor.project.install('current', ['eslint', 'typescript-eslint']);
  await reports(editor, 'a.ts', 'eslint', {
    state: 'ready',
    version: '10.17.0',
    origin: 'project',
  });
});

test('for a client that watches nothing, the server watches', async () => {
  const editor = await editorOn(
    { 'tsconfig.json': tsconfig(), 'a.ts': "export { b } from './b';\n" },
    { areas: ['types'], watches: false },
  );
  editor.open('a.ts');
  await shows(editor, 'a.ts', "typescript 2307 «'./b'»");
  editor.project.write({ 'b.ts': 'export const b = 1;\n' });
  await shows(editor, 'a.ts');
});

test('closing clears the problems, even during a check, and the old side of a diff gets none', async () => {
  const wait = "fs.writeFileSync('started', ''); while (!fs.existsSync('go'));";
  const editor = await editorOn({ 'eslint.config.mjs': triggeredEslintConfig(wait) });
  const [untitled, old] = ['untitled:Untitled-1', `git:${editor.project.path('a.js')}?HEAD`];
  editor.open(old, 'var old;\n', 'javascript');
  editor.open(untitled, 'var a;\n', 'javascript');
  await shows(editor, untitled, 'eslint no-var «var a;»');
  editor.type(untitled, 'var a; // TRIGGER\n');
  await eventually(() => expect(editor.project.exists('started')).toBe(true));
  editor.close(untitled);
  editor.project.write({ go: '' });

  editor.open('a.js', 'var b;\n');
  await shows(editor, 'a.js', 'eslint no-var «var b;»');
  expect(editor.diagnostics(untitled)).toEqual([]);
  expect(editor.diagnostics(old)).toEqual([]);
});

test('a branch switch that touches 5,000 files settles once', async () => {
  const config = (rule) =>
    triggeredEslintConfig("fs.appendFileSync('node_modules/.runs', 'x');").replace('no-var', rule);
  const editor = await editorOn({
    'eslint.config.mjs': config('no-var'),
    'a.js': 'var a; // TRIGGER\n',
  });
  editor.open('a.js');
  await shows(editor, 'a.js', 'eslint no-var «var a;»');

  editor.project.write({ 'eslint.config.mjs': config('no-unused-vars') });
  for (let batch = 0; batch < 50; batch++) {
    const changes = Array.from({ length: 100 }, (_, n) => ({
      uri: editor.uri(`src/${batch}/${n}.js`),
      type: 1 + (n % 3),
    }));
    editor.notify('workspace/didChangeWatchedFiles', { changes });
  }
  await shows(editor, 'a.js', 'eslint no-unused-vars «a»');
  expect(logOf(editor).match(/Restarting/g)).toHaveLength(1);
  // The poll may get there just before the burst has ended.
  expect(editor.project.read('node_modules/.runs').length).toBeLessThanOrEqual(3);
});
