import fs from 'node:fs';
import path from 'node:path';
import { messageOf, UserError } from '../core/errors';
import { prepareRewrite, rewriteFile } from '../project/files';
import { ancestors } from '../project/paths';
import { prepareNewFile, type PendingWrite } from '../project/write';
import { explainWriteError } from '../project/write/errors';
import { withSignalsDeferred } from '../project/write/signals';
import type { Plan } from './plan';

/**
 * Carries out all of a plan or none of it. It replaces no file that the plan has not read. All new
 * content is on disk before the first file changes, so a full disk leaves nothing to undo but folders.
 */
export function applyPlan({ folder, create, extend }: Plan): void {
  const writes: { file: string; pending: PendingWrite; undo: () => void }[] = [];
  const undo: (() => void)[] = [];
  let current = folder;
  const prepareAll = (): void => {
    for (const entry of create) {
      const file = path.join(folder, entry.path);
      for (current of ancestors(path.dirname(file)).reverse()) {
        if (fs.existsSync(current)) continue;
        const made = current;
        fs.mkdirSync(made);
        undo.push(() => fs.rmdirSync(made));
      }
      current = file;
      const bytes = 'text' in entry ? Buffer.from(entry.text) : fs.readFileSync(entry.copyOf);
      const mode = 'executable' in entry && entry.executable ? 0o777 : 0o666;
      const pending = prepareNewFile(file, bytes, mode);
      writes.push({ file, pending, undo: () => fs.unlinkSync(file) });
    }
    for (const { before, text } of extend) {
      current = before.file;
      const after = { ...before, text };
      const pending = prepareRewrite(before, after);
      writes.push({ file: current, pending, undo: () => rewriteFile(after, before) });
    }
  };
  const commitAll = (): void => {
    for (const write of writes) {
      current = write.file;
      write.pending.commit();
      undo.push(write.undo);
    }
  };

  try {
    try {
      withSignalsDeferred(prepareAll);
      withSignalsDeferred(commitAll);
    } finally {
      for (const { pending } of writes) pending.discard();
    }
  } catch (error) {
    const left = undo.reverse().flatMap(failureOf);
    const outcome =
      left.length > 0 ? `Undoing failed: ${left.join('; ')}.` : 'Nothing was changed.';
    throw new UserError(`${explainWriteError(error, current)} ${outcome}`);
  }
}

/** Why nothing could be written in `folder`, as far as that shows without trying. */
export function writeProblem(folder: string): string | undefined {
  const nearest = ancestors(folder).find(isTaken) ?? folder;
  try {
    if (!fs.statSync(nearest).isDirectory()) return explainWriteError({ code: 'ENOTDIR' }, folder);
    fs.accessSync(nearest, fs.constants.W_OK);
    return undefined;
  } catch (error) {
    return explainWriteError(error, folder);
  }
}

function failureOf(step: () => void): string[] {
  try {
    step();
    return [];
  } catch (error) {
    return [messageOf(error)];
  }
}

/** Unlike `fs.existsSync`, true for a link that leads nowhere. */
export function isTaken(file: string): boolean {
  try {
    fs.lstatSync(file);
    return true;
  } catch {
    return false;
  }
}
