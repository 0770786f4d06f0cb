import { spawn, type ChildProcess } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import type { Writable } from 'node:stream';
import { pathToFileURL } from 'node:url';
import { killTree } from './kill';
import { LIFELINE_FD, type Api, type Call, type Reply } from './messages';

export interface WorkerOptions<Event> {
  /** `eslint` starts what was built from `eslint.worker.ts`. */
  name: string;
  cwd: string;
  /** The Node binary; by default the one that runs this process. */
  node?: string;
  nodeFlags?: string[];
  /** Yarn's `.pnp.cjs`, in a Plug'n'Play project. */
  pnp?: string;
  /** Added to this process's environment. */
  env?: Record<string, string>;
  onEvent?: (event: Event) => void;
  /** What the process prints, which never reaches our own stdout. */
  onOutput?: (text: string) => void;
}

/** The process ended, or never started, before it answered. */
export class WorkerEnded extends Error {}

interface Pending {
  resolve: (value: unknown) => void;
  reject: (error: Error) => void;
}

/** How much of the last output is kept to explain a crash. */
const OUTPUT_TAIL = 4000;

/** A child process that answers calls. It cannot outlive this process, however this one ends. */
export class Worker<T extends Api<T>, Event = never> {
  /** Settles when the process has gone. The reason completes the sentence "The worker …". */
  readonly ended: Promise<string>;
  private readonly child: ChildProcess;
  private readonly pending = new Map<number, Pending>();
  private nextId = 1;
  private output = '';
  private endReason?: string;

  constructor(options: WorkerOptions<Event>) {
    const { name, cwd, nodeFlags = [], pnp, env, onEvent, onOutput } = options;
    const node = options.node || process.execPath;
    const script = path.join(__dirname, `${name}.worker.js`);
    this.child = spawn(node, [...nodeFlags, ...pnpFlags(pnp), script], {
      cwd,
      env: { ...process.env, ...env },
      stdio: ['ignore', 'pipe', 'pipe', 'ipc', 'pipe'],
      detached: process.platform !== 'win32',
      windowsHide: true,
    });

    for (const stream of [this.child.stdout, this.child.stderr]) {
      stream?.setEncoding('utf8').on('data', (text: string) => {
        this.output = (this.output + text).slice(-OUTPUT_TAIL);
        onOutput?.(text);
      });
    }
    // A write to a dead child fails, which 'close' reports better.
    this.lifeline?.on('error', () => undefined);
    this.child.on('message', (reply: Reply<Event>) => {
      if (reply.kind === 'event') onEvent?.(reply.event);
      else this.settle(reply);
    });
    this.child.once('exit', () => this.kill());
    this.ended = new Promise<string>((resolve) => {
      this.child.on('error', (error) => {
        const cause = fs.existsSync(cwd) ? error.message : `${cwd} does not exist`;
        if (this.child.pid === undefined) resolve(`could not start with ${node}: ${cause}`);
      });
      this.child.once('exit', (code, signal) => {
        const done = (): void => resolve(describeExit(code, signal, this.output));
        // The last output is still on its way, but an escaped grandchild could hold the pipes open.
        this.child.once('close', done);
        setTimeout(done, 500).unref();
      });
    }).then((reason) => this.end(reason));
  }

  get running(): boolean {
    return this.endReason === undefined;
  }

  /**
   * Rejects with `WorkerEnded`, or with what the method threw. Aborting `signal` only sets the
   * method's `isCancelled`: the call still settles when the method returns.
   */
  async call<Method extends keyof T & string>(
    method: Method,
    params: Parameters<T[Method]>[0],
    signal?: AbortSignal,
  ): Promise<ReturnType<T[Method]>> {
    if (this.endReason !== undefined) throw new WorkerEnded(this.endReason);
    const call: Call = { id: this.nextId++, method, params };
    const cancel = (): void => void this.lifeline?.write(`${call.id}\n`);
    signal?.addEventListener('abort', cancel);
    try {
      const value = await new Promise<unknown>((resolve, reject) => {
        this.pending.set(call.id, { resolve, reject });
        if (this.child.connected) this.child.send(call, () => undefined);
      });
      return value as ReturnType<T[Method]>;
    } finally {
      signal?.removeEventListener('abort', cancel);
    }
  }

  /** Ends the process and all that it started, at once. Open calls reject with `reason`. */
  stop(reason = 'was stopped'): void {
    if (!this.running) return;
    this.end(reason);
    this.kill();
  }

  private get lifeline(): Writable | undefined {
    return (this.child.stdio as Writable[] | undefined)?.[LIFELINE_FD];
  }

  private settle(reply: Exclude<Reply<Event>, { kind: 'event' }>): void {
    const pending = this.pending.get(reply.id);
    this.pending.delete(reply.id);
    if (reply.kind === 'result') pending?.resolve(reply.value);
    else pending?.reject(Object.assign(new Error(reply.message), { stack: reply.stack }));
  }

  private kill(): void {
    const { pid, exitCode, signalCode } = this.child;
    // A group outlives its leader, but on Windows the id of an ended process may be another's.
    const gone = process.platform === 'win32' && (exitCode ?? signalCode) !== null;
    if (pid !== undefined && !gone) killTree(pid);
  }

  private end(reason: string): string {
    this.endReason ??= reason;
    for (const { reject } of this.pending.values()) reject(new WorkerEnded(this.endReason));
    this.pending.clear();
    return this.endReason;
  }
}

function pnpFlags(pnp: string | undefined): string[] {
  if (!pnp) return [];
  const loader = path.join(path.dirname(pnp), '.pnp.loader.mjs');
  const forModules = ['--no-warnings', '--experimental-loader', pathToFileURL(loader).href];
  return ['--require', pnp, ...(fs.existsSync(loader) ? forModules : [])];
}

function describeExit(code: number | null, signal: string | null, output: string): string {
  if (output.includes('heap out of memory')) return 'ran out of memory';
  const how = signal ? `was ended by ${signal}` : `exited with code ${String(code)}`;
  const lastError = output.match(/^\w*Error\b.*$/gm)?.at(-1);
  return lastError ? `${how} (${lastError})` : how;
}
