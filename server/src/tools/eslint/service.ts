import fs from 'node:fs';
import path from 'node:path';
import type { ESLint, Linter } from 'eslint';
import type { Fix, Problem } from '../../core/problem';
import { isExcluded } from '../../core/rules';
import { joinBom, sameContents, splitBom } from '../../core/snapshot';
import type { Contents, Overlay, Snapshot } from '../../core/snapshot';
import { isEslintrcTarget } from '../../patches/eslint';
import { isScript } from '../../project/configs';
import { Disk } from '../../project/disk';
import { fileMatcher, type Match } from '../../project/scripts/globs';
import { resolveInPackage } from '../../project/tool-package';
import { BLOCK, HASH, JSX, LINE, lintActions, MARKUP, type Comment } from '../lint-actions';
import { Suppressions } from '../suppressions';
import { Move, Skip, type CheckResult, type FixAllOptions, type Host, type Service } from '../tool';
import type { CheckOptions, Fingerprint, SelectOptions } from '../tool';
import type { BorrowedPrograms } from './borrowed';
import { toProblems } from './convert';
import { asEmbedded } from './embedded';
import { afterFirstRound } from './first-round';
import { parseFlags, type ParsedFlags } from './flags';
import { formattingRulesOf } from './formatting-rules';
import { configOf, createEslint, isTyped, withoutTypes, type FileConfig } from './linter';
import type { EslintOptions } from './tool';
import { isEntered } from './traversal';
import { TypedPrograms } from './typed';

type Fixer = (message: Linter.LintMessage) => boolean;
const FIX_NOTHING: Fixer = () => false;

interface Linted {
  problems: Problem[];
  unsuppressed: Problem[];
  /** As ESLint gave them, so with those that bulk suppressions hide. */
  messages: Linter.LintMessage[];
}

export class EslintService implements Service {
  private readonly instances = new Map<string, ESLint>();
  private readonly flags: ParsedFlags;
  /** The files of the script that is followed, if one is. */
  private readonly matches?: (file: string) => Match;
  private readonly suppressions: Suppressions;
  private readonly programs: TypedPrograms;
  /** Set for each run, so that one instance serves both checks and Fix all. */
  private fixer = FIX_NOTHING;
  /** It holds until any text changes, since rules may look at other files. */
  private lastCheck?: Linted & { file: string; overlay: Overlay };

  /** @param borrowed Given to a guest in TypeScript's worker. */
  constructor(
    private readonly host: Host<EslintOptions>,
    private readonly borrowed?: BorrowedPrograms,
  ) {
    // Otherwise, wherever CI is set, typescript-eslint lints the file on disk and not the text given.
    process.env.TSESTREE_SINGLE_RUN = 'false';
    const { copy, cwd, options } = host;
    const scripted = options.style === 'embedded' ? undefined : options.flags;
    this.flags = parseFlags(copy, scripted?.args ?? [], options.style === 'flat');
    this.matches = scripted && fileMatcher(scripted.patterns, cwd, new Disk());
    const list = this.flags.suppressionsLocation;
    this.suppressions = new Suppressions(host, 'eslint', '9.24', list && path.resolve(cwd, list));
    this.programs = new TypedPrograms(host);
  }

  async diskChanged(files: string[], createdOrDeleted: string[]): Promise<void> {
    this.lastCheck = undefined;
    await this.programs.diskChanged(files, createdOrDeleted, async (file) => {
      if (/\.[cm]?tsx?$/.test(file)) return true;
      // Output that a build rewrites is ignored by ESLint. A name without an extension is a folder.
      const probe = path.extname(file) === '' ? path.join(file, 'index.ts') : file;
      return isScript(probe) && !(await this.instanceFor(file).isPathIgnored(probe));
    });
  }

  async select(files: string[], { scripted, paths = [] }: SelectOptions): Promise<string[]> {
    const { copy, options } = this.host;
    if (options.style === 'flat' && options.outer.length > 0) {
      const entered = this.host.configure(options.outer[0], () => isEntered(copy, options, paths));
      if (!(await entered)) return [];
    }
    const covered: string[] = [];
    for (const file of files) {
      const config = await this.configFor(file, scripted);
      if (!config) continue;
      covered.push(file);
      // A guest that will have to leave had better do so before it waits for the type check.
      if (isTyped(config) && !this.borrowed?.hasBorrowed) await this.borrowed?.find(file, config);
    }
    return covered;
  }

  async prepare(files: string[]): Promise<Fingerprint[]> {
    const { borrowed, host } = this;
    if (!borrowed || !host.trace) return [];
    const fingerprints: Fingerprint[] = [];
    for (const file of files) {
      const config = await this.configFor(file);
      const isPlain = config && !isTyped(config);
      fingerprints.push(isPlain ? '' : config ? await borrowed.fingerprintOf(file, config) : null);
    }
    return fingerprints;
  }

  async check(document: Snapshot, { editor }: CheckOptions): Promise<CheckResult> {
    const { file } = document;
    const config = await this.configOrSkip(file);
    const linted = await this.lint(document, config);
    this.lastCheck = { ...linted, file, overlay: this.host.overlay };
    const crossFile = isTyped(config);
    if (editor) return { problems: linted.problems, crossFile };

    // Only a script tells whether the project lets unused suppressions pass.
    const isStrict = this.matches && !this.flags.passOnUnprunedSuppressions;
    const problems = [
      ...linted.problems.filter(({ severity }) => severity === 'error' || !this.isQuiet),
      ...(isStrict ? await this.suppressions.unused(file, linted.unsuppressed) : []),
    ];
    return { problems, crossFile };
  }

  async fixes(document: Snapshot, { problems }: { problems: Problem[] }): Promise<Fix[]> {
    const config = await this.configOrSkip(document.file);
    return lintActions(
      document,
      problems.filter(({ code }) => code !== 'directive'),
      {
        prefix: 'eslint',
        comments: commentsOf(document.file),
        lint: async (text) => (this.checked(text) ?? (await this.lint(text, config))).problems,
        isCancelled: () => this.host.isCancelled(),
      },
    );
  }

  async fixAll(document: Snapshot, { exclude, onSave }: FixAllOptions): Promise<Contents> {
    if (onSave && this.host.options.style === 'embedded') throw new Skip();
    const config = await this.configOrSkip(document.file);
    const isEmbedded = this.host.options.style === 'embedded';
    const suppressed = isEmbedded ? [] : await this.suppressions.rulesIn(document.file);
    const fixer: Fixer = ({ ruleId, severity }) =>
      !isExcluded([...exclude, ...suppressed], ruleId ?? 'directive') &&
      (severity === 2 || onSave || !this.isQuiet);
    const due = this.checked(document)?.messages.filter((message) => message.fix && fixer(message));
    if (due?.length === 0) return document;

    // Which fixes `--fix-type` allows, only ESLint knows.
    const first = due && !this.flags.fixType ? afterFirstRound(document.text, due) : undefined;
    const begun = { ...document, text: first ?? document.text };
    const { result } = await this.run(begun, config, fixer);
    const fixed = result.output === undefined ? begun : splitBom(result.output);
    if (sameContents(fixed, document)) return document;
    if (result.messages.some(({ fatal }) => fatal)) {
      throw new Error(
        `ESLint's fixes would leave ${path.basename(document.file)} with a syntax error, so they were not applied.`,
      );
    }
    return fixed;
  }

  async formattingRules({ file }: Snapshot): Promise<string[]> {
    const { cwd, options } = this.host;
    // A style sheet or an ignored file belongs to a project that formats its scripts with the rules.
    const samples = [path.dirname(file), cwd, path.join(cwd, 'src')].flatMap((folder) =>
      ['index.js', 'index.ts'].map((name) => path.join(folder, name)),
    );
    for (const sample of [file, ...samples]) {
      if (!(await this.configFor(sample))) continue;
      const eslint = this.instanceFor(sample);
      const rules = await formattingRulesOf(eslint, sample, options.style === 'eslintrc');
      if (rules.length > 0) return rules;
    }
    return [];
  }

  private checked(document: Snapshot): Linted | undefined {
    const { lastCheck } = this;
    const holds = lastCheck?.file === document.file && lastCheck.overlay === this.host.overlay;
    return holds && lastCheck.overlay.get(document.file) === document ? lastCheck : undefined;
  }

  private async lint(document: Snapshot, config: FileConfig): Promise<Linted> {
    const { eslint, result } = await this.run(document, config, FIX_NOTHING);
    const isEmbedded = this.host.options.style === 'embedded';
    const messages = isEmbedded ? asEmbedded(result.messages) : result.messages;
    // Before 7.29 there is no such method.
    const hasMeta = messages.length > 0 && 'getRulesMetaForResults' in eslint;
    const rules: Partial<ReturnType<ESLint['getRulesMetaForResults']>> = hasMeta
      ? eslint.getRulesMetaForResults([result])
      : {};
    const problems = toProblems(document, messages, (rule) => rules[rule]?.docs?.url);
    const shown = isEmbedded ? problems : await this.suppressions.apply(document.file, problems);
    return { problems: shown, unsuppressed: problems, messages: result.messages };
  }

  private async run(
    document: Snapshot,
    config: FileConfig,
    fixer: Fixer,
  ): Promise<{ eslint: ESLint; result: ESLint.LintResult }> {
    const { file } = document;
    const loan = isTyped(config) ? await this.borrowed?.find(file, config) : undefined;
    const needsProgram = isTyped(config) && !loan;
    // An untitled document is in no TypeScript project, and typed rules would refuse it.
    const untyped = needsProgram && this.host.options.style === 'flat' && !fs.existsSync(file);
    const typed = needsProgram && !untyped;
    const eslint = this.instanceFor(file, untyped ? withoutTypes(config) : undefined);
    if (typed) this.programs.sync(file, config);
    this.fixer = fixer;
    const lint = (): Promise<ESLint.LintResult[]> =>
      eslint.lintText(joinBom(document), { filePath: file });
    const [result] = await (this.borrowed?.during(file, loan, lint) ?? lint());
    if (!result) throw new Skip();
    if (typed) this.programs.parsed(file, result.output ?? document.text);
    return { eslint, result };
  }

  private async configOrSkip(file: string): Promise<FileConfig> {
    const config = await this.configFor(file);
    if (!config)
      throw new Skip(isScript(file) ? 'The ESLint config does not cover this file.' : '');
    return config;
  }

  /** `--quiet` keeps a terminal free of warnings. In the editor they stay. */
  private get isQuiet(): boolean {
    return this.flags.quiet === true && (this.flags.maxWarnings ?? -1) < 0;
  }

  /** @param scripted Whether to take no more than the script does. */
  private async configFor(file: string, scripted = false): Promise<FileConfig | undefined> {
    const { copy, options } = this.host;
    const load = async (): Promise<FileConfig | undefined> => {
      const eslint = this.instanceFor(file);
      const config = await configOf(eslint, file, copy, options.style);
      if (!config || options.style !== 'eslintrc' || this.matches?.(file) === 'named')
        return config;
      const parses = isScript(file) && (!/tsx?$/.test(file) || config.parser !== undefined);
      const isTaken = parses && !(scripted && this.matches);
      if (isTaken) return config;
      // With eslintrc a config applies to every file, and `--ext` or `overrides` say which to lint.
      const manifest = resolveInPackage(copy, 'package.json');
      return isEslintrcTarget(manifest, eslint, file, this.flags.ext) ? config : undefined;
    };
    if (options.style === 'embedded') return load();
    const config = await this.host.configure(options.config, load);
    if (config && isTyped(config) && this.host.isInvited) throw new Move();
    return config;
  }

  private instanceFor(file: string, override?: Linter.Config): ESLint {
    const { copy, options } = this.host;
    // ESLint passes over files outside `cwd`, and the embedded rules are for files anywhere.
    const cwd = options.style === 'embedded' ? path.parse(file).root : this.host.cwd;
    const key = `${cwd} ${String(override !== undefined)}`;
    const fix: Fixer = (message) => this.fixer(message);
    const eslint =
      this.instances.get(key) ?? createEslint(copy, options, this.flags, { cwd, override, fix });
    this.instances.set(key, eslint);
    return eslint;
  }
}

function commentsOf(file: string): Comment[] {
  const extension = path.extname(file).toLowerCase();
  // Some parsers allow comments there, but the file's other readers do not.
  if (extension === '.json') return [];
  if (['.yml', '.yaml', '.toml'].includes(extension)) return [HASH];
  if (extension === '.css') return [BLOCK];
  // Markup comes last: in a script, some parsers still take `<!--` for a comment.
  return isScript(file) ? [LINE, JSX, BLOCK] : [LINE, BLOCK, MARKUP, JSX];
}
