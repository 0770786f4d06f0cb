import fs from 'node:fs';
import { expect, test } from 'vitest';
import { Project } from '../support/project';
import { brief, eslintConfig, triggeredEslintConfig, tsconfig } from '../support/setups';

const CONFIGS = {
  'eslint.config.mjs': eslintConfig({
    'no-var': 'error',
    'prefer-const': 'error',
    'no-debugger': 'error',
  }),
  '.prettierrc': { endOfLine: 'auto' },
  '.prettierignore': '/*.mjs\n',
};
const app = (files) => new Project({ ...CONFIGS, ...files }).install('current');

test('safe fixes, then formatting, then what is left; a second run changes nothing', async () => {
  const project = app({
    '.stylelintrc': { rules: { 'color-hex-length': 'short' } },
    'a.js': 'var a=1\ndebugger',
    'a.css': 'a{color:#ffffff}',
    'broken.js': 'var   a = ;',
  });
  const { code, stdout, stderr } = await project.packwright('fix', '--format', 'json');
  expect([code, stderr]).toEqual([1, 'Fixed 2 files.\n']);
  expect(brief(JSON.parse(stdout).problems)).toEqual([
    'a.js:2 eslint no-debugger',
    'broken.js:1 eslint syntax',
  ]);
  expect(['a.js', 'a.css', 'broken.js'].map((file) => project.read(file))).toEqual([
    'const a = 1;\ndebugger;\n',
    'a {\n  color: #fff;\n}\n',
    'var   a = ;',
  ]);
  expect((await project.packwright('fix')).stderr).toBe('Fixed 0 files.\n');
});

test("--unsafe also applies each problem's preferred fix", async () => {
  const text = 'const length = 1;\nexport const sum = add(lenght, add(1, 2));\n';
  const project = app({
    'tsconfig.json': tsconfig(),
    'a.ts': text,
    'b.ts': 'export const add = (a: number, b: number) => a + b;\n',
  });
  expect((await project.packwright('fix')).code).toBe(1);
  expect(project.read('a.ts')).toBe(text);
  expect((await project.packwright('fix', '--unsafe')).code).toBe(0);
  expect(project.read('a.ts')).toBe(
    `import { add } from "./b";\n\n${text.replace('lenght', 'length')}`,
  );
});

test('a file keeps its encoding, its mark and its line ends, or is left alone', async () => {
  const utf16 = (text) => Buffer.from(`\uFEFF${text}`, 'utf16le');
  const [before, after] = ['var a="é😀"\r\n', 'const a = "é😀";\r\n'];
  const latin1 = Buffer.from('var a="é"\n', 'latin1');
  const project = app({
    'bom.js': `\uFEFF${before}`,
    'le.js': utf16(before),
    'be.js': utf16(before).swap16(),
    'latin1.js': latin1,
  });
  const { code, stderr } = await project.packwright('fix');
  expect(code).toBe(2);
  expect(stderr).toContain('latin1.js is not valid UTF-8 or UTF-16, so it was left as it is.');
  expect(
    ['bom.js', 'le.js', 'be.js', 'latin1.js'].map((file) => fs.readFileSync(project.path(file))),
  ).toEqual([Buffer.from(`\uFEFF${after}`), utf16(after), utf16(after).swap16(), latin1]);
});

test.skipIf(process.platform === 'win32')(
  'a file is replaced whole, and keeps its mode and its links',
  async () => {
    const project = app({ 'bin/run.js': 'var a=1' });
    fs.chmodSync(project.path('bin/run.js'), 0o751);
    fs.symlinkSync('bin/run.js', project.path('link.js'));
    const reader = fs.openSync(project.path('bin/run.js'), 'r');
    await project.packwright('fix', 'link.js');
    expect(fs.readFileSync(reader, 'utf8')).toBe('var a=1');
    fs.closeSync(reader);
    expect(project.read('bin/run.js')).toBe('const a = 1;\n');
    expect(fs.statSync(project.path('bin/run.js')).mode & 0o777).toBe(0o751);
    expect(fs.readlinkSync(project.path('link.js'))).toBe('bin/run.js');
    expect(fs.readdirSync(project.path('bin'))).toEqual(['run.js']);
  },
);

test('a file that someone saves meanwhile is not overwritten', async () => {
  const save =
    "if (context.filename.endsWith('a.js')) fs.writeFileSync(context.filename, 'saved();\\n');";
  const project = app({
    'eslint.config.mjs': triggeredEslintConfig(save),
    'a.js': 'var a; // TRIGGER\n',
  });
  expect(await project.packwright('fix')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('a.js has changed since it was read'),
  });
  expect(project.read('a.js')).toBe('saved();\n');
});

test('a rule that disagrees with Prettier is named once', async () => {
  const project = app({
    'eslint.config.mjs': eslintConfig({ semi: ['error', 'never'] }),
    'a.js': 'a()\n',
    'b.js': 'b()\n',
  });
  const { stderr } = await project.packwright('fix');
  expect(stderr.match(/rule semi and Prettier disagree/g)).toHaveLength(1);
});

test('a project that does not use Prettier is formatted only by --only format', async () => {
  const project = new Project({ 'a.js': 'a( 1 )' });
  await project.packwright('fix');
  expect(project.read('a.js')).toBe('a( 1 )');
  await project.packwright('fix', '--only', 'format');
  expect(project.read('a.js')).toBe('a(1);\n');
});
