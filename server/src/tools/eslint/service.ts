import fs from 'node:fs';
import path from 'node:path';
import type { ESLint, Linter } from 'eslint';
import type { Fix, Problem } from '../../core/problem';
import { isExcluded } from '../../core/rules';
import { joinBom, sameContents, splitBom } from '../../core/snapshot';
import type { Contents, Overlay, Snapshot } from '../../core/snapshot';
import { isScript } from '../../project/configs';
import { BLOCK, HASH, JSX, LINE, lintActions, MARKUP, type Comment } from '../lint-actions';
import { Suppressions } from '../suppressions';
import { Skip, type Findings, type FixAllOptions, type Host, type Service } from '../tool';
import { toProblems } from './convert';
import { asEmbedded } from './embedded';
import { afterFirstRound } from './first-round';
import { configOf, createEslint, isTyped, withoutTypes, type FileConfig } from './linter';
import type { EslintOptions } from './tool';
import { TypedPrograms } from './typed';

type Fixer = (message: Linter.LintMessage) => boolean;
const FIX_NOTHING: Fixer = () => false;

interface Linted {
  problems: Problem[];
  /** As ESLint gave them, so with those that bulk suppressions hide. */
  messages: Linter.LintMessage[];
}

export class EslintService implements Service {
  private readonly instances = new Map<string, ESLint>();
  private readonly suppressions: Suppressions;
  private readonly programs: TypedPrograms;
  /** Set for each run, so that one instance serves both checks and Fix all. */
  private fixer = FIX_NOTHING;
  /** It holds until any text changes, since rules may look at other files. */
  private lastCheck?: Linted & { file: string; overlay: Overlay };

  constructor(private readonly host: Host<EslintOptions>) {
    this.suppressions = new Suppressions(host, 'eslint', '9.24');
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

  async select(files: string[]): Promise<string[]> {
    const covered: string[] = [];
    for (const file of files) {
      if (await this.configFor(file)) covered.push(file);
    }
    return covered;
  }

  async check(document: Snapshot): Promise<Findings> {
    const config = await this.configOrSkip(document.file);
    const linted = await this.lint(document, config);
    this.lastCheck = { ...linted, file: document.file, overlay: this.host.overlay };
    return { problems: linted.problems, crossFile: isTyped(config) };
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
    const fixer: Fixer = ({ ruleId }) => !isExcluded(exclude, ruleId ?? 'directive');
    const due = this.checked(document)?.messages.filter((message) => message.fix && fixer(message));
    if (due?.length === 0) return document;

    const begun = {
      ...document,
      text: (due && afterFirstRound(document.text, due)) ?? document.text,
    };
    const { result } = await this.run(begun, config, fixer);
    const fixed = result.output === undefined ? begun : splitBom(result.output);
    if (sameContents(fixed, document)) return document;
    if (result.messages.some(({ fatal }) => fatal)) {
      throw new Error(
        `ESLint's fixes would leave ${path.basename(document.file)} with a syntax error, so none was made.`,
      );
    }
    return fixed;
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
    const rules: Partial<ReturnType<ESLint['getRulesMetaForResults']>> =
      messages.length > 0 ? eslint.getRulesMetaForResults([result]) : {};
    const problems = toProblems(document, messages, (rule) => rules[rule]?.docs?.url);
    const shown = isEmbedded ? problems : await this.suppressions.apply(document.file, problems);
    return { problems: shown, messages: result.messages };
  }

  private async run(
    document: Snapshot,
    config: FileConfig,
    fixer: Fixer,
  ): Promise<{ eslint: ESLint; result: ESLint.LintResult }> {
    const { file } = document;
    // An untitled document is in no TypeScript project, and typed rules would refuse it.
    const untyped = isTyped(config) && this.host.options.style === 'flat' && !fs.existsSync(file);
    const typed = isTyped(config) && !untyped;
    const eslint = this.instanceFor(file, untyped ? withoutTypes(config) : undefined);
    if (typed) this.programs.sync(file, config);
    this.fixer = fixer;
    const [result] = await eslint.lintText(joinBom(document), { filePath: file });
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

  private async configFor(file: string): Promise<FileConfig | undefined> {
    const { copy, options } = this.host;
    const load = (): Promise<FileConfig | undefined> =>
      configOf(this.instanceFor(file), file, copy, options.style);
    return options.style === 'embedded' ? load() : this.host.configure(options.config, load);
  }

  private instanceFor(file: string, overrideConfig?: Linter.Config): ESLint {
    const { copy, options } = this.host;
    // ESLint passes over files outside `cwd`, and the embedded rules are for files anywhere.
    const cwd = options.style === 'embedded' ? path.parse(file).root : this.host.cwd;
    const key = `${cwd} ${String(overrideConfig !== undefined)}`;
    const eslint =
      this.instances.get(key) ??
      createEslint(copy, options, { cwd, overrideConfig, fix: (message) => this.fixer(message) });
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
