import { messageOf } from '../server/src/core/errors';

/** Runs a script's work, and reports a failure by its message alone. */
export function main(work: () => Promise<unknown>): void {
  work().catch((error: unknown) => {
    console.error(messageOf(error));
    process.exitCode = 1;
  });
}
