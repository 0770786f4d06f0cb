import { describe, expect, test } from 'vitest';
import { editorOn, only, reports, shows } from '../support/setups';

const start = (files, options = {}) => editorOn(files, { areas: ['format'], ...options });

describe.each([
  ['2.8.8', 'previous'],
  ['3.10.3', 'current'],
])('Prettier %s', (version, toolbox) => {
  test('formats by the config, .editorconfig and ignore files, and follows their changes', async () => {
    const editor = await start(
      {
        'prettier.config.js': "module.exports = require('./base.js');",
        'base.js': 'module.exports = { singleQuote: true };',
        '.editorconfig': '[*]\nindent_style = tab\n',
        'pkg/package.json': {},
        'pkg/.prettierignore': 'skip.js\n',
      },
      { toolbox },
    );
    const text = 'if(a){b("c")}';
    for (const file of ['a.ts', 'pkg/skip.js']) editor.open(file, text);
    editor.open('a.css', 'a{top:0}');
    editor.open('a.md', '*  one');
    editor.open('a.unknown', text);
    editor.open('untitled:Untitled-1', '{"a":1}', 'json');
    expect(await editor.format('a.ts')).toBe("if (a) {\n\tb('c');\n}\n");
    expect(await editor.format('a.css')).toBe('a {\n\ttop: 0;\n}\n');
    expect(await editor.format('a.md')).toBe('- one\n');
    expect(await editor.format('untitled:Untitled-1')).toBe('{ "a": 1 }\n');
    expect(await editor.format('a.unknown')).toBe(text);
    expect(await editor.format('pkg/skip.js')).toBe(text);
    await reports(editor, 'a.ts', 'prettier', { state: 'ready', version });
    await reports(editor, 'pkg/skip.js', 'prettier', { state: 'off' });

    editor.type('a.ts', 'a( 1 );\nb( 2 );\nc( 3 );\n');
    const secondLine = { start: { line: 1, character: 0 }, end: { line: 1, character: 7 } };
    expect(await editor.format('a.ts', secondLine)).toBe('a( 1 );\nb(2);\nc( 3 );\n');
    expect(editor.diagnostics('a.ts')).toEqual([]);

    editor.type('a.ts', 'if (a {  b()');
    expect(await editor.formattingEdits('a.ts')).toEqual([]);

    editor.project.write({
      'base.js': 'module.exports = { semi: false };',
      '.editorconfig': '[*]\nindent_size = 3\n',
    });
    editor.type('a.ts', text);
    expect(await editor.format('a.ts')).toBe('if (a) {\n   b("c")\n}\n');
  });
});

test('a plugin brings its language, and a missing one is marked in the config', async () => {
  const editor = await start(
    { '.prettierrc': { plugins: ['@prettier/plugin-xml'] } },
    { toolbox: 'plugins' },
  );
  editor.open('a.xml', '<a   b="c"/>');
  expect(await editor.format('a.xml')).toBe('<a b="c" />\n');

  editor.write({ '.prettierrc': { plugins: ['prettier-plugin-missing'] } });
  await shows(editor, '.prettierrc', 'prettier config «prettier-plugin-missing»');
  editor.open('a.js', 'a( )');
  editor.write({ '.prettierrc': { trailingComma: 'sometimes' } });
  await shows(editor, '.prettierrc', 'prettier config «trailingComma»');
  expect(await editor.format('a.js')).toBe('a( )');
  editor.write({ '.prettierrc': {} });
  await shows(editor, '.prettierrc');
});

test('in a large file, only the lines that change are edited', async () => {
  const editor = await start({ '.prettierrc': {} });
  const middle = Array.from({ length: 7000 }, (_, n) => `export const value${n} = ${n};\n`).join(
    '',
  );
  editor.open('a.js', `first( );\n${middle}last( );\n`);
  const edits = await editor.formattingEdits('a.js');
  expect(edits.map(({ range }) => [range.start.line, range.end.line])).toEqual([
    [0, 0],
    [7001, 7001],
  ]);
  await editor.format('a.js');
  expect(await editor.formattingEdits('a.js')).toEqual([]);
});

test('a project without Prettier is formatted on request, keeping its line ends, and has no format problems', async () => {
  const editor = await start({ 'a.js': 'if(a){b()}\r\n' }, { toolbox: 'none' });
  editor.open('a.js');
  expect(await editor.format('a.js')).toBe('if (a) {\r\n  b();\r\n}\r\n');
  await reports(editor, 'a.js', 'prettier', {
    origin: 'embedded',
    detail: expect.stringContaining('on request'),
  });
  expect(await editor.project.check('--only', 'format')).toMatchObject({ code: 0, problems: [] });
});

test('the settings can name the config and the ignore file', async () => {
  const editor = await start(
    { '.prettierrc': {}, 'config/format.json': { semi: false }, 'config/ignore': '*.css' },
    {
      settings: {
        ...only('format'),
        prettier: { configPath: 'config/format.json', ignorePath: 'config/ignore' },
      },
    },
  );
  editor.open('a.js', 'a( );');
  editor.open('config/a.css', 'a{}');
  expect(await editor.format('a.js')).toBe('a()\n');
  expect(await editor.format('config/a.css')).toBe('a{}');
});
