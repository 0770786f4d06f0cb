// In one worker, typed lint has to wait for the type check. In a large project a second program costs
// less than that wait, so a run with no cached results lints in a replica of TypeScript's worker.
import os from 'node:os';
import { isScript } from '../project/configs';
import type { Batch } from './batches';

/** The two ways were measured to take about as long at 250 files. */
export const FILES_FOR_REPLICA = 1000;

/** Schedules one run's batches. A run has at most one replica: more batches keep the cores busy. */
export class Replica {
  /** Undefined until there is a replica. Until then, every batch starts at once. */
  private freeCores?: number;
  private readonly waiting: (() => void)[] = [];

  constructor(private readonly cores = os.availableParallelism()) {}

  /**
   * Runs `work` on the batch, or on a copy of it that borrows from the replica. The two programs take
   * longest, so each keeps a core to itself, and the batches of other tools wait for a free one.
   * @param isCold Whether the batch has no cached results.
   */
  async run(batch: Batch, isCold: boolean, work: (batch: Batch) => Promise<void>): Promise<void> {
    const { setup, lenderDone } = batch;
    const { lender } = setup;
    if (lender && isCold && this.paysOff(batch)) {
      const programs = lenderDone ? 2 : 1;
      this.freeCores = this.cores - programs;
      const release = (): void => this.release();
      void lenderDone?.then(release, release);
      const own = { ...setup, lender: { ...lender, isReplica: true } };
      return work({ ...batch, setup: own, lenderDone: undefined }).finally(release);
    }
    // A guest waits for its lender, so neither of them may wait for a core that the other holds.
    if (this.freeCores === undefined || lender || setup.lends) return work(batch);
    if (this.freeCores > 0) this.freeCores--;
    else await new Promise<void>((resolve) => this.waiting.push(resolve));
    return work(batch).finally(() => this.release());
  }

  private paysOff({ setup, files }: Batch): boolean {
    if (this.freeCores !== undefined || this.cores === 1) return false;
    return (
      !!setup.lender?.lends?.canReplicate && files.filter(isScript).length >= FILES_FOR_REPLICA
    );
  }

  private release(): void {
    const next = this.waiting.shift();
    if (next) next();
    else this.freeCores = (this.freeCores ?? 0) + 1;
  }
}
