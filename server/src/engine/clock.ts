/** The engine's view of time, which tests replace. All times are in milliseconds. */
export interface Clock {
  /** Never goes back, and has no fixed origin. */
  now(): number;
  /** Calls `act` once, unless the returned function is called first. */
  after(delay: number, act: () => void): () => void;
}

/** Node fires a timer with a longer delay at once. */
const LONGEST_DELAY_MS = 2 ** 31 - 1;

export const systemClock: Clock = {
  now: () => performance.now(),
  after(delay, act) {
    const timer = setTimeout(act, Math.min(Math.max(delay, 0), LONGEST_DELAY_MS));
    return () => clearTimeout(timer);
  },
};
