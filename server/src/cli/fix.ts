import { messageOf } from '../core/errors';
import type { Problem } from '../core/problem';
import { conflictsWithFormatter } from '../engine/conflicts';
import type { Context } from '../engine/engine';
import { repair, type Repairs } from '../engine/repair';
import { readSnapshot, rewriteFile } from '../project/files';
import type { AddCommand } from './command';
import { addRunOptions, Run, type RunOptions } from './run';
import { count } from './text';

interface FixOptions extends RunOptions {
  unsafe?: boolean;
}

export const fixCommand: AddCommand = (program) =>
  addRunOptions(program.command('fix'))
    .description('apply safe fixes, then format, then report what is left')
    .option('--unsafe', "also apply each problem's preferred fix")
    .action(async (paths: string[], options: FixOptions) => {
      const run = new Run(paths, options);
      try {
        await fix(run, options);
      } finally {
        run.end();
      }
    });

async function fix(run: Run, { only, unsafe }: FixOptions): Promise<void> {
  const { engine, progress } = run;
  // A project that does not use Prettier is formatted only when that is asked for by name.
  const scope = { ...run.scope, onRequest: only?.includes('format') };
  const { changes, failures } = await repair(engine, scope, run.context(), {
    unsafe,
    progress: progress.counter('Fixing'),
  });
  const refusals = write(run, changes);
  engine.diskChanged(changes.map(({ after }) => ({ file: after.file, createdOrDeleted: false })));

  const context = run.context();
  const left = await run.check(context);
  for (const conflict of await conflictsIn(run, left.problems, context)) progress.print(conflict);
  progress.print(`Fixed ${count(changes.length - refusals.length, 'file')}.`);
  run.report(left, context.overlay, [...failures, ...refusals]);
}

/** Returns why each file that was left alone was. */
function write({ stage }: Run, changes: Repairs['changes']): string[] {
  return changes.flatMap(({ before, after }) => {
    try {
      if (stage) stage.rewrite(before, after);
      else rewriteFile(before, after);
      return [];
    } catch (error) {
      return messageOf(error);
    }
  });
}

/** A safe fix that is still due was undone by the formatter. One file for each rule tells. */
async function conflictsIn(run: Run, problems: Problem[], context: Context): Promise<Set<string>> {
  if (!run.scope.tools.some(({ area }) => area === 'format')) return new Set();
  const fixable = problems.filter(({ fixes }) => fixes?.some(({ kind }) => kind === 'safe'));
  const conflicts: string[] = [];
  for (const file of new Set(new Map(fixable.map(({ code, file }) => [code, file])).values())) {
    const document = context.overlay.get(file) ?? readSnapshot(file);
    conflicts.push(...(await conflictsWithFormatter(run.engine, document, fixable, context)));
  }
  return new Set(conflicts);
}
