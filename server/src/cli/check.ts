import type { AddCommand } from './command';
import { addRunOptions, CommandRun, type RunOptions } from './run';

export const checkCommand: AddCommand = (program) =>
  addRunOptions(program.command('check'))
    .description('report type errors, lint problems, unformatted files and build config mistakes')
    .action(async (paths: string[], options: RunOptions) => {
      const run = new CommandRun(paths, options);
      try {
        const context = run.context();
        run.report(await run.check(context), context);
      } finally {
        run.end();
      }
    });
