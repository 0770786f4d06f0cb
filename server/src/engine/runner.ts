import { messageOf } from '../core/errors';
import type { Source } from '../core/problem';
import type { ReadSet } from '../project/read-set';
import type { Moved, Seat, Start, ToolReply } from '../tools/messages';
import type { Failed, Outcome } from '../tools/tool';
import type { Clock } from './clock';
import { describeStart, type Log } from './log';
import { Pace } from './pace';
import { SharedProgram } from './shared-program';
import { patienceFor, Watchdog } from './watchdog';
import { seatOf, type Connection, type DiskChange, type Task } from './worker-connection';

/** After repeated crashes, the pause before the next start doubles from the first to the longest. */
const PAUSE_MS = { first: 500, longest: 60_000 };

const TIME_LIMIT_ADVICE = {
  run: 'If it needs longer, raise --time-limit.',
  sitting: 'If it needs longer, raise the setting packwright.timeLimit.check.',
};

export type Answer = Outcome<unknown> | Moved;

/** The process ended before it answered. */
interface Death {
  kind: 'died';
  failure: Failed;
  /** It was stopped at the time limit. */
  timedOut: boolean;
}

/** Keeps a worker running for one setup, and replaces it when it is outdated, stuck or dead. */
export class Runner {
  readonly versions: Partial<Record<Source, string>> = {};
  readonly pace = new Pace();
  readonly program: SharedProgram;
  /** Goes up whenever the answers given so far may no longer be true. */
  epoch = 0;
  private connection?: Connection;
  /** The current process's slowest answer. The first counts as 0, since it includes loading the tool. */
  private slowest: Partial<Record<Seat, number>> = {};
  private crash?: { failure: Failed; count: number; retryAt: number };
  private timesStuck = 0;
  private readonly logged = new Set<string>();

  /** @param connect Starts a worker process. */
  constructor(
    private readonly start: Start,
    private readonly connect: () => Connection,
    private readonly log: Log,
    private readonly clock: Clock,
  ) {
    this.versions[start.source] = start.copy.version;
    this.program = new SharedProgram(start.source, log);
  }

  get alive(): boolean {
    return this.connection?.running ?? false;
  }

  /** What the worker that gave the last answer has read. */
  get readSets(): Record<Seat, ReadSet> | undefined {
    return this.connection?.readSets;
  }

  isOutdated(inputs: readonly string[]): boolean {
    return this.connection?.outdatedBy(inputs) !== undefined;
  }

  diskChanged(changes: readonly DiskChange[]): void {
    if (this.alive) this.connection?.diskChanged(changes);
  }

  /** Call with one task at a time. Never rejects. */
  async run(task: Task): Promise<Answer> {
    if (task.guest && this.program.state === 'separated')
      return { kind: 'moved', reason: 'it no longer shares the program' };
    const reason = this.connection?.outdatedBy(task.inputs);
    if (reason) this.replace(reason);
    const { crash } = this;
    if (crash && task.guest)
      return { kind: 'moved', reason: `${this.start.source} keeps crashing` };
    if (crash && this.clock.now() < crash.retryAt)
      return { ...crash.failure, retryAt: crash.retryAt };

    for (let deaths = 0; ;) {
      const result = await this.attempt(task);
      if (result.kind === 'outdated') {
        this.replace('files that it has loaded have changed');
        continue;
      }
      const answer = result.kind === 'died' ? this.answerAfter(result, task, ++deaths) : result;
      if (answer) return answer;
    }
  }

  /** The connection is kept, because it knows which files the last answers depend on. */
  stop(): void {
    this.program.unload();
    this.connection?.stop();
  }

  private async attempt(task: Task): Promise<ToolReply['outcome'] | Death> {
    const connection = this.connection?.running ? this.connection : this.open();
    const { source } = task.guest?.start ?? this.start;
    const seat = seatOf(task);
    if (task.guest) this.program.load();

    const watchdog = new Watchdog(this.clock);
    let timedOut = false as boolean;
    watchdog.at(task.timeLimit * 1000, () => {
      timedOut = true;
      connection.stop(`gave no answer within ${task.timeLimit} seconds and was stopped`);
    });
    this.stopIfStuck(task, watchdog);
    try {
      const { outcome, version, stack } = await connection.ask(task);
      const before = this.slowest[seat];
      this.slowest[seat] = before === undefined ? 0 : Math.max(before, watchdog.elapsed);
      this.versions[source] = version;
      this.crash = undefined;
      if (outcome.kind === 'failed' && !task.signal.aborted)
        this.logOnce(source, outcome.message, stack);
      return outcome;
    } catch (error) {
      this.program.processLost(`the process ${messageOf(error)}`);
      const advice = TIME_LIMIT_ADVICE[this.start.lifetime];
      const message = `Its process ${messageOf(error)}.${timedOut ? ` ${advice}` : ''}`;
      return { kind: 'died', failure: { kind: 'failed', message }, timedOut };
    } finally {
      watchdog.dispose();
    }
  }

  /** What to answer once the process has died on a task, or undefined to ask a new process. */
  private answerAfter(
    { failure, timedOut }: Death,
    task: Task,
    deaths: number,
  ): Answer | undefined {
    // The caller asks again file by file, to find the one at fault.
    if (task.ask.question === 'checkSeveral') return failure;
    // A guest's death is not held against the worker's own tool.
    if (task.guest) return timedOut ? failure : { kind: 'moved', reason: failure.message };
    if (task.signal.aborted) return failure;
    // One death may be chance, such as the system running short of memory.
    if (deaths === 1 && !this.crash && !timedOut) return undefined;

    const count = this.crash?.count ?? 0;
    const retryAt = this.clock.now() + Math.min(PAUSE_MS.first * 2 ** count, PAUSE_MS.longest);
    this.crash = { failure, count: count + 1, retryAt };
    this.logOnce(this.start.source, failure.message);
    return timedOut ? failure : { ...failure, retryAt };
  }

  /** Ends the process if the task holds up other work for too long. */
  private stopIfStuck(task: Task, watchdog: Watchdog): void {
    const patience = patienceFor(this.slowest[seatOf(task)], this.timesStuck);
    if (task.guest) {
      // In an editor, the user may be waiting for type errors even if the lint is still wanted.
      const holdsUpEditor = 'file' in task.ask && this.start.lifetime === 'sitting';
      const stop = (): void => this.connection?.stop('was blocked by it for too long');
      watchdog.at(patience, stop, holdsUpEditor ? undefined : task.signal);
      return;
    }
    const stop = (): void => {
      this.timesStuck++;
      this.log(
        'warn',
        this.start.source,
        'Restarting, because it is stuck on an earlier version of a file.',
      );
      this.stop();
    };
    watchdog.at(patience, stop, task.signal);
  }

  private open(): Connection {
    this.program.processLost('the process ended between two questions');
    if (!this.crash) this.log('info', this.start.source, describeStart(this.start));
    this.slowest = {};
    return (this.connection = this.connect());
  }

  private replace(reason: string): void {
    if (this.alive) this.log('info', this.start.source, `Restarting, because ${reason}.`);
    this.stop();
    this.connection = this.crash = undefined;
    this.logged.clear();
    this.epoch++;
  }

  private logOnce(source: Source, message: string, stack?: string): void {
    if (this.logged.has(message)) return;
    this.logged.add(message);
    const frames = stack?.match(/^\s+at .*$/gm) ?? [];
    this.log('error', source, [message, ...frames].join('\n'));
  }
}
