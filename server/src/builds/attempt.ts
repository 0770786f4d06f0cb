// One run of the command worker, from its start to its end, however that comes.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import type { Failure } from '../bundlers/observing/refusal';
import { messageOf } from '../core/errors';
import type { Problem } from '../core/problem';
import type { Workspace } from '../project/workspace';
import { terminalEnvironment } from '../workers/environment';
import { killDescendants } from '../workers/kill';
import { Worker, WorkerEnded } from '../workers/worker';
import type { BuildEvent, Stage, Target } from './build';
import type { CommandApi, Job, WorkerEvent } from './command/job';

export interface BuildRequest {
  target: Target;
  workspace: Workspace;
  signal: AbortSignal;
  onEvent: (event: BuildEvent) => void;
  /** Is told the files whose change must restart a watcher or dev server. */
  onInputs?: (files: string[]) => void;
}

export type Attempt<T> =
  | { kind: 'done'; value: T }
  | { kind: 'stopped' }
  | { kind: 'broken'; message: string; problems: Problem[] };

/** When this settles, the worker and all that it started have gone. */
export async function attempt(
  request: BuildRequest,
  job: Omit<Job, 'scratch'>,
): Promise<Attempt<Stage[]>> {
  const { target, workspace, signal } = request;
  const state: { broken?: { failure: Failure; inputs: string[] }; command?: number } = {};
  const stop = (): void => {
    if (state.command !== undefined && worker.running) killDescendants(state.command);
    worker.stop();
  };
  const onEvent = (event: WorkerEvent): void => {
    if (event.kind === 'failure') {
      state.broken ??= event;
      stop();
    } else if (event.kind === 'inputs') request.onInputs?.(event.files);
    else if (event.kind === 'started') state.command = event.pid;
    else if (worker.running) request.onEvent(event);
  };
  const onOutput = (text: string): void => request.onEvent({ kind: 'output', text });
  const { packages = [], nodeFlags } = 'main' in job.command ? job.command : {};
  const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'packwright-build-'));
  const worker = new Worker<CommandApi, WorkerEvent>({
    name: 'command',
    packages,
    nodeFlags,
    pnp: packages[0]?.pnp,
    detached: true,
    cwd: target.cwd,
    node: workspace.settings.nodePath,
    env: terminalEnvironment(),
    onChoice: (text) => onOutput(`${text}\n`),
    onEvent,
    onOutput,
  });
  signal.addEventListener('abort', stop);
  if (signal.aborted) stop();

  try {
    return { kind: 'done', value: await worker.call('run', { ...job, scratch }) };
  } catch (error) {
    if (signal.aborted && !state.broken) return { kind: 'stopped' };
    const message = messageOf(error);
    const { failure, inputs }: NonNullable<typeof state.broken> = state.broken ?? {
      failure: {
        kind: 'refusal',
        message: error instanceof WorkerEnded ? `The build process ${message}.` : message,
      },
      inputs: [],
    };
    request.onInputs?.(inputs);
    // Locating the error needs a parser, which a build that works should not wait for.
    const { explainFailure } = await import('./failure');
    return { kind: 'broken', ...explainFailure(failure, inputs, target.bundler) };
  } finally {
    signal.removeEventListener('abort', stop);
    worker.stop();
    await worker.ended;
    await fs.promises
      .rm(scratch, { recursive: true, force: true, maxRetries: 3 })
      .catch(() => undefined);
  }
}
