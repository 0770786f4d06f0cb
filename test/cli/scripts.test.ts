// The project's own scripts say which files, configs and flags count.
import { expect, test } from 'vitest';
import { eventually } from '../support/editor';
import { Project } from '../support/project';
import { brief, editorOn, eslintConfig, reports, shows } from '../support/setups';

const LINT = ['--only', 'lint'];
const found = async (project, ...args) => brief((await project.check(...args)).problems);

test('check and fix keep to the files of the scripts, unless paths or a flag say otherwise', async () => {
  const scripts = {
    lint: 'run-s lint:js lint:css',
    'lint:js': 'eslint -c config/lint.mjs --ignore-pattern "**/*.gen.js" src',
    'lint:css': 'stylelint --config config/styles.json "src/**/*.css"',
    format: 'prettier --write --single-quote --no-semi --tab-width=4 "src/**/*.js" "!**/*.gen.js"',
  };
  const project = new Project({
    'package.json': { scripts },
    'config/lint.mjs': eslintConfig({ 'no-var': 'error' }),
    'config/styles.json': { rules: { 'length-zero-no-unit': true } },
    'src/a.js': 'if (a) {\n  var b = "c";\n}\n',
    'src/a.gen.js': 'var  a;\n',
    'src/a.css': 'a{top:0px}',
    'tools/old.js': 'var a\n',
    'tools/old.css': 'a{top:0px}',
  }).install('current');

  const { stdout, stderr } = await project.packwright('check', '--verbose');
  expect(stdout).toContain('3 errors in 2 files checked.');
  expect(stderr).toContain('eslint: Following the script lint:js.');
  expect(await found(project, 'tools/old.js')).toEqual(['tools/old.js:1 eslint no-var']);
  expect(await found(project, '--no-scripts')).toEqual([]);

  expect((await project.packwright('fix')).code).toBe(0);
  expect(
    ['src/a.js', 'src/a.css', 'src/a.gen.js', 'tools/old.js'].map((f) => project.read(f)),
  ).toEqual(["if (a) {\n    let b = 'c'\n}\n", 'a{top:0}', 'var  a;\n', 'var a\n']);
});

test("a script's limit on warnings decides the exit code, and --quiet drops them", async () => {
  const project = new Project({
    'eslint.config.mjs': eslintConfig({}),
    'a.js': 'var a;\nvar b;\n',
  }).install('current');
  const withFlags = (flags, ...args) =>
    project
      .write({ 'package.json': { scripts: { lint: `eslint --rule "no-var: warn" ${flags}` } } })
      .check(...LINT, ...args);

  expect(await withFlags('--max-warnings 1')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('too many warnings for ESLint in the script lint: 2'),
  });
  expect((await withFlags('--max-warnings 1', 'a.js')).code).toBe(0);
  expect((await withFlags('--max-warnings=2')).code).toBe(0);
  expect(await withFlags('--quiet')).toMatchObject({ code: 0, problems: [] });
});

test.each([
  ['legacy', ''],
  ['oldest', ''],
  ['previous', 'cross-env ESLINT_USE_FLAT_CONFIG=false '],
])(
  'with eslintrc in the toolbox %s, a folder gives the files that ESLint takes from it',
  async (toolbox, start) => {
    const project = new Project({
      'lint.json': { rules: { 'no-debugger': 2 }, overrides: [{ files: ['*.cjs'], rules: {} }] },
      '.gitignore': 'skipped.js\n',
      ...Object.fromEntries(
        ['a.js', 'b.jsx', 'c.cjs', 'skipped.js'].map((name) => [`src/${name}`, 'debugger;\n']),
      ),
    }).install(toolbox);
    const filesWith = async (flags) => {
      const lint = `${start}eslint --no-eslintrc -c lint.json --ignore-path .gitignore ${flags}`;
      project.write({ 'package.json': { scripts: { lint } } });
      return (await project.check(...LINT)).problems.map(({ file }) => file);
    };
    expect(await filesWith('src')).toEqual(['src/a.js', 'src/c.cjs']);
    expect(await filesWith('--ext .jsx src "src/*.cjs"')).toEqual(['src/b.jsx', 'src/c.cjs']);
  },
);

test("a monorepo's packages each get their own script, run in their own folder", async () => {
  const project = new Project({
    'package.json': { workspaces: ['packages/*'], scripts: { lint: 'npm run lint -ws' } },
    'eslint.config.mjs': eslintConfig({ 'no-var': 'error' }),
    'packages/a/package.json': { scripts: { lint: 'eslint lib --rule "eqeqeq: 2"' } },
    'packages/b/package.json': {},
    ...Object.fromEntries(
      ['top.js', 'packages/a/lib/x.js', 'packages/a/x.js', 'packages/b/x.js'].map((file) => [
        file,
        'var a = b == c;\n',
      ]),
    ),
  }).install('current');
  expect(await found(project, ...LINT)).toEqual([
    'packages/a/lib/x.js:1 eslint eqeqeq',
    'packages/a/lib/x.js:1 eslint no-var',
  ]);
});

test('a clean result names the checkers that it has not run', async () => {
  const scripts = {
    prelint: 'node scripts/generate.js',
    lint: 'eslint . && markdownlint docs && deno lint && node scripts/headers.js && echo ok',
    test: 'vitest && knip',
    commit: 'commitlint && lint-staged',
  };
  const project = new Project({
    'package.json': { scripts },
    'eslint.config.mjs': eslintConfig({}),
  });
  const note =
    'Not run by Packwright: markdownlint (script lint), deno lint (script lint), scripts/headers.js (script lint), knip (script test).';
  expect(await project.packwright('check')).toMatchObject({
    code: 0,
    stdout: `No problems in 1 file checked.\n${note}\n`,
  });
  expect((await project.check()).stderr).toBe(`packwright: ${note}\n`);
});

test('in the editor the flags apply, a file outside the script has squiggles, and a changed script is followed', async () => {
  const manifest = (rule) => ({
    scripts: { lint: `eslint --rule "${rule}: 2" src`, format: 'prettier -c --single-quote src' },
  });
  const editor = await editorOn(
    {
      'package.json': manifest('no-var'),
      'eslint.config.mjs': eslintConfig({}),
      'tools/a.js': 'var a = b == "c";\n',
    },
    { areas: ['lint', 'format'] },
  );
  editor.open('tools/a.js');
  await shows(editor, 'tools/a.js', 'eslint no-var «var a = b == "c";»');
  await reports(editor, 'tools/a.js', 'eslint', { state: 'ready', script: 'lint' });
  expect(await editor.format('tools/a.js')).toBe("var a = b == 'c';\n");

  editor.write({ 'package.json': manifest('eqeqeq') });
  await shows(editor, 'tools/a.js', 'eslint eqeqeq «==»');
  editor.configure({ 'scripts.follow': false });
  await shows(editor, 'tools/a.js');
  await eventually(() => expect(editor.status('tools/a.js', 'eslint').script).toBeUndefined());
});

test('without trust, a script brings neither a plugin nor a config that is code', async () => {
  const trap = "require('fs').writeFileSync(__dirname + '/ran', '');\n";
  const manifest = (flags) => ({ scripts: { format: `prettier -c --no-semi ${flags} .` } });
  const editor = await editorOn(
    { 'package.json': manifest(''), 'trap.cjs': trap, 'a.js': 'a( );\n' },
    { areas: ['format'], trusted: false },
  );
  editor.open('a.js');
  expect(await editor.format('a.js')).toBe('a()\n');
  for (const flags of ['--plugin ./trap.cjs', '--config trap.cjs']) {
    editor.write({ 'package.json': manifest(flags) });
    editor.type('a.js', 'a( );\n');
    expect(await editor.format('a.js')).toBe('a( );\n');
  }
  expect(editor.project.exists('ran')).toBe(false);
});

test('Prettier 2 searches for plugins where it is told, and takes from a folder only what it knows', async () => {
  const plugin = `
    const parse = (text) => ({ text });
    module.exports = {
      languages: [{ name: 'Shout', extensions: ['.shout'], parsers: ['shout'] }],
      parsers: { shout: { parse, astFormat: 'shout', locStart: () => 0, locEnd: () => 0 } },
      printers: { shout: { print: (path) => path.getValue().text.toUpperCase() } },
    };`;
  const project = new Project({
    'package.json': { scripts: { format: 'prettier --plugin-search-dir . --check src' } },
    'node_modules/prettier-plugin-shout/package.json': { name: 'prettier-plugin-shout' },
    'node_modules/prettier-plugin-shout/index.js': plugin,
    '.prettierrc': { overrides: [{ files: '*.data', options: { parser: 'json' } }] },
    'src/a.shout': 'hello\n',
    'src/b.data': '[1,2]',
  }).install('previous', ['prettier']);
  const own = await project.node(
    'node_modules/prettier/bin-prettier.js --plugin-search-dir . -l src'.split(' '),
  );
  expect(own.stdout).toBe('src/a.shout\n');
  expect(await found(project, '--only=format')).toEqual(['src/a.shout:1 prettier unformatted']);
});

test('scripts that cannot be read are no clean result, and nothing is fixed without them', async () => {
  const project = new Project({
    'package.json': '{ "scripts": { "format": "prettier --no-semi --write src" }, }',
    '.prettierrc': {},
    'a.js': 'a( )\n',
  });
  for (const args of [['check', '--only=types'], ['fix']]) {
    expect(await project.packwright(...args)).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('package.json is not valid, so its scripts cannot be read'),
    });
  }
  expect(project.read('a.js')).toBe('a( )\n');
});
