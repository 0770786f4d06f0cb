import { expect, test } from 'vitest';
import { brief, editorOn, only, reports, shows } from '../support/setups';

const rules = { 'color-hex-length': 'short', 'length-zero-no-unit': true, 'block-no-empty': true };

test.each([
  ['16.26.1', 'previous'],
  ['17.16.0', 'current'],
])('Stylelint %s marks, links, fixes, disables and ignores', async (version, toolbox) => {
  const text = 'a {\n  color: #ffffff;\n  top: 0px;\n}\n';
  const editor = await editorOn(
    {
      '.stylelintrc.json': { rules },
      '.stylelintignore': 'skip.css',
      '.gitignore': 'dist',
      'a.css': text,
      'skip.css': text,
      'dist/a.css': text,
    },
    { toolbox },
  );
  editor.open('a.css');
  await shows(
    editor,
    'a.css',
    'stylelint color-hex-length «#ffffff»',
    'stylelint length-zero-no-unit «px»',
  );
  await reports(editor, 'a.css', 'stylelint', { state: 'ready', version });
  expect(editor.diagnostics('a.css')[0]).toMatchObject({
    message: 'Expected "#ffffff" to be "#fff"',
    codeDescription: { href: expect.stringMatching(/^https:.*color-hex-length$/) },
  });
  expect(brief((await editor.project.check('--only', 'lint')).problems)).toEqual([
    'a.css:2 stylelint color-hex-length',
    'a.css:3 stylelint length-zero-no-unit',
  ]);

  expect(await editor.quickFix('a.css', '#ffffff', /^Fix this/)).toBe(
    text.replace('#ffffff', '#fff'),
  );
  expect(await editor.quickFix('a.css', 'px', /Disable .* line/)).toContain(
    '  /* stylelint-disable-next-line length-zero-no-unit */\n  top',
  );
  await shows(editor, 'a.css');

  editor.type('a.css', text);
  expect(await editor.fixAll('a.css')).toBe('a {\n  color: #fff;\n  top: 0;\n}\n');
  editor.type('a.css', 'a { color: #ffffff;');
  await shows(editor, 'a.css', 'stylelint CssSyntaxError «»');
  expect(await editor.fixAll('a.css')).toBe('a { color: #ffffff;');

  editor.configure({ ...only('lint'), fixAll: { exclude: ['length-*'] } });
  editor.type('a.css', text);
  await shows(
    editor,
    'a.css',
    'stylelint color-hex-length «#ffffff»',
    'stylelint length-zero-no-unit «px»',
  );
  expect(await editor.fixAll('a.css')).toBe(text.replace('#ffffff', '#fff'));

  editor.write({
    'stylelint-suppressions.json': { 'a.css': { 'length-zero-no-unit': { count: 1 } } },
  });
  await shows(editor, 'a.css');
});

test('SCSS, Less and Vue are read with the syntaxes that the config names', async () => {
  const overrides = ['scss', 'less', 'vue'].map((type) => ({
    files: [`**/*.${type}`],
    customSyntax: `postcss-${type.replace('vue', 'html')}`,
  }));
  const files = {
    'a.scss': '// 😀 {\r\n$a: 1;\r\na { &-#{$a} { color: #ffffff; } }\r\n',
    'a.less': '// {\n.mixin() { color: #ffffff; }\na { .mixin(); }\n',
    'a.vue': '<template><p /></template>\n<style>\na { color: #ffffff; }\n</style>\n',
  };
  const editor = await editorOn(
    { 'stylelint.config.mjs': `export default ${JSON.stringify({ rules, overrides })};`, ...files },
    { toolbox: 'plugins', settings: { fixAll: { exclude: ['length-*'] } } },
  );
  for (const [file, text] of Object.entries(files)) {
    editor.open(file);
    await shows(editor, file, 'stylelint color-hex-length «#ffffff»');
    expect(await editor.quickFix(file, '#ffffff', /^Fix this/)).toBe(
      text.replace('#ffffff', '#fff'),
    );
    editor.type(file, text);
    expect(await editor.fixAll(file)).toBe(text.replace('#ffffff', '#fff'));
  }
});

test('a wrong option and a missing shared config are marked in the config', async () => {
  const editor = await editorOn({
    '.stylelintrc.json': { rules: { ...rules, 'color-hex-length': 'tiny' } },
    'a.css': 'a {}\n',
  });
  editor.open('a.css');
  await shows(editor, 'a.css', 'stylelint block-no-empty «{}»');
  await shows(editor, '.stylelintrc.json', 'stylelint config «color-hex-length»');
  editor.write({ '.stylelintrc.json': { extends: 'stylelint-config-missing' } });
  await shows(editor, '.stylelintrc.json', 'stylelint config «stylelint-config-missing»');
  await reports(editor, 'a.css', 'stylelint', { state: 'failed' });
});
