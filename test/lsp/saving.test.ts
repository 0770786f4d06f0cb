import fc from 'fast-check';
import { expect, test } from 'vitest';
import { eventually } from '../support/editor';
import {
  editorOn,
  eslintConfig,
  logOf,
  popupsOf,
  shows,
  triggeredEslintConfig,
} from '../support/setups';

const BOM = '\uFEFF';
const SLEEP = (ms) => `Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ${ms});`;

test('a rule that disagrees with Prettier is named once, and a second save changes nothing', async () => {
  const editor = await editorOn(
    {
      'eslint.config.mjs': eslintConfig({ quotes: ['error', 'single'], 'no-var': 'error' }),
      '.prettierrc': {},
    },
    { areas: ['lint', 'format'] },
  );
  const save = async () => {
    await editor.fixAll('a.js');
    return editor.format('a.js');
  };
  editor.open('a.js', 'var a = "a"');
  expect(await save()).toBe('let a = "a";\n');
  await eventually(() => expect(popupsOf(editor)).toHaveLength(1));
  expect(await save()).toBe('let a = "a";\n');

  editor.type('a.js', 'var b = "b"');
  await save();
  await shows(editor, 'a.js', 'eslint quotes «"b"»');
  await save();
  expect(popupsOf(editor)).toEqual([expect.stringMatching(/rule quotes and Prettier disagree/)]);
});

test('sorting imports and removing unused ones do not cut each other up', async () => {
  const editor = await editorOn(
    {
      'eslint.config.mjs': `
        import sort from 'eslint-plugin-simple-import-sort';
        import unused from 'eslint-plugin-unused-imports';
        export default [{ plugins: { sort, unused }, rules: { 'sort/imports': 'error', 'unused/no-unused-imports': 'error' } }];`,
    },
    { toolbox: 'plugins' },
  );
  editor.open(
    'a.js',
    "import {z,y} from 'z';\r\nimport m from 'm';\r\nimport a from 'a';\r\nz(a);\r\n",
  );
  expect(await editor.fixAll('a.js')).toBe(
    "import a from 'a';\r\nimport {z} from 'z';\r\nz(a);\r\n",
  );
});

test('nothing that was worked out for one text is applied to the next', async () => {
  const wait = `fs.writeFileSync('started', ''); while (!fs.existsSync('go')) ${SLEEP(10)}`;
  const editor = await editorOn(
    { 'eslint.config.mjs': triggeredEslintConfig(wait), '.prettierrc': {} },
    { areas: ['lint', 'format'] },
  );
  editor.open('a.js', 'var a; // TRIGGER\n');
  const pending = editor.actions('a.js', 'var', ['source.fixAll']);
  await eventually(() => expect(editor.project.exists('started')).toBe(true));
  const formatting = editor.formattingEdits('a.js');
  editor.type('a.js', '/**/ var a;\n');
  editor.project.write({ go: '' });
  expect(await pending).toEqual([]);
  expect((await formatting) ?? []).toEqual([]);

  const [{ edit }] = await editor.actions('a.js', 'var', ['source.fixAll']);
  expect(edit.documentChanges[0].textDocument.version).toBe(2);
});

test('a save does not wait for a rule that blocks, and the log names the tool', async () => {
  const editor = await editorOn(
    { 'eslint.config.mjs': triggeredEslintConfig('for (;;);') },
    { settings: { timeLimit: { save: 0.3, check: 1000 } } },
  );
  editor.open('a.js', 'var a; // TRIGGER\n');
  expect(await editor.fixAll('a.js')).toBe('var a; // TRIGGER\n');
  expect(logOf(editor)).toMatch(/\[warn\] eslint: It took over 0.3 seconds/);
});

test('after 50 quick edits, a save does not queue behind 50 lints', async () => {
  const editor = await editorOn({
    'eslint.config.mjs': triggeredEslintConfig(
      `fs.appendFileSync('runs', 'x'); while (!fs.existsSync('go')) ${SLEEP(10)}`,
    ),
  });
  editor.open('a.js', 'var a;\n');
  await shows(editor, 'a.js', 'eslint no-var «var a;»');
  for (let n = 0; n < 50; n++) editor.type('a.js', `var a = ${n}; // TRIGGER\n`);
  // An answer shows that the server has read the edits before it.
  await editor.formattingEdits('a.js');
  editor.project.write({ go: '' });
  expect(await editor.fixAll('a.js')).toBe('let a = 49; // TRIGGER\n');
  expect(editor.project.read('runs').length).toBeLessThanOrEqual(5);
});

test('a rule that is left out of Fix all is still reported, and its quick fix works', async () => {
  const editor = await editorOn(
    { 'eslint.config.mjs': eslintConfig({ 'no-var': 'error', 'prefer-const': 'error' }) },
    { settings: { fixAll: { exclude: ['prefer-*'] } } },
  );
  editor.open('a.js', 'var a = 1;\n');
  editor.applyWorkspaceEdit(await editor.request('packwright/fixAll', { uri: editor.uri('a.js') }));
  expect(editor.text('a.js')).toBe('let a = 1;\n');
  await shows(editor, 'a.js', 'eslint prefer-const «a»');
  expect(await editor.quickFix('a.js', 'a =', /^Fix this/)).toBe('const a = 1;\n');
});

test('CRLF, a BOM and astral characters shift no range, and fixes mix no line ends', async () => {
  const blankAfterLet = ['error', { blankLine: 'always', prev: 'let', next: '*' }];
  const editor = await editorOn({
    'eslint.config.mjs': eslintConfig(
      { 'no-var': 'error', 'padding-line-between-statements': blankAfterLet },
      "{ files: ['unix.js'], rules: { 'linebreak-style': 'error' } }, { files: ['bom.js'], rules: { 'unicode-bom': 'error' } }",
    ),
    'bom.js': `${BOM}var a;\n`,
  });
  editor.open('a.js', `${BOM}"😀\u2028"; var a;\r\na;\r\n`);
  await shows(editor, 'a.js', 'eslint no-var «var a;»');
  expect(await editor.quickFix('a.js', 'var', /^Fix this/)).toBe(
    `${BOM}"😀\u2028"; let a;\r\na;\r\n`,
  );
  await shows(editor, 'a.js', 'eslint padding-line-between-statements «a;»');
  expect(await editor.quickFix('a.js', '\na;', /^Fix this/)).toBe(
    `${BOM}"😀\u2028"; let a;\r\n\r\na;\r\n`,
  );

  editor.open('unix.js', 'a;\r\nb;\r\n');
  await eventually(() => expect(editor.squiggles('unix.js')).toHaveLength(2));
  const titles = (await editor.actions('unix.js', 'a;', ['quickfix'])).map(({ title }) => title);
  expect(titles).not.toContain('Fix this linebreak-style problem');
  expect(await editor.fixAll('unix.js')).toBe('a;\nb;\n');

  // Like VS Code, this client keeps the file's mark to itself, so no edit can remove it.
  editor.open('bom.js', 'var a;\n');
  await eventually(() =>
    expect(
      editor
        .diagnostics('bom.js')
        .map(({ code }) => code)
        .sort(),
    ).toEqual(['no-var', 'unicode-bom']),
  );
  expect(await editor.fixAll('bom.js')).toBe('let a;\n');
});

test("edits give the tool's own output, and Fix all twice equals once", async () => {
  const { format } = await import('prettier');
  const { Linter } = await import('eslint');
  const rules = {
    'no-var': 'error',
    'prefer-const': 'error',
    semi: 'error',
    'no-extra-semi': 'error',
  } as const;
  const editor = await editorOn(
    { 'eslint.config.mjs': eslintConfig(rules), '.prettierrc': {} },
    { areas: ['lint', 'format'] },
  );
  const line = fc.tuple(
    fc.constantFrom('{ var a = "😀" }', 'f( "é𝒳",1 )', '/* 😁 */ { let b=1;; }', '', '// \u00A0'),
    fc.constantFrom('\n', '\r\n', '\r'),
  );
  const texts = fc
    .tuple(fc.constantFrom('', BOM), fc.array(line, { maxLength: 6 }))
    .map((parts) => parts.flat(3).join(''));
  editor.open('a.js', '');
  const property = fc.asyncProperty(texts, async (text) => {
    editor.type('a.js', text);
    expect(await editor.format('a.js')).toBe(await format(text, { filepath: 'a.js' }));
    editor.type('a.js', text);
    const once = await editor.fixAll('a.js');
    expect(once).toBe(new Linter().verifyAndFix(text, { rules }).output);
    expect(await editor.fixAll('a.js')).toBe(once);
    // Quick fixes wait for the check, whose messages Fix all then starts from.
    editor.type('a.js', text);
    await editor.actions('a.js', '', ['quickfix']);
    expect(await editor.fixAll('a.js')).toBe(once);
  });
  await fc.assert(property, { seed: 1, numRuns: 60 });
});
