// Checks many files: `packwright check`, and "Check project".
import type { Problem } from '../core/problem';
import { inNodeModules } from '../project/paths';
import type { Tool } from '../tools/tool';
import { BatchChecker } from './batch-checker';
import { distinctFailures, forEachBatch } from './batches';
import type { Batch, FileSet, ToolFailure } from './batches';
import { recall, type Answers, type Cache } from './cache';
import type { Context, Engine } from './engine';
import { Replica } from './replica';

export interface CheckFilesOptions {
  cache?: Cache;
  /** Called as each file is done. The problems may lie in other files, such as its config. */
  checked?: (tool: Tool, file: string, problems: Problem[]) => void;
  /** The total grows as the tools find out which files are theirs. */
  progress?: (done: number, total: number) => void;
}

export interface CheckedFiles {
  problems: Problem[];
  failures: ToolFailure[];
  /** The user's files that at least one tool has checked. */
  files: Set<string>;
}

export async function checkFiles(
  engine: Engine,
  scope: FileSet,
  context: Context,
  options: CheckFilesOptions = {},
): Promise<CheckedFiles> {
  const found: Problem[][] = [];
  const failures: ToolFailure[] = [];
  const files = new Set<string>();
  let [done, total] = [0, 0];
  const failed = (failure: ToolFailure): void => void failures.push(failure);

  const check = async (batch: Batch, answers: Answers): Promise<void> => {
    const checker = new BatchChecker(engine, batch, answers, context, failed);
    const selected = await checker.select();
    total += selected.length;
    for await (const [file, problems] of checker.check(selected)) {
      if (problems) {
        found.push(problems);
        if (!inNodeModules(file)) files.add(file);
        options.checked?.(batch.tool, file, problems);
      }
      options.progress?.(++done, total);
    }
    checker.finish(options.cache);
  };

  // In an editor, a second program would stay in memory.
  const replica = engine.lifetime === 'run' ? new Replica() : undefined;
  await forEachBatch(engine, scope, context, failed, (planned) => {
    const answers = recall(options.cache, planned);
    const isCold = Object.keys(answers.checked).length === 0;
    const work = (batch: Batch): Promise<void> => check(batch, answers);
    return replica ? replica.run(planned, isCold, work) : work(planned);
  });
  return { problems: found.flat(), failures: distinctFailures(failures), files };
}
