import { once } from 'node:events';
import net from 'node:net';
import { codeOf } from '../../../core/errors';

export const LOOPBACK = '127.0.0.1';

/** True if another program has this port on localhost, which a browser tries on IPv6 first. */
export async function isTaken(port: number): Promise<boolean> {
  for (const host of [LOOPBACK, '::1']) {
    try {
      const trial = net.createServer().listen(port, host);
      await once(trial, 'listening');
      await once(trial.close(), 'close');
    } catch (error) {
      if (codeOf(error) === 'EADDRINUSE') return true;
    }
  }
  return false;
}
