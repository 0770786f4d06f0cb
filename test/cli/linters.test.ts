import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import {
  biomeFiles,
  expectParity,
  linterProject,
  manifest,
  OXLINT_FILES,
} from '../support/linters';
import { CLI, Project } from '../support/project';

const projectWith = (files) => linterProject('linters', files);
const codes = ({ problems }) => problems.map(({ file, code }) => `${file} ${code}`);
const AFTER_EMOJI = { start: { line: 0, character: 23 }, end: { line: 0, character: 32 } };

describe('oxlint', () => {
  test('check and fix equal its command line', async () => {
    const problems = await expectParity('linters', 'oxlint', OXLINT_FILES);
    expect(problems).toContainEqual(
      expect.objectContaining({ file: 'src/odd.js', range: AFTER_EMOJI }),
    );
  });

  test("follows a script's paths, config and flags", async () => {
    const args =
      'src -c lint/oxlint.json -D no-var -A no-debugger --react-plugin --deny-warnings --ignore-pattern src/old';
    const problems = await expectParity(
      'linters',
      'oxlint',
      {
        ...manifest('oxlint', { lint: `oxlint ${args}` }),
        'lint/oxlint.json': {
          rules: { 'react/rules-of-hooks': 'warn' },
          jsPlugins: ['../tools/own.js'],
          overrides: [{ files: ['**'], rules: { 'own/rule': 'warn' } }],
        },
        'tools/own.js': `export default { meta: { name: 'own' }, rules: { rule: { create: (context) =>
          ({ IfStatement: (node) => context.report({ node, message: 'No.' }) }) } } };`,
        'src/a.jsx': 'var a = 1;\nexport function App() {\n  debugger;\n  if (a) useState();\n}\n',
        'src/old/a.js': 'var a;\n',
        'other.js': 'var a;\n',
      },
      args.split(' '),
    );
    expect(problems.map(({ code }) => code).sort()).toEqual([
      'no-var',
      'own/rule',
      'react/rules-of-hooks',
    ]);
  });

  test('--staged takes the index, also for a rule that follows imports', async () => {
    const project = new Project({
      ...manifest('oxlint'),
      '.gitignore': 'node_modules\n',
      '.oxlintrc.json': { plugins: ['import'], rules: { 'import/no-cycle': 'error' } },
      'a/a.js': "import '../b/b.js';\nexport default 1;\n",
      'b/b.js': "import '../a/a.js';\nexport default 2;\n",
    }).install('linters');
    for (const args of [
      ['init', '-q'],
      ['add', '.'],
    ])
      execFileSync('git', args, { cwd: project.root });
    project.write({ 'a/a.js': 'export default 1;\n', 'tmp/keep': '' });
    const env = Object.fromEntries(['TMPDIR', 'TEMP'].map((name) => [name, project.path('tmp')]));
    const { stdout } = await project.node(
      [CLI, 'check', '--staged', '--only=lint', '--format=json'],
      { env },
    );
    expect(codes(JSON.parse(stdout))).toEqual(['a/a.js import/no-cycle', 'b/b.js import/no-cycle']);
    expect(fs.readdirSync(project.path('tmp')).filter((name) => name.includes('mirror'))).toEqual(
      [],
    );
  });

  test('runs only where the project uses it, and fails where it cannot', async () => {
    const files = { 'a.js': 'debugger;\n' };
    const config = { '.oxlintrc.json': { rules: { 'no-debugger': 'eror' } } };
    const [hoisted, broken, missing] = await Promise.all(
      [
        projectWith({ ...files, ...config, 'package.json': {} }),
        projectWith({ ...files, ...config, ...manifest('oxlint') }),
        new Project({ ...files, ...manifest('oxlint', { lint: 'oxlint' }) }),
      ].map((project) => project.check('--only=lint')),
    );
    expect(hoisted.problems).toEqual([]);
    expect(hoisted.stderr).not.toContain('oxlint failed');
    expect(broken).toMatchObject({
      code: 2,
      problems: [{ file: '.oxlintrc.json', code: 'config', range: { start: { line: 2 } } }],
    });
    expect(missing).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('oxlint is not installed'),
    });
  });
});

describe('Biome', () => {
  test('check and fix equal its command line', async () => {
    const files = {
      ...biomeFiles({ files: { includes: ['**', '!generated'] } }),
      'pkg/biome.jsonc': { root: false, javascript: { formatter: { quoteStyle: 'single' } } },
    };
    const problems = await expectParity('linters', 'biome', files, ['check']);
    expect(problems).toContainEqual(
      expect.objectContaining({ file: 'src/odd.js', range: AFTER_EMOJI }),
    );
  });

  test("follows a script's paths, config and flags", async () => {
    const args =
      'check src --config-path conf --skip=suspicious --semicolons as-needed --error-on-warnings';
    const files = {
      ...manifest('biome', { lint: `biome ${args}` }),
      'conf/biome.json': { formatter: { indentWidth: 3, indentStyle: 'space' } },
      'src/a.js': 'let a = 1;\nif (a) { debugger; }\n',
      'other.js': 'let a = 1',
    };
    await expectParity('linters', 'biome', files, args.split(' '));
  });

  test('--only keeps linting and formatting apart, and --unsafe applies more', async () => {
    const text = 'let  a = 1;\nexport default a == 2;\n';
    const project = projectWith({
      ...manifest('biome'),
      'biome.json': { files: { includes: ['**', '!skip.js'] } },
      'pkg/biome.json': { root: false, javascript: { formatter: { enabled: true } } },
      'pkg/a.js': text,
      'pkg/b.js': text,
      'skip.js': text,
    });
    const lint = await project.packwright('fix', '--only=lint', '--unsafe', 'pkg/a.js');
    expect([lint.code, project.read('pkg/a.js')]).toEqual([
      0,
      'const  a = 1;\nexport default a === 2;\n',
    ]);
    await project.packwright('fix', '--only=format', 'pkg/b.js', 'skip.js');
    expect(project.read('pkg/b.js')).toBe('let a = 1;\nexport default a == 2;\n');
    expect(project.read('skip.js')).toBe(text);
  });

  test('says so where Prettier undoes its formatting, unless a script gives it only the linting', async () => {
    const project = projectWith({
      'package.json': { devDependencies: { '@biomejs/biome': '*', prettier: '*' } },
      'biome.json': {},
      '.prettierrc': {},
      'a.js': 'export default () => { return 1 }',
    });
    const fixed = await project.packwright('fix', '--only=format', 'a.js');
    expect(fixed.stderr).toContain('Biome and Prettier format the same files differently');
    expect(fixed.code).toBe(1);
    project.write(manifest('biome', { lint: 'biome lint' }));
    expect(await project.check('--only=format', 'a.js')).toMatchObject({ code: 0, problems: [] });
  });
});
