// Runs a target until it is built or stopped. A watcher or dev server restarts when its config changes.
import { UserError } from '../core/errors';
import { changedFile, stampsOf, type Stamps } from '../project/stamps';
import type { Workspace } from '../project/workspace';
import { attempt, type Attempt, type BuildRequest } from './attempt';
import type { Action, BuildEvent, Ending } from './build';
import { History } from './history';
import { planBuild } from './plan';
import { withoutSecrets } from './private-events';

export interface BuildOptions extends Omit<BuildRequest, 'workspace' | 'onInputs'> {
  action: Action;
  /** Follow each build with a report. */
  analyse?: boolean;
  /** Let the dev server open a browser, if its config says so. */
  mayOpenBrowser?: boolean;
  /** Is called for each restart, because the install and the settings may have changed. */
  workspace: () => Workspace;
}

/** A few files are polled: a watcher would lose those that an editor saves by renaming. */
const POLL_MS = 300;

/** When this settles, no process is left. */
export function runBuild(options: BuildOptions): Promise<Ending> {
  const { onEvent, flush } = withoutSecrets(options.target.cwd, options.onEvent);
  return new BuildLoop({ ...options, onEvent }).run().finally(flush);
}

class BuildLoop {
  private readonly history: History;
  /** The inputs of all starts so far. A config that fails early does not get to read them all. */
  private readonly known = new Set<string>();
  private inputs: Stamps = {};
  private restarts = 0;
  private builds = 0;
  private ok = false;

  constructor(private readonly options: BuildOptions) {
    this.history = new History(options.target, options.action);
  }

  async run(): Promise<Ending> {
    const { action, signal, target, onEvent } = this.options;
    for (; ; this.restarts++) {
      // A `pre` script may write any of the inputs, so none is watched until the bundler starts.
      this.inputs = stampsOf(target.script ? [] : target.configs);
      const outdated = new AbortController();
      const poll = action === 'build' ? undefined : setInterval(() => this.poll(outdated), POLL_MS);
      const interrupted = AbortSignal.any([signal, outdated.signal]);
      try {
        const end = await this.start(interrupted);
        if (end.kind === 'done') return this.ok ? 'succeeded' : 'failed';
        if (end.kind === 'broken') {
          this.watch([]);
          onEvent(end);
          // After the first start, a config with a mistake only means waiting for the next save.
          if (action === 'build' || this.builds + this.restarts === 0) return 'broken';
          await aborted(interrupted);
        }
      } finally {
        clearInterval(poll);
      }
      if (signal.aborted && action === 'build' && this.builds === 0) {
        onEvent({ kind: 'output', text: 'The build was cancelled.\n' });
      }
      if (signal.aborted) return 'stopped';
      onEvent({ kind: 'restarting', changed: String(outdated.signal.reason) });
    }
  }

  private async start(signal: AbortSignal): Promise<Attempt<unknown>> {
    const { target, action, analyse, onEvent } = this.options;
    const workspace = this.options.workspace();
    try {
      const mayOpenBrowser = this.options.mayOpenBrowser && this.restarts === 0;
      const request: BuildRequest = {
        target,
        workspace,
        signal,
        onEvent: (event) => onEvent(this.record(event)),
        onInputs: (files) => this.watch(files),
      };
      return await attempt(request, {
        ...planBuild(target, action, workspace),
        analyse,
        mayOpenBrowser,
      });
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      return { kind: 'broken', message: error.message, problems: [] };
    }
  }

  private watch(files: string[]): void {
    for (const file of files) this.known.add(file);
    this.inputs = { ...stampsOf([...this.known]), ...this.inputs };
  }

  private poll(outdated: AbortController): void {
    const changed = changedFile(this.inputs);
    if (changed) outdated.abort(changed);
  }

  private record(event: BuildEvent): BuildEvent {
    if (event.kind === 'analysed')
      return { ...event, report: this.history.addReport(event.report) };
    if (event.kind !== 'built') return event;
    this.builds++;
    this.ok = event.result.ok;
    return { ...event, result: this.history.addResult(event.result) };
  }
}

function aborted(signal: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    if (signal.aborted) resolve();
    else signal.addEventListener('abort', () => resolve());
  });
}
