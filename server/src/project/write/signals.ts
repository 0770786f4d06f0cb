const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

let release: NodeJS.Immediate | undefined;

/**
 * Lets synchronous work finish although the user presses Ctrl+C. Node ends a process at once on a
 * signal that has no listener, but calls a listener only between two turns of the event loop.
 */
export function withSignalsDeferred<T>(work: () => T): T {
  if (!release) for (const signal of SIGNALS) process.on(signal, passOn);
  clearImmediate(release);
  // A signal that has arrived is delivered within the next full turn.
  release = setImmediate(() => (release = setImmediate(stopListening)));
  return work();
}

function passOn(signal: NodeJS.Signals): void {
  const hasOtherListener = process.listenerCount(signal) > 1;
  stopListening();
  if (!hasOtherListener) process.kill(process.pid, signal);
}

function stopListening(): void {
  clearImmediate(release);
  release = undefined;
  for (const signal of SIGNALS) process.off(signal, passOn);
}
