// Delays checks during typing. If every keystroke were checked, most answers would arrive outdated.
import type { Seat } from '../tools/messages';
import { HAS_FEW_CORES } from '../workers/tuning';

/**
 * During typing, a worker rests this many times as long as its last check took. A lender rests
 * less: its check is also the first half of its guest's, so an early start speeds both answers.
 */
const REST = { alone: 6, lending: 1.5 };
/** An edit is checked at once if both the keyboard and the worker have been idle this long. */
const LONE_MS = 125;
/** Typing has paused when the next key is overdue by this factor. */
const OVERDUE = 1.2;
/** On few cores, two checks at once slow each other. So the quicker goes first, if it is this quick. */
const QUICK_MS = HAS_FEW_CORES ? 100 : 0;

/** Decides how soon one worker checks an edit. All times are from the engine's clock. */
export class Pace {
  private lastKey = -Infinity;
  private began = 0;
  /** Infinity while the worker is busy. */
  private idleSince = -Infinity;
  private lastCost = 0;
  /** Roughly the shortest time that a complete check has taken recently. */
  private usualCost = Infinity;

  begin(now: number): void {
    this.began = now;
    this.idleSince = Infinity;
  }

  end(now: number, wasCancelled = false): void {
    this.idleSince = now;
    this.lastCost = now - this.began;
    if (!wasCancelled) this.usualCost = Math.min(this.lastCost, this.usualCost * 1.1);
  }

  /** How long the checks of an edit wait: until the worker has rested or typing pauses, if at all. */
  delaysAt(now: number, isLending = false): Record<Seat, number> {
    const interval = now - this.lastKey;
    this.lastKey = now;
    if (Math.min(interval, now - this.idleSince) >= LONE_MS) return { own: 0, guest: 0 };
    const pause = OVERDUE * Math.min(interval, LONE_MS);
    const rest = REST[isLending ? 'lending' : 'alone'] * this.lastCost;
    // A check that is running is being cancelled, so its rest has yet to begin.
    const rested = Math.min(this.idleSince, now) + rest;
    // A guest cannot be cancelled, and would hold up the next key's check.
    return { own: Math.max(Math.min(rested - now, pause), 0), guest: pause };
  }

  /** How long it lets the quickest of `others` go first. */
  wayFor(others: readonly Pace[], quick = QUICK_MS): number {
    const quickest = Math.min(...others.map(({ usualCost }) => usualCost));
    return quickest < Math.min(quick, this.usualCost) ? quickest : 0;
  }
}

/** How long the check on each route waits, after an edit that is made `now`. */
export function delaysOf<Route extends { runner: { pace: Pace }; guest?: unknown }>(
  routes: readonly Route[],
  now: number,
): Map<Route | undefined, number> {
  const paces = [...new Set(routes.map(({ runner }) => runner.pace))];
  const delays = new Map<Route | undefined, number>();
  for (const pace of paces) {
    const sharing = routes.filter(({ runner }) => runner.pace === pace);
    const { own, guest } = pace.delaysAt(
      now,
      sharing.some((route) => route.guest),
    );
    for (const route of sharing)
      delays.set(route, Math.max(route.guest ? guest : own, pace.wayFor(paces)));
  }
  return delays;
}
