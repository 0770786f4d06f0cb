// Node has no public way to give child processes a variable that is not in `process.env`.
import childProcess from 'node:child_process';
import { syncBuiltinESMExports } from 'node:module';
import { isRecord } from '../core/errors';
import { around, probe, TESTED_NODES, type Patch, type Warn } from './patch';

export const CHILD_ENVIRONMENT: Patch = {
  target: 'Node',
  part: 'ChildProcess.prototype.spawn',
  testedOn: TESTED_NODES,
  purpose: 'follow a build into the processes that it starts',
};

/** Passes the environment of each process that this one starts through `edit`. */
export function editChildEnvironment(
  edit: (env: NodeJS.ProcessEnv) => NodeJS.ProcessEnv,
  warn: Warn,
): void {
  const check = (applies: boolean): boolean =>
    probe(CHILD_ENVIRONMENT, { applies, version: process.versions.node }, warn);

  // `spawn`, `exec`, `execFile` and `fork` all end in this method.
  const wrapped = around(childProcess.ChildProcess.prototype, 'spawn', (spawn, [given]) => {
    const options = given as { envPairs: string[] };
    if (!check(Array.isArray(options.envPairs))) return spawn();
    options.envPairs = toPairs(edit(fromPairs(options.envPairs)));
    return spawn();
  });
  check(wrapped);

  for (const name of ['spawnSync', 'execFileSync', 'execSync']) {
    around(childProcess, name, (spawn, [command, ...rest]) => {
      const options = rest.find(isRecord);
      const env = edit((options?.env ?? process.env) as NodeJS.ProcessEnv);
      return spawn([command, ...rest.filter(Array.isArray), { ...options, env }]);
    });
  }
  syncBuiltinESMExports();
}

/** Reads `NAME=value` strings. On Windows, a variable's name may start with `=`. */
export function fromPairs(pairs: string[]): NodeJS.ProcessEnv {
  const entries = pairs.map((pair) => /^(.[^=]*)=(.*)$/s.exec(pair)?.slice(1) ?? [pair]);
  return Object.fromEntries(entries) as NodeJS.ProcessEnv;
}

export function toPairs(env: NodeJS.ProcessEnv): string[] {
  return Object.entries(env).map(([name, value = '']) => `${name}=${value}`);
}
