// Turns what is observed in a command, what it prints and how it ends into a build's events.
import path from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { flagsOf } from '../../bundlers/observing/arguments';
import type { Compilation, Observation } from '../../bundlers/observing/journal';
import type { Failure } from '../../bundlers/observing/refusal';
import { messageOf } from '../../core/errors';
import type { Problem } from '../../core/problem';
import { emit } from '../../workers/serve';
import type { Stage } from '../build';
import { configFailure, describeExit, errorsOfFailure, missingCommand } from './explain';
import type { ExpectedRun, Job, WorkerEvent } from './job';
import { CODE, outputOnDisk } from './on-disk';
import { Results } from './results';
import { untilListening, urlIn } from './server-url';
import { checksNotRun, missedRuns, overridesLost, whyUnobserved } from './unobserved';

export const emitEvent: (event: WorkerEvent) => void = emit;

/** How much of the output is kept to look for errors in. */
const OUTPUT_TAIL = 1 << 20;
/**
 * A watcher or dev server never ends, so it counts as unobserved once it has been silent this long.
 * Without a sign that its bundler has started, the silence may be that of an earlier step.
 */
const SILENCE_MS = { started: 5000, unknown: 30_000 };

export class Session {
  private readonly results: Results;
  /** The latest compilation of each compiler. */
  private readonly compilations = new Map<string, Compilation>();
  private readonly busy = new Set<string>();
  private readonly launchedAt = Date.now();
  private readonly inputs: Set<string>;
  /** The folder of each bundler that the observer has attached to. */
  private readonly attached: string[] = [];
  private readonly warnings = new Set<string>();
  private output = '';
  /** What a bundler's command has printed before it began to compile. */
  private loadingOutput?: string;
  private loadLimit?: NodeJS.Timeout;
  private silence?: NodeJS.Timeout;
  private started = 0;
  private overridden = 0;
  /** True once the output shows that a bundler or a dev server is running. */
  private isRunning = false;
  private hasWarned = false;
  private failure?: { failure: Failure; inputs: string[] };
  private stages?: Stage[];
  private url?: string;

  constructor(
    private readonly job: Job,
    private readonly title: string,
  ) {
    this.results = new Results(title, job.analyse, emitEvent);
    this.inputs = new Set(job.configs);
    emitEvent({ kind: 'compiling' });
  }

  observe(observation: Observation): void {
    switch (observation.kind) {
      case 'loading':
        this.overridden += Number(observation.overridden);
        this.startLoading();
        return;
      case 'configured':
        clearTimeout(this.loadLimit);
        this.attached.push(observation.cwd);
        return;
      case 'inputs':
        for (const file of observation.files) this.inputs.add(file);
        this.watch(observation.files);
        return;
      case 'compiling':
        this.begin(observation.id);
        return;
      case 'progress':
        emitEvent(observation);
        return;
      case 'compiled':
        this.finish(observation.id, observation);
        return;
      case 'listening':
        this.url = observation.url;
        emitEvent(observation);
        return;
      case 'failure':
        if (observation.failure.kind === 'refusal')
          this.fail(observation.failure, observation.inputs);
        // The first error is the cause, and any later one only its effect.
        this.failure ??= observation;
        return;
      case 'unguarded':
        clearTimeout(this.loadLimit);
        this.warn(
          observation.reason,
          observation.checks ? [{ checks: observation.checks }] : this.job.expected,
        );
        return;
      case 'warning':
        if (!this.warnings.has(observation.message)) console.error(observation.message);
        this.warnings.add(observation.message);
        return;
      case 'stages':
        this.stages = observation.stages;
    }
  }

  hear(text: string): void {
    const { action, expected } = this.job;
    this.output = (this.output + text).slice(-OUTPUT_TAIL);
    if (this.loadingOutput !== undefined) this.loadingOutput += text;
    if (action === 'serve' && !this.url) {
      this.url = urlIn(this.output.slice(-4000 - text.length));
      if (this.url) void this.announce(this.url);
    }
    if (this.attached.length > 0) return;
    // Bundlers print their name and version as they start or finish.
    const plain = stripVTControlCharacters(text);
    this.isRunning ||= expected.some(({ title }) =>
      new RegExp(`\\b${title} v?\\d+\\.\\d`, 'i').test(plain),
    );
    if (action === 'build') return;
    clearTimeout(this.silence);
    const hasStarted = this.isRunning || this.url !== undefined;
    this.silence = setTimeout(
      () => this.afterSilence(hasStarted),
      hasStarted ? SILENCE_MS.started : SILENCE_MS.unknown,
    );
  }

  /** @param status The exit code, or the signal. It alone decides whether the build succeeded. */
  async end(status: number | string): Promise<Stage[]> {
    clearTimeout(this.silence);
    if (this.stages) return this.stages;
    const isBroken = status === 0 ? this.endWell() : this.endBadly(status);
    // The server answers a failure by stopping this process.
    await (isBroken ? new Promise(() => undefined) : this.results.analysed);
    return [];
  }

  /** Returns true if there was no build after all. */
  private endWell(): boolean {
    const { job } = this;
    const compilations = [...this.compilations.values()];
    const missed = missedRuns(job.expected, this.attached);
    const written = this.written(compilations, missed);
    const wroteCode = written.some(({ assets }) => assets.some(({ file }) => CODE.test(file)));
    if (this.isDirect && compilations.length === 0 && !this.hasWarned && !wroteCode) {
      const message = `${this.title} exited before it had built anything. Look for a promise or callback that never settles, in the config, a loader or a plugin.`;
      return this.fail(this.failure?.failure ?? { kind: 'refusal', message });
    }
    if (job.inspect) {
      return this.refuse("Can't show compiled output, because the bundler was not observed.");
    }
    if (missed.length > 0) this.warnUnobserved(missed);
    // A project with no sign of a supported bundler gets a line of output, and no warning.
    else if (this.attached.length === 0)
      console.error(`Packwright found no bundler that it can observe.${checksNotRun([])}`);
    if (this.overridden < (job.overrides?.calls.length ?? 0)) return this.refuseLostOverrides();

    const tolerated = compilations
      .flatMap(({ problems }) => problems)
      .map((problem): Problem => ({ ...problem, severity: 'warning' }));
    this.results.report(written, true, tolerated);
    return false;
  }

  /** Returns true if the build could not run, and false if it ran and has errors. */
  private endBadly(status: number | string): boolean {
    const { job, title, loadingOutput, isRunning, hasWarned } = this;
    const output = stripVTControlCharacters(this.output);
    const missing = missingCommand(output, status);
    if (missing) return this.fail(missing, []);
    if (this.failure) return this.fail(this.failure.failure, this.failure.inputs);

    const ranUnobserved = this.attached.length === 0 && (isRunning || hasWarned);
    if (loadingOutput !== undefined && !ranUnobserved) {
      const inConfig = configFailure(stripVTControlCharacters(loadingOutput), job.configs);
      if (inConfig) return this.fail(inConfig.failure, inConfig.inputs);
    }
    // A watcher or dev server lives through errors in the sources, so its exit has another cause.
    if (
      this.isDirect &&
      !ranUnobserved &&
      (loadingOutput !== undefined || job.action !== 'build')
    ) {
      const when = loadingOutput === undefined ? '' : ' before it began to build';
      return this.fail({ kind: 'refusal', message: describeExit(title, status, output, when) });
    }
    if (ranUnobserved) this.warnUnobserved(job.expected);
    const compilations = [...this.compilations.values()];
    const observed = compilations.flatMap(({ problems }) => problems);
    const problems = errorsOfFailure({ job, title, status, output, observed });
    if (job.inspect) throw new Error(problems[0]?.message);
    this.results.report(compilations, false, problems);
    return false;
  }

  private get isDirect(): boolean {
    return 'main' in this.job.command;
  }

  private afterSilence(hasStarted: boolean): void {
    const { expected, overrides, restartOn } = this.job;
    if (this.attached.length > 0) return;
    this.watch(restartOn);
    if (hasStarted && overrides && this.overridden === 0) this.refuseLostOverrides();
    else if (expected.length > 0) this.warnUnobserved(expected);
  }

  private warnUnobserved(missed: ExpectedRun[]): void {
    this.warn(whyUnobserved(missed, this.started > this.attached.length), missed);
  }

  private warn(reason: string, missed: Pick<ExpectedRun, 'checks'>[]): void {
    if (!this.hasWarned) emitEvent({ kind: 'unobserved', message: reason + checksNotRun(missed) });
    this.hasWarned = true;
  }

  private refuseLostOverrides(): true {
    const { overrides } = this.job;
    return this.refuse(overridesLost(overrides ? flagsOf(overrides.overrides, process.cwd()) : []));
  }

  /** The command has succeeded, so an error in measuring its files must not fail the build. */
  private written(compilations: Compilation[], missed: ExpectedRun[]): Compilation[] {
    try {
      const folders = missed.flatMap(({ cwd }) => cwd ?? []);
      return outputOnDisk(compilations, folders, this.launchedAt, this.job.analyse);
    } catch (error) {
      console.error(`The files of this build could not be measured: ${messageOf(error)}`);
      return compilations;
    }
  }

  private async announce(url: string): Promise<void> {
    await untilListening(url);
    emitEvent({ kind: 'listening', url });
    // For a server that is not observed, this is the only sign that it is ready.
    if (this.compilations.size + this.busy.size === 0) this.results.report([], true, []);
  }

  private startLoading(): void {
    const { configs, loadLimit: seconds, restartOn } = this.job;
    this.started++;
    this.loadingOutput = '';
    this.watch(restartOn);
    clearTimeout(this.loadLimit);
    if (seconds === undefined) return;
    const message =
      `${path.basename(configs[0] ?? 'The config')} did not finish loading in ${seconds} s, so it was stopped. ` +
      'If it needs longer, raise packwright.timeLimit.config, or pass --config-timeout.';
    const expire = (): boolean => this.isRunning || this.fail({ kind: 'refusal', message });
    // A longer timer would fire at once.
    this.loadLimit = setTimeout(expire, Math.min(seconds * 1000, 2 ** 31 - 1));
  }

  private watch(files: string[]): void {
    if (this.job.restartOn.length > 0) emitEvent({ kind: 'inputs', files });
  }

  /** For a cause that is in no file. */
  private refuse(message: string): true {
    return this.fail({ kind: 'refusal', message }, []);
  }

  private fail(failure: Failure, files = this.job.configs): true {
    const inputs = files.length > 0 ? [...new Set([...files, ...this.inputs])] : [];
    emitEvent({ kind: 'failure', failure, inputs });
    return true;
  }

  private begin(id: string): void {
    this.loadingOutput = undefined;
    if (this.job.action !== 'build' && this.busy.size === 0 && this.compilations.size > 0) {
      this.results.restart();
      emitEvent({ kind: 'compiling' });
    }
    this.busy.add(id);
  }

  private finish(id: string, compilation: Compilation): void {
    this.loadingOutput = undefined;
    this.busy.delete(id);
    this.compilations.set(id, compilation);
    if (this.job.action === 'build' || this.busy.size > 0) return;
    const all = [...this.compilations.values()];
    const problems = all.flatMap((each) => each.problems);
    this.results.report(all, !problems.some(({ severity }) => severity === 'error'), problems);
  }
}
