// Typed lint with the type check's program, and without it, against ESLint's own command line.
import os from 'node:os';
import path from 'node:path';
import { expect, test } from 'vitest';
import { FILES_FOR_REPLICA } from '../../server/src/engine/replica';
import { Project } from '../support/project';
import { brief, tsconfig, typedEslintConfig } from '../support/setups';

const RULES = {
  '@typescript-eslint/no-floating-promises': 'error',
  '@typescript-eslint/no-unnecessary-condition': 'error',
  '@typescript-eslint/no-unnecessary-type-assertion': 'error',
  'prefer-const': 'error',
};
const SOURCES = {
  'src/a.ts':
    "#!/usr/bin/env node\nimport { run, name } from './b';\nrun();\nexport const length = name?.length;\n",
  'src/b.ts':
    "export async function run() {}\nexport declare const name: string | undefined;\nexport const first = [''][0]!;\n",
  'scripts/stray.ts': "import { run } from '../src/b';\nrun();\n",
};
const config = (parserOptions) => ({
  'eslint.config.mjs': typedEslintConfig(RULES, parserOptions),
});
const SRC = { include: ['src'] };

async function compare(files, toolbox = 'current') {
  const project = new Project({ 'tsconfig.json': tsconfig({}, SRC), ...SOURCES, ...files });
  project.install(toolbox);
  const [ours, theirs] = await Promise.all([
    project.check('--only', 'types,lint', '--verbose', '.'),
    project.node([project.path('node_modules/eslint/bin/eslint.js'), '--format', 'json']),
  ]);
  const expected = JSON.parse(theirs.stdout).flatMap(({ filePath, messages }) => {
    const file = path.relative(project.root, filePath).replaceAll(path.sep, '/');
    return messages.map(({ line = 1, ruleId }) => `${file}:${line} eslint ${ruleId ?? 'syntax'}`);
  });
  expect(expected.length).toBeGreaterThan(1);
  expect(brief(ours.problems.filter(({ source }) => source === 'eslint'))).toEqual(expected.sort());
  return ours.stderr.includes("in typescript's process") && !ours.stderr.includes('Moving');
}

test.each([
  [
    'the project service, and a stray file',
    config({ projectService: { allowDefaultProject: ['scripts/*.ts'] } }),
  ],
  [
    'a list of the tsconfigs that `tsc -b` checks',
    {
      ...config({ project: ['./tsconfig.node.json', './tsconfig.app.json'] }),
      'package.json': { scripts: { build: 'tsc -b' } },
      'tsconfig.json': {
        files: [],
        references: [{ path: './tsconfig.app.json' }, { path: './tsconfig.node.json' }],
      },
      'tsconfig.app.json': tsconfig({ noEmit: true }, SRC),
      'tsconfig.node.json': tsconfig({ noEmit: true }, { include: ['vite.config.ts', 'scripts'] }),
      'scripts/stray.ts': 'Promise.resolve();\nexport {};\n',
    },
  ],
  [
    'options that come from another file',
    {
      'eslint.config.mjs': "export { default } from './base.mjs';\n",
      'base.mjs': typedEslintConfig(RULES, { project: true }),
    },
  ],
])('one program serves with %s', async (_, files) => {
  expect(await compare(files)).toBe(true);
});

test.each([
  [
    'a tsconfig of its own',
    {
      ...config({ project: './tsconfig.eslint.json' }),
      'tsconfig.eslint.json': tsconfig({ noUncheckedIndexedAccess: true }),
    },
  ],
  [
    'a script whose flags change the types',
    {
      ...config({ projectService: true }),
      'package.json': { scripts: { typecheck: 'tsc --noEmit --noUncheckedIndexedAccess' } },
    },
  ],
])('lint keeps its own program with %s', async (_, files) => {
  expect(await compare(files)).toBe(false);
});

test('a large project is linted beside its type check, and what is stored serves one program', async () => {
  const fillers = Array.from({ length: FILES_FOR_REPLICA }, (_, n) => [
    `src/${n}.ts`,
    'export {};\n',
  ]);
  const project = new Project({
    'tsconfig.json': tsconfig({ lib: ['es5', 'es2015.promise'] }, SRC),
    ...config({ projectService: true }),
    ...SOURCES,
    ...Object.fromEntries(fillers),
  });
  project.install('current');
  const check = async () => {
    const { problems, stderr } = await project.check('--only', 'types,lint', '--verbose', 'src');
    return { problems: brief(problems), compilers: stderr.match(/Starting typescript/g)?.length };
  };
  const floating = 'src/a.ts:3 eslint @typescript-eslint/no-floating-promises';
  const assertion = 'src/b.ts:3 eslint @typescript-eslint/no-unnecessary-type-assertion';
  const compilers = Math.min(os.availableParallelism(), 2);
  expect(await check()).toEqual({ problems: [floating, assertion], compilers });
  expect(await check()).toEqual({ problems: [floating, assertion], compilers: undefined });
  project.write({ 'src/b.ts': SOURCES['src/b.ts'].replace('async ', '') });
  expect(await check()).toEqual({ problems: [assertion], compilers: 1 });
});

test('each pass of a fix sees the text of the pass before', async () => {
  const project = new Project({
    ...config({ projectService: true }),
    'tsconfig.json': tsconfig(),
    'a.ts': 'let one = (1 as number) as number;\nexport const two = (one as number)! as number;\n',
  }).install('current');
  const theirs = new Project(
    Object.fromEntries(
      ['eslint.config.mjs', 'tsconfig.json', 'a.ts'].map((file) => [file, project.read(file)]),
    ),
  ).install('current');
  await Promise.all([
    project.packwright('fix', '--only', 'lint'),
    theirs.node([theirs.path('node_modules/eslint/bin/eslint.js'), '--fix']),
  ]);
  expect(project.read('a.ts')).not.toMatch(/let|!/);
  expect(project.read('a.ts')).toBe(theirs.read('a.ts'));
});
