// Windows locks what is in use, and its files end their lines with CRLF.
import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { Editor, eventually } from '../support/editor';
import { only, shows, triggeredEslintConfig, tsconfig } from '../support/setups';
import { app, EXCLUSIVE, holdOpen, LINTED, TYPED } from './support';

const MESSY = 'var a = 1;\n';
const FIXED = 'let a = 1;\n';

describe('a file that another program has open', () => {
  test('is fixed, though nothing can be renamed over it', async () => {
    const project = app({ ...LINTED, 'src/a.js': MESSY });
    holdOpen(project.path('src/a.js'));
    expect(await project.packwright('fix')).toMatchObject({ code: 0 });
    expect(project.read('src/a.js')).toBe(FIXED);
    expect(fs.readdirSync(project.path('src'))).toEqual(['a.js']);
  });

  test('is named and left as it is if that program shares it with nobody, and the rest is fixed', async () => {
    // The rule takes the lock after the file has been read, and its process keeps it.
    const lock = `globalThis.lock ??= fs.openSync(context.filename, ${EXCLUSIVE});`;
    const project = app({
      'eslint.config.mjs': triggeredEslintConfig(lock),
      'a.js': `${MESSY}// TRIGGER\n`,
      'b.js': MESSY,
    });
    expect(await project.packwright('fix')).toMatchObject({
      code: 2,
      stderr: expect.stringContaining(
        'a.js is in use by another program, so it was left as it is. Close it there, and try again.',
      ),
    });
    expect([project.read('a.js'), project.read('b.js')]).toEqual([`${MESSY}// TRIGGER\n`, FIXED]);
  });

  test('does not pass a check if it cannot be read', async () => {
    const project = app({ ...LINTED, 'a.js': MESSY });
    holdOpen(project.path('a.js'), EXCLUSIVE);
    expect(await project.packwright('check')).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(/locked.*a\.js/),
    });
  });
});

test('a read-only file is left as it is', async () => {
  const project = app({ ...LINTED, 'a.js': MESSY });
  fs.chmodSync(project.path('a.js'), 0o444);
  expect(await project.packwright('fix')).toMatchObject({ code: 2 });
  expect(project.read('a.js')).toBe(MESSY);
});

test.each([
  ['6', 'current', {}],
  ['7', 'native', { devDependencies: { '@typescript/native': 'npm:typescript@7.1.2' } }],
])('a package can be renamed while ESLint and TypeScript %s wait in it', async (_, tools, json) => {
  const files = Object.entries(TYPED).map(([name, text]) => [`shop/${name}`, text]);
  const project = app({ 'package.json': json, ...Object.fromEntries(files) }, tools);
  const editor = await Editor.start(project, { settings: only('types', 'lint') });
  for (const file of ['shop/src/Main.ts', 'shop/src/Old.js']) editor.open(file);
  await shows(editor, 'shop/src/Main.ts', 'typescript 2322 «a»');
  await shows(editor, 'shop/src/Old.js', 'eslint no-var «var c;»');

  await eventually(() => fs.renameSync(project.path('shop'), project.path('store')));
  fs.renameSync(project.path('store'), project.path('shop'));
  editor.type('shop/src/Old.js', 'var d;\n');
  await shows(editor, 'shop/src/Old.js', 'eslint no-var «var d;»');
});

describe('CRLF', () => {
  const FILES = {
    ...LINTED,
    'tsconfig.json': tsconfig(),
    '.prettierrc': '{\r\n  "endOfLine": "auto"\r\n}\r\n',
    '.prettierignore': '*.json\r\n*.mjs\r\nskipped.js\r\n',
    'skipped.js': 'f( 1 )\r\n',
    'a.js': '// One\r\nvar a = 1\r\nf( a )\r\n',
    'b.ts': '// One\r\n// Two\r\nexport const b: string = 1;\r\n',
  };
  const TIDY = '// One\r\nlet a = 1;\r\nf(a);\r\n';

  test('is kept by the command line', async () => {
    const project = app(FILES);
    const { stdout } = await project.packwright('fix');
    expect(stdout).toMatch(/^b\.ts:3:14 error typescript\(2322\)/m);
    expect([project.read('a.js'), project.read('skipped.js')]).toEqual([TIDY, FILES['skipped.js']]);
  });

  test('is kept by the language server', async () => {
    const editor = await Editor.start(app(FILES), { settings: only('types', 'lint', 'format') });
    for (const file of ['a.js', 'b.ts']) editor.open(file);
    await shows(editor, 'b.ts', 'typescript 2322 «b»');
    await editor.fixAll('a.js');
    expect(await editor.format('a.js')).toBe(TIDY);
  });
});
