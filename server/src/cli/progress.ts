/** A short run shows nothing. */
const DELAY_MS = 1000;
/** A log cannot overwrite a line, so it gets a new one only now and then. */
const INTERVAL_MS = { terminal: 100, log: 10_000 };

/** Progress on stderr: one line that rewrites itself on a terminal. */
export class ProgressLine {
  private readonly isTerminal = process.stderr.isTTY && process.env.TERM !== 'dumb';
  private due = performance.now() + (this.isTerminal ? DELAY_MS : INTERVAL_MS.log);
  private showing = false;

  counter(title: string): (done: number, total: number) => void {
    return (done, total) => this.show(`${title}: ${done} of ${total}`);
  }

  show(text: string): void {
    if (performance.now() < this.due) return;
    this.due = performance.now() + INTERVAL_MS[this.isTerminal ? 'terminal' : 'log'];
    this.showing = this.isTerminal;
    process.stderr.write(this.isTerminal ? `\r\x1b[K${text}` : `${text}\n`);
  }

  /** Prints a line that stays. */
  print(text: string): void {
    this.clear();
    console.error(text);
  }

  clear(): void {
    if (this.showing) process.stderr.write('\r\x1b[K');
    this.showing = false;
  }
}
