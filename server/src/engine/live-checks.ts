// Keeps the problems of the open documents current.
import { EventEmitter } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf } from '../core/errors';
import type { Overlay } from '../core/snapshot';
import { Disk } from '../project/disk';
import type { Workspace } from '../project/workspace';
import type { CheckResult, Located, Outcome, Tool } from '../tools/tool';
import { isAbort, type Context, type Engine, type Route } from './engine';
import { delaysOf } from './pace';
import type { Urgency } from './pool';

export interface ToolResult {
  tool: Tool;
  file: string;
  placement: Located;
  /** Missing until the tool's first answer. */
  outcome?: Outcome<CheckResult>;
  /** The texts that the outcome is about. */
  overlay: Overlay;
  version?: string;
}

export interface OpenDocuments {
  readonly overlay: Overlay;
  on(event: 'opened' | 'edited' | 'saved' | 'closed', listener: (file: string) => void): unknown;
}

/** One tool's work on one document. */
interface DocumentCheck {
  tool: Tool;
  file: string;
  result?: ToolResult;
  route?: Route;
  /** The runner's epoch at the time of the answer. */
  epoch?: number;
  /** How many times in a row the check was retried automatically after a crash. */
  retries: number;
  running?: { controller: AbortController; overlay: Overlay; done: Promise<void> };
}

/** Other documents are checked again once typing pauses for this long. */
const DEPENDENTS_DELAY_MS = 250;
/** File watchers skip node_modules and the folders above the workspace, so those are polled. */
const POLL_MS = 2000;
/** A worker that serves no open document is stopped after this long. */
const RETIRE_MS = 60_000;
const MAX_RETRIES = 6;

export class LiveChecks extends EventEmitter<{ result: [ToolResult]; dropped: [Tool, string] }> {
  private readonly slots = new Map<string, DocumentCheck[]>();
  private readonly poller = setInterval(() => this.poll(), POLL_MS).unref();
  private dependentsTimer?: NodeJS.Timeout;
  /** Keystrokes reuse this view of the disk. Every other event, and each poll, replaces it. */
  private disk = new Disk();

  constructor(
    private readonly engine: Engine,
    private readonly documents: OpenDocuments,
    private readonly workspaces: { of(file: string, disk: Disk): Workspace },
    /** Says, as a document opens, whether the editor itself does a tool's work on it. */
    private readonly editor: { replaces(tool: Tool, file: string): boolean },
  ) {
    super();
  }

  /** Checks the documents that are open, and follows them from now on. */
  follow(): void {
    this.startOver();
    for (const event of ['opened', 'edited', 'saved', 'closed'] as const)
      this.documents.on(event, (file) => this[event](file));
  }

  startOver(): void {
    for (const file of this.documents.overlay.keys()) this.opened(file);
  }

  private opened(file: string): void {
    this.forget(file);
    const tools = this.engine.tools.filter((tool) => !this.editor.replaces(tool, file));
    const slots = tools.map((tool) => ({ tool, file, retries: 0 }));
    this.slots.set(file, slots);
    this.start(slots, 'typed');
    this.scheduleDependents();
  }

  /** A single edit is checked at once. During continuous typing, `Pace` delays each check. */
  private edited(file: string): void {
    const slots = this.slots.get(file) ?? [];
    if (this.slots.delete(file)) this.slots.set(file, slots);
    for (const slot of slots) slot.retries = 0;
    const typed = slots.filter((slot) => this.followsTyping(slot));
    // An edit cannot make a tool apply to a file. If none applies, a result still has to say so.
    const concerned = typed.filter(({ result }) => !result || result.placement);
    const following = concerned.length > 0 ? concerned : typed;
    const paced = following.filter(({ tool }) => !tool.capabilities.preview);
    const routes = paced.flatMap(({ route }) => route ?? []);
    const delays = delaysOf(routes, this.engine.clock.now());
    for (const slot of following) this.start([slot], 'typed', this.disk, delays.get(slot.route));
    this.scheduleDependents();
  }

  private saved(file: string): void {
    for (const { tool } of this.slots.get(file) ?? []) void this.current(tool, file);
  }

  private closed(file: string): void {
    this.forget(file);
    this.scheduleDependents();
  }

  /** @param everything Whether even results that depend only on their own document may have changed. */
  refresh(everything: boolean): void {
    this.start(
      this.all().filter((slot) => everything || isCrossFile(slot)),
      'background',
    );
  }

  results(file: string): ToolResult[] {
    return (this.slots.get(file) ?? []).flatMap(({ result }) => result ?? []);
  }

  isChecking(file: string): boolean {
    return (
      this.slots.get(file)?.some(({ running, tool }) => running && tool.capabilities.diagnostics) ??
      false
    );
  }

  /** Waits until `tool` has answered for the document as it is now, or the document has changed. */
  async current(tool: Tool, file: string): Promise<void> {
    const slot = this.slots.get(file)?.find((candidate) => candidate.tool === tool);
    if (!slot || !tool.capabilities.diagnostics) return;
    await slot.running?.done;
    const isStale = slot.result?.overlay.get(file) !== this.documents.overlay.get(file);
    if (isStale && !slot.running && this.slots.has(file)) this.start([slot], 'typed');
    await slot.running?.done;
  }

  /** Checks again wherever a config, an install or a crash has changed the answer. */
  poll(): void {
    const disk = new Disk();
    const slots = this.all();
    this.start(
      slots.filter((slot) => !slot.running && this.isDue(slot, disk)),
      'background',
      disk,
    );
    this.engine.retire(RETIRE_MS, new Set(slots.flatMap(({ route }) => route?.runner ?? [])));
  }

  stop(): void {
    clearInterval(this.poller);
    clearTimeout(this.dependentsTimer);
  }

  /** The document that was touched last comes first. */
  private all(): DocumentCheck[] {
    return [...this.slots.values()].reverse().flat();
  }

  private forget(file: string): void {
    const slots = this.slots.get(file) ?? [];
    this.slots.delete(file);
    for (const { tool, running } of slots) {
      running?.controller.abort();
      this.emit('dropped', tool, file);
    }
  }

  /** A formatter has no squiggles to keep current, only its status. */
  private followsTyping({ tool, file }: DocumentCheck): boolean {
    const { settings } = this.workspaces.of(file, this.disk);
    const { diagnostics = false, runOnSave } = tool.capabilities;
    return diagnostics && !(runOnSave && settings['lint.run'] === 'onSave');
  }

  private isDue(slot: DocumentCheck, disk: Disk): boolean {
    const { tool, file, result } = slot;
    const runner = slot.route?.runner;
    const workspace = this.workspaces.of(file, disk);
    const placement = this.engine.locate(tool, file, workspace);
    if (JSON.stringify(placement) !== JSON.stringify(result?.placement)) return true;
    if (placement?.kind !== 'ready' || !runner) return false;
    if (runner !== this.engine.routeOf(tool, placement, workspace).runner) return true;
    if (runner.epoch !== slot.epoch || runner.isOutdated(placement.inputs)) return true;
    const retryAt = result?.outcome?.kind === 'failed' ? result.outcome.retryAt : undefined;
    return (
      retryAt !== undefined && retryAt <= this.engine.clock.now() && slot.retries++ < MAX_RETRIES
    );
  }

  private scheduleDependents(): void {
    clearTimeout(this.dependentsTimer);
    this.dependentsTimer = setTimeout(() => {
      const now = this.documents.overlay;
      const behind = this.all().filter(
        (slot) =>
          (slot.running ?? slot.result)?.overlay !== now &&
          (isCrossFile(slot) || !slot.result?.outcome) &&
          this.followsTyping(slot),
      );
      // Only the first answer tells whether a result depends on other files, so wait for it.
      const unanswered = behind.filter(({ result }) => !result?.outcome);
      this.start(
        behind.filter((slot) => !unanswered.includes(slot)),
        'background',
        this.disk,
      );
      for (const { running } of unanswered)
        void running?.done.then(() => this.scheduleDependents());
    }, DEPENDENTS_DELAY_MS).unref();
  }

  private start(slots: DocumentCheck[], urgency: Urgency, disk = new Disk(), delay = 0): void {
    this.disk = disk;
    const overlay = this.documents.overlay;
    for (const slot of slots) {
      slot.running?.controller.abort();
      const controller = new AbortController();
      const workspace = this.workspaces.of(slot.file, disk);
      const running = (slot.running = { controller, overlay, done: Promise.resolve() });
      const context = { workspace, overlay, urgency, signal: controller.signal };
      running.done = this.check(slot, context, delay);
    }
  }

  private async check(slot: DocumentCheck, context: Context, delay: number): Promise<void> {
    const { engine } = this;
    const { tool, file } = slot;
    const { workspace, overlay } = context;
    let placement: Located;
    let outcome: Outcome<CheckResult>;
    const publish = (outcome?: Outcome<CheckResult>): void => {
      const known = placement?.kind === 'ready' ? placement.copy.version : undefined;
      const version = outcome && !tool.worker ? slot.route?.runner.versions[tool.source] : known;
      slot.result = { tool, file, placement, outcome, overlay, version };
      this.emit('result', slot.result);
    };
    const findRoute = (): void => {
      const setup = placement?.kind === 'ready' ? placement : undefined;
      slot.route = setup && engine.routeOf(tool, setup, workspace);
    };
    try {
      if (delay > 0) await sleep(delay, undefined, { signal: context.signal });
      placement = engine.locate(tool, file, workspace);
      const setup = placement?.kind === 'ready' ? placement : undefined;
      findRoute();
      if (!slot.result && setup) publish();
      const preview = context.urgency === 'typed';
      const located = { ...context, setup };
      outcome = await engine.check(tool, file, { editor: true, preview }, located);
      if (outcome.kind === 'done' && outcome.value.preview && !context.signal?.aborted) {
        publish(outcome);
        outcome = await engine.check(tool, file, { editor: true }, located);
      }
    } catch (error) {
      if (isAbort(error)) return;
      outcome = { kind: 'failed', message: messageOf(error) };
    }
    if (context.signal?.aborted) return;
    slot.running = undefined;
    // The tool may have moved into another tool's worker, or out of it.
    findRoute();
    slot.epoch = slot.route?.runner.epoch;
    if (outcome.kind !== 'failed') slot.retries = 0;
    publish(outcome);
  }
}

function isCrossFile({ result }: DocumentCheck): boolean {
  return result?.outcome?.kind === 'done' && result.outcome.value.crossFile === true;
}
