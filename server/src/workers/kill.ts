import { spawnSync } from 'node:child_process';
import path from 'node:path';

/** Ends a worker and all that it started. Except on Windows, a worker leads a process group. */
export function killTree(pid: number): void {
  if (process.platform === 'win32') {
    // By its full path: Windows would look in the working folder first.
    const taskkill = path.join(process.env.SystemRoot ?? 'C:\\Windows', 'System32', 'taskkill.exe');
    spawnSync(taskkill, ['/pid', String(pid), '/t', '/f'], { windowsHide: true });
    return;
  }
  try {
    process.kill(-pid, 'SIGKILL');
  } catch {
    // The group has ended already.
  }
}
