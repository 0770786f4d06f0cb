import { keyOfTarget } from '../builds/build';
import type { Action, BuildEvent, Ending, Stage, Target } from '../builds/build';
import { runBuild } from '../builds/run-build';
import { stagesOf } from '../builds/stages';
import { narrate } from '../builds/summary';
import { UserError } from '../core/errors';
import type { Workspace } from '../project/workspace';
import type { ImportCost, Report } from '../report/model';
import { nodeOf } from './engine';
import type { Log } from './log';

type Listener = (event: BuildEvent) => void;

interface RunningBuild {
  controller: AbortController;
  ended: Promise<unknown>;
}

/** The builds that a server has running, and what the last ones found. */
export class Builds {
  private readonly runs = new Map<string, RunningBuild>();
  /** By the folder that was built, the latest last. */
  private readonly reports = new Map<string, Report>();
  /** Set while a build has finished and its report is still being made. */
  private analysis?: { done: Promise<void>; finish: () => void };

  constructor(
    private readonly workspaceOf: (folder: string) => Workspace,
    private readonly log: Log,
  ) {}

  /** An identical run is stopped first, because it holds the port and the output files. */
  run(target: Target, action: Action, signal: AbortSignal, listener: Listener): Promise<Ending> {
    const onEvent = (event: BuildEvent): void => {
      this.note(event, target);
      listener(event);
    };
    const workspace = (): Workspace => this.workspaceFor(target);
    return this.exclusively(`${action} ${keyOfTarget(target)}`, signal, (own) =>
      runBuild({ target, action, workspace, analyse: true, signal: own, onEvent }),
    ).finally(() => this.analysis?.finish());
  }

  /** The saved file after each step of the build, or undefined if that was cancelled. */
  async stages(file: string, target: Target, signal: AbortSignal): Promise<Stage[] | undefined> {
    const workspace = this.workspaceFor(target);
    const onEvent: Listener = (event) => this.note(event, target);
    const request = { target, workspace, onEvent };
    const end = await this.exclusively('stages', signal, (own) =>
      stagesOf(file, { ...request, signal: own }),
    );
    if (end.kind === 'broken') throw new UserError(end.message);
    return end.kind === 'done' ? end.value : undefined;
  }

  /** The report of the last good build, once it is ready. */
  async report(): Promise<Report | undefined> {
    await this.analysis?.done;
    return [...this.reports.values()].at(-1);
  }

  importCosts(file: string): ImportCost[] {
    const all = [...this.reports.values()].reverse().flatMap(({ imports }) => imports);
    return all.filter((cost) => cost.file === file);
  }

  stop(): void {
    for (const { controller } of this.runs.values()) controller.abort();
  }

  private async exclusively<T>(
    key: string,
    signal: AbortSignal,
    work: (signal: AbortSignal) => Promise<T>,
  ): Promise<T> {
    const earlier = this.runs.get(key);
    earlier?.controller.abort();
    const controller = new AbortController();
    if (signal.aborted) controller.abort();
    signal.addEventListener('abort', () => controller.abort());

    const start = (): Promise<T> => work(controller.signal);
    const ended = Promise.resolve(earlier?.ended).then(start, start);
    this.runs.set(key, { controller, ended });
    try {
      return await ended;
    } finally {
      if (this.runs.get(key)?.ended === ended) this.runs.delete(key);
    }
  }

  private note(event: BuildEvent, { cwd, bundler }: Target): void {
    const lines = narrate(event, cwd);
    const failed = event.kind === 'broken' || (event.kind === 'built' && !event.result.ok);
    const level = event.kind === 'unobserved' ? 'warn' : 'info';
    if (lines.length > 0) this.log(failed ? 'error' : level, bundler, lines.join('\n'));

    if (event.kind === 'analysed') {
      this.reports.delete(cwd);
      this.reports.set(cwd, event.report);
    }
    if (failed || event.kind === 'analysed' || event.kind === 'built') this.analysis?.finish();
    if (event.kind === 'built' && !failed && event.result.assets.length > 0) {
      let finish = (): void => undefined;
      const done = new Promise<void>((resolve) => (finish = resolve));
      this.analysis = { done, finish };
    }
  }

  private workspaceFor({ cwd }: Target): Workspace {
    const workspace = this.workspaceOf(cwd);
    return { ...workspace, settings: { ...workspace.settings, nodePath: nodeOf(workspace) } };
  }
}
