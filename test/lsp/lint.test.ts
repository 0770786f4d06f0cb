import { describe, expect, test } from 'vitest';
import { eventually } from '../support/editor';
import { brief, editorOn, eslintConfig, only, reports, shows } from '../support/setups';

const RULES = { 'no-var': 'error', 'prefer-const': 'warn', 'no-useless-escape': 'error' };
const FLAT = {
  'eslint.config.js': `module.exports = [{ ignores: ['skip.js'] }, { rules: ${JSON.stringify(RULES)} }];`,
};
const ESLINTRC = {
  '.eslintrc.json': { root: true, env: { es2022: true }, rules: RULES },
  '.eslintignore': 'skip.js',
};

describe.each([
  ['8.57.1', 'eslintrc', 'oldest', ESLINTRC],
  ['8.57.1', 'flat', 'oldest', FLAT],
  ['9.39.5', 'eslintrc', 'previous', ESLINTRC],
  ['9.39.5', 'flat', 'previous', FLAT],
  ['10.17.0', 'flat', 'current', FLAT],
])('ESLint %s, %s', (version, _style, toolbox, config) => {
  test('marks, links, fixes, suggests and ignores', async () => {
    const text = 'function f() {\n  var a = "\\d";\n  return a;\n}\n';
    const editor = await editorOn(
      { ...config, 'a.js': text, 'skip.js': text, 'notes.txt': 'var' },
      { toolbox },
    );
    editor.open('a.js');
    editor.open('skip.js');
    await shows(editor, 'a.js', 'eslint no-var «var a = "\\d";»', 'eslint no-useless-escape «\\»');
    await reports(editor, 'a.js', 'eslint', { state: 'ready', version, origin: 'project' });
    await reports(editor, 'skip.js', 'eslint', { state: 'off' });
    expect(editor.diagnostics('a.js')[0].codeDescription.href).toMatch(/^https:.*\/no-var$/);
    expect(brief((await editor.project.check('--only', 'lint')).problems)).toEqual([
      'a.js:2 eslint no-useless-escape',
      'a.js:2 eslint no-var',
    ]);

    expect(await editor.quickFix('a.js', '\\', /^Remove the `\\`/)).toContain('"d"');
    expect(await editor.quickFix('a.js', 'var', 'Fix this no-var problem')).toContain('let a');
    editor.type('a.js', text);
    expect(await editor.fixAll('a.js')).toBe(text.replace('var', 'const'));
    expect(await editor.actions('a.js', 'const', ['source.fixAll'])).toEqual([]);
  });
});

test('fixes all problems of one rule, and leaves the others', async () => {
  const editor = await editorOn({
    'eslint.config.mjs': eslintConfig({ semi: 'error', 'no-var': 'error' }),
  });
  editor.open('a.js', 'var a = 1\nvar b = 2\n');
  await eventually(() => expect(editor.squiggles('a.js')).toHaveLength(4));
  expect(await editor.quickFix('a.js', '1', 'Fix all semi problems')).toBe(
    'var a = 1;\nvar b = 2;\n',
  );
});

test('a disable comment is valid where it lands', async () => {
  const jsx =
    "{ files: ['**/*.jsx'], languageOptions: { parserOptions: { ecmaFeatures: { jsx: true } } } }";
  const editor = await editorOn({
    'eslint.config.mjs': eslintConfig({ 'no-undef': 'error', 'no-var': 'error' }, jsx),
  });
  editor.open('a.jsx', '');
  const disable = async (text, scope) => {
    editor.type('a.jsx', text);
    await shows(editor, 'a.jsx', 'eslint no-undef «x»');
    const result = await editor.quickFix('a.jsx', 'x', `Disable no-undef for this ${scope}`);
    await shows(editor, 'a.jsx');
    return result;
  };
  expect(await disable('{\r\n\tx;\r\n}\r\n', 'line')).toBe(
    '{\r\n\t// eslint-disable-next-line no-undef\r\n\tx;\r\n}\r\n',
  );
  expect(await disable('<p>\n  {x}\n</p>;\n', 'line')).toBe(
    '<p>\n  {/* eslint-disable-next-line no-undef */}\n  {x}\n</p>;\n',
  );
  expect(await disable('`\n${x}`;\n', 'line')).toBe(
    '`\n${/* eslint-disable-line no-undef */ x}`;\n',
  );
  expect(await disable('#!/bin/node\nx;\n', 'file')).toBe(
    '#!/bin/node\n/* eslint-disable no-undef */\nx;\n',
  );

  editor.type('a.jsx', '// eslint-disable-next-line no-var -- old\nvar a = y;\n');
  await shows(editor, 'a.jsx', 'eslint no-undef «y»');
  expect(await editor.quickFix('a.jsx', 'y;', 'Disable no-undef for this line')).toContain(
    'no-var, no-undef -- old\n',
  );
});

test('lints whatever the config covers, from a config in TypeScript', async () => {
  const editor = await editorOn(
    {
      'eslint.config.ts': `
        import json from '@eslint/json';
        import markdown from '@eslint/markdown';
        import vue from 'eslint-plugin-vue';
        const level: string = 'error';
        export default [
          ...vue.configs['flat/base'],
          { files: ['*.vue'], rules: { 'vue/require-v-for-key': level, 'no-var': level } },
          { files: ['data.json'], plugins: { json }, language: 'json/json', rules: { 'json/no-duplicate-keys': level } },
          { files: ['*.md'], plugins: { markdown }, language: 'markdown/gfm', rules: { 'markdown/no-empty-links': level } },
        ];`,
      'List.vue': '<template>\n  <li v-for="a in b" />\n</template>\n<script>\nvar c;\n</script>\n',
      'data.json': '{ "a": 1, "a": 2 }\n',
      'notes.md': '# Notes\n\nSee [this]().\n',
    },
    { toolbox: 'plugins' },
  );
  for (const file of ['List.vue', 'data.json', 'notes.md']) editor.open(file);
  await shows(
    editor,
    'List.vue',
    'eslint no-var «var c;»',
    'eslint vue/require-v-for-key «<li v-for="a in b" />»',
  );
  await shows(editor, 'data.json', 'eslint json/no-duplicate-keys «"a"»');
  await shows(editor, 'notes.md', 'eslint markdown/no-empty-links «[this]()»');

  expect(await editor.quickFix('List.vue', '<li', /Disable vue.* line/)).toContain(
    '  <!-- eslint-disable-next-line vue/require-v-for-key -->\n  <li',
  );
  expect(await editor.quickFix('List.vue', 'var c', /Disable no-var.* line/)).toContain(
    '// eslint-disable-next-line no-var\nvar',
  );
  expect(await editor.quickFix('notes.md', '[this]', /Disable .* line/)).toContain(
    '<!-- eslint-disable-next-line',
  );
  expect(await editor.actions('data.json', '"a": 2', ['quickfix'])).toEqual([]);
});

test.each(['previous', 'current'])(
  'bulk suppressions hold until one more error comes (%s)',
  async (toolbox) => {
    const editor = await editorOn(
      {
        'eslint.config.mjs': eslintConfig({ 'no-var': 'error', 'no-debugger': 'error' }),
        'eslint-suppressions.json': { 'src/a.js': { 'no-var': { count: 1 } } },
        'src/a.js': 'var a;\ndebugger;\n',
      },
      { toolbox },
    );
    editor.open('src/a.js');
    await shows(editor, 'src/a.js', 'eslint no-debugger «debugger;»');
    editor.type('src/a.js', 'var a;\nvar b;\n');
    await shows(editor, 'src/a.js', 'eslint no-var «var a;»', 'eslint no-var «var b;»');
  },
);

test('severities follow the settings, by glob', async () => {
  const editor = await editorOn({
    'eslint.config.mjs': eslintConfig({ semi: 'error', 'no-var': 'error', 'no-debugger': 'warn' }),
  });
  const severities = () =>
    Object.fromEntries(editor.diagnostics('a.js').map(({ code, severity }) => [code, severity]));
  editor.open('a.js', 'var a\ndebugger;\n');
  await eventually(() => expect(severities()).toEqual({ semi: 1, 'no-var': 1, 'no-debugger': 2 }));
  editor.configure({
    ...only('lint'),
    rules: { severity: { 'no-*': 'info', 'no-debugger': 'error', semi: 'off' } },
  });
  await eventually(() => expect(severities()).toEqual({ 'no-var': 3, 'no-debugger': 1 }));
  editor.configure(only());
  await reports(editor, 'a.js', 'eslint', {
    state: 'off',
    detail: expect.stringContaining('packwright.lint.enable'),
  });
  expect(severities()).toEqual({});
});

test('with lint.run onSave, problems move with their text until the save', async () => {
  const editor = await editorOn(
    { 'eslint.config.mjs': eslintConfig({ 'no-var': 'error' }), 'a.js': 'var a;\n' },
    { areas: ['lint', 'types'], settings: { lint: { run: 'onSave' } } },
  );
  editor.open('a.js');
  await shows(editor, 'a.js', 'eslint no-var «var a;»');
  editor.type('a.js', '// @ts-check\nvar b = nothing;\nvar a;\n');
  await shows(editor, 'a.js', 'eslint no-var «var a;»', 'typescript 2304 «nothing»');
  editor.save('a.js');
  await shows(
    editor,
    'a.js',
    'eslint no-var «var a;»',
    'eslint no-var «var b = nothing;»',
    'typescript 2304 «nothing»',
  );
});

test('the settings can name the config and the working folder', async () => {
  const editor = await editorOn(
    {
      'eslint.config.mjs': eslintConfig({ semi: 'error' }),
      'config/lint.mjs':
        "export default [{ files: ['src/*.js'], rules: { 'no-var': process.cwd().endsWith('app') ? 'error' : 'off' } }];",
      'app/src/a.js': 'var a\n',
    },
    { settings: { eslint: { configPath: 'config/lint.mjs', workingDirectory: 'app' } } },
  );
  editor.open('app/src/a.js');
  await shows(editor, 'app/src/a.js', 'eslint no-var «var a»');
  editor.configure({ ...only('lint'), eslint: { configPath: 'missing.mjs' } });
  await reports(editor, 'app/src/a.js', 'eslint', {
    state: 'failed',
    detail: expect.stringContaining('missing.mjs'),
  });
});

test('the embedded rules warn of bugs, fix nothing on save, and yield to another linter', async () => {
  const editor = await editorOn({ 'other/biome.json': {} }, { toolbox: 'none' });
  const text = 'var a: number = 1\nif (a === NaN) {}\n';
  editor.open('a.ts', text);
  editor.open('other/a.ts', text);
  await shows(editor, 'a.ts', 'eslint use-isnan «a === NaN»');
  expect(editor.diagnostics('a.ts')[0].severity).toBe(2);
  expect(await editor.fixAll('a.ts')).toBe(text);
  await reports(editor, 'a.ts', 'eslint', {
    origin: 'embedded',
    detail: expect.stringContaining('no ESLint config'),
  });
  await reports(editor, 'other/a.ts', 'eslint', {
    state: 'off',
    detail: expect.stringContaining('biome.json'),
  });
});
