// Runs a target until it is built or stopped. Watching and serving start again with a changed config.
import { UserError } from '../core/errors';
import { changedFile, stampsOf, type Stamps } from '../project/stamps';
import type { Workspace } from '../project/workspace';
import type { BuildEvent, Ending } from './build';
import type { Attempt, BuildRequest } from './bundler';
import { bundlerFor } from './bundlers';
import { History } from './history';
import { withoutSecrets } from './private-events';

export interface BuildOptions extends Omit<BuildRequest, 'workspace' | 'onInputs'> {
  /** Asked again for each start, since the install and the settings may have changed. */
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
      // Files of an earlier start stay: a config that fails early does not get to read them.
      this.inputs = stampsOf([...target.configs, ...Object.keys(this.inputs)]);
      const outdated = new AbortController();
      const poll = action === 'build' ? undefined : setInterval(() => this.poll(outdated), POLL_MS);
      const interrupted = AbortSignal.any([signal, outdated.signal]);
      try {
        const end = await this.start(interrupted);
        if (end.kind === 'done') return this.ok ? 'succeeded' : 'failed';
        if (end.kind === 'broken') {
          onEvent(end);
          // Once under way, a config saved with a mistake is only a step to the next save.
          if (action === 'build' || this.builds + this.restarts === 0) return 'broken';
          await aborted(interrupted);
        }
      } finally {
        clearInterval(poll);
      }
      if (signal.aborted && action === 'build' && this.builds === 0) {
        onEvent({ kind: 'output', text: 'The build was cancelled before it had finished.\n' });
      }
      if (signal.aborted) return 'stopped';
      onEvent({ kind: 'restarting', changed: String(outdated.signal.reason) });
    }
  }

  private async start(signal: AbortSignal): Promise<Attempt<unknown>> {
    const { target, mayOpenBrowser, onEvent } = this.options;
    const workspace = this.options.workspace();
    try {
      return await bundlerFor(target, workspace).run({
        ...this.options,
        workspace,
        mayOpenBrowser: mayOpenBrowser && this.restarts === 0,
        signal,
        onEvent: (event) => onEvent(this.record(event)),
        onInputs: (files) => this.watch(files),
      });
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      return { kind: 'broken', message: error.message, problems: [] };
    }
  }

  private watch(files: string[]): void {
    // Stamped after the config has run, because it may have written a file that it reads.
    const others = files.filter((file) => !this.options.target.configs.includes(file));
    Object.assign(this.inputs, stampsOf(others));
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
