// Observes the compilers of webpack and Rspack. It only reads, so a build writes the same bytes
// with it as without it.
import type { Compilation, Compiler, Configuration } from 'webpack';
import { isInside } from '../../../project/paths';
import { packGraph } from '../../../report/packed-graph';
import type { Journal } from '../../observing/journal';
import { throttledCounter } from '../../observing/progress';
import { collectAssets, type Emitted } from './capture/assets';
import { captureBundle } from './capture/capture';
import { FIRST, LAST, outputFolder, PLUGIN, rspackVersion } from './compat';
import { probeDevServer } from './dev-server';
import { LoaderInputs } from './errors/loader-inputs';
import { keepFailedAssets } from './errors/minifier';
import { problemsOf } from './errors/problems';
import { exitWhenBuilt } from './exit';
import { SourceGuard } from './source-guard';
import { inspectInsteadOfRunning } from './stages/inspect';

export { observeDevServer } from './dev-server';

/** Every compiler of this process. */
const compilers: Compiler[] = [];

/**
 * Must be called before the config's plugins are applied, because some of them clean at once.
 * @param configFiles The files that the config has read, if this is webpack's own command.
 */
export function observeCompiler(
  compiler: Compiler,
  version: string,
  journal: Journal,
  configFiles?: string[],
): void {
  const { action, configs, direct, inspect } = journal.options;
  const inputs = [...new Set([...configs, ...(configFiles ?? [])])];
  journal.write({ kind: 'configured', cwd: process.cwd() });
  compilers.push(compiler);
  if (inspect) {
    inspectInsteadOfRunning(compiler, inspect, journal);
    return;
  }

  const guard = new SourceGuard(compiler.options as Configuration, inputs);
  journal.guard(() => {
    compiler.hooks.emit.tap(FIRST, (compilation) =>
      journal.guard(() => guard.checkCompilation(compilation), inputs),
    );
    guard.checkConfig();
  }, inputs);
  journal.safely(() => {
    reportBuilds(compiler, version, journal, inputs);
    if (action === 'serve' && !rspackVersion(compiler)) probeDevServer(compiler, journal);
    if (!configFiles) return;
    if (direct && action === 'build') exitWhenBuilt(compiler);
    // With `bail`, the first error would end the watching.
    if (direct && action !== 'build') compiler.options.bail = false;
    if (compilers.length === 1) {
      // By then every compiler knows its output folder.
      process.nextTick(() => journal.write({ kind: 'inputs', files: inputs.filter(isSource) }));
    }
  });
}

/** A change to a file that the build itself writes must not restart it. */
function isSource(file: string): boolean {
  return !compilers.some(({ options: { output } }) => {
    const { path: folder } = output;
    return typeof folder === 'string' && isInside(folder, file) && !isInside(folder, process.cwd());
  });
}

function reportBuilds(
  compiler: Compiler,
  version: string,
  journal: Journal,
  inputs: string[],
): void {
  const { hooks } = compiler;
  const id = journal.newId();
  const rspack = rspackVersion(compiler);
  const name = rspack
    ? `Rspack ${rspack}`
    : `${journal.options.isBundled ? 'bundled ' : ''}webpack ${version}`;
  const progress = (step: string): void => journal.write({ kind: 'progress', step });
  const loaderInputs = new LoaderInputs(journal);
  let latest: { compilation: Compilation; assets: Emitted[] } | undefined;

  // Rspack would have to leave its native code for each module.
  if (!rspack) loaderInputs.record(compiler);
  for (const hook of [hooks.run, hooks.watchRun]) {
    hook.tap(FIRST, () => journal.write({ kind: 'compiling', id }));
  }
  hooks.thisCompilation.tap(PLUGIN, (compilation) => {
    latest = { compilation, assets: [] };
    journal.safely(() => {
      if (rspack) progress('compiling');
      else compilation.hooks.succeedModule.tap(PLUGIN, throttledCounter(progress));
      compilation.hooks.seal.tap(PLUGIN, () => progress('optimizing'));
    });
  });
  hooks.afterCompile.tap(PLUGIN, (compilation) =>
    journal.safely(() => keepFailedAssets(compilation)),
  );
  hooks.emit.tap(LAST, (compilation) => {
    progress('writing');
    latest = { compilation, assets: journal.safely(() => collectAssets(compilation)) ?? [] };
  });

  const report = (compilation: Compilation, assets: Measured[], thrown: Error[]): void => {
    latest = undefined;
    const wantsGraph = journal.options.analyse && assets.length > 0;
    journal.write({
      kind: 'compiled',
      id,
      cwd: process.cwd(),
      builder: `${name}, ${compilation.options.mode ?? 'production'}`,
      problems:
        journal.safely(() => problemsOf(compilation, thrown, { inputs, loaderInputs })) ?? [],
      outputFolders: [outputFolder(compilation)],
      assets: assets.map(({ name, chunks, ...asset }) => asset),
      graph: wantsGraph
        ? journal.safely(() => packGraph(captureBundle(compilation, assets)))
        : undefined,
    });
  };
  hooks.done.tapPromise(LAST, async () => {
    if (!latest) return;
    const { compilation, assets } = latest;
    const measured = await Promise.all(
      assets.map(async (asset) => ({ ...asset, gzip: await asset.gzip })),
    );
    journal.safely(() => report(compilation, measured, []));
  });
  // With `bail`, the first error ends the build. Early releases of webpack 4 have no such hook.
  (hooks as Partial<Compiler['hooks']>).failed?.tap(PLUGIN, (error) =>
    journal.safely(() => latest && report(latest.compilation, [], [error])),
  );
}

type Measured = Emitted & { gzip: number };
