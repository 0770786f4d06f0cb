import { UserError } from '../core/errors';
import { planCheck } from '../engine/check-project';
import { describePlan, planAsData } from '../engine/plan';
import type { AddCommand } from './command';
import { addRunOptions, CommandRun, type RunOptions } from './run';
import { plain } from './text';

interface CheckOptions extends RunOptions {
  plan?: boolean;
}

const collect = (name: string, earlier: string[] = []): string[] => [...earlier, name];

export const checkCommand: AddCommand = (program) =>
  addRunOptions(program.command('check'))
    .description('report type errors, lint problems, unformatted files and build config mistakes')
    .option(
      '--script <name>',
      'run everything that this package.json script runs (repeatable)',
      collect,
    )
    .option('--plan', 'list the commands in the scripts and how each is handled, and run nothing')
    .option('--strict', 'exit with 2 if a script has a check that Packwright did not run')
    .action(async (paths: string[], options: CheckOptions) => {
      const { staged, only, scripts, script } = options;
      const isWhole = paths.length === 0 && !staged && !only && scripts;
      if (script && !isWhole)
        throw new UserError(
          '--script cannot be combined with paths, --only, --staged or --no-scripts.',
        );
      const run = new CommandRun(paths, options, isWhole);
      try {
        const context = run.context();
        if (options.plan) printPlan(run, options);
        else run.report(await run.check(context), context);
      } finally {
        run.end();
      }
    });

function printPlan(run: CommandRun, { format }: CheckOptions): void {
  const { workspace } = run.context();
  const plan = planCheck(run.engine, run.scope, workspace);
  if (format === 'json')
    console.log(JSON.stringify({ plan: planAsData(plan, workspace.root) }, null, 2));
  else console.log(describePlan(plan, workspace.root).map(plain).join('\n'));
}
