// Reads a dev server's URL from what it prints.
import { once } from 'node:events';
import net from 'node:net';
import { setTimeout as pause } from 'node:timers/promises';
import { stripVTControlCharacters } from 'node:util';

/** The line must be complete, or the port might be cut short. */
const LOCAL_URL =
  /^(?!.*proxy).*?(https?:\/\/(?:localhost|127\.0\.0\.1|0\.0\.0\.0|\[::1?\]):\d+[^\s,;)'"]*).*\r?\n/im;
const RETRY_MS = 100;
const TRIES = 300;

export function urlIn(output: string): string | undefined {
  const url = LOCAL_URL.exec(stripVTControlCharacters(output))?.[1];
  return url?.replace(/0\.0\.0\.0|\[::\]/, 'localhost').replace(/\.$/, '');
}

/** Some servers print their URL before they listen. */
export async function untilListening(url: string): Promise<void> {
  const [, host = '', port] = /\/\/\[?(.+?)\]?:(\d+)(?![\d\]])/.exec(url) ?? [];
  for (let tries = 0; tries < TRIES; tries++) {
    let socket: net.Socket | undefined;
    try {
      socket = net.connect(Number(port), host);
      await once(socket, 'connect');
      return;
    } catch {
      await pause(RETRY_MS);
    } finally {
      socket?.destroy();
    }
  }
}
