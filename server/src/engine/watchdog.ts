import type { Clock } from './clock';

/** How long an unwanted answer may hold up the next, on a worker that has answered before or not. */
const PATIENCE_MS = { warm: 5000, cold: 30_000 };

/**
 * How long to wait for a worker that holds up other work.
 * @param slowest Its slowest answer so far, if it has given one.
 * @param timesStuck Patience doubles each time, so that a tool which is only slow does get through.
 */
export function patienceFor(slowest: number | undefined, timesStuck: number): number {
  const usual = slowest === undefined ? PATIENCE_MS.cold : Math.max(PATIENCE_MS.warm, 3 * slowest);
  return usual * 2 ** timesStuck;
}

/** The deadlines of one question, all counted from when it was asked. */
export class Watchdog {
  private readonly began: number;
  private readonly cleanups: (() => void)[] = [];

  constructor(private readonly clock: Clock) {
    this.began = clock.now();
  }

  get elapsed(): number {
    return this.clock.now() - this.began;
  }

  /** @param onceAborted If given, the deadline counts only after this signal has aborted. */
  at(deadline: number, act: () => void, onceAborted?: AbortSignal): void {
    const arm = (): void => void this.cleanups.push(this.clock.after(deadline - this.elapsed, act));
    if (!onceAborted || onceAborted.aborted) arm();
    else onceAborted.addEventListener('abort', arm);
    this.cleanups.push(() => onceAborted?.removeEventListener('abort', arm));
  }

  dispose(): void {
    for (const cleanup of this.cleanups) cleanup();
  }
}
