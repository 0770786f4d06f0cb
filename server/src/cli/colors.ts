// Colour is for a terminal. The library's own default also colours a pipe, in CI and on Windows.
import { isatty } from 'node:tty';
// eslint-disable-next-line no-restricted-imports -- The one place that decides.
import picocolors from 'picocolors';

export const colors = picocolors.createColors(wantsColor(process.env));

function wantsColor({ NO_COLOR, FORCE_COLOR, TERM }: NodeJS.ProcessEnv): boolean {
  if (NO_COLOR) return false;
  return FORCE_COLOR ? FORCE_COLOR !== '0' : isatty(process.stdout.fd) && TERM !== 'dumb';
}
