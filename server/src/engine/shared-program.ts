// Typed lint runs as a guest in TypeScript's worker, so that one program serves both tools.
import type { Start } from '../tools/messages';
import type { Setup } from '../tools/tool';
import { describeStart, type Log } from './log';

/** A tool's setup, with what the engine adds to it for sharing a program. */
export interface SharedSetup extends Setup {
  /** The setup of `Tool.borrowsFrom` for the same file, if that tool can lend its program. */
  lender?: SharedSetup;
  /** For a second worker with the same setup, which only lends: see `Replica`. */
  isReplica?: boolean;
}

/** One setup of the tool that borrows the program. */
export interface Guest {
  /** From `setupKey`. */
  key: string;
  start: Start;
  /** A change to any of these replaces the worker, even if only the guest asks anything. */
  lenderInputs: readonly string[];
}

/**
 * ```text
 * unshared ──reserve──▶ reserved ──load──▶ loaded
 *                        │    ▲──unload────┘  │
 *                        └──separate──▶ separated ◀──separate, or the process is lost
 * ```
 */
type State =
  | { name: 'unshared' }
  /** The guest's questions go to this worker, but none of its code is in the current process. */
  | { name: 'reserved'; guest: Guest }
  /** The guest's code is in the process, and can end it at any time. */
  | { name: 'loaded'; guest: Guest }
  /** The guest has its own worker from now on, and no other takes its place. */
  | { name: 'separated' };

/** Whether one runner shares its worker's program, and with whom. */
export class SharedProgram {
  private current: State = { name: 'unshared' };

  /** @param lender The tool whose worker it is. */
  constructor(
    private readonly lender: string,
    private readonly log: Log,
  ) {}

  get state(): State['name'] {
    return this.current.name;
  }

  /** A worker has one guest, since the guest sets its working folder and configs share no process. */
  admits(key: string): boolean {
    const { current } = this;
    return current.name === 'unshared' || ('guest' in current && current.guest.key === key);
  }

  /** Returns the guest, or undefined if this worker does not admit the setup with that key. */
  reserve(key: string, create: () => Omit<Guest, 'key'>): Guest | undefined {
    if (this.current.name === 'unshared')
      this.current = { name: 'reserved', guest: { key, ...create() } };
    return 'guest' in this.current && this.admits(key) ? this.current.guest : undefined;
  }

  /** Call before each of the guest's questions. */
  load(): void {
    if (this.current.name !== 'reserved') return;
    const { guest } = this.current;
    this.current = { name: 'loaded', guest };
    this.log(
      'info',
      guest.start.source,
      `${describeStart(guest.start)}, in ${this.lender}'s process`,
    );
  }

  /** The process was stopped on purpose, so the guest may load into the next one. */
  unload(): void {
    if (this.current.name === 'loaded') this.current = { ...this.current, name: 'reserved' };
  }

  /** The process ended unexpectedly. A loaded guest gets the blame, whichever tool was asked. */
  processLost(reason: string): void {
    if (this.current.name === 'loaded') this.separate(reason);
  }

  /** @param reason Completes the sentence "Moving to a process of its own, because …". */
  separate(reason: string): void {
    if (!('guest' in this.current)) return;
    const { source } = this.current.guest.start;
    this.current = { name: 'separated' };
    this.log('info', source, `Moving to a process of its own, because ${reason}.`);
  }
}
