// Only the project's own formatter may change how its files look.
import { expect, test } from 'vitest';
import { currentWorkspace } from '../../server/src/cli/command';
import { planWorkspace } from '../../server/src/scaffold/workspace';
import { prettier } from '../../server/src/tools/prettier/tool';
import { eventually } from '../support/editor';
import { linterProject, manifest } from '../support/linters';
import { CLI, Project } from '../support/project';
import { editorOn, eslintConfig, popupsOf } from '../support/setups';

const CLEAN = "export const name = 'pear'\n";
const RESTYLED = 'export const name = "pear";\n';
const pkg = (dependencies = '', scripts = {}, folder = '.') => ({
  [`${folder}/package.json`]: {
    scripts,
    devDependencies: Object.fromEntries(dependencies.split(' ').map((name) => [name, '*'])),
  },
});
const workspaceOf = (project) => ({ ...currentWorkspace(), root: project.root });

test.each([
  ['oxfmt (.oxfmtrc.json)', { '.oxfmtrc.json': {} }],
  ['oxfmt (the dependency oxfmt)', pkg('oxfmt')],
  ['dprint (the script "fmt")', pkg('', { fmt: 'npx dprint fmt' })],
  ['Vite+ (the dependency vite-plus)', pkg('vite-plus')],
  ['Deno (deno.json)', { 'deno.json': {} }],
  ['Biome (biome.json)', { 'biome.json': {} }],
  ['Standard (the script "test")', pkg('', { test: 'standard' })],
  ['tidy (the script "format")', pkg('', { format: 'tidy src' })],
  ['stylistic lint rules', pkg('@stylistic/eslint-plugin')],
  // Prettier is there too, but for another job or from earlier days.
  ['oxfmt', pkg('prettier oxfmt', { generate: 'prettier --write generated' })],
  ['oxfmt', { ...pkg('oxfmt'), '.prettierrc': {} }],
  ['oxfmt', { ...pkg('prettier oxfmt', { format: 'oxfmt' }), '.prettierrc': {} }],
  ['oxfmt', pkg('prettier oxfmt', { format: 'oxfmt && prettier --write "**/*.md"' })],
  ['Biome', { ...pkg('prettier @biomejs/biome'), 'biome.json': {} }],
  ['dprint', { '.prettierrc': {}, ...pkg('prettier'), ...pkg('', { fmt: 'dprint fmt' }, 'app') }],
])('Prettier leaves a file to %s, with %j', (title, files) => {
  const project = new Project({ '.git/HEAD': '', ...files });
  expect(prettier.locate(project.path('app/a.js'), workspaceOf(project))).toMatchObject({
    kind: 'skipped',
    reason: expect.stringContaining(`formats with ${title}`),
  });
});

test.each([
  ['nothing at all', {}, 'a.js'],
  ['Biome, whose formatter is off', { 'biome.json': { formatter: { enabled: false } } }, 'a.js'],
  ['Biome, which knows no Markdown', pkg('prettier @biomejs/biome'), 'a.md'],
  [
    'a script that covers the file',
    pkg('oxfmt', { format: 'oxfmt && prettier -w "*.md"' }),
    'a.md',
  ],
  ['its config and dependency', { ...pkg('prettier oxfmt'), '.prettierrc': {} }, 'a.js'],
  ['a nearer config', { ...pkg('oxfmt', { fmt: 'oxfmt' }), 'app/.prettierrc': {} }, 'app/a.js'],
  ['a deno.json for publishing', { ...pkg('prettier'), 'deno.json': {} }, 'a.js'],
  ['oxfmt in another package', { ...pkg(), ...pkg('oxfmt', {}, 'other') }, 'app/a.js'],
])('Prettier keeps a file beside %s', (_, files, file) => {
  const project = new Project({ '.git/HEAD': '', ...files });
  expect(prettier.locate(project.path(file), workspaceOf(project))?.kind).toBe('ready');
});

const QUOTES = { quotes: ['error', 'single'] };
const PLUGIN = `export default [{ files: ['src/**/*.js'], rules: { 'own/gap': 'warn' },
  plugins: { own: { rules: { gap: { meta: { type: 'layout' }, create: () => ({}) } } } } }];`;

test.each([
  ['oxfmt', 'current', pkg('oxfmt')],
  ['ESLint rules', 'current', { 'eslint.config.mjs': PLUGIN }],
  ['ESLint rules', 'legacy', { '.eslintrc.json': { root: true, rules: QUOTES } }],
])('fix changes nothing, and says once that the project uses %s', async (title, tools, files) => {
  const sources = { 'src/a.js': CLEAN, 'src/b.js': CLEAN, 'src/a.css': 'a{}' };
  const project = new Project({ ...files, ...sources }).install(tools, ['eslint']);
  const { code, stdout, stderr } = await project.packwright('fix', '--only', 'format', 'src');
  const output = stdout + stderr;
  expect([code, output.split(`formats with ${title}`).length - 1], output).toEqual([0, 1]);
  expect(Object.keys(sources).map((file) => project.read(file))).toEqual(Object.values(sources));
});

test("Stylelint's formatting rules keep the bundled Prettier from style sheets", async () => {
  const rules = { 'string-quotes': 'single' };
  const project = new Project({ '.stylelintrc': { rules }, 'a.css': "@import 'a';\n" });
  const { stdout } = await project
    .install('legacy', ['stylelint'])
    .packwright('fix', '--only', 'format', 'a.css');
  expect(stdout).toContain('formats with Stylelint rules');
  expect(project.read('a.css')).toBe("@import 'a';\n");
});

test('rules that are off, or not about formatting, do not; a config that fails does', async () => {
  const project = new Project({ 'eslint.config.mjs': 'throw new Error("Broken");', 'a.js': CLEAN });
  project.install('current', ['eslint']);
  const fix = () => project.packwright('fix', '--only', 'format', 'a.js');
  expect(await fix()).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/cannot tell.*Broken/),
  });
  expect(project.read('a.js')).toBe(CLEAN);
  project.write({ 'eslint.config.mjs': eslintConfig({ quotes: 'off', 'no-var': 'error' }) });
  expect(await fix()).toMatchObject({ code: 0 });
  expect(project.read('a.js')).toBe(RESTYLED);
});

test('Biome does not format a project that has it only for its rules', async () => {
  const files = { ...manifest('biome', { lint: 'biome lint', fmt: 'oxfmt' }), 'biome.json': {} };
  const project = linterProject('linters', { ...files, 'a.js': CLEAN });
  const { stdout } = await project.packwright('fix', '--only', 'format');
  expect([project.read('a.js'), stdout]).toEqual([CLEAN, expect.stringContaining('with oxfmt')]);
});

test('format on save changes nothing and says so once, also with linting turned off', async () => {
  const files = { 'eslint.config.mjs': eslintConfig(QUOTES), 'a.js': CLEAN, 'b.js': CLEAN };
  const editor = await editorOn(files, { areas: ['format'], settings: { 'timeLimit.save': 100 } });
  for (const file of ['a.js', 'b.js']) {
    editor.open(file);
    expect(await editor.format(file)).toBe(CLEAN);
  }
  await eventually(() =>
    expect(popupsOf(editor)).toEqual([expect.stringContaining('formats with ESLint rules')]),
  );
});

test("Set up writes no Prettier config into another formatter's project", () => {
  const project = new Project({ ...pkg('vite-plus'), 'a.js': CLEAN });
  const plan = planWorkspace(workspaceOf(project), { 'prettier.singleQuote': true });
  expect(plan.notes.join()).toContain('the project uses Vite+');
  expect(plan.create.map(({ path }) => path)).not.toContain('.prettierrc.json');
});

test.each([
  ['a member', 'packages/a', '.'],
  ['the root, from inside a member', '.', 'packages/a'],
])(
  'with a broken package.json in %s, fix leaves its files and exits with 2',
  async (_, broken, cwd) => {
    const project = new Project({
      'package.json': { workspaces: ['packages/*'], devDependencies: { prettier: '*' } },
      'packages/a/package.json': {},
      'packages/a/a.js': CLEAN,
      'b.js': CLEAN,
      [`${broken}/package.json`]:
        '{ "scripts": { "format": "prettier --check --single-quote --no-semi .", } }',
    });
    const { code, stderr } = await project.node([CLI, 'fix'], { cwd });
    expect([code, project.read('packages/a/a.js')]).toEqual([2, CLEAN]);
    expect(stderr).toMatch(/package\.json cannot be read/);
    expect(project.read('b.js')).toBe(cwd === '.' ? RESTYLED : CLEAN);
  },
);
