import fs from 'node:fs';
import path from 'node:path';
import { messageOf } from '../core/errors';
import type { Overlay } from '../core/snapshot';
import { pnpmNodePath } from '../project/bin-environment';
import { Disk } from '../project/disk';
import { isTooLarge } from '../project/files';
import { emptyReadSet, extendReadSet, variableStamp, type ReadSet } from '../project/read-set';
import { membersOf } from '../project/scripts/members';
import { Secrets } from '../project/secrets';
import { changedFile, stampOf } from '../project/stamps';
import type { Ask, Changes, Seat, Start, ToolApi, ToolReply } from '../tools/messages';
import { toolEnvironment } from '../workers/environment';
import { startFlags } from '../workers/tuning';
import { Worker } from '../workers/worker';
import type { Log } from './log';
import type { Guest } from './shared-program';

export interface DiskChange {
  file: string;
  createdOrDeleted: boolean;
}

/** What a runner needs of a worker process. */
export interface Connection {
  readonly running: boolean;
  /** The files that the worker's own tool, and its guest, have read so far. */
  readonly readSets: Record<Seat, ReadSet>;
  /** Why only a new process can answer for a file with these `inputs`, if that is so. */
  outdatedBy(inputs: readonly string[]): string | undefined;
  diskChanged(changes: readonly DiskChange[]): void;
  /** Rejects if the process ends first. The error's message completes "The process …". */
  ask(task: Task): Promise<ToolReply>;
  stop(reason?: string): void;
}

/** One worker process, and what it has been told so far. */
export class WorkerConnection implements Connection {
  readonly readSets = { own: emptyReadSet(), guest: emptyReadSet() };
  private readonly nodeVariables: Record<string, string>;
  private readonly secrets: Secrets;
  private readonly worker: Worker<ToolApi>;
  private readonly startedAt = Date.now();
  private readonly untold = new Map<string, boolean>();
  private overlay: Overlay = new Map();
  private failed = false;

  constructor(
    private readonly start: Start,
    node: string,
    log: Log,
  ) {
    const { source, cwd, copy } = start;
    this.secrets = new Secrets(cwd, membersOf);
    const print = (text: string): void => log('info', source, text.trimEnd());
    const output = this.secrets.stream(print);
    // Config checks only read the project's packages, so those don't decide which Node runs.
    const loadsProjectCopy = copy.origin === 'project' && !start.readsConfigs;
    this.nodeVariables = loadsProjectCopy ? nodeVariablesOf(start) : {};
    this.worker = new Worker({
      env: { ...toolEnvironment(), ...this.nodeVariables },
      name: start.worker ?? source,
      cwd,
      node,
      packages: loadsProjectCopy ? [copy] : undefined,
      nodeFlags: startFlags(start),
      pnp: copy.pnp,
      onChoice: print,
      onOutput: output.write,
    });
    void this.worker.ended.then(output.flush);
  }

  get running(): boolean {
    return this.worker.running;
  }

  stop(reason?: string): void {
    this.worker.stop(reason);
  }

  outdatedBy(inputs: readonly string[]): string | undefined {
    const known = { ...this.readSets.own.inputs, ...this.readSets.guest.inputs };
    const changed =
      changedFile(known) ?? inputs.find((file) => !(file in known) && this.isNewer(file));
    if (changed) return `${changed} has changed`;
    // Node remembers a failed import, and the file that was missing may be there now.
    return this.failed && [...this.untold.values()].includes(true) ? 'files were added' : undefined;
  }

  diskChanged(changes: readonly DiskChange[]): void {
    for (const { file, createdOrDeleted } of changes) {
      this.untold.set(file, createdOrDeleted || this.untold.get(file) === true);
    }
  }

  async ask(task: Task): Promise<ToolReply> {
    const { ask, inputs, overlay, guest, signal } = task;
    const { start, readSets } = this;
    const seat = seatOf(task);
    for (const file of inputs) readSets[seat].inputs[file] ??= stampOf(file);
    for (const file of guest?.lenderInputs ?? []) readSets.own.inputs[file] ??= stampOf(file);
    const params = { start, guest: guest?.start, changes: this.catchUp(overlay), ask };
    const reply = await this.worker.call('ask', params, signal).catch((error: unknown) => {
      // The reason for a crash quotes the worker's last output.
      throw new Error(this.secrets.hide(messageOf(error)));
    });
    for (const each of ['own', 'guest'] as const)
      extendReadSet(readSets[each], reply.readSets[each] ?? emptyReadSet());
    // A stored result is compared with our own environment, which lacks what we have added.
    for (const name of Object.keys(this.nodeVariables)) {
      for (const { environment } of Object.values(readSets))
        environment[name] = variableStamp(process.env[name]);
    }
    this.failed ||= reply.outcome.kind === 'failed' && !signal.aborted;
    return reply;
  }

  private catchUp(overlay: Overlay): Changes {
    const before = this.overlay;
    const onDisk = [...this.untold.keys()];
    const createdOrDeleted = onDisk.filter((file) => this.untold.get(file));
    this.overlay = overlay;
    this.untold.clear();
    return {
      opened: [...overlay.values()].filter(
        (snapshot) => before.get(snapshot.file) !== snapshot && !isTooLarge(snapshot.text.length),
      ),
      closed: [...before.keys()].filter((file) => !overlay.has(file)),
      onDisk,
      createdOrDeleted,
    };
  }

  private isNewer(file: string): boolean {
    try {
      return fs.statSync(file).ctimeMs >= this.startedAt;
    } catch {
      return false;
    }
  }
}

/** Node reads these only as it starts, so the worker cannot set them itself like a script's others. */
function nodeVariablesOf({ copy, cwd, variables = {} }: Start): Record<string, string> {
  const { NODE_OPTIONS, NODE_PATH = process.env.NODE_PATH } = variables as Partial<
    typeof variables
  >;
  const shim = pnpmNodePath(copy, cwd, new Disk());
  const paths = shim ? [shim, NODE_PATH].filter(Boolean).join(path.delimiter) : variables.NODE_PATH;
  return { ...(NODE_OPTIONS && { NODE_OPTIONS }), ...(paths && { NODE_PATH: paths }) };
}

export interface Task {
  ask: Ask;
  inputs: readonly string[];
  overlay: Overlay;
  /** Set if the question is for the guest, and not for the worker's own tool. */
  guest?: Guest;
  /** In seconds. */
  timeLimit: number;
  signal: AbortSignal;
}

export function seatOf({ guest }: Pick<Task, 'guest'>): Seat {
  return guest ? 'guest' : 'own';
}
