// "No problems" must be true: what each tool's command line would find, and what it would pass over.
import { expect, test } from 'vitest';
import { CLI, Project } from '../support/project';
import { brief, eslintConfig, tsconfig } from '../support/setups';

const LINT = ['--only', 'lint'];
const found = async (project, ...args) => brief((await project.check(...args)).problems);

test.each(['current', 'previous'])(
  'a folder that ESLint ignores is not entered, although it has a config (%s)',
  async (toolbox) => {
    const nested = (folder) => ({
      [`${folder}/eslint.config.mjs`]: eslintConfig({ 'no-var': 'error' }),
      [`${folder}/a.js`]: 'var a;\n',
    });
    const project = new Project({
      'package.json': { workspaces: ['packages/*'] },
      'eslint.config.mjs': eslintConfig({}, "{ ignores: ['fixtures/', 'packages/'] }"),
      ...nested('fixtures/one'),
      'fixtures/one/package.json': {},
      ...nested('packages/own'),
      'packages/own/package.json': {},
    }).install(toolbox);
    expect(await found(project, ...LINT)).toEqual(['packages/own/a.js:1 eslint no-var']);
    expect(await found(project, 'fixtures/one', ...LINT)).toEqual([
      'fixtures/one/a.js:1 eslint no-var',
    ]);
    await project.packwright('fix', ...LINT);
    expect(project.read('fixtures/one/a.js')).toBe('var a;\n');
  },
);

test('bulk suppressions hold under a nested config, are not fixed away, and fail a script when unused', async () => {
  const project = new Project({
    'eslint.config.mjs': eslintConfig({}),
    'eslint-suppressions.json': { 'lib/a.js': { 'no-var': { count: 1 } } },
    'lib/eslint.config.mjs': eslintConfig({ 'no-var': 'error', semi: 'error' }),
    'lib/a.js': 'var a\n',
  }).install('current');
  expect((await project.packwright('fix', ...LINT)).code).toBe(0);
  expect(project.read('lib/a.js')).toBe('var a;\n');

  project.write({ 'lib/a.js': 'let a;\n', 'package.json': { scripts: { lint: 'eslint' } } });
  expect(await found(project, ...LINT)).toEqual([
    'eslint-suppressions.json:3 eslint unused-suppression',
  ]);
});

test('ESLint 8 takes its eslintrc beside a flat config that it does not know', async () => {
  const project = new Project({
    '.eslintrc.json': { rules: { 'no-debugger': 2 } },
    'eslint.config.ts': eslintConfig({}),
    'a.js': 'debugger;\n',
  }).install('oldest');
  expect(await found(project, ...LINT)).toEqual(['a.js:1 eslint no-debugger']);
});

test('configs count wherever their tools find them, and nowhere else', async () => {
  const project = new Project({
    'yaml/package.yaml': 'prettier:\n  semi: false\n',
    'yaml/a.js': 'a();\n',
    'stray/.prettierrc.bak': '{}',
    'stray/a.js': 'a( )\n',
    'hidden/.config/stylelintrc': { rules: { 'block-no-empty': true } },
    'hidden/a.css': 'a {}\n',
    'imported/stylelint.config.mjs':
      "import html from 'postcss-html';\nexport default { customSyntax: html, rules: { 'block-no-empty': true } };\n",
    'imported/a.vue': '<style>\na {}\n</style>\n',
    'scss/.stylelintrc': { customSyntax: 'postcss-scss', rules: { 'block-no-empty': true } },
    'scss/a.html': '<p>a {}</p>\n',
  }).install('plugins');
  expect(await found(project, '--only', 'lint,format')).toEqual([
    'hidden/a.css:1 stylelint block-no-empty',
    'imported/a.vue:2 stylelint block-no-empty',
    'yaml/a.js:1 prettier unformatted',
  ]);
});

test('ESLint 7, Stylelint 14 and Prettier 2.0 check and fix', async () => {
  const project = new Project({
    '.eslintrc.json': { root: true, rules: { 'dot-notation': 2, 'no-debugger': 2 } },
    '.stylelintrc': {
      ignoreFiles: 'b.css',
      rules: { 'length-zero-no-unit': true, 'block-no-empty': true },
    },
    '.prettierrc': { semi: false },
    'a.js': 'a["b"];debugger\n',
    'a.css': 'a{top:0px}b{}',
    'b.css': 'a{top:0px}',
  }).install('legacy');
  const { stdout } = await project.packwright('fix', '--format', 'json');
  expect(brief(JSON.parse(stdout).problems)).toEqual([
    'a.css:4 stylelint block-no-empty',
    'a.js:2 eslint no-debugger',
  ]);
  expect(['a.js', 'a.css', 'b.css'].map((file) => project.read(file))).toEqual([
    'a.b\ndebugger\n',
    'a {\n  top: 0;\n}\nb {\n}\n',
    'a {\n  top: 0px;\n}\n',
  ]);
});

test('a check that covered no file says so, and why', async () => {
  const project = new Project({ '.prettierrc': {}, '.prettierignore': '*.md\n', 'a.md': '* a\n' });
  expect(await project.packwright('check', 'a.md')).toMatchObject({
    code: 0,
    stdout: 'No files were checked.\nPrettier: Ignored by .prettierignore.\n',
  });
  expect((await project.check('a.md')).stderr).toContain('No files were checked.');
});

test("only the user's files are counted", async () => {
  const project = new Project({
    'tsconfig.json': tsconfig({ skipLibCheck: false }),
    'a.ts': "export type { A } from 'lib';\n",
    'node_modules/lib/index.d.ts': 'export type A = 1;\n',
  });
  const { stdout } = await project.packwright('check', '--only', 'types');
  expect(stdout).toBe('No problems in 2 files checked.\n');
});

test.each(['types', 'lint', 'format'])(
  'a Latin-1 name is put down to its encoding (%s)',
  async (area) => {
    const latin1 = (text) => Buffer.from(text, 'latin1');
    const project = new Project({
      '.prettierrc': {},
      '.prettierignore': '.*\n',
      'a.ts': latin1('// Thé\nexport const café = 1;\n'),
      'fine.ts': latin1('// Thé\nexport const tea = 1;\n'),
    });
    expect((await project.check('--only', area)).problems).toMatchObject([
      {
        file: 'a.ts',
        range: { start: { line: 1, character: 16 } },
        message: expect.stringMatching(/^a\.ts is not valid UTF-8.*Latin-1/),
      },
    ]);
  },
);

test("annotations start at the repository's top, and SARIF doubles braces", async () => {
  const project = new Project({
    'checkout/.git/HEAD': '',
    'checkout/app/a.ts': 'export const a: number = { b: 1 };\n',
  });
  const print = async (format) => {
    const how = { cwd: 'checkout/app', env: { GITHUB_WORKSPACE: project.root } };
    return (await project.node([CLI, 'check', '--only', 'types', '--format', format], how)).stdout;
  };
  expect(await print('github')).toMatch(/^::error file=app\/a\.ts,/);
  expect(JSON.parse(await print('sarif')).runs[0].results[0].message.text).toContain(
    "'{{ b: number; }}'",
  );
});

test('formatting that no script checks is left out and named, unless it is asked for', async () => {
  const project = new Project({ '.prettierrc': {}, 'a.js': 'a( )\n' });
  const withScripts = (scripts, ...args) =>
    project.write({ 'package.json': { scripts } }).packwright(...args);

  const tested = { test: 'vitest' };
  expect(await withScripts(tested, 'fix')).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('Formatting was not checked, because no script runs Prettier.'),
  });
  expect(project.read('a.js')).toBe('a( )\n');
  expect((await withScripts(tested, 'check', '--only=format')).code).toBe(1);
  expect((await withScripts({ ...tested, lint: 'packwright check' }, 'check')).code).toBe(1);
  expect((await withScripts({ build: 'webpack', test: 'echo && exit 1' }, 'check')).code).toBe(1);
});

test('types that a build only strips are left out and named, unless they are asked for', async () => {
  const project = new Project({
    'package.json': { scripts: { build: 'esbuild a.js' } },
    'a.js': 'export const a = 1;\n',
    'url.ts': 'export const url = process.env.URL;\n',
  });
  const codeOf = async (...args) => (await project.packwright('check', ...args)).code;

  expect(await project.packwright('check')).toMatchObject({
    code: 0,
    stdout: expect.stringContaining(
      'Types were not checked, because the project has no TypeScript',
    ),
  });
  expect([await codeOf('--only=types'), await codeOf('url.ts')]).toEqual([1, 1]);
  project.write({ 'tsconfig.json': {} });
  expect(await codeOf()).toBe(1);
});

test('a template whose packages are not installed is left out and named', async () => {
  const project = new Project({
    'package.json': { private: true },
    'template/package.json': { devDependencies: { absent: '1' } },
    'template/a.ts': 'export { a } from "absent";\n',
    'hoisted/package.json': { devDependencies: { typescript: '*' } },
    'hoisted/a.ts': 'export const a: string = 1;\n',
  }).install('current', ['typescript']);
  const { problems, stderr } = await project.check('--only=types');
  expect(brief(problems)).toEqual(['hoisted/a.ts:1 typescript 2322']);
  expect(stderr).toContain('Skipped template, because its dependencies are not installed.');
  expect((await project.check('--only=types', 'template')).code).toBe(1);
});

test('build output is not linted where no script says that it is', async () => {
  const project = new Project({
    'package.json': { scripts: { build: 'react-scripts build' } },
    '.gitignore': '/build\n',
    'eslint.config.mjs': eslintConfig({ 'no-var': 'error' }),
    'build/main.js': 'var a;\n',
    'src/a.js': 'var a;\n',
  }).install('current');
  expect(brief((await project.check('--only=lint')).problems)).toEqual([
    'src/a.js:1 eslint no-var',
  ]);
  expect((await project.check('--only=lint', 'build')).code).toBe(1);
});
