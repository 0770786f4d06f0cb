import { spawn, type ChildProcess } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import type { Writable } from 'node:stream';
import { pathToFileURL } from 'node:url';
import { messageOf } from '../core/errors';
import { electronEnvironment, electronFlags } from './electron';
import { toolEnvironment } from './environment';
import { killTree } from './kill';
import { LIFELINE_FD, type Api, type WorkerCall, type Reply } from './messages';
import { chooseRuntime, type RuntimeRequest } from './runtime';

export interface WorkerOptions<Event> extends Omit<RuntimeRequest, 'env'> {
  /** `eslint` starts what was built from `eslint.worker.ts`. */
  name: string;
  nodeFlags?: string[];
  /** Yarn's `.pnp.cjs`, in a Plug'n'Play project. */
  pnp?: string;
  /** The whole environment; by default that of a tool. */
  env?: NodeJS.ProcessEnv;
  /**
   * On Windows a child dies with us before it can end what it has started through a shell. This
   * lets it live until it has. It then has no console, so it must hide that of each of its children.
   */
  detached?: boolean;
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
  private readonly started: Promise<ChildProcess>;
  private readonly stopped = new AbortController();
  private readonly pending = new Map<number, Pending>();
  private child?: ChildProcess;
  private nextId = 1;
  private output = '';
  private endReason?: string;

  constructor(options: WorkerOptions<Event>) {
    this.started = this.start(options);
    this.ended = this.started
      .then(
        (child) => this.exitOf(child),
        (error: unknown) => describeFailedStart(options, error),
      )
      .then((reason) => this.end(reason));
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
    const call: WorkerCall = { id: this.nextId++, method, params };
    const cancel = (): void => this.onceStarted(() => this.lifeline?.write(`${call.id}\n`));
    signal?.addEventListener('abort', cancel);
    try {
      const value = await new Promise<unknown>((resolve, reject) => {
        this.pending.set(call.id, { resolve, reject });
        this.onceStarted((child) => child.connected && child.send(call, () => undefined));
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
    this.stopped.abort();
    this.kill();
  }

  private async start(options: WorkerOptions<Event>): Promise<ChildProcess> {
    const { name, cwd, nodeFlags = [], pnp, env = toolEnvironment(), onEvent, onOutput } = options;
    const { signal } = this.stopped;
    const runtime = await chooseRuntime({ ...options, env }, signal);
    signal.throwIfAborted();

    const { electron } = runtime.versions;
    const flags = [...runtime.execArgv, ...nodeFlags, ...pnpFlags(pnp)];
    const script = path.join(__dirname, `${name}.worker.js`);
    const child = spawn(runtime.execPath, [...(electron ? electronFlags(flags) : flags), script], {
      cwd,
      env: electron ? electronEnvironment(runtime.env) : runtime.env,
      stdio: ['ignore', 'pipe', 'pipe', 'ipc', 'pipe'],
      detached: process.platform !== 'win32' || options.detached,
      windowsHide: true,
    });
    this.child = child;

    for (const stream of [child.stdout, child.stderr]) {
      stream?.setEncoding('utf8').on('data', (text: string) => {
        this.output = (this.output + text).slice(-OUTPUT_TAIL);
        onOutput?.(text);
      });
    }
    // A write to a dead child fails, which 'close' reports better.
    this.lifeline?.on('error', () => undefined);
    child.on('message', (reply: Reply<Event>) => {
      if (reply.kind === 'event') onEvent?.(reply.event);
      else this.settle(reply);
    });
    await new Promise((resolve, reject) => child.once('spawn', resolve).on('error', reject));
    return child;
  }

  /** A start that fails rejects the open calls by itself. */
  private onceStarted(act: (child: ChildProcess) => unknown): void {
    this.started.then(act, () => undefined);
  }

  private exitOf(child: ChildProcess): Promise<string> {
    return new Promise((resolve) => {
      child.once('exit', (code, signal) => {
        this.kill();
        const done = (): void => resolve(describeExit(code, signal, this.output));
        // The last output is still on its way, but an escaped grandchild could hold the pipes open.
        child.once('close', done);
        setTimeout(done, 500).unref();
      });
    });
  }

  private get lifeline(): Writable | undefined {
    return (this.child?.stdio as Writable[] | undefined)?.[LIFELINE_FD];
  }

  private settle(reply: Exclude<Reply<Event>, { kind: 'event' }>): void {
    const pending = this.pending.get(reply.id);
    this.pending.delete(reply.id);
    if (reply.kind === 'result') pending?.resolve(reply.value);
    else pending?.reject(Object.assign(new Error(reply.message), { stack: reply.stack }));
  }

  private kill(): void {
    if (!this.child) return;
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

function describeFailedStart({ node, cwd }: Omit<RuntimeRequest, 'env'>, error: unknown): string {
  const cause = fs.existsSync(cwd) ? messageOf(error) : `${cwd} does not exist`;
  return `could not start with ${node || process.execPath}: ${cause}`;
}

function describeExit(code: number | null, signal: string | null, output: string): string {
  if (output.includes('heap out of memory')) return 'ran out of memory';
  const how = signal ? `was ended by ${signal}` : `exited with code ${String(code)}`;
  const lastError = output.match(/^\w*Error\b.*$/gm)?.at(-1);
  return lastError ? `${how} (${lastError})` : how;
}
