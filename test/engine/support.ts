// A clock that tests move by hand, and workers that answer when a test says so.
import { setImmediate as settle } from 'node:timers/promises';
import { Runner } from '../../server/src/engine/runner';

export class ManualClock {
  private time = 0;
  readonly timers = new Set<{ at: number; act: () => void }>();

  now() {
    return this.time;
  }

  after(delay, act) {
    const timer = { at: this.time + delay, act };
    this.timers.add(timer);
    return () => void this.timers.delete(timer);
  }

  /** Fires the timers that fall due, in order, and lets what they start run. */
  async advance(ms) {
    this.time += ms;
    for (const timer of [...this.timers].sort((a, b) => a.at - b.at)) {
      if (timer.at <= this.time && this.timers.delete(timer)) timer.act();
    }
    await settled();
  }
}

/** Twice, because the pool starts its next task in a later turn of the event loop. */
export async function settled() {
  await settle();
  await settle();
}

class FakeWorker {
  running = true;
  outdated?: string;
  /** The file of each question that it got. */
  asked: string[] = [];
  private pending;

  outdatedBy() {
    return this.outdated;
  }

  ask(task) {
    this.asked.push(task.ask.file);
    return new Promise((resolve, reject) => (this.pending = { resolve, reject }));
  }

  stop(reason = 'was stopped') {
    this.running = false;
    this.pending?.reject(new Error(reason));
  }

  async answer(outcome: object = DONE) {
    this.pending.resolve({ outcome });
    await settled();
  }

  async crash() {
    this.stop('exited with code 1');
    await settled();
  }
}

export const DONE = { kind: 'done', value: 'result' };

export const startOf = (source, lifetime = 'sitting') => ({
  source,
  lifetime,
  cwd: '/project',
  copy: { name: source, origin: 'project' },
});

/** A real runner, with every worker that it has started and every line that it has logged. */
export function runnerOn(clock = new ManualClock(), lifetime = 'sitting') {
  const workers: FakeWorker[] = [];
  const log: string[] = [];
  const connect = () => workers[workers.push(new FakeWorker()) - 1];
  const write = (level, source, message) => log.push(`${level} ${source}: ${message}`);
  const runner = new Runner(startOf('typescript', lifetime), connect, write, clock);
  return { runner, workers, log, clock };
}

export const taskFor = (file = 'a.ts', more = {}) => ({
  ask: { question: 'check', file },
  inputs: [],
  overlay: new Map(),
  timeLimit: 300,
  signal: new AbortController().signal,
  ...more,
});
