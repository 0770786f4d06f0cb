// Vite's dev server compiles a file when the page asks for it, and only logs what goes wrong.
import path from 'node:path';
import type { Problem } from '../../../core/problem';
import { canonicalPath } from '../../../project/paths';
import type { Journal } from '../../observing/journal';
import type { DevServer, Plugin, ResolvedConfig } from './api';
import { problemsOf } from './errors';

export function devServerPlugin(version: string, journal: Journal): Plugin {
  // A restarted server replaces the previous one, so it has the same id.
  const id = `${process.pid} server`;
  let problems: Problem[] = [];
  let builder = '';
  const report = (now: Problem[]): void => {
    problems = now;
    journal.write({ kind: 'compiling', id });
    journal.write({
      kind: 'compiled',
      id,
      cwd: process.cwd(),
      builder,
      problems,
      assets: [],
      outputFolders: [],
    });
  };

  return {
    name: 'packwright',
    configResolved(config: ResolvedConfig) {
      builder = `Vite ${version}, ${config.mode}`;
      const { logger } = config;
      const log = logger.error.bind(logger);
      logger.error = (text, options) => {
        log(text, options);
        const found = options?.error
          ? journal.safely(() => problemsOf(options.error, 'error', config))
          : [];
        const isKnown = ({ file, message }: Problem): boolean =>
          problems.some((other) => other.file === file && other.message === message);
        // A proxy that cannot reach its server is not an error in a file.
        const added =
          found?.filter(
            (one) => !isKnown(one) && one.range.end.line + one.range.end.character > 0,
          ) ?? [];
        if (added.length > 0) report([...problems, ...added]);
      };
    },
    configureServer({ watcher, httpServer }: DevServer) {
      httpServer?.once('listening', () => report([]));
      // What is still wrong is logged again when the page loads it again.
      watcher.on('all', (event, file) => {
        const changed = canonicalPath(path.resolve(file));
        const left = problems.filter(
          (one) => one.file !== changed && !(event === 'add' && one.code === 'module-not-found'),
        );
        if (left.length < problems.length) report(left);
      });
    },
  };
}
