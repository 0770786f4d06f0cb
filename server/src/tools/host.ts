// The worker's side of every tool: keeps the overlay, runs the service, and turns whatever happens
// into an outcome.
import fs from 'node:fs';
import satisfies from 'semver/functions/satisfies';
import { messageOf } from '../core/errors';
import { combineFixes, edited, MAX_FIX_ROUNDS } from '../core/fixes';
import type { Problem, Source } from '../core/problem';
import { isExcluded } from '../core/rules';
import { withSnapshot, type Overlay, type Snapshot } from '../core/snapshot';
import { confine, refusalIn } from '../patches/confinement';
import { ownCodeFolders, resolveInPackage, type ToolPackage } from '../project/tool-package';
import { readSnapshot } from '../project/files';
import type { ReadSet } from '../project/read-set';
import { serve, type IsCancelled } from '../workers/serve';
import { tuneV8 } from '../workers/tuning';
import { cacheCompilerCode } from './code-cache';
import { blameEncoding } from './encoding';
import type { Ask, Changes, Start, ToolApi, ToolReply } from './messages';
import { Ledger, Observer } from './observer';
import { PrivateOutput } from './private-output';
import { Move, Outdated, Skip, skipped } from './tool';
import type { CheckOptions, CheckResult, FixAllOptions } from './tool';
import type { Host, Lender, Service, Trace } from './tool';

type Reply = Omit<ToolReply, 'readSets'>;
type SingleAsk = Exclude<Ask, { question: 'checkSeveral' }>;

/** For how long `checkSeveral` goes on to further files. */
const TURN_MS = 250;

/** The whole of a tool's worker: `serveTool((host) => new SomeService(host))`. */
export function serveTool<Options, GuestOptions = never, Own extends Service = Service>(
  create: (host: Host<Options>) => Own | Promise<Own>,
  createGuest?: (host: Host<GuestOptions>, lender: Lender<Own>) => Service | Promise<Service>,
): void {
  let own: ToolHost<Options, Own> | undefined;
  let guest: ToolHost<GuestOptions, Service> | undefined;
  serve<ToolApi>({
    async ask({ start, guest: arriving, changes, ask }, isCancelled) {
      own ??= new ToolHost(start, prepareProcess(start), create);
      if (arriving && createGuest) guest ??= own.admit(arriving, createGuest);
      for (const host of [own, guest]) host?.catchUp(changes, isCancelled);
      const reply = await (arriving && guest ? guest : own).reply(ask);
      return { ...reply, readSets: { own: own.takeReadSet(), guest: guest?.takeReadSet() } };
    },
  });
}

function prepareProcess(start: Start): Observer {
  if (!start.trusted) confine(ownCodeFolders());
  const observer = new Observer(start.traced);
  tuneV8(start);
  cacheCompilerCode(start.source, (act) => observer.unseen(act));
  return observer;
}

class ConfigError extends Error {
  constructor(
    readonly problem: Problem,
    cause: unknown,
  ) {
    super(problem.message);
    if (cause instanceof Error) this.stack = cause.stack;
  }
}

class ToolHost<Options, Own extends Service> implements Host<Options> {
  readonly cwd: string;
  readonly copy: ToolPackage;
  readonly options: Options;
  readonly trace?: Trace;
  private readonly ledger = new Ledger();
  overlay: Overlay = new Map();
  isCancelled: IsCancelled = () => false;
  isInvited = false;
  source: Source;
  private readonly output: PrivateOutput;
  private service?: Promise<Own>;
  private lender?: { ready(): Promise<unknown> };
  private unheard = noChanges();

  constructor(
    start: Start,
    private readonly observer: Observer,
    private readonly create: (host: Host<Options>) => Own | Promise<Own>,
  ) {
    Object.assign(process.env, start.variables);
    this.output = new PrivateOutput(observer, start.cwd);
    this.output.filterStreams();
    this.source = start.source;
    this.cwd = start.cwd;
    this.copy = { ...start.copy };
    this.options = start.options as Options;
    this.trace = observer.traced ? observer : undefined;
  }

  /** A lender uses absolute paths, so the process moves to the guest's folder. */
  admit<GuestOptions>(
    start: Start,
    create: (host: Host<GuestOptions>, lender: Lender<Own>) => Service | Promise<Service>,
  ): ToolHost<GuestOptions, Service> {
    const { observer } = this;
    const guest = new ToolHost<GuestOptions, Service>(start, observer, async (host) => {
      const needed = guest.neededNode();
      if (needed) throw new Move(`it needs Node ${needed}`);
      process.chdir(start.cwd);
      const onItsBehalf = <T>(act: () => T): T => observer.into(this.ledger, act);
      return create(host, { service: await (this.service as Promise<Own>), onItsBehalf });
    });
    guest.overlay = this.overlay;
    guest.lender = this;
    return guest;
  }

  takeReadSet(): ReadSet {
    return this.observer.take(this.ledger);
  }

  read(file: string): Snapshot {
    return this.overlay.get(file) ?? readSnapshot(file);
  }

  async configure<T>(config: string | undefined, load: () => T | Promise<T>): Promise<T> {
    try {
      return await this.observer.configuring(load);
    } catch (error) {
      if (error instanceof Skip || refusalIn(error) || config === undefined) throw error;
      // Loaded on demand, because its parsers cost time and memory that a valid config doesn't need.
      const { explainConfigError } = await import('./config-error');
      const suspects = new Set([config, ...this.observer.configFiles]);
      throw new ConfigError(explainConfigError(this.source, error, [...suspects]), error);
    }
  }

  catchUp({ opened, closed, onDisk, createdOrDeleted }: Changes, isCancelled: IsCancelled): void {
    this.isCancelled = isCancelled;
    for (const file of onDisk) this.unheard.onDisk.add(file);
    for (const file of createdOrDeleted) this.unheard.createdOrDeleted.add(file);
    if (opened.length + closed.length === 0) return;
    const overlay = new Map(this.overlay);
    for (const file of closed) overlay.delete(file);
    for (const snapshot of opened) overlay.set(snapshot.file, snapshot);
    this.overlay = overlay;
  }

  async reply(ask: Ask): Promise<Reply> {
    if (ask.question !== 'checkSeveral') return this.replyToOne(ask);
    const deadline = performance.now() + TURN_MS;
    const earlier: CheckResult[] = [];
    const check = (file = ''): Promise<Reply> =>
      this.replyToOne({ ...ask, question: 'check', file });
    let reply = await check(ask.files[0]);
    for (const file of ask.files.slice(1)) {
      if (reply.outcome.kind !== 'done' || performance.now() > deadline) break;
      earlier.push(reply.outcome.value as CheckResult);
      reply = await check(file);
    }
    return { ...reply, outcome: { ...reply.outcome, earlier } };
  }

  private async replyToOne(ask: SingleAsk): Promise<Reply> {
    this.source = ask.source ?? this.source;
    this.isInvited = ask.isInvited ?? false;
    let outcome: ToolReply['outcome'];
    let stack: string | undefined;
    try {
      outcome = { kind: 'done', value: await this.answer(await this.ready(), ask) };
    } catch (error) {
      outcome = outcomeOf(await this.placed(error));
      if (outcome.kind === 'failed') {
        outcome.message += this.nodeAdvice();
        this.observer.dependOn(outcome.problem?.file);
        outcome = this.output.failure(outcome);
      }
      stack =
        error instanceof Error && outcome.kind === 'failed'
          ? this.output.text(error.stack ?? '')
          : undefined;
    }
    return { outcome, stack, version: this.copy.version };
  }

  /** The service, once it has started and been told of all changes on disk. */
  async ready(): Promise<Own> {
    await this.lender?.ready().catch((error: unknown) => {
      throw error instanceof Outdated ? error : new Move(messageOf(error));
    });
    this.observer.ledger = this.ledger;
    const { onDisk, createdOrDeleted } = this.unheard;
    this.unheard = noChanges();
    const service = await (this.service ??= this.start());
    if (onDisk.size > 0) await service.diskChanged?.([...onDisk], [...createdOrDeleted]);
    return service;
  }

  private async start(): Promise<Own> {
    this.copy.version ??= this.manifest().version;
    return this.create(this);
  }

  /** A broken package.json can stop a tool at any point, even before it has loaded. */
  private async placed(error: unknown): Promise<unknown> {
    if (!messageOf(error).includes('package.json')) return error;
    const { explainManifestError } = await import('./config-error');
    const problem = explainManifestError(this.source, error);
    return problem ? new ConfigError(problem, error) : error;
  }

  private manifest(): { version: string; engines?: { node?: string } } {
    const text = fs.readFileSync(resolveInPackage(this.copy, 'package.json'), 'utf8');
    return JSON.parse(text) as ReturnType<typeof this.manifest>;
  }

  /** A tool on a Node that is too old for it fails with an error that does not name the cause. */
  private nodeAdvice(): string {
    const needed = this.neededNode();
    return needed ? ` ${this.copy.name} needs Node ${needed}, and runs on ${process.version}.` : '';
  }

  /** The range of Node versions that the tool needs, if this Node is not in it. */
  private neededNode(): string | undefined {
    try {
      const needed = this.manifest().engines?.node ?? '*';
      return satisfies(process.version, needed) ? undefined : needed;
    } catch {
      return undefined;
    }
  }

  private async answer(service: Service, ask: SingleAsk): Promise<unknown> {
    if (ask.question === 'select') return service.select?.(ask.files, ask.options) ?? ask.files;
    if (ask.question === 'prepare') return service.prepare?.(ask.files, ask.options) ?? [];
    // The caller knows that the answer depends on the document.
    const document = this.observer.unseen(() => this.read(ask.file));
    if (ask.question === 'fixAll' && !service.fixAll) {
      return this.applySafeFixes(service, document, ask.options as FixAllOptions);
    }
    if (ask.question === 'check') {
      const findings = await service.check(document, ask.options as CheckOptions);
      const blame = (): Problem[] => blameEncoding(document, findings.problems);
      return { ...findings, problems: this.output.problems(this.observer.unseen(blame), document) };
    }
    if (!service[ask.question]) throw new Skip();
    return service[ask.question]?.(document, ask.options as never);
  }

  /** Fix all, for a tool that has no such command of its own. */
  private async applySafeFixes(
    service: Service,
    document: Snapshot,
    { exclude }: FixAllOptions,
  ): Promise<Snapshot> {
    const { overlay } = this;
    try {
      for (let round = 0; round < MAX_FIX_ROUNDS; round++) {
        const { problems } = await service.check(document, { editor: false });
        const fixes = problems
          .filter(({ code }) => !isExcluded(exclude, code))
          .flatMap((problem) => problem.fixes?.find(({ kind }) => kind === 'safe') ?? [])
          .filter(({ changes }) => changes.every(({ file }) => file === document.file));
        const edits = combineFixes(fixes).get(document.file);
        if (!edits) break;
        document = edited(document, edits);
        this.overlay = withSnapshot(overlay, document);
      }
      return document;
    } finally {
      this.overlay = overlay;
    }
  }
}

function noChanges(): Record<'onDisk' | 'createdOrDeleted', Set<string>> {
  return { onDisk: new Set(), createdOrDeleted: new Set() };
}

function outcomeOf(error: unknown): ToolReply['outcome'] {
  if (error instanceof Skip) return skipped(error.message || undefined);
  const refusal = refusalIn(error);
  if (refusal) return skipped(refusal);
  if (error instanceof Outdated) return { kind: 'outdated' };
  if (error instanceof Move) return { kind: 'moved', reason: error.message };
  if (error instanceof RangeError && error.message.includes('call stack')) {
    return {
      kind: 'failed',
      message: 'The code is nested too deeply for this tool (stack overflow).',
    };
  }
  const problem = error instanceof ConfigError ? error.problem : undefined;
  return { kind: 'failed', message: messageOf(error).trim(), problem };
}
