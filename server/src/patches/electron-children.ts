// On Electron, `process.execPath` is the editor. A tool that starts it expects Node, and would open a
// window instead. Node has no public way to change how every child process is started.
import childProcess from 'node:child_process';
import { syncBuiltinESMExports } from 'node:module';
import threads from 'node:worker_threads';
import { isRecord } from '../core/errors';
import { fromPairs, toPairs } from './child-environment';
import { around, probe, TESTED_NODES, type Patch } from './patch';

export const ELECTRON_CHILDREN: Patch = {
  target: 'Node',
  part: 'ChildProcess.prototype.spawn',
  testedOn: TESTED_NODES,
  purpose: "start a tool's child processes as Node inside the editor",
};

export interface AsNode {
  /** Adds our preload to Node's arguments. */
  args(args: readonly string[]): string[];
  environment(env: NodeJS.ProcessEnv): NodeJS.ProcessEnv;
  /** Whether a thread with this script can do without the preload. */
  isOwnScript(script: string): boolean;
}

/** The private options that `spawn`, `exec`, `execFile` and `fork` all end in. */
interface Spawning {
  file: string;
  /** Starts with the program. */
  args?: string[];
  envPairs?: string[];
}

export function startChildrenAsNode(asNode: AsNode): void {
  const check = (applies: boolean): boolean =>
    probe(ELECTRON_CHILDREN, { applies, version: process.versions.node });

  const wrapped = around(childProcess.ChildProcess.prototype, 'spawn', (spawn, [options]) => {
    const { file, args, envPairs } = options as Spawning;
    if (!args || !envPairs) return (check(false), spawn());
    const isDirect = file === process.execPath;
    if (!isDirect && !isShellWithElectron(file, args)) return spawn();
    return spawn([
      {
        ...(options as Spawning),
        args: isDirect ? [...args.slice(0, 1), ...asNode.args(args.slice(1))] : args,
        envPairs: toPairs(asNode.environment(fromPairs(envPairs))),
      },
    ]);
  });
  check(wrapped);

  for (const name of ['spawnSync', 'execFileSync', 'execSync']) {
    around(childProcess, name, (spawn, given) => {
      const [command] = given;
      const args = given.find((item): item is string[] => Array.isArray(item)) ?? [];
      if (!namesElectron(command) && !isShellWithElectron(command, args)) return spawn();
      const own = given.find(isRecord) ?? {};
      const env = asNode.environment((own.env ?? process.env) as NodeJS.ProcessEnv);
      if (name === 'execSync') return spawn([command, { ...own, env }]);
      const isDirect = command === process.execPath && !own.shell;
      return spawn([command, isDirect ? asNode.args(args) : args, { ...own, env }]);
    });
  }

  // A thread inherits the preload, unless it is given flags of its own.
  threads.Worker = class Worker extends threads.Worker {
    constructor(script: string | URL, options?: threads.WorkerOptions) {
      const flags = asNode.isOwnScript(String(script)) ? undefined : options?.execArgv;
      super(script, flags ? { ...options, execArgv: asNode.args(flags) } : options);
    }
  };
  syncBuiltinESMExports();
}

function namesElectron(word: unknown): boolean {
  return typeof word === 'string' && word.includes(process.execPath);
}

/** A shell command that mentions the editor's path is probably there to start it. */
function isShellWithElectron(file: unknown, args: string[]): boolean {
  return /(^|[\\/])(\w*sh|cmd)(\.exe)?$/i.test(String(file)) && args.some(namesElectron);
}
