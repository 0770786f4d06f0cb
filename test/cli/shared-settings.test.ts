import { expect, test } from 'vitest';
import { Project } from '../support/project';
import { brief, editorOn, eslintConfig, shows } from '../support/setups';

const FILES = {
  'package.json': {
    packwright: {
      'eslint.configPath': 'config/lint.mjs',
      rules: { severity: { eqeqeq: 'off' } },
      'packwright.format.enable': false,
      'fixAll.exclude': ['no-var'],
    },
  },
  '.prettierrc': {},
  'config/lint.mjs': eslintConfig({ 'no-var': 'error', eqeqeq: 'error', semi: 'error' }),
  'src/a.js': 'var  a = b == c\n',
  'legacy/package.json': { packwright: { 'lint.enable': false } },
  'legacy/b.js': 'var b\n',
};

test('the editor and the command line read the same settings in package.json', async () => {
  const editor = await editorOn(FILES, { areas: ['lint', 'format'] });
  editor.open('src/a.js');
  await shows(editor, 'src/a.js', 'eslint no-var «var  a = b == c»', 'eslint semi «\n»');
  expect(await editor.fixAll('src/a.js')).toBe('var  a = b == c;\n');
  expect(await editor.format('src/a.js')).toBe('var  a = b == c;\n');

  const { project } = editor;
  await project.packwright('fix');
  expect(project.read('src/a.js')).toBe('var  a = b == c;\n');
  expect(brief((await project.check()).problems)).toEqual(['src/a.js:1 eslint no-var']);

  // The cache holds no result from other settings.
  project.write({ 'src/package.json': { packwright: { 'rules.severity': { 'no-var': 'off' } } } });
  expect(brief((await project.check()).problems)).toEqual(['src/a.js:1 eslint eqeqeq']);
});

test.each([
  [
    { 'lint.enabled': false },
    '"lint.enabled" is not a shared setting. Use one of: types.enable, lint.enable',
  ],
  [{ lint: { enable: 'no' } }, '"lint.enable" must be of the same type as its default, true'],
])('a mistake in them, as in %j, is named', async (packwright, message) => {
  const result = await new Project({ 'package.json': { packwright } }).packwright('check');
  expect(result).toMatchObject({ code: 2, stderr: expect.stringContaining(message) });
});

test('check says where the editor alone has been told something', async () => {
  const project = new Project({
    '.vscode/settings.json':
      '// Ours\n{ "packwright.lint.enable": false, "packwright.lint.run": "onSave" }',
  });
  expect((await project.packwright('check')).stdout).toContain(
    'move lint.enable under "packwright" in package.json',
  );
});

test('the editor names a mistake in them, and goes on', async () => {
  const editor = await editorOn({
    'package.json': { packwright: { 'lint.enabled': false } },
    'eslint.config.mjs': eslintConfig({ semi: 'error' }),
    'a.js': 'b\n',
  });
  editor.open('a.js');
  await shows(editor, 'a.js', 'eslint semi «\n»');
  expect(editor.received('window/showMessage')).toMatchObject([
    { message: expect.stringContaining('"lint.enabled" is not a shared setting') },
  ]);
});
