import { isAbort } from '../engine/engine';
import type { Server } from './feature';

export interface Progress {
  /** Aborts when the user cancels. */
  signal: AbortSignal;
  report: (done: number, total: number) => void;
}

/** Runs `work` under a progress bar with a Cancel button. Nothing, if it is cancelled. */
export async function withProgress<T>(
  { connection }: Server,
  title: string,
  controller: AbortController,
  work: (progress: Progress) => Promise<T>,
): Promise<T | undefined> {
  const bar = await connection.window.createWorkDoneProgress();
  bar.token.onCancellationRequested(() => controller.abort());
  bar.begin(title, 0, undefined, true);
  let shown = 0;
  const report = (done: number, total: number): void => {
    // The total grows as tools start, and a bar must not run backwards.
    const percentage = Math.floor((100 * done) / total);
    if (percentage > shown) bar.report((shown = percentage));
  };
  try {
    return await work({ signal: controller.signal, report });
  } catch (error) {
    if (isAbort(error)) return undefined;
    throw error;
  } finally {
    bar.done();
  }
}
