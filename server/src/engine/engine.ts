import { setMaxListeners } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { overrideSeverities } from '../core/rules';
import type { Overlay } from '../core/snapshot';
import { MAX_FILE_MEGABYTES, isTooLarge } from '../project/files';
import { withSharedSettings } from '../project/shared-settings';
import type { Workspace } from '../project/workspace';
import type { Ask, Start, WithEarlier } from '../tools/messages';
import { skipped, type Located, type Setup, type Tool } from '../tools/tool';
import type {
  AnswerTo,
  CheckResult,
  Fingerprint,
  OptionsOf,
  Outcome,
  Question,
} from '../tools/tool';
import type { Lifetime } from '../workers/tuning';
import type { Batch } from './batches';
import { systemClock, type Clock } from './clock';
import type { Log } from './log';
import { Pool, type Urgency } from './pool';
import { Runner } from './runner';
import type { Guest, SharedSetup } from './shared-program';
import { TOOLS } from './tools';
import { WorkerConnection, type DiskChange } from './worker-connection';

/** The workspace and unsaved texts that a question is about. Aborting `signal` rejects it at once. */
export interface Context {
  workspace: Workspace;
  overlay: Overlay;
  signal?: AbortSignal;
  /** By default, `requested`. */
  urgency?: Urgency;
  /** Overrides the file's own setup, for a file that a project imports from outside its folder. */
  setup?: Setup;
}

/** Where a setup's questions go. */
export interface Route {
  runner: Runner;
  /** Set if the runner belongs to another tool. */
  guest?: Guest;
  /** Whether it would be admitted as a guest, if its config turned out to need a program. */
  isInvited?: boolean;
}

/** Runs the tools. The language server and the command line both use it, so they cannot disagree. */
export class Engine {
  readonly tools = TOOLS;
  /** Tools with one source, such as Biome's linter and formatter, share their workers. */
  private readonly pools = new Map<string, Pool>();
  /** The keys of the setups whose configs, once loaded, turned out to need a program. */
  private readonly borrowers = new Set<string>();
  private readonly stopped = new AbortController();

  /** @param traced Whether workers record everything that they read, which the cache needs. */
  constructor(
    readonly log: Log,
    readonly lifetime: Lifetime,
    readonly traced = false,
    readonly clock: Clock = systemClock,
  ) {
    setMaxListeners(0, this.stopped.signal);
  }

  locate(tool: Tool, file: string, workspace: Workspace): Located {
    return workspace.disk.once(`locate ${tool.source} ${tool.area} ${file}`, () => {
      const own = withSharedSettings(workspace, file);
      const placement = tool.locate(file, own);
      const setting = `${tool.area}.enable` as const;
      if (!placement) return undefined;
      if (own.settings[setting]) return this.withLender(tool, placement, file, workspace);
      return skipped(`Turned off by the setting packwright.${setting}.`);
    });
  }

  async ask<Q extends Question>(
    tool: Tool,
    question: Q,
    file: string,
    options: OptionsOf<Q>,
    context: Context,
  ): Promise<Outcome<AnswerTo<Q>>> {
    const placement = context.setup ?? this.locate(tool, file, context.workspace);
    if (placement?.kind !== 'ready') return placement ?? skipped();
    if (isTooLarge(sizeOf(file, context.overlay))) {
      const message = `${path.basename(file)} is over the limit of ${MAX_FILE_MEGABYTES} MB for one file.`;
      return { kind: 'failed', message };
    }
    return this.enqueue(tool, placement, { question, file, options }, context);
  }

  /** The problems of one file, at the severities that the settings give them. */
  async check(
    tool: Tool,
    file: string,
    options: OptionsOf<'check'>,
    context: Context,
  ): Promise<Outcome<CheckResult>> {
    const placement = context.setup ?? this.locate(tool, file, context.workspace);
    if (placement?.kind === 'ready' && placement.onRequest) {
      return { kind: 'done', value: { problems: [] } };
    }
    const outcome = await this.ask(tool, 'check', file, { ...options, area: tool.area }, context);
    return withSeverities(outcome, file, context.workspace);
  }

  /**
   * Checks the first of `files`, and as many more as the worker gets to in one turn: for a small
   * file, the round trip costs about as much as the check. Returns no results if the worker crashes.
   */
  async checkSeveral(
    { tool, setup }: Batch,
    files: [string, ...string[]],
    context: Context,
  ): Promise<Outcome<CheckResult>[]> {
    const { workspace, overlay } = context;
    const isSmall = (file: string): boolean =>
      workspace.disk.once(`small ${file}`, () => !isTooLarge(sizeOf(file, overlay)));
    if (files.length === 1 || setup.onRequest || !files.every(isSmall))
      return [await this.check(tool, files[0], { editor: false }, { ...context, setup })];

    const options = { editor: false, area: tool.area };
    const ask = { question: 'checkSeveral', files, options } as const;
    const { earlier, ...last } = await this.enqueue<CheckResult>(tool, setup, ask, context);
    if (!earlier) return [];
    return [...earlier.map((value) => ({ kind: 'done', value }) as const), last].map(
      (outcome, index) => withSeverities(outcome, files[index] ?? '', workspace),
    );
  }

  /** Which files the tool's own command line would take, given those of the batch. */
  select({ tool, setup, files, selection }: Batch, context: Context): Promise<Outcome<string[]>> {
    return this.enqueue(tool, setup, { question: 'select', files, options: selection }, context);
  }

  /** For each of `files`, which are about to be checked, its fingerprint if it has one. */
  async prepare({ tool, setup }: Batch, files: string[], context: Context): Promise<Fingerprint[]> {
    const ask = { question: 'prepare', files, options: { area: tool.area } } as const;
    const outcome = await this.enqueue<Fingerprint[]>(tool, setup, ask, context);
    return outcome.kind === 'done' ? outcome.value : [];
  }

  /** A tool that needs a program runs in its lender's worker, for as long as that admits it. */
  routeOf(tool: Tool, setup: SharedSetup, workspace: Workspace): Route {
    const own = (): Runner => this.runnerFor(tool, setup, workspace);
    const { lender } = setup;
    if (!tool.borrowsFrom || !lender) return { runner: own() };
    const key = setupKey(setup);
    const runner = this.runnerFor(tool.borrowsFrom, lender, workspace);
    if (setup.borrows !== 'likely' && !this.borrowers.has(key))
      return { runner: own(), isInvited: runner.program.admits(key) };
    const guest = runner.program.reserve(key, () => ({
      start: this.startOf(tool, setup, workspace),
      lenderInputs: lender.inputs,
    }));
    return guest ? { runner, guest } : { runner: own() };
  }

  diskChanged(changes: readonly DiskChange[]): void {
    for (const runner of this.runners()) runner.diskChanged(changes);
  }

  /** Stops the workers that have been idle for `ms`, except those in `keep`. */
  retire(ms: number, keep: ReadonlySet<Runner>): void {
    for (const pool of this.pools.values()) pool.retire(ms, keep);
  }

  /** Stops all workers permanently. Pending questions reject. */
  stop(): void {
    this.stopped.abort();
    for (const runner of this.runners()) runner.stop();
  }

  private withLender(tool: Tool, placement: Located, file: string, workspace: Workspace): Located {
    const { borrowsFrom } = tool;
    if (!borrowsFrom || placement?.kind !== 'ready' || !placement.borrows) return placement;
    let lender = this.locate(borrowsFrom, file, workspace);
    // A file that the lender skips, such as Markdown, goes with the sources beside it. That way it
    // starts no second worker.
    if (lender?.kind !== 'ready' && borrowsFrom.typicalFile) {
      const typical = path.join(path.dirname(file), borrowsFrom.typicalFile);
      lender = this.locate(borrowsFrom, typical, workspace);
    }
    if (lender?.kind !== 'ready' || !lender.lends) return placement;
    const shared: SharedSetup = { ...placement, lender };
    return shared;
  }

  private async enqueue<T>(
    tool: Tool,
    setup: Setup,
    ask: Ask,
    context: Context,
  ): Promise<Outcome<T> & WithEarlier> {
    const { workspace, overlay, urgency = 'requested' } = context;
    const signals = [this.stopped.signal, context.signal ?? []].flat();
    const timeLimit = workspace.settings['timeLimit.check'];
    // A setup moves at most twice: into its lender's worker, and out again for good.
    for (;;) {
      const { runner, guest, isInvited } = this.routeOf(tool, setup, workspace);
      const question = { ...ask, source: tool.source, isInvited };
      const work = { ask: question, inputs: setup.inputs, overlay, guest, timeLimit };
      const pool = this.poolOf((guest && tool.borrowsFrom) ?? tool);
      const answer = await pool.run(runner, work, urgency, signals);
      if (answer.kind !== 'moved') return answer as Outcome<T>;

      if (guest) {
        runner.program.separate(answer.reason);
      } else {
        this.borrowers.add(setupKey(setup));
        runner.stop();
      }
    }
  }

  private runnerFor(tool: Tool, setup: SharedSetup, workspace: Workspace): Runner {
    const { cwd, copy, options } = setup;
    const node = nodeOf(workspace);
    const shared = tool.worker ? JSON.stringify([cwd, copy.pnp, options]) : setupKey(setup);
    const key = [shared, node, workspace.trusted, setup.isReplica].join();
    return this.poolOf(tool).runnerFor(key, () => {
      const start = this.startOf(tool, setup, workspace);
      const connect = (): WorkerConnection => new WorkerConnection(start, node, this.log);
      return new Runner(start, connect, this.log, this.clock);
    });
  }

  private startOf(
    { source, worker, capabilities }: Tool,
    setup: Setup,
    { trusted }: Workspace,
  ): Start {
    const { cwd, copy, options, variables, untraced } = setup;
    return {
      ...{ source, worker, cwd, copy, options },
      trusted,
      variables: trusted ? variables : undefined,
      traced: this.traced && !untraced,
      lifetime: this.lifetime,
      readsConfigs: capabilities.staticOnly === true,
    };
  }

  private poolOf({ source, worker = source }: Tool): Pool {
    const pool = this.pools.get(worker) ?? new Pool(this.clock);
    this.pools.set(worker, pool);
    return pool;
  }

  private runners(): Runner[] {
    return [...this.pools.values()].flatMap((pool) => pool.all);
  }
}

/** Equal for the setups that share a worker. */
export function setupKey({ cwd, copy, options, variables = {}, untraced }: Setup): string {
  return JSON.stringify([cwd, copy, options, variables, untraced]);
}

/** The Node binary that the settings choose, or '' for the default. A bare name is found on PATH. */
export function nodeOf({ root, settings, trusted }: Workspace): string {
  const chosen = trusted ? settings.nodePath : '';
  return /[\\/]/.test(chosen) ? path.resolve(root, chosen) : chosen;
}

export function isAbort(error: unknown): boolean {
  return error instanceof Error && error.name === 'AbortError';
}

function withSeverities(
  outcome: Outcome<CheckResult>,
  file: string,
  workspace: Workspace,
): Outcome<CheckResult> {
  if (outcome.kind !== 'done') return outcome;
  const overrides = withSharedSettings(workspace, file).settings['rules.severity'];
  const problems = overrideSeverities(outcome.value.problems, overrides);
  return { kind: 'done', value: { ...outcome.value, problems } };
}

function sizeOf(file: string, overlay: Overlay): number {
  try {
    return overlay.get(file)?.text.length ?? fs.statSync(file).size;
  } catch {
    return 0;
  }
}
