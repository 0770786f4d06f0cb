// The real engine, TypeScript and ESLint, on a clock that the test moves.
import { createRequire } from 'node:module';
import path from 'node:path';
import { compileFunction } from 'node:vm';
import { buildSync } from 'esbuild';
import { expect, onTestFinished, test } from 'vitest';
import { DEFAULT_SETTINGS } from '../../server/src/core/settings';
import { Disk } from '../../server/src/project/disk';
import { CHECKOUT, CLI, Project } from '../support/project';
import { tsconfig } from '../support/setups';
import { typedLintThat } from '../support/typed-lint';
import { ManualClock } from './support';

/** The engine finds its workers beside its own file, so it is loaded as if it were in dist/. */
function loadEngine() {
  const { outputFiles } = buildSync({
    entryPoints: [path.join(CHECKOUT, 'server/src/engine/engine.ts')],
    bundle: true,
    platform: 'node',
    packages: 'external',
    write: false,
  });
  const module = { exports: {} as ReturnType<typeof JSON.parse> };
  const load = compileFunction(outputFiles[0].text, ['module', 'require', '__dirname']);
  Reflect.apply(load, undefined, [module, createRequire(CLI), path.dirname(CLI)]);
  return module.exports.Engine;
}

test('after a rule hangs, types and lint go on in separate processes', async () => {
  const project = new Project({
    'eslint.config.mjs': typedLintThat("fs.writeFileSync('hung', ''); for (;;);"),
    'tsconfig.json': tsconfig(),
    'a.ts': '',
  }).install('current');
  const clock = new ManualClock();
  const engine = new (loadEngine())(() => undefined, 'sitting', false, clock);
  onTestFinished(() => engine.stop());
  const file = project.path('a.ts');
  const settings = DEFAULT_SETTINGS;
  const workspace = { root: project.root, trusted: true, settings, disk: new Disk() };
  const toolOf = (source) => engine.tools.find((tool) => tool.source === source);
  const runnerOf = (source) =>
    engine.routeOf(toolOf(source), engine.locate(toolOf(source), file, workspace), workspace)
      .runner;
  const codes = async (source, text, signal?) => {
    const context = { workspace, overlay: new Map([[file, { file, text }]]), signal };
    const outcome = await engine.check(toolOf(source), file, { editor: true }, context);
    return outcome.value.problems.map(({ code }) => code);
  };

  expect(await codes('eslint', 'Promise.resolve();')).toEqual(['ts/no-floating-promises']);
  expect(runnerOf('eslint')).toBe(runnerOf('typescript'));

  const keystroke = new AbortController();
  const hanging = codes('eslint', '// TRIGGER', keystroke.signal);
  await expect.poll(() => project.exists('hung'), { timeout: 120_000 }).toBe(true);
  keystroke.abort();
  await expect(hanging).rejects.toMatchObject({ name: 'AbortError' });
  const types = codes('typescript', 'missing;');
  await clock.advance(5000);

  expect(await types).toEqual(['2304']);
  expect(await codes('eslint', 'Promise.resolve();')).toEqual(['ts/no-floating-promises']);
  expect(runnerOf('eslint')).not.toBe(runnerOf('typescript'));
});
