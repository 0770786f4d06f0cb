// The patches in a tool's worker: on the releases that they name, and on one that has changed.
import { createRequire } from 'node:module';
import path from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { toolbox } from '../../scripts/installs';
import { ESLINT_FLAGS, ESLINTRC_FILES } from '../../server/src/patches/eslint';
import { flagParser, isEslintrcTarget } from '../../server/src/patches/eslint';
import { internalsOf, PROGRAM_INTERNALS, readDirectory } from '../../server/src/patches/typescript';
import { sampleProject } from '../support/components';
import { CLI, Project } from '../support/project';
import { brief, tsconfig } from '../support/setups';
import { typedLintThat } from '../support/typed-lint';
import { changePackage } from './support';

const TOOLBOXES = ['typescript4', 'legacy', 'oldest', 'previous', 'current'];

/** The toolbox's `require`, for the toolbox that has this release of a package. */
function requireWith(name, release) {
  for (const tools of TOOLBOXES) {
    const require = createRequire(path.join(toolbox(tools), 'any.js'));
    const { devDependencies } = require('../package.json');
    if (devDependencies[name]?.startsWith(`${release}.`)) return require;
  }
  throw new Error(`No toolbox has ${name} ${release}.`);
}

test.each(PROGRAM_INTERNALS.testedOn)("TypeScript %s's internals are as expected", (release) => {
  const ts = requireWith('typescript', release)('typescript');
  const project = new Project({ 'src/a.ts': "import '../b';", 'b.ts': 'export {};' });
  const options = { rootDir: project.path('src'), outDir: 'out', noLib: true, types: [] };
  const program = ts.createProgram([project.path('src/a.ts')], options);
  const [a, b] = ['src/a.ts', 'b.ts'].map((file) => program.getSourceFile(project.path(file)));
  const internals = internalsOf(program, ts.version);
  const imports: string[] = [];
  internals.forEachImport(a, (found) =>
    imports.push((found.resolvedModule ?? found).resolvedFileName),
  );
  expect(imports).toEqual([b.fileName]);
  expect(internals.diagnosticsOf(a)).toMatchObject([{ code: 6059 }]);

  const folders = {
    useCaseSensitiveFileNames: true,
    entries: () => ({ files: ['new.ts', 'new.md'], directories: [] }),
    realpath: (file) => file,
    directoryExists: () => true,
  };
  expect(readDirectory(ts, folders, ['/app', ['.ts'], undefined, ['*']])).toEqual(['/app/new.ts']);
});

test('a TypeScript that no longer lists imports gets no fingerprints', () => {
  const warn = vi.spyOn(console, 'error').mockReturnValue();
  onTestFinished(() => warn.mockRestore());
  const ts = requireWith('typescript', '6.0')('typescript');
  const { forEachResolvedModule, ...program } = ts.createProgram([], {});
  expect(internalsOf(program, ts.version)).toBeUndefined();
  expect(warn).toHaveBeenCalledWith(expect.stringContaining('forEachResolvedModule'));
});

test.each(ESLINT_FLAGS.testedOn)("ESLint %s's internals are as expected", (release) => {
  const require = requireWith('eslint', release);
  const manifest = require.resolve('eslint/package.json');
  expect(flagParser(manifest, true).parse(['node', 'eslint', '--rule', 'semi: 2'])).toMatchObject({
    rule: { semi: 2 },
  });
  if (!ESLINTRC_FILES.testedOn.includes(release)) return;
  const project = new Project({
    '.eslintrc.json': { root: true, overrides: [{ files: ['*.vue'] }] },
  });
  const { ESLint } = require('eslint');
  const Legacy = /^9/.test(release) ? require('eslint/use-at-your-own-risk').LegacyESLint : ESLint;
  const eslint = new Legacy({ cwd: project.root });
  const isTarget = (file) => isEslintrcTarget(manifest, eslint, project.path(file), undefined);
  expect(['a.js', 'a.vue', 'a.md'].filter(isTarget)).toEqual(['a.js', 'a.vue']);
});

test.each([
  ['svelte', 'svelte-check', 'dist/src/index.js', /parseOptions/g],
  ['vue', 'vue-tsc', 'index.js', /(?<=exports\.)run\b/g],
])('%s types fail, and say why, if %s has changed', async (framework, name, file, renamed) => {
  const project = sampleProject(framework).install('components');
  changePackage(project, 'components', name, file, (text) => text.replace(renamed, 'other'));
  expect(await project.packwright('check', '--only', 'types')).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(`${name} \\S+ has changed .* tested with`),
  });
});

test('typed lint builds its own program, and warns, if the parser cannot be wrapped', async () => {
  const project = new Project({
    'eslint.config.mjs': `import './freeze.cjs';${typedLintThat('')}`,
    'freeze.cjs': `require('typescript-eslint');
      const parser = Object.keys(require.cache).find((file) => /estree.dist.parser.js$/.test(file));
      Object.freeze(require(parser));`,
    'tsconfig.json': tsconfig(),
    'a.ts': 'Promise.resolve();\n',
  }).install('current');
  const { problems, stderr } = await project.check('--only', 'lint', '--verbose', 'a.ts');
  expect(brief(problems)).toEqual(['a.ts:1 eslint ts/no-floating-promises']);
  expect(stderr).toContain('has changed parseAndGenerateServices');
});

test("nothing is cached on a Node whose module lookups can't be seen", async () => {
  const project = new Project({
    'package.json': {},
    'eslint.config.mjs': 'export default [{}];',
    'a.js': '',
    'freeze.cjs':
      "Object.defineProperty(require('module'), '_findPath', { set() {}, get: ((own) => () => own)(require('module')._findPath) });",
  }).install('current');
  const starts = async (env) => {
    const args = [CLI, 'check', '--only', 'lint', '--verbose', 'a.js'];
    const { code, stderr } = await project.node(args, { env });
    expect(code, stderr).toBe(0);
    return [stderr.includes('Starting eslint'), stderr.includes('has changed Module._findPath')];
  };
  const changed = { NODE_OPTIONS: `--require ${JSON.stringify(project.path('freeze.cjs'))}` };
  expect(await starts(changed)).toEqual([true, true]);
  expect(await starts(changed)).toEqual([true, true]);
  expect(await starts({})).toEqual([true, false]);
  expect(await starts({})).toEqual([false, false]);
});
