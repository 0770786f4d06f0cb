import { messageOf, UserError } from '../core/errors';
import type { Problem } from '../core/problem';
import { conflictsWithFormatter } from '../engine/conflicts';
import type { Context } from '../engine/engine';
import { fixFiles } from '../engine/fix-files';
import { readSnapshot, rewriteFile } from '../project/files';
import { relativePath } from '../project/paths';
import { EXIT, type AddCommand } from './command';
import { addRunOptions, CommandRun, type RunOptions } from './run';
import type { StagedChange, StagingArea } from './stage';
import { carryOver, type Fixer } from './stage/working-copy';
import { count, plain } from './text';

interface FixOptions extends RunOptions {
  unsafe?: boolean;
  allowEmpty?: boolean;
}

const NOTHING_TO_COMMIT =
  'packwright: the fixes reverted every staged change, so the commit would be empty. ' +
  'If you are amending, commit again. To allow empty commits, pass --allow-empty.';

export const fixCommand: AddCommand = (program) =>
  addRunOptions(program.command('fix'))
    .description('apply safe fixes, format, and report the remaining problems')
    .option('--unsafe', 'also apply fixes that may change behaviour, such as adding an import')
    .option('--allow-empty', 'with --staged, succeed even if the fixes revert every staged change')
    .action(async (paths: string[], options: FixOptions) => {
      if (options.allowEmpty && !options.staged)
        throw new UserError('--allow-empty needs --staged.');
      const run = new CommandRun(paths, options);
      try {
        await fix(run, options);
      } finally {
        run.end();
      }
    });

async function fix(run: CommandRun, { only, unsafe, allowEmpty }: FixOptions): Promise<void> {
  const { engine, progress, stage, brokenManifest } = run;
  // It would rewrite files that the scripts leave out, in a style that they do not ask for.
  if (brokenManifest) throw new UserError(brokenManifest.message);
  // A project that does not use Prettier is formatted only when that is asked for by name.
  const scope = { ...run.scope, onRequest: only?.includes('format') };
  const { changes, failures, refusals, notices } = await fixFiles(engine, scope, run.context(), {
    unsafe,
    progress: progress.counter('Fixing'),
  });
  const tellEngine = (): void =>
    engine.diskChanged(changes.map(({ after }) => ({ file: after.file, createdOrDeleted: false })));
  const fixer: Fixer = (files, overlay) => {
    tellEngine();
    return fixFiles(engine, { ...scope, files }, { ...run.context(), overlay }, { unsafe });
  };
  const unwritten = stage ? await writeStaged(run, stage, changes, fixer) : write(changes);
  tellEngine();

  const context = run.context();
  const left = await run.check(context);
  for (const conflict of await conflictsIn(run, left.problems, context)) progress.print(conflict);
  const fixed = changes.length - unwritten.length;
  progress.print(`Fixed ${count(fixed, 'file')}.`);
  run.report(left, context, [...failures, ...refusals, ...unwritten], notices);

  // Git decides whether there is something to commit without what its hook has staged.
  if (fixed > 0 && !allowEmpty && stage?.hasNothingToCommit()) {
    console.error(NOTHING_TO_COMMIT);
    process.exitCode ||= EXIT.errors;
  }
}

/** Returns why each file that was left alone was. */
function write(changes: StagedChange[]): string[] {
  return changes.flatMap(({ before, after }) => {
    try {
      rewriteFile(before, after);
      return [];
    } catch (error) {
      return messageOf(error);
    }
  });
}

/** Like `write`, to the index first. */
async function writeStaged(
  { progress }: CommandRun,
  stage: StagingArea,
  changes: StagedChange[],
  fixer: Fixer,
): Promise<string[]> {
  if (changes.length === 0) return [];
  const { added, refusals } = stage.add(changes);
  const notes = await carryOver(stage.git, added, fixer);
  stage.refresh();
  for (const file of [...notes.keys()].sort()) {
    progress.print(plain(`${relativePath(process.cwd(), file)}: ${String(notes.get(file))}`));
  }
  return refusals;
}

/** A safe fix that is still due was undone by the formatter. One file for each rule tells. */
async function conflictsIn(
  run: CommandRun,
  problems: Problem[],
  context: Context,
): Promise<Set<string>> {
  if (!run.scope.tools.some(({ capabilities }) => capabilities.format)) return new Set();
  const fixable = problems.filter(({ fixes }) => fixes?.some(({ kind }) => kind === 'safe'));
  const conflicts: string[] = [];
  for (const file of new Set(new Map(fixable.map(({ code, file }) => [code, file])).values())) {
    const document = context.overlay.get(file) ?? readSnapshot(file);
    conflicts.push(...(await conflictsWithFormatter(run.engine, document, fixable, context)));
  }
  return new Set(conflicts);
}
