import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { Editor, eventually } from '../support/editor';
import { Folder, Project } from '../support/project';
import { brief, editorOn, eslintConfig, only, popupsOf, reports, shows } from '../support/setups';
import { tsconfig, typedEslintConfig } from '../support/setups';

test('in a monorepo, each package has its own tools, rules and working folder', async () => {
  const project = new Project({
    'package.json': { workspaces: ['old', 'new'] },
    'old/package.json': {
      eslintConfig: { root: true, rules: { semi: ['error', 'never'] } },
      prettier: { semi: false },
    },
    'old/a.js': 'a(1);\n',
    'new/package.json': {},
    'new/eslint.config.mjs':
      "export default [{ files: ['a.js'], rules: { semi: process.cwd().endsWith('new') ? 'error' : 'off' } }];",
    'new/.prettierrc': {},
    'new/a.js': 'a(1)\n',
  });
  project
    .install('oldest', ['eslint'], 'old')
    .install('previous', ['prettier'], 'old')
    .install('current', ['eslint', 'prettier']);
  const editor = await Editor.start(project, { settings: only('lint', 'format') });
  editor.open('old/a.js');
  editor.open('new/a.js');
  await shows(editor, 'old/a.js', 'eslint semi «;»');
  await shows(editor, 'new/a.js', 'eslint semi «\n»');
  expect(await Promise.all(['old/a.js', 'new/a.js'].map((file) => editor.format(file)))).toEqual([
    'a(1)\n',
    'a(1);\n',
  ]);
  const versions = (file) =>
    ['eslint', 'prettier'].map((source) => editor.status(file, source).version);
  expect([versions('old/a.js'), versions('new/a.js')]).toEqual([
    ['8.57.1', '2.8.8'],
    ['10.17.0', '3.10.3'],
  ]);
  expect(brief((await project.check('--only', 'lint')).problems)).toEqual([
    'new/a.js:1 eslint semi',
    'old/a.js:1 eslint semi',
  ]);
});

test('each workspace folder has its own settings, and folders can be added', async () => {
  const project = new Project({ 'eslint.config.mjs': eslintConfig({ 'no-var': 'error' }) }).install(
    'current',
  );
  const severityOf = { one: 'warning', two: 'info' };
  const settings = ({ scopeUri = '' }) => ({
    ...only('lint'),
    'rules.severity': { '*': severityOf[path.posix.basename(scopeUri)] },
  });
  const editor = await Editor.start(project, { folders: ['one'], settings });
  const severities = () =>
    ['one/a.js', 'two/a.js'].map((file) => editor.diagnostics(file)[0]?.severity);
  editor.open('one/a.js', 'var a;\n');
  editor.open('two/a.js', 'var a;\n');
  await eventually(() => expect(severities()).toEqual([2, 1]));
  const added = [{ name: 'two', uri: editor.uri('two') }];
  editor.notify('workspace/didChangeWorkspaceFolders', { event: { added, removed: [] } });
  await eventually(() => expect(severities()).toEqual([2, 3]));
});

test("odd paths and a linked workspace are answered in the client's spelling", async () => {
  const file = 'app (old)/[id]/é #1';
  const real = new Project({
    'eslint.config.mjs': typedEslintConfig({ 'no-var': 'error' }),
    'tsconfig.json': tsconfig({ strcit: true }),
    '.stylelintrc': { rules: { 'block-no-empty': true } },
    [`${file}.css`]: 'a {}\n',
    [`${file}.ts`]: 'var a: string = 1\nexport {}',
  }).install('current');
  const link = new Project().path('link');
  fs.symlinkSync(real.root, link, 'junction');
  const editor = await Editor.start(new Folder(link));
  editor.open(`${file}.css`);
  editor.open(`${file}.ts`);
  await shows(editor, `${file}.css`, 'stylelint block-no-empty «{}»');
  await shows(editor, `${file}.ts`, 'typescript 2322 «a»', 'eslint no-var «var a: string = 1»');
  await shows(editor, 'tsconfig.json', 'typescript 5025 «"strcit"»');
  await editor.fixAll(`${file}.ts`);
  expect(await editor.format(`${file}.ts`)).toBe('let a: string = 1;\nexport {};\n');
});

test('two spellings of a drive letter are one document', async () => {
  const editor = await editorOn({}, { toolbox: 'none' });
  editor.open('file:///C:/x.js', '', 'javascript');
  const textDocument = { uri: 'file:///c%3A/x.js', version: 2 };
  editor.notify('textDocument/didChange', {
    textDocument,
    contentChanges: [{ text: 'debugger;' }],
  });
  await eventually(() =>
    expect(editor.diagnostics('file:///C:/x.js')).toMatchObject([{ code: 'no-debugger' }]),
  );
  editor.notify('textDocument/didClose', { textDocument });
  await eventually(() => expect(editor.diagnostics('file:///C:/x.js')).toEqual([]));
});

test('the Node binary can be set, and a wrong one gives one message that names it', async () => {
  const editor = await editorOn(
    { 'eslint.config.mjs': eslintConfig({ 'no-var': 'error' }) },
    { settings: { nodePath: 'tools/no-node' } },
  );
  editor.open('a.js', 'var a;\n');
  editor.open('b.js', 'var b;\n');
  await reports(editor, 'b.js', 'eslint', {
    state: 'failed',
    detail: expect.stringContaining(editor.project.path('tools/no-node')),
  });
  expect(editor.received('window/logMessage').filter(({ type }) => type === 1)).toHaveLength(1);
  editor.configure({ ...only('lint'), nodePath: process.execPath });
  await shows(editor, 'a.js', 'eslint no-var «var a;»');
});

test('a project that uses none of the tools gets no popups, and the status explains', async () => {
  const editor = await editorOn(
    {},
    { toolbox: 'none', areas: ['types', 'lint', 'format', 'bundle'] },
  );
  editor.open('a.ts', '');
  editor.open('a.css', 'a {}');
  for (let n = 0; n < 20; n++) editor.type('a.ts', `export const a${n}: string = ${n};\n`);
  await shows(editor, 'a.ts', 'typescript 2322 «a19»');
  await reports(editor, 'a.ts', 'typescript', {
    state: 'ready',
    origin: 'embedded',
    version: '6.0.3',
  });
  for (const source of ['eslint', 'prettier']) {
    await reports(editor, 'a.ts', source, {
      state: 'ready',
      origin: 'embedded',
      detail: expect.any(String),
    });
  }
  expect(editor.status('a.css', 'stylelint')).toBeUndefined();
  expect(popupsOf(editor)).toEqual([]);
});

test('what two tools report shows once, with the higher severity and the fixes of both', async () => {
  const editor = await editorOn(
    {
      'tsconfig.json': tsconfig(),
      'eslint.config.mjs': typedEslintConfig(
        { '@typescript-eslint/no-unused-vars': 'error', 'prefer-const': 'warn' },
        {},
      ),
      'a.ts': 'let spare = 1;\nexport const wrong: string = 1;\n',
    },
    { areas: ['types', 'lint'] },
  );
  editor.open('a.ts');
  await shows(
    editor,
    'a.ts',
    'eslint @typescript-eslint/no-unused-vars «spare»',
    'eslint prefer-const «spare»',
    'typescript 2322 «wrong»',
  );
  expect(editor.diagnostics('a.ts')).toHaveLength(3);
  const titles = (await editor.actions('a.ts', 'spare', ['quickfix'])).map(({ title }) => title);
  expect(titles).toEqual(
    expect.arrayContaining([
      "Remove unused declaration for: 'spare'",
      'Disable @typescript-eslint/no-unused-vars for this line',
    ]),
  );

  editor.type('a.ts', 'let a = ;\n');
  await editor.fixAll('a.ts');
  await shows(editor, 'a.ts', 'typescript 1109 «;»');
  expect(editor.text('a.ts')).toBe('let a = ;\n');
});
