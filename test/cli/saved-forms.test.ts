// Files as people save them give the result of a clean file, or a message that names the cause.
import { expect, test } from 'vitest';
import { Project } from '../support/project';
import { brief, eslintConfig, tsconfig } from '../support/setups';

const BOM = '\uFEFF';
const utf16 = (text) => Buffer.from(BOM + text, 'utf16le');
const json = (value) => JSON.stringify(value, null, 2);

const CONFIGS = {
  'package.json': json({ private: true }),
  'tsconfig.json': `// café\n${json(tsconfig({}, { include: ['src'] }))}`,
  'eslint.config.mjs': eslintConfig({ 'no-var': 'error' }),
  '.stylelintrc.json': json({ rules: { 'block-no-empty': true } }),
};
const FORMS = {
  bom: (text) => BOM + text,
  crlf: (text) => text.replaceAll('\n', '\r\n'),
  cr: (text) => text.replaceAll('\n', '\r'),
  utf16,
  utf16be: (text) => utf16(text).swap16(),
};

test('sources in every form, and a tsconfig in UTF-16, give the same problems', async () => {
  const project = new Project({ ...CONFIGS, 'tsconfig.json': utf16(CONFIGS['tsconfig.json']) });
  const expected = Object.entries(FORMS).flatMap(([name, save]) => {
    const stem = `src/é (old)/[${name}]`;
    project.write({
      [`${stem}.ts`]: save('// café\nexport const a: string = 1;\n'),
      [`${stem}.js`]: save('// café\nvar a;\n'),
      [`${stem}.css`]: save('/* café */\na {}\n'),
    });
    return [
      `${stem}.ts:2 typescript 2322`,
      `${stem}.js:2 eslint no-var`,
      `${stem}.css:2 stylelint block-no-empty`,
    ];
  });
  const { problems } = await project.install('current').check();
  expect(brief(problems)).toEqual(expected.sort());
});

test.each([
  ['eslint.config.mjs', 'is saved as UTF-16', utf16],
  ['.stylelintrc.json', 'is saved as UTF-16', utf16],
  ['.stylelintrc.json', 'starts with a byte-order mark', FORMS.bom],
  ['.stylelintrc.json', 'cannot have comments', (text) => `// ours\n${text}`],
])('where its tool refuses it, the message says that %s %s', async (file, cause, save) => {
  const source = file.includes('eslint') ? 'a.js' : 'a.css';
  const project = new Project({ 'package.json': {}, [file]: save(CONFIGS[file]), [source]: '' });
  const { code, problems } = await project.install('current').check('--only', 'lint', source);
  expect(code).toBe(2);
  expect(problems).toMatchObject([{ file, message: expect.stringContaining(`${file} ${cause}`) }]);
});

test.each([
  ['package.json is saved as UTF-16', utf16('{}'), 1],
  ['package.json cannot have comments', '{\n  // ours\n}', 2],
  ['Syntax error in package.json: Comma expected', '{\n  "a": 1\n  "b": 2\n}', 3],
])('every tool that Node stops at it says: %s', async (cause, manifest, line) => {
  const project = new Project({
    ...CONFIGS,
    'package.json': manifest,
    '.prettierrc': {},
    'webpack.config.js': 'module.exports = {};\n',
    'src/index.ts': '',
    'src/a.css': '',
  }).install('current');
  const { code, problems, stderr } = await project.check('src');
  expect(code).toBe(2);
  expect(new Set(brief(problems).map((each) => each.split(' ')[0]))).toEqual(
    new Set([`package.json:${line}`]),
  );
  for (const failure of stderr.trim().split('\n')) expect(failure).toContain(cause);

  const built = await project.packwright('bundle');
  expect([built.code, built.stderr]).toEqual([2, expect.stringContaining(cause)]);
});
