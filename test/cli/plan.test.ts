// `check` stands for the project's scripts, or says what it left out.
import { execFileSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { toolbox } from '../../scripts/installs';
import { eventually } from '../support/editor';
import { linterProject, manifest } from '../support/linters';
import { CLI, Project } from '../support/project';
import { brief, editorOn, eslintConfig, shows, tsconfig } from '../support/setups';

const LINTED = { 'eslint.config.mjs': eslintConfig({ 'no-var': 'error' }), 'src/a.js': 'let a;\n' };
const app = (scripts, files = {}, more = {}) =>
  new Project({ 'package.json': { scripts, ...more }, ...LINTED, ...files }).install('current');
const marking = (name) => `require('node:fs').writeFileSync('${name}', '');`;

describe('a plain check', () => {
  const scripts = {
    lint: 'TOKEN=hidden eslint src && node spell.cjs',
    'lint:new': 'eslint $(cat list)',
  };

  test('runs no unknown command, and lists each; --strict then fails', async () => {
    const project = app(scripts, { 'spell.cjs': marking('ran') });
    const { code, stdout } = await project.check();
    expect([code, project.exists('ran')]).toEqual([0, false]);
    expect(JSON.parse(stdout).notRun).toMatchObject([
      { command: 'spell.cjs', script: 'lint', package: '.', cwd: '.' },
      { script: 'lint:new', reason: expect.stringContaining('only at run time') },
    ]);
    expect(await project.check('--strict')).toMatchObject({ code: 2 });
  });

  test('--plan prints the calls, without the values of variables', async () => {
    const { code, stdout } = await app(scripts).packwright('check', '--plan');
    expect(code).toBe(0);
    expect(stdout).toMatch(
      /^Script lint\n {2}checked {2}TOKEN=… eslint src\n {2}NOT RUN {2}spell\.cjs\n/,
    );
  });

  test("in a member, names the root's checkers, and an Nx executor", async () => {
    const project = app(
      { lint: 'knip && nx run-many -t lint' },
      {
        'web/package.json': {
          name: 'web',
          nx: { targets: { lint: { executor: '@nx/eslint:lint' } } },
        },
        'web/a.js': '',
      },
      { workspaces: ['web'] },
    );
    const { stdout } = await project.node([CLI, 'check'], { cwd: 'web' });
    expect(stdout).toMatch(
      /Not run by Packwright: knip .*, nx .*uses the executor @nx\/eslint:lint/,
    );
  });

  test('runs both calls of one tool, each with its own limit on warnings', async () => {
    const project = app(
      { lint: 'eslint src && eslint -c more.mjs --max-warnings 0 src' },
      { 'more.mjs': eslintConfig({ 'no-eval': 'warn' }), 'src/a.js': 'eval(1);\n' },
    );
    const { code, problems } = await project.check();
    expect([code, brief(problems)]).toEqual([1, ['src/a.js:1 eslint no-eval']]);
  });

  test('skips the members that the root leaves out, and a build of declarations that it has checked', async () => {
    const member = (name, scripts, options = {}) => ({
      [`${name}/package.json`]: { name, scripts },
      [`${name}/tsconfig.json`]: tsconfig(options),
      [`${name}/src/a.ts`]: 'export const a = (b) => b;\n',
    });
    const project = app(
      { typecheck: 'npm run typecheck -w core' },
      {
        ...member('core', { typecheck: 'tsc' }, { strict: false }),
        ...member('demo', { check: 'tsc' }),
      },
      { workspaces: ['core', 'demo'] },
    );
    expect(await project.packwright('check', '--only', 'types')).toMatchObject({
      code: 0,
      stdout: expect.stringContaining('TypeScript skipped demo'),
    });
    project.write({
      'package.json': { workspaces: ['demo'], scripts: { typecheck: 'tsc' } },
      'tsconfig.json': tsconfig({ strict: false }, { include: ['demo/src'] }),
      ...member('demo', { build: 'tsc' }, { declaration: true, emitDeclarationOnly: true }),
    });
    expect((await project.check('--only', 'types')).problems).toEqual([]);
    project.write({ 'tsconfig.json': tsconfig({ strict: false }, { include: ['core/src'] }) });
    expect(brief((await project.check('--only', 'types')).problems)).toEqual([
      'demo/src/a.ts:1 typescript 7006',
    ]);
  });

  test.each([
    ['stylelint "**/*.css"', { '.next/a.css': 'a {}' }],
    ['stylelint css', { 'css/.cache/a.css': 'a {}' }],
    [
      'stylelint css --suppress-location old.json',
      { 'css/a.css': 'a {}', 'old.json': { 'css/a.css': { 'block-no-empty': { count: 1 } } } },
    ],
    [
      'prettier --experimental-cli --check src',
      { 'src/old/.prettierignore': '*.js', 'src/old/a.js': 'a=1' },
    ],
    [
      'tsc @flags',
      { flags: '--noEmit\n-p "tsconfig.json"', 'tsconfig.json': tsconfig(), 'a.ts': '' },
    ],
  ])('passes where %s does', async (lint, files) => {
    const styles = {
      '.stylelintrc': { rules: { 'block-no-empty': true } },
      'css/ok.css': 'a {\n  top: 0;\n}\n',
    };
    const project = app({ lint }, { ...styles, ...files });
    const PATH = `${toolbox('current')}/.bin:${String(process.env.PATH)}`;
    if (process.platform !== 'win32')
      execFileSync('sh', ['-c', lint], {
        cwd: project.root,
        env: { ...process.env, PATH },
        stdio: 'pipe',
      });
    const only = lint.startsWith('style') ? 'lint' : lint.startsWith('tsc') ? 'types' : 'format';
    expect(await project.check('--only', only)).toMatchObject({ code: 0, problems: [] });
  });

  test("fix sorts imports if the project's own fixer does", async () => {
    const project = linterProject('linters', {
      ...manifest('biome', { lint: 'biome lint src', tidy: 'biome check --write src' }),
      'biome.json': {},
      'src/a.js': 'import { b } from "b";\nimport { a } from "a";\n\na(b);\n',
    });
    expect((await project.check()).code).toBe(0);
    await project.packwright('fix');
    expect(project.read('src/a.js')).toMatch(/^import \{ a \}/);
  });
});

test.skipIf(process.platform === 'win32')(
  "a tool gets the NODE_PATH of pnpm's shim, and its results are kept",
  async () => {
    const project = new Project({
      'package.json': {
        scripts: { lint: 'eslint src' },
        devDependencies: { eslint: `link:${toolbox('current')}/eslint`, house: 'file:house' },
      },
      'house/package.json': { name: 'house', dependencies: { rules: 'file:../rules' } },
      'rules/package.json': { name: 'rules' },
      'rules/index.js': "module.exports = { 'no-var': 'error' };",
      'eslint.config.cjs': "module.exports = [{ rules: require('rules') }];",
      'src/a.js': 'var a;\n',
    });
    const pnpm = (...args) => project.node([`${toolbox('managers')}/pnpm/bin/pnpm.cjs`, ...args]);
    expect(await pnpm('install', '--offline', '--store-dir', 'node_modules/.store')).toMatchObject({
      code: 0,
    });
    expect((await pnpm('run', 'lint')).stdout).toContain('no-var');
    expect(brief((await project.check()).problems)).toEqual(['src/a.js:1 eslint no-var']);
    expect((await project.check('--verbose')).stderr).not.toContain('Starting');
  },
);

describe('check --script', () => {
  const FAILS = "console.error('src/a.js:1:5 error Unknown word'); process.exit(1);";

  test("checks with our tools without writing, and turns another command's output into problems", async () => {
    const project = app(
      {
        lint: 'eslint --fix src',
        spell: 'node spell.cjs',
        other: 'node silent.cjs && node after.cjs',
      },
      {
        'src/a.js': 'var a;\n',
        'outside.js': 'var b;\n',
        'spell.cjs': FAILS,
        'silent.cjs': "console.log('No'); process.exit(3);",
        'after.cjs': marking('ran'),
      },
    );
    const { code, problems } = await project.check(
      ...['lint', 'spell', 'other'].flatMap((name) => ['--script', name]),
    );
    expect([code, project.read('src/a.js'), project.exists('ran')]).toEqual([1, 'var a;\n', false]);
    expect(brief(problems)).toEqual([
      'package.json:5 script failed',
      'src/a.js:1 eslint no-var',
      'src/a.js:1 script failed',
    ]);
    expect(problems[0].message).toBe('silent.cjs exited with code 3:\nNo');
  });

  test('runs a script that it does not understand whole, unless that would write', async () => {
    const project = app(
      { lint: 'node spell.cjs || node after.cjs', tidy: 'prettier --write src | cat' },
      { 'spell.cjs': FAILS, 'after.cjs': marking('ran'), 'src/a.js': 'a( )' },
    );
    expect([(await project.check('--script', 'lint')).code, project.exists('ran')]).toEqual([
      0,
      true,
    ]);
    expect(await project.check('--script', 'tidy')).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('would change files'),
    });
    expect(project.read('src/a.js')).toBe('a( )');
  });

  test('follows the shared setting, does not loop, and names a script that is missing', async () => {
    const scripts = {
      ci: `node ${JSON.stringify(CLI)} check --only lint && node after.cjs`,
      check: `node ${JSON.stringify(CLI)} check`,
    };
    const project = app(
      scripts,
      { 'after.cjs': marking('ran') },
      { packwright: { 'check.scripts': ['ci', 'check'] } },
    );
    expect([(await project.check()).code, project.exists('ran')]).toEqual([0, true]);
    expect(await project.packwright('check', '--script', 'tset')).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('no script "tset"'),
    });
  });

  test.each([true, false])(
    'Check project follows the setting only with trust: %s',
    async (trusted) => {
      const files = {
        'package.json': {
          scripts: { lint: 'node spell.cjs' },
          packwright: { 'check.scripts': ['lint'] },
        },
        'spell.cjs': marking('ran') + FAILS,
        'src/a.js': 'let a;\n',
      };
      const editor = await editorOn(files, { toolbox: 'none', trusted } as object);
      const execute = (name) =>
        editor.request('workspace/executeCommand', { command: `packwright.server.${name}` });
      expect(await execute('checkPlan')).toContain(
        trusted ? 'run      spell.cjs' : 'NOT RUN  spell.cjs',
      );
      expect(await execute('checkProject')).toMatchObject({ errors: Number(trusted) });
      expect(editor.project.exists('ran')).toBe(trusted);
      await eventually(() => expect(editor.diagnostics('src/a.js')).toHaveLength(Number(trusted)));
    },
  );
});

describe('a script that cannot work', () => {
  test.each([
    ['eslint src --max-warning 0', 'unknown-flag', 'eslint src --max-warnings 0'],
    ['eslint -c eslint.config.js src', 'missing-config', 'eslint -c eslint.config.mjs src'],
    [
      'prettier --config=.prettierrc -c src',
      'missing-config',
      'prettier --config=.prettierrc.json -c src',
    ],
    ['tsc --noEmit', 'checks-no-files', 'tsc -b --noEmit'],
  ])('%s is marked as %s, and fixed', async (lint, code, fixed) => {
    const project = app(
      { lint },
      {
        '.prettierrc.json': {},
        'tsconfig.json': { files: [], references: [{ path: 'src' }] },
        'src/tsconfig.json': tsconfig(),
        'src/b.ts': '',
      },
    );
    expect(brief((await project.check('--only', 'lint')).problems)).toContain(
      `package.json:3 script ${code}`,
    );
    await project.packwright('fix', '--unsafe', '--only', 'lint', 'package.json');
    expect(JSON.parse(project.read('package.json')).scripts.lint).toBe(fixed);
  });

  test('is underlined in the editor until it is corrected', async () => {
    const files = { 'package.json': { scripts: { lint: 'eslint .' } }, '.eslintrc.json': {} };
    const editor = await editorOn(files, { toolbox: 'previous' });
    editor.open('package.json');
    await shows(editor, 'package.json', 'script unread-config «eslint»');
    editor.write(LINTED);
    await shows(editor, 'package.json');
  });
});
