import type { Clock } from './clock';
import type { Answer, Runner } from './runner';
import type { Task } from './worker-connection';

/** Most urgent first: someone waits for the answer, has just typed, or neither. */
const URGENCIES = ['requested', 'typed', 'background'] as const;
export type Urgency = (typeof URGENCIES)[number];

/** The limit for each tool. In a monorepo with more configs than this, the workers take turns. */
export const MAX_WORKERS = 4;

interface Waiting {
  runner: Runner;
  task: Task;
  rank: number;
  resolve: (answer: Answer) => void;
}

/** The workers of one tool, and the queue in front of them. */
export class Pool {
  private readonly runners = new Map<string, Runner>();
  private readonly lastUsed = new Map<Runner, number>();
  private readonly busy = new Set<Runner>();
  private queue: Waiting[] = [];

  constructor(private readonly clock: Clock) {}

  get all(): Runner[] {
    return [...this.runners.values()];
  }

  runnerFor(key: string, create: () => Runner): Runner {
    const runner = this.runners.get(key) ?? create();
    this.runners.set(key, runner);
    return runner;
  }

  /** Rejects as soon as one of `signals` aborts. A task that has not begun then never runs. */
  run(
    runner: Runner,
    work: Omit<Task, 'signal'>,
    urgency: Urgency,
    signals: AbortSignal[],
  ): Promise<Answer> {
    return new Promise((resolve, reject) => {
      for (const signal of signals) signal.throwIfAborted();
      // Not `AbortSignal.any`, which on Node 20 leaks through a signal that lives long.
      const own = new AbortController();
      const task = { ...work, signal: own.signal };
      const release = (): void =>
        signals.forEach((each) => each.removeEventListener('abort', abort));
      const abort = (): void => {
        release();
        this.queue = this.queue.filter((waiting) => waiting.task !== task);
        own.abort();
        reject(own.signal.reason as Error);
      };
      for (const signal of signals) signal.addEventListener('abort', abort);
      const done = (answer: Answer): void => {
        release();
        resolve(answer);
      };
      this.queue.push({ runner, task, rank: URGENCIES.indexOf(urgency), resolve: done });
      this.queue.sort((a, b) => a.rank - b.rank);
      this.dispatch();
    });
  }

  /** Stops the workers that have been idle for `ms`, except those in `keep`. */
  retire(ms: number, keep: ReadonlySet<Runner>): void {
    for (const runner of this.idle()) {
      const idleFor = this.clock.now() - (this.lastUsed.get(runner) ?? 0);
      if (idleFor >= ms && !keep.has(runner)) runner.stop();
    }
  }

  private dispatch(): void {
    for (const waiting of [...this.queue]) {
      const { runner, task, rank, resolve } = waiting;
      if (this.busy.has(runner) || !(runner.alive || this.makeRoom())) continue;
      this.queue.splice(this.queue.indexOf(waiting), 1);
      this.busy.add(runner);
      const pace = URGENCIES[rank] === 'typed' ? runner.pace : undefined;
      pace?.begin(this.clock.now());
      void runner.run(task).then((answer) => {
        pace?.end(this.clock.now(), task.signal.aborted);
        this.busy.delete(runner);
        this.lastUsed.set(runner, this.clock.now());
        resolve(answer);
        // The delay lets the caller send its next task before its worker is stopped to make room.
        setImmediate(() => this.dispatch());
      });
    }
  }

  /** Whether another worker may start, after stopping the least recently used one if need be. */
  private makeRoom(): boolean {
    const idle = this.idle();
    if (idle.length + this.busy.size < MAX_WORKERS) return true;
    const spare = idle.find((runner) => !this.queue.some((waiting) => waiting.runner === runner));
    spare?.stop();
    return spare !== undefined;
  }

  /** The running workers that have no task, least recently used first. */
  private idle(): Runner[] {
    return [...this.lastUsed]
      .filter(([runner]) => runner.alive && !this.busy.has(runner))
      .sort(([, a], [, b]) => a - b)
      .map(([runner]) => runner);
  }
}
