import fs from 'node:fs';
import path from 'node:path';
import Ajv from 'ajv-draft-04';
import { expect, test } from 'vitest';
import { version } from '../../package.json';
import { findOnPath } from '../../scripts/editor/choice';
import { toolbox } from '../../scripts/installs';
import { CLI, Project } from '../support/project';
import { brief, eslintConfig, triggeredEslintConfig, tsconfig } from '../support/setups';

const app = (files = {}) =>
  new Project({
    'tsconfig.json': tsconfig(),
    'eslint.config.mjs': eslintConfig({ 'no-var': 'warn' }),
    '.prettierrc': {},
    '.prettierignore': '/*.*\n',
    'src/a.ts': 'export const a: string = 1;\n',
    'src/b.js': 'var b;\n',
    'src/c.css': 'a{}\n',
    ...files,
  }).install('current');

test('--help and --version work, and a wrong use exits with 2 and says what is wrong', async () => {
  const project = new Project();
  expect(await project.packwright('--version')).toMatchObject({ code: 0, stdout: `${version}\n` });
  expect((await project.packwright('--help')).stdout).toMatch(/check[^]*fix[^]*lsp/);
  expect(await project.packwright('check', '--help')).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('--staged'),
  });
  for (const [args, cause] of [
    [[], 'Usage'],
    [['chekc'], 'Did you mean check?'],
    [['check', '--only', 'typs'], 'Use one or more of: types, lint'],
    [['check', '--format', 'xml'], 'text, json, sarif, github'],
    [['check', '--max-warnings', 'few'], 'whole number'],
    [['check', 'missing.ts'], 'missing.ts does not exist'],
    [['check', '--staged'], findOnPath('git') ? 'needs a git repository' : 'needs git, which'],
  ] as const) {
    expect(await project.packwright(...args)).toMatchObject({
      code: 2,
      stdout: '',
      stderr: expect.stringContaining(cause),
    });
  }
});

test('JSON has the promised shape, and text has code frames', async () => {
  const project = app();
  const { code, stdout, stderr, problems } = await project.check();
  expect([code, stderr, Object.keys(JSON.parse(stdout))]).toEqual([1, '', ['problems', 'notRun']]);
  expect(brief(problems)).toEqual([
    'src/a.ts:1 typescript 2322',
    'src/b.js:1 eslint no-var',
    'src/c.css:1 prettier unformatted',
  ]);
  expect(problems[0]).toEqual({
    file: 'src/a.ts',
    range: { start: { line: 0, character: 13 }, end: { line: 0, character: 14 } },
    severity: 'error',
    source: 'typescript',
    code: '2322',
    message: "Type 'number' is not assignable to type 'string'.",
  });

  const text = await project.packwright('check');
  expect(text.stdout).toContain(
    [
      "src/a.ts:1:14 error typescript(2322) Type 'number' is not assignable to type 'string'.",
      '> 1 | export const a: string = 1;',
      '    |              ^',
    ].join('\n'),
  );
  expect(text.stdout).toMatch(/^2 errors, 1 warning in \d+ files checked\.\n$/m);
});

test('paths and --only narrow the check, and warnings fail it only past --max-warnings', async () => {
  const project = app();
  expect(await project.check('src/b.js', '--only', 'lint,format')).toMatchObject({
    code: 0,
    problems: [{ code: 'no-var' }],
  });
  expect(await project.check('--only', 'lint', '--max-warnings', '1')).toMatchObject({ code: 0 });
  expect(await project.check('--only', 'lint', '--max-warnings', '0')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('too many warnings'),
  });
  const inside = await project.node([CLI, 'check', '--format', 'json', '--only', 'types'], {
    cwd: 'src',
  });
  expect(brief(JSON.parse(inside.stdout).problems)).toEqual(['a.ts:1 typescript 2322']);
});

test('failed is not clean: exit 2, one message at the cause, and the other tools go on', async () => {
  const project = app({
    'eslint.config.mjs': "import plugin from 'eslint-plugin-missing';\n",
    'src/c.css': '',
  });
  const { code, stderr, problems } = await project.check();
  expect(code).toBe(2);
  expect(stderr).toBe(
    "packwright: ESLint failed on eslint.config.mjs: Cannot find package 'eslint-plugin-missing'.\n",
  );
  expect(brief(problems)).toEqual([
    'eslint.config.mjs:1 eslint config',
    'src/a.ts:1 typescript 2322',
  ]);
});

test('a file that does not parse is one problem', async () => {
  const project = new Project({
    '.prettierrc': {},
    'tsconfig.json': tsconfig(),
    'a.ts': 'const a = ;\n',
  });
  expect(brief((await project.check('a.ts')).problems)).toEqual(['a.ts:1 typescript 1109']);
});

test('a rule that never returns ends at --time-limit', async () => {
  const project = app({
    'eslint.config.mjs': triggeredEslintConfig('for (;;);'),
    'src/b.js': 'TRIGGER;',
  });
  const result = await project.check('src/b.js', '--only', 'lint', '--time-limit', '2');
  expect(result).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('no answer within 2 seconds'),
  });
});

test.each([
  ['throws', "throw new Error('Out of order');"],
  ['ends the process', 'process.exit(3);'],
])('a rule that %s fails the file it is at, and none before it', async (_, body) => {
  const project = app({
    'eslint.config.mjs': triggeredEslintConfig(body),
    'many/a.js': 'var a;',
    'many/b.js': 'var b;',
    'many/c.js': 'TRIGGER;',
  });
  const { code, problems, stderr } = await project.check('many', '--only', 'lint');
  expect(brief(problems)).toEqual(['many/a.js:1 eslint no-var', 'many/b.js:1 eslint no-var']);
  expect({ code, stderr }).toEqual({ code: 2, stderr: expect.stringContaining('c.js') });
});

test('SARIF is valid against its schema', async () => {
  const project = app({
    'src/é [1].ts': 'interface A { a: string }\nexport const a: A = { a: 1 };\n',
  });
  const log = JSON.parse((await project.packwright('check', '--format', 'sarif')).stdout);
  const schemas = path.join(toolbox('sources'), '@microsoft/jest-sarif/lib/schemas');
  const schema = JSON.parse(
    fs.readFileSync(path.join(schemas, fs.readdirSync(schemas)[0]), 'utf8'),
  );
  const isUri = (text) => /^[\w\-.~:/?#@!$&'()*+,;=%]+$/.test(text);
  const ajv = new Ajv({
    strict: false,
    unicodeRegExp: false,
    formats: { uri: isUri, 'uri-reference': isUri, 'date-time': true },
  });
  expect(ajv.validate(schema, log), ajv.errorsText()).toBe(true);
  expect(log.runs[0].results.at(-2)).toMatchObject({ ruleId: 'prettier/unformatted' });
  expect(log.runs[0].results.at(-1)).toMatchObject({
    ruleId: 'typescript/2322',
    locations: [
      {
        physicalLocation: {
          artifactLocation: { uri: 'src/%C3%A9%20%5B1%5D.ts' },
          region: { startLine: 2, startColumn: 23 },
        },
      },
    ],
    relatedLocations: [{ physicalLocation: { region: { startLine: 1 } } }],
  });
});

test('file names and messages stay text, in GitHub annotations and on the terminal', async () => {
  const message = '100%\n::stop-commands::x\u001b[2J';
  const project = app({
    'eslint.config.mjs': eslintConfig({
      'no-restricted-syntax': ['error', { selector: 'Identifier', message }],
    }),
    'src/a,b%.js': 'a;\n',
  });
  const args = [CLI, 'check', 'src/a,b%.js', '--only', 'lint'];
  const { stdout } = await project.node([...args, '--format', 'github'], {
    env: { GITHUB_WORKSPACE: project.root },
  });
  expect(stdout).toBe(
    '::error file=src/a%2Cb%25.js,line=1,endLine=1,col=1,endColumn=2,title=eslint(no-restricted-syntax)::100%25%0A::stop-commands::x\u001b[2J\n',
  );
  const text = (await project.node(args)).stdout;
  expect(text).not.toMatch(/^\s*::/m);
  expect(text).not.toContain('\u001b');
});
