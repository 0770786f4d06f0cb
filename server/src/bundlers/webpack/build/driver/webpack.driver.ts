// Stands in for webpack-cli where a project has none, or one that can't load the config. It is run
// and observed like any other command, so it reports nothing itself.
import path from 'node:path';
import type { Compiler, Configuration, MultiCompiler } from 'webpack';
import { isRecord } from '../../../../core/errors';
import { fallBackTo } from '../../../../patches/module-alias';
import { loadPackage, resolveInPackage } from '../../../../project/tool-package';
import { flagsOf } from '../../../observing/arguments';
import { compilersOf, type Webpack } from '../compat';
import { readCommandLine } from './command-line';
import { startDevServers } from './dev-server';
import type { DriverJob } from './job';
import { loadConfigs } from './load-config';

type AnyCompiler = Compiler | MultiCompiler;

async function main(job: DriverJob): Promise<void> {
  const { action, cwd } = job;
  // Some configs look for their flags here.
  process.argv = [
    ...[process.execPath, path.join(cwd, 'node_modules/.bin/webpack')],
    ...[...(action === 'build' ? [] : [action]), ...job.args, ...flagsOf(job, cwd)],
  ];
  if (job.webpack.origin === 'embedded') {
    fallBackTo('webpack', path.dirname(resolveInPackage(job.webpack, 'package.json')));
  }
  const webpack = loadPackage(job.webpack) as Webpack;
  // Loading it sets WEBPACK_SERVE, so that must come before the config.
  const exported = job.devServer && loadPackage(job.devServer);
  const Server = isRecord(exported) ? exported.default : exported;

  const commandLine = readCommandLine(job, webpack, Server);
  const configs = await loadConfigs(job, commandLine);
  const create = (): AnyCompiler => webpack(configs as Configuration);

  if (action === 'build') build(create(), commandLine.argv.failOnWarnings === true);
  else if (action === 'watch') watch(create());
  else await startDevServers({ Server, configs, commandLine, create, watch });
}

function build(compiler: AnyCompiler, failOnWarnings: boolean): void {
  (compiler as Compiler).run((error, stats) => {
    // With `bail`, the first error in a module ends the build, and the observer has reported it.
    if (!(isRecord(error) && (error.module ?? error.origin))) throwIf(error);
    if (!stats || stats.hasErrors() || (failOnWarnings && stats.hasWarnings()))
      process.exitCode = 1;
    // webpack 5 stores its persistent cache now.
    (compiler as Partial<Compiler>).close?.(throwIf);
  });
}

function watch(compiler: AnyCompiler): void {
  const watchOptions = compilersOf(compiler).map(({ options }) => {
    options.watch = true;
    return (options as Partial<typeof options>).watchOptions ?? {};
  });
  if ('compilers' in compiler) compiler.watch(watchOptions, throwIf);
  else compiler.watch(watchOptions[0] ?? {}, throwIf);
}

/** Throws outside of webpack's own call stack, where nothing can catch it. */
function throwIf(error?: Error | null): void {
  if (error) void Promise.reject(error);
}

process.on('uncaughtException', (error) => {
  // The observer listens to this event, and reports the error at its line in the config.
  if (process.listenerCount('uncaughtExceptionMonitor') === 0) console.error(error);
  process.exit(2);
});
void main(JSON.parse(process.argv[2] ?? '') as DriverJob);
