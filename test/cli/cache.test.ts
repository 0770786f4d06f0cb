import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { linkFolders } from '../support/links';
import { linterProject, manifest } from '../support/linters';
import { CLI, Project } from '../support/project';
import { brief, eslintConfig, tsconfig, typedEslintConfig } from '../support/setups';

/** The problems, and the tools that had to start for them. */
async function check(project, args = [], env = {}) {
  const { stdout, stderr } = await project.node(
    [CLI, 'check', '--format', 'json', '--verbose', ...args],
    { env },
  );
  const started = [...stderr.matchAll(/(\w+): Starting/g)].map(([, source]) => source).sort();
  return { problems: brief(JSON.parse(stdout).problems), started };
}

/** A config with one rule, which reports each source file for which `condition` holds. */
const reportingIf = (condition) => `
import fs from 'node:fs';
import { execFileSync } from 'node:child_process';
const rule = { create: (context) => ({ Program(node) { if (${condition}) context.report({ node, message: 'Found' }); } }) };
export default [{ files: ['src/*.js'], plugins: { own: { rules: { rule } } }, rules: { 'own/rule': 'error' } }];
`;
const FOUND = ['src/a.js:1 eslint own/rule'];
const LINT = ['--only', 'lint'];

test('with nothing changed no tool starts, and a changed file reaches all that depends on it', async () => {
  const project = new Project({
    'tsconfig.json': tsconfig(),
    'eslint.config.mjs': typedEslintConfig({ '@typescript-eslint/no-floating-promises': 'error' }),
    '.prettierrc': {},
    '.prettierignore': '/*.*\n',
    'src/a.ts': 'import { run } from "./b";\nexport { c } from "./c";\nrun();\n',
    'src/b.ts': 'export function run() {}\n',
  }).install('current');
  const all = ['eslint', 'prettier', 'typescript'];
  const missing = 'src/a.ts:2 typescript 2307';
  expect(await check(project)).toEqual({ problems: [missing], started: all });
  expect(await check(project)).toEqual({ problems: [missing], started: [] });

  project.write({ 'src/b.ts': 'export async function run() {}\n' });
  const floating = 'src/a.ts:3 eslint @typescript-eslint/no-floating-promises';
  expect((await check(project)).problems).toEqual([missing, floating]);
  project.write({ 'src/c.ts': 'export const c = 1;\n' });
  expect((await check(project)).problems).toEqual([floating]);

  project.write({ 'src/.prettierrc': { quoteProps: 'preserve', singleQuote: true } });
  expect((await check(project, ['--only', 'format'])).problems).toEqual([
    'src/a.ts:1 prettier unformatted',
  ]);
  expect((await check(project, ['--only', 'format', '--no-cache'])).started).toEqual(['prettier']);
});

test('only the file that has changed is linted again', async () => {
  const project = new Project({
    'eslint.config.mjs': reportingIf("fs.writeSync(2, 'linted ' + context.filename + '\\n') === 0"),
    'src/a.js': 'a;',
    'src/b.js': 'b;',
  }).install('current');
  await check(project, LINT);
  project.write({ 'src/b.js': 'c;' });
  const { stderr } = await project.packwright('check', ...LINT, '--verbose');
  expect(stderr.match(/linted .*/g)).toEqual([`linted ${project.path('src/b.js')}`]);
});

test('it follows what a config imports, and an upgrade', async () => {
  const project = new Project({
    'eslint.config.mjs': "export { default } from './base.mjs';\n",
    'base.mjs': eslintConfig({}),
    'a.js': 'var a;\n',
  }).install('previous', ['eslint']);
  expect((await check(project, LINT)).problems).toEqual([]);
  project.write({ 'base.mjs': eslintConfig({ 'no-var': 'error' }) });
  expect((await check(project, LINT)).problems).toEqual(['a.js:1 eslint no-var']);
  project.install('current', ['eslint']);
  expect((await check(project, LINT)).started).toEqual(['eslint']);
});

test('it follows the package.json that says how Node loads a config', async () => {
  const project = new Project({
    'package.json': {},
    'eslint.config.js': 'module.exports = [{}];\n',
    'a.js': '',
  }).install('current');
  expect((await check(project, ['a.js', ...LINT])).problems).toEqual([]);
  project.write({ 'package.json': { type: 'module' } });
  expect((await check(project, ['a.js', ...LINT])).problems).toEqual([
    'eslint.config.js:1 eslint config',
  ]);
});

test.each([
  ['a file that it reads', "fs.readFileSync('data.txt', 'utf8') === 'on'"],
  ['a file that it looks for', "fs.existsSync('flags/on')"],
  ['a folder that it lists', "fs.readdirSync('flags').includes('on')"],
  ['a variable', 'process.env.STRICT'],
  [
    'a program that it runs',
    `String(execFileSync(process.execPath, ['-p', 'fs.existsSync("flags/on")'])).includes('true')`,
  ],
])("it follows a rule's use of %s", async (name, condition) => {
  const project = new Project({
    'eslint.config.mjs': reportingIf(condition),
    'src/a.js': 'a;',
    'data.txt': 'no',
    'flags/off': '',
  }).install('current');
  const paths = ['src', ...LINT];
  expect((await check(project, paths)).problems).toEqual([]);
  if (name !== 'a variable') project.write({ 'data.txt': 'on', 'flags/on': '' });
  expect(
    (await check(project, paths, name === 'a variable' ? { STRICT: '1' } : {})).problems,
  ).toEqual(FOUND);
});

test('a cache that is damaged is rebuilt', async () => {
  const project = new Project({
    'eslint.config.mjs': reportingIf('true'),
    'src/a.js': 'a;',
  }).install('current');
  await check(project, LINT);
  const folder = 'node_modules/.cache/packwright';
  const [file] = fs
    .readdirSync(project.path(folder), { recursive: true })
    .filter((name) => String(name).endsWith('.cache'));
  project.write({
    [`${folder}/${file}`]: project.read(`${folder}/${file}`).replace('own/rule', 'own/rude'),
  });
  expect(await check(project, LINT)).toEqual({ problems: FOUND, started: ['eslint'] });
  expect(await check(project, LINT)).toEqual({ problems: FOUND, started: [] });
});

test.each([
  ['copies the environment', 'const strict = { ...process.env }.STRICT;'],
  [
    'requires a file that may be missing',
    "let strict; try { strict = require('./local'); } catch {}",
  ],
  ['imports one', "const strict = await import('./local.js').catch(() => false);"],
])('it follows a config that %s', async (name, code) => {
  const project = new Project({
    'eslint.config.mjs': `import { createRequire } from 'node:module';
const require = createRequire(import.meta.url);
${code}
export default [{ rules: { 'no-var': strict ? 2 : 0 } }];`,
    'src/a.js': 'var a;',
  }).install('current');
  const paths = ['src', ...LINT];
  expect((await check(project, paths)).problems).toEqual([]);
  const isVariable = name.includes('environment');
  if (!isVariable) project.write({ 'local.js': 'module.exports = true;' });
  expect((await check(project, paths, isVariable ? { STRICT: '1' } : {})).problems).toEqual([
    'src/a.js:1 eslint no-var',
  ]);
});

const [LAX, STRICT] = ['{}', "{ rules: { 'no-var': 2 } }"];
const shared = (folder, fields, rules = LAX) => ({
  [`${folder}/package.json`]: { name: 'shared', ...fields },
  [`${folder}/index.cjs`]: `module.exports = ${rules};`,
  [`${folder}/strict.cjs`]: `module.exports = ${STRICT};`,
});
const link = (project, from) =>
  linkFolders(['shared'], project.path(from), project.path('node_modules'));

describe.each([
  ['import', 'eslint.config.mjs', (name) => `import base from '${name}';\nexport default [base];`],
  ['require', 'eslint.config.cjs', (name) => `module.exports = [require('${name}')];`],
])("it follows where a config's %s leads", (_, config, importing) => {
  test.each([
    [
      "a linked package's exports",
      'shared',
      (p) => p.write({ 'one/shared/package.json': { exports: './strict.cjs' } }),
    ],
    ['a link that is pointed elsewhere', 'shared', (p) => link(p, 'two')],
    [
      'a nearer install',
      'shared',
      (p) => p.write(shared('app/node_modules/shared', { main: 'strict.cjs' })),
    ],
    [
      "the package's own imports",
      '#base',
      (p) => p.write({ 'app/package.json': { imports: { '#base': './strict.cjs' } } }),
    ],
  ])('after a change to %s', async (_, name, change) => {
    const project = new Project({
      ...shared('one/shared', { exports: './index.cjs' }),
      ...shared('two/shared', { exports: './index.cjs' }, STRICT),
      ...shared('app', { name: 'app', imports: { '#base': './index.cjs' } }),
      'app/node_modules/.package-lock.json': {},
      'node_modules/.package-lock.json': {},
      [`app/${config}`]: importing(name),
      'app/a.js': 'var a;',
    }).install('current', ['eslint']);
    link(project, 'one');
    const lint = () => check(project, ['app/a.js', ...LINT]);
    await lint();
    expect(await lint()).toEqual({ problems: [], started: [] });
    change(project);
    expect((await lint()).problems).toEqual(['app/a.js:1 eslint no-var']);
  });
});

const SORTS = "import { list } from './a';\nexport const sorted = list.sort();\n";
const sortRule = { suspicious: { useArraySortCompare: 'error' } };

test.each([
  ['a Biome rule', 'biome', { 'biome.json': { linter: { rules: sortRule } } }],
  [
    'a Biome override',
    'biome',
    { 'biome.json': { overrides: [{ includes: ['src/**'], linter: { rules: sortRule } }] } },
  ],
  [
    "oxlint's import plugin, by another name",
    'oxlint',
    { '.oxlintrc.json': { plugins: ['import-x'], rules: { 'import/named': 'error' } } },
  ],
])('it keeps no result of %s that reads other files', async (_, tool, config) => {
  const project = linterProject('linters', {
    ...manifest(tool, { lint: `${tool} ${tool === 'biome' ? 'lint' : ''} src` }),
    ...config,
    'src/a.js': 'export const list = { sort() {} };\n',
    'src/b.js': SORTS,
  });
  expect((await check(project, LINT)).problems).toEqual([]);
  project.write({ 'src/a.js': `export const ${tool === 'biome' ? 'list' : 'other'} = [2, 1];\n` });
  expect((await check(project, LINT)).problems).toEqual([expect.stringMatching(/^src\/b\.js/)]);
});
