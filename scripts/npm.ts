import { execFileSync } from 'node:child_process';
import path from 'node:path';

/** Runs npm without a shell, which on Windows means its script and not `npm.cmd`. */
export function npm(args: string[], cwd: string, env: NodeJS.ProcessEnv = process.env): string {
  const bundled = path.join(path.dirname(process.execPath), 'node_modules/npm/bin/npm-cli.js');
  const [command, ...rest] =
    process.platform === 'win32' ? [process.execPath, bundled, ...args] : ['npm', ...args];
  return execFileSync(command, rest, {
    cwd,
    env,
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'inherit'],
  });
}
