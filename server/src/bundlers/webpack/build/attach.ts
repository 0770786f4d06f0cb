import { createRequire } from 'node:module';
import path from 'node:path';
import { onFileRead } from '../../../patches/module-loading';
import { onWebpackCompiler } from '../../../patches/webpack-compilers';
import { onDevServer } from '../../../patches/webpack-dev-server';
import { inNodeModules } from '../../../project/paths';
import type { Attach } from '../../observing/builder';
import type { Journal } from '../../observing/journal';
import { failureOf } from '../../observing/refusal';
import { webpack } from '../definition';
import { LOCALHOST_CHECK } from './checks';
import type * as Observer from './webpack.observer';

export function observer(): typeof Observer {
  return createRequire(__filename)('./webpack.observer.js') as typeof Observer;
}

export const attach: Attach = (journal, command) => {
  const config: ConfigLoad = { files: new Set(), isDone: false };
  if (command === webpack) followConfigLoad(config, journal);
  onWebpackCompiler((compiler, version) => {
    config.isDone = true;
    const configFiles = command === webpack ? [...config.files] : undefined;
    observer().observeCompiler(compiler, version, journal, configFiles);
  }, journal.unguarded);
  if (journal.options.action !== 'serve') return;
  onDevServer(
    (server) => observer().observeDevServer(server, journal),
    (reason) => journal.unguarded(reason, [LOCALHOST_CHECK]),
  );
};

interface ConfigLoad {
  /** The project's files that have been read. */
  files: Set<string>;
  isDone: boolean;
}

/** webpack does not say which files a config has read, or why it never finished loading. */
function followConfigLoad(config: ConfigLoad, journal: Journal): void {
  onFileRead((file) => {
    if (config.isDone || inNodeModules(file) || path.dirname(file) === __dirname) return;
    if (!/^\/(proc|sys|dev)\//.test(file)) config.files.add(file);
  });
  const fail = (error: unknown): void =>
    journal.write({ kind: 'failure', failure: failureOf(error), inputs: journal.options.configs });
  if (journal.options.direct) process.on('uncaughtExceptionMonitor', fail);
  process.once('exit', (code) => {
    if (config.isDone) return;
    journal.write({ kind: 'inputs', files: [...config.files] });
    // This still runs inside `process.exit`, so the stack names the caller.
    const error = new Error(`process.exit(${code}) was called.`);
    if ([...config.files].some((file) => error.stack?.includes(file))) fail(error);
  });
}
