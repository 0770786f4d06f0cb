import path from 'node:path';
import type { Problem } from '../../core/problem';
import type { Snapshot } from '../../core/snapshot';
import { Disk } from '../../project/disk';
import { inNodeModules, isInside } from '../../project/paths';
import { printed, type Output } from '../program/launch';
import type { Fixing, LinterProgram } from '../program/linter';
import { fail, sortOut } from '../program/report';
import { ProgramRuns } from '../program/runs';
import type { Host } from '../tool';
import { turnedOff, type BiomeFeature } from './config';
import { isAssist, isRule, nameIn, toProblem, type Diagnostic } from './convert';
import { crossFileTest } from './cross-file';
import { BIOME } from './package';
import type { BiomeOptions } from './tool';

const ALWAYS = ['--colors=off', '--no-errors-on-unmatched'];
const REPORT = [...ALWAYS, '--reporter=json', '--max-diagnostics=none'];
/** With every file too large to read, Biome only walks. */
const LIST = [...ALWAYS, '--verbose', '--max-diagnostics=0', '--files-max-size=1'];

const BEARS_ON_LISTING = /^--(config-path|vcs-[\w-]+|[\w-]+-enabled(?==true))=/;
/** Of the flags of `biome check`, those that `biome lint` takes too. */
const LINT_FLAGS = /^--(config-path|vcs-|files-|only|skip|diagnostic-level|\w+-parse-|\w+-linter-)/;
/** The formatter's findings are told apart, and a walk would have passed over an unknown file. */
const NO_PROBLEM = /^(format|files\/missingHandler)$/;

/** Biome's command line. Its language server would need a daemon, shared by all editors. */
export class Biome implements LinterProgram {
  readonly runs: ProgramRuns;
  readonly directives = { prefix: 'biome', explained: true };
  readonly fixKinds = ['safe', 'preferred'] as const;
  readonly isRule = isRule;

  constructor(private readonly host: Host<BiomeOptions>) {
    this.runs = new ProgramRuns(host, BIOME, crossFileTest(host));
  }

  async list(): Promise<(file: string) => boolean> {
    const { cwd, options } = this.host;
    const flags = [...options.flags.format, ...options.flags.lint].flatMap((flag) => {
      const name = BEARS_ON_LISTING.exec(flag)?.[1];
      return name ? [[name, flag] as const] : [];
    });
    const output = await this.runs.inProject([
      'check',
      ...new Map(flags).values(),
      ...LIST,
      ...options.paths,
    ]);
    const listed = /Files processed:\n([^]*?)(?:Files fixed:|$)/.exec(output.stdout)?.[1];
    if (listed === undefined) return this.fail(output, [{ file: path.join(cwd, 'any') }]);
    const names = listed.match(/(?<=^ {2}- ).+/gm) ?? [];
    const files = new Set(names.map((name) => this.runs.fileOf(name)));
    return (file) => files.has(file);
  }

  async lint(documents: Snapshot[]): Promise<Problem[][]> {
    const { assists, flags } = this.host.options;
    const command = assists ? ['check', '--formatter-enabled=false'] : ['lint'];
    const outputs = await this.runs.read([...command, ...flags.lint, ...REPORT], documents);
    return this.problemsIn(outputs, documents);
  }

  async fix(documents: Snapshot[], { kind, skip, only }: Fixing): Promise<Snapshot[]> {
    const { flags, fixesAssists } = this.host.options;
    const assists =
      this.host.options.assists ||
      (fixesAssists && !flags.lint.some((flag) => /^--(only|skip)=/.test(flag)));
    const write = [...REPORT, '--write', ...(kind === 'safe' ? [] : ['--unsafe'])];
    const lintFlags = flags.lint.filter((flag) => LINT_FLAGS.test(flag));
    const selector = (rule: string): string => rule.replace(/^lint\//, '');
    const lint = (args: string[]): Promise<Snapshot[]> =>
      this.rewrite(['lint', ...args, ...write], documents);
    const check = (texts: Snapshot[], off: BiomeFeature[]): Promise<Snapshot[]> =>
      this.rewrite(['check', ...flags.lint, ...write], texts, (config) =>
        turnedOff(config, off, skip.filter(isAssist)),
      );

    if (only !== undefined && isAssist(only)) return check(documents, ['formatter', 'linter']);
    if (only !== undefined)
      return lint([
        ...lintFlags.filter((flag) => !flag.startsWith('--only')),
        `--only=${selector(only)}`,
      ]);
    const skipped = skip.filter((rule) => !isAssist(rule)).map((r) => `--skip=${selector(r)}`);
    if (assists && skipped.length === 0) return check(documents, ['formatter']);
    // Not every `biome check` has `--skip`.
    const linted = await lint([...lintFlags, ...skipped]);
    return assists ? check(linted, ['formatter', 'linter']) : linted;
  }

  /** Each document formatted, with the problems that stood in the way. */
  async format(documents: Snapshot[]): Promise<{ formatted: Snapshot; problems: Problem[] }[]> {
    const args = ['format', ...this.host.options.flags.format, ...REPORT, '--write'];
    const result = await this.runs.rewrite(args, documents, { runsRules: false });
    const problems = await this.problemsIn(result.outputs, documents);
    return result.documents.map((formatted, i) => ({ formatted, problems: problems[i] ?? [] }));
  }

  /** @param change Makes the text of a config for this run. */
  private async rewrite(
    args: string[],
    documents: Snapshot[],
    change?: (config: string) => string,
  ): Promise<Snapshot[]> {
    const configs = change ? this.changedConfigs(documents, change) : [];
    // A config that is changed for the run cannot be fixed in it.
    const others = documents.filter(({ file }) => !configs.some((config) => config.file === file));
    const result = await this.runs.rewrite(args, others, { configs });
    await this.problemsIn(result.outputs, others);
    const fixed = new Map(result.documents.map((document) => [document.file, document]));
    return documents.map((document) => fixed.get(document.file) ?? document);
  }

  private changedConfigs(documents: Snapshot[], change: (config: string) => string): Snapshot[] {
    const { cwd, options } = this.host;
    const disk = new Disk();
    const files = this.runs
      .configsOf(documents)
      .filter(
        (file) => /\.jsonc?$/.test(file) && isInside(options.base, file) && !inNodeModules(file),
      );
    return (files.length > 0 ? files : [path.join(cwd, 'biome.json')]).map((file) => ({
      file,
      text: change(disk.text(file) ?? ''),
      bom: false,
    }));
  }

  private async problemsIn(outputs: Output[], documents: Snapshot[]): Promise<Problem[][]> {
    const found: Diagnostic[][] = [];
    for (const output of outputs) {
      const json = /^\{"summary":.*/m.exec(output.stdout)?.[0];
      if (json === undefined) return this.fail(output, documents);
      found.push((JSON.parse(json) as { diagnostics: Diagnostic[] }).diagnostics);
    }
    const findings = found
      .flat()
      .filter(({ category }) => !NO_PROBLEM.test(category ?? ''))
      .map((diagnostic) => {
        const name = nameIn(diagnostic);
        return { ...diagnostic, file: name && this.runs.fileOf(name) };
      });
    return sortOut(this.host, documents, findings, toProblem);
  }

  /** Of the errors that Biome prints for people, the first says most. */
  private fail(output: Output, documents: { file: string }[]): Promise<never> {
    const text = printed(output);
    const [, heading = '', headline] =
      /^(.*?)\s*━+\n\s*[×✖] ([^]*?)(?:\n\s*\n|(?![^]))/m.exec(text) ?? [];
    const [, name, line, column] = /^(.+?):(\d+):(\d+) /.exec(heading) ?? [];
    const at = name
      ? { file: this.runs.fileOf(name), line: Number(line), column: Number(column) }
      : undefined;
    const message = headline?.replace(/\s*\n\s*/g, ' ') ?? text;
    return fail(this.host, message, this.runs.configsOf(documents), at);
  }
}
