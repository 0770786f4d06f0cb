import { CancellationTokenSource, EventEmitter, type Disposable } from 'vscode';
import type { Action, Ending } from '../../../server/src/builds/build';
import { messageOf } from '../../../server/src/core/errors';
import { PROGRESS, RUN } from '../../../server/src/lsp/bundle/protocol';
import type { ProgressParams, RunParams, Update } from '../../../server/src/lsp/bundle/protocol';
import type { Server } from '../server';

export type BuildProgress = Omit<ProgressParams, 'id'>;

/** One build, watcher or dev server. */
export interface BuildRun {
  readonly action: Action;
  readonly ended: Promise<Ending>;
  stop(): void;
  /** The latest update about its progress or result. */
  state: Extract<Update, { kind: 'busy' | 'built' | 'broken' }>;
  url?: string;
  /** Set if a bundler was not observed. It names the safety checks that did not run. */
  warning?: string;
}

/** What the server is running for this window, whether a command or a task asked for it. */
export class BuildRuns implements Disposable {
  private readonly changed = new EventEmitter<Update | undefined>();
  readonly onDidChange = this.changed.event;
  /** The last one to end by itself. */
  finished?: BuildRun;
  private readonly running = new Map<
    number,
    { run: BuildRun; listener: (progress: BuildProgress) => void }
  >();
  private readonly subscription: Disposable;
  private nextId = 1;

  constructor(private readonly server: Server) {
    this.subscription = server.onNotification(PROGRESS, ({ id, ...progress }: ProgressParams) =>
      this.hear(id, progress),
    );
  }

  /** The oldest first. */
  get active(): BuildRun[] {
    return [...this.running.values()].map(({ run }) => run);
  }

  start(
    action: Action,
    what: RunParams['what'],
    listener: (progress: BuildProgress) => void,
  ): BuildRun {
    const id = this.nextId++;
    const source = new CancellationTokenSource();
    const ended = this.server
      .request<Ending>(RUN, { id, action, what } satisfies RunParams, source.token)
      .catch((error: unknown): Ending => {
        if (source.token.isCancellationRequested) return 'stopped';
        const summary = `The build ended because the language server stopped. ${messageOf(error)}`;
        this.hear(id, { update: { kind: 'broken', summary, marked: false }, lines: [summary] });
        return 'broken';
      })
      .then((ending) => {
        this.running.delete(id);
        this.finished = ending === 'stopped' ? undefined : run;
        this.changed.fire(undefined);
        return ending;
      });
    const run: BuildRun = { action, ended, stop: () => source.cancel(), state: { kind: 'busy' } };
    this.running.set(id, { run, listener });
    this.changed.fire(run.state);
    return run;
  }

  dispose(): void {
    this.subscription.dispose();
    this.changed.dispose();
  }

  private hear(id: number, progress: BuildProgress): void {
    const entry = this.running.get(id);
    if (!entry) return;
    const { update } = progress;
    if (update?.kind === 'listening') entry.run.url = update.url;
    else if (update?.kind === 'unobserved') entry.run.warning = update.message;
    else if (update && update.kind !== 'analysed') entry.run.state = update;
    entry.listener(progress);
    if (update) this.changed.fire(update);
  }
}
