import type { Problem } from '../core/problem';
import { emptyReadSet, extendReadSet, kindOf, type ReadSet } from '../project/read-set';
import { withSharedSettings } from '../project/shared-settings';
import { hashOf, stampOf } from '../project/stamps';
import type { Seat } from '../tools/messages';
import type { CheckResult, Fingerprint, Outcome } from '../tools/tool';
import type { Batch, ToolFailure } from './batches';
import { remember, type Answers, type Cache } from './cache';
import type { Context, Engine } from './engine';
import { seatOf } from './worker-connection';

/** Few enough that a worker still holds their programs when their turn comes. */
const PREPARED_AT_ONCE = 1000;
/** An editor shows each result as it comes, and a slow file must not hold back those before it. */
const ASKED_AT_ONCE = { run: 50, sitting: 1 };

/** A file has no list of problems if the tool has passed it over or failed. */
type Result = [file: string, problems: Problem[] | undefined];

/** A file for which no stored result is known to hold. */
interface Due {
  file: string;
  stamp?: string;
  fingerprint: Fingerprint;
}

/** Asks a batch's worker only what the cache cannot answer, so that it may never have to start. */
export class BatchChecker {
  /** Of each worker that has answered, with the seat that the tool had in it. */
  private readonly readSets = new Map<Record<Seat, ReadSet>, Seat>();
  /** The files whose new results have fingerprints. */
  private readonly fingerprinted: string[] = [];
  private askedAtOnce: number;

  constructor(
    private readonly engine: Engine,
    private readonly batch: Batch,
    private readonly answers: Answers,
    private readonly context: Context,
    private readonly failed: (failure: ToolFailure) => void,
  ) {
    this.askedAtOnce = ASKED_AT_ONCE[engine.lifetime];
  }

  async select(): Promise<string[]> {
    const { engine, batch, answers } = this;
    const from = hashOf(JSON.stringify([batch.selection, batch.files]));
    if (answers.selection?.from === from) return answers.selection.files;

    const outcome = await engine.select(batch, this.context);
    if (outcome.kind === 'failed') this.failed({ ...outcome, tool: batch.tool });
    if (outcome.kind !== 'done') return [];
    this.noteReadSets();
    if (engine.traced) answers.selection = { from, files: outcome.value };
    return outcome.value;
  }

  async *check(files: string[]): AsyncGenerator<Result> {
    const { engine, batch, context, answers } = this;
    // The order in which a compiler meets types shows in its messages, so `tsc`'s order comes first.
    if (engine.routeOf(batch.tool, batch.setup, context.workspace).guest) await batch.lenderDone;

    const due: Due[] = [];
    for (const file of files) {
      const [stamp, known] = [this.stampOf(file), answers.checked[file]];
      if (known && known.stamp === stamp && !known.doubted) yield [file, known.problems];
      else due.push({ file, stamp, fingerprint: null });
    }
    while (due.length > 0) {
      const changed: Due[] = [];
      for (const each of await this.prepare(due.splice(0, PREPARED_AT_ONCE))) {
        const known = answers.checked[each.file];
        if (known && known.stamp === each.stamp && known.fingerprint === each.fingerprint) {
          known.doubted = undefined;
          yield [each.file, known.problems];
        } else {
          changed.push(each);
        }
      }
      yield* this.ask(changed);
    }
  }

  finish(cache: Cache | undefined): void {
    const { readSet, covered, checked } = this.answers;
    if (this.readSets.size === 0) return;
    for (const [{ own, guest }, seat] of this.readSets) {
      extendReadSet(readSet, seat === 'guest' ? guest : { ...emptyReadSet(), inputs: own.inputs });
      extendReadSet(covered, own);
    }
    if (this.hasRaced()) for (const file of this.fingerprinted) checked[file] = undefined;
    remember(cache, this.batch, this.answers);
  }

  /**
   * Whether a file was saved after a worker had read it. A program keeps the text that it first
   * read, so a result may be about other content than its stamp is. Only a result with a fingerprint
   * would outlive that change.
   */
  private hasRaced(): boolean {
    if (this.fingerprinted.length === 0) return false;
    return [...this.readSets.keys()]
      .flatMap(({ own }) => Object.entries(own.read))
      .some(([file, stamp]) => stampOf(file) !== stamp && kindOf(file) !== 'folder');
  }

  private async prepare(due: Due[]): Promise<Due[]> {
    const files = due.map(({ file }) => file);
    const fingerprints = await this.engine.prepare(this.batch, files, this.context);
    if (fingerprints.length > 0) this.noteReadSets();
    return due.map((each, index) => ({ ...each, fingerprint: fingerprints[index] ?? null }));
  }

  private async *ask(due: Due[]): AsyncGenerator<Result> {
    let outcomes: Outcome<CheckResult>[] = [];
    for (const [index, each] of due.entries()) {
      while (outcomes.length === 0) {
        const further = due.slice(index + 1, index + this.askedAtOnce).map(({ file }) => file);
        outcomes = await this.engine.checkSeveral(
          this.batch,
          [each.file, ...further],
          this.context,
        );
        // Only a file that is asked about alone can be blamed for a crash.
        if (outcomes.length === 0) this.askedAtOnce = 1;
        if (outcomes[0]?.kind === 'done') this.noteReadSets();
      }
      yield [each.file, this.take(each, outcomes.shift())];
    }
  }

  private take(
    { file, stamp, fingerprint }: Due,
    outcome: Outcome<CheckResult> | undefined,
  ): Problem[] | undefined {
    const { engine, answers } = this;
    const { tool, setup } = this.batch;
    if (outcome?.kind === 'failed') this.failed({ ...outcome, tool, file });
    if (outcome?.kind !== 'done') return undefined;
    const { problems, crossFile } = outcome.value;
    // Only a traced worker tells which other files those are.
    if (stamp && ((engine.traced && !setup.untraced) || !crossFile)) {
      // A fingerprint does not say where things stand in other files.
      const isCovered = fingerprint !== null && problems.every((p) => liesIn(p, file));
      if (isCovered) this.fingerprinted.push(file);
      answers.checked[file] = { stamp, problems, fingerprint: isCovered ? fingerprint : undefined };
    }
    return problems;
  }

  private stampOf(file: string): string | undefined {
    const { workspace, overlay } = this.context;
    const severities = withSharedSettings(workspace, file).settings['rules.severity'];
    return overlay.has(file) ? undefined : stampOf(file) + JSON.stringify(severities);
  }

  private noteReadSets(): void {
    const { tool, setup } = this.batch;
    const route = this.engine.routeOf(tool, setup, this.context.workspace);
    if (route.runner.readSets) this.readSets.set(route.runner.readSets, seatOf(route));
  }
}

function liesIn(problem: Problem, file: string): boolean {
  return [problem, ...(problem.related ?? [])].every((place) => place.file === file);
}
