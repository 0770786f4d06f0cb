// The service of any linter that is reached through its command line.
import fs from 'node:fs';
import type { Fix, Problem } from '../../core/problem';
import { isExcluded } from '../../core/rules';
import type { Snapshot } from '../../core/snapshot';
import { isScript } from '../../project/configs';
import { commentsOf, lintActions, type Directives } from '../lint-actions';
import { Skip } from '../tool';
import type { CheckOptions, CheckResult, Fingerprint, FixAllOptions, Host, Service } from '../tool';
import { ProgramBatch } from './batch';
import { ruleFixes } from './rule-fixes';
import type { ProgramRuns } from './runs';
import type { ProgramOptions } from './use';

export interface Fixing {
  /** The least certain kind of fix to apply. */
  kind: Fix['kind'];
  /** Rules to leave out. */
  skip: string[];
  /** The one rule that is meant; `skip` then has the document's others. */
  only?: string;
}

export interface LinterProgram {
  readonly runs: ProgramRuns;
  readonly directives: Directives;
  /** The kinds of fix that it tells apart, safest first. */
  readonly fixKinds: readonly Fix['kind'][];
  /** Which files it takes when it walks the project. Named one by one, it would take more. */
  list(): Promise<(file: string) => boolean>;
  /** Each document's problems. */
  lint(documents: Snapshot[]): Promise<Problem[][]>;
  fix(documents: Snapshot[], fixing: Fixing): Promise<Snapshot[]>;
  isRule(code: string): boolean;
}

export class ProgramLinter implements Service {
  private readonly problems = new ProgramBatch((documents) => this.program.lint(documents));
  private readonly fixed = {
    safe: new ProgramBatch((documents) => this.program.fix(documents, { kind: 'safe', skip: [] })),
    preferred: new ProgramBatch((documents) =>
      this.program.fix(documents, { kind: 'preferred', skip: [] }),
    ),
  };
  private listing?: { takes: (file: string) => boolean; at: number };
  /** The editor's last check, which a request for fixes follows. */
  private last?: { document: Snapshot; problems: Problem[] };

  constructor(
    protected readonly host: Host<ProgramOptions>,
    private readonly program: LinterProgram,
  ) {}

  diskChanged(_: string[], createdOrDeleted: string[]): void {
    if (this.listing && createdOrDeleted.length > 0) this.listing.at = 0;
    this.last = undefined;
  }

  async select(files: string[]): Promise<string[]> {
    const selected: string[] = [];
    for (const file of files) {
      if (await this.takes(file)) selected.push(file);
    }
    for (const batch of [this.problems, ...Object.values(this.fixed)]) batch.expect(selected);
    return selected;
  }

  prepare(files: string[]): Fingerprint[] {
    this.problems.expectOnly(files);
    return [];
  }

  async check(document: Snapshot, { editor }: CheckOptions): Promise<CheckResult> {
    this.program.runs.keepsMirror ||= editor;
    await this.skipIgnored(document.file);
    const problems = await (editor ? this.lint(document) : this.problemsInBatch(document));
    if (editor) this.last = { document, problems };
    return { problems, crossFile: await this.program.runs.isCrossFile([document]) };
  }

  async fixes(document: Snapshot, { problems }: { problems: Problem[] }): Promise<Fix[]> {
    const { program, host } = this;
    const chosen = problems.filter(({ code }) => program.isRule(code));
    if (chosen.length === 0) return [];
    const all = await this.problemsOf(document);
    const isCancelled = (): boolean => host.isCancelled();
    return [
      ...(await ruleFixes(document, chosen, all, program, isCancelled)),
      ...(await lintActions(document, chosen, {
        ...program.directives,
        comments: commentsOf(document.file),
        lint: async (text) => (text === document ? all : this.lint(text)),
        isCancelled,
      })),
    ];
  }

  async fixAll(document: Snapshot, options: FixAllOptions): Promise<Snapshot> {
    const { exclude, inBatch, unsafe } = options;
    await this.skipIgnored(document.file);
    const kind = unsafe ? 'preferred' : 'safe';
    const withTheOthers = (): Promise<Snapshot> =>
      this.fixed[kind].answer(document, (file) => this.host.read(file));
    if (inBatch && exclude.length === 0) return withTheOthers();

    const problems = await (inBatch ? this.problemsInBatch(document) : this.problemsOf(document));
    const skip = this.rulesOf(problems).filter((rule) => isExcluded(exclude, rule));
    if (inBatch && skip.length === 0) return withTheOthers();
    if (problems.every(({ code }) => skip.includes(code))) return document;
    return (await this.program.fix([document], { kind, skip }))[0] ?? document;
  }

  /** Applies the safe fixes of one rule. */
  protected async fixRule(
    document: Snapshot,
    isMeant: (rule: string) => boolean,
  ): Promise<Snapshot> {
    await this.skipIgnored(document.file);
    const rules = this.rulesOf(await this.problemsOf(document));
    const only = rules.find(isMeant);
    if (only === undefined) return document;
    const skip = rules.filter((rule) => rule !== only);
    return (await this.program.fix([document], { kind: 'safe', only, skip }))[0] ?? document;
  }

  /** What a batch's fixes have made of a file, or else its text. */
  protected fixedText(file: string): Promise<Snapshot> | Snapshot {
    return this.fixed.safe.peek(file) ?? this.fixed.preferred.peek(file) ?? this.host.read(file);
  }

  protected async skipIgnored(file: string): Promise<void> {
    if (!(await this.takes(file)))
      throw new Skip(isScript(file) ? "The file is ignored by the project's config." : undefined);
  }

  /** A file that is not on disk is in no listing, and is left to the run itself. */
  private async takes(file: string): Promise<boolean> {
    if (this.listing?.takes(file)) return true;
    const stats = fs.statSync(file, { throwIfNoEntry: false });
    if (!stats) return true;
    const at = Date.now();
    if (!this.listing || (this.listing.at <= stats.ctimeMs && stats.ctimeMs <= at))
      this.listing = { at, takes: await this.program.list() };
    return this.listing.takes(file);
  }

  private async lint(document: Snapshot): Promise<Problem[]> {
    return (await this.program.lint([document])).flat();
  }

  private async problemsOf(document: Snapshot): Promise<Problem[]> {
    return this.last?.document === document ? this.last.problems : this.lint(document);
  }

  private problemsInBatch(document: Snapshot): Promise<Problem[]> {
    return this.problems.answer(document, (file) => this.host.read(file));
  }

  private rulesOf(problems: Problem[]): string[] {
    return [...new Set(problems.map(({ code }) => code))].filter((c) => this.program.isRule(c));
  }
}
