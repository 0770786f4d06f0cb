import { editAt } from '../../core/edits';
import { messageOf } from '../../core/errors';
import { fixIn, MAX_FIX_ROUNDS } from '../../core/fixes';
import type { Fix, Problem } from '../../core/problem';
import { isExcluded } from '../../core/rules';
import type { Snapshot } from '../../core/snapshot';
import { Lines } from '../../core/text';
import { majorVersion } from '../../project/tool-package';
import { explainConfigError } from '../config-error';
import { BLOCK, lintActions, MARKUP } from '../lint-actions';
import { Suppressions } from '../suppressions';
import { Skip, type CheckOptions, type CheckResult, type FixAllOptions } from '../tool';
import type { Host, Service } from '../tool';
import { loadStylelint } from './api';
import type { StylelintConfig, Result, Stylelint, Warning } from './api';
import { isStyleSheet, type StylelintOptions } from './tool';

const SYNTAX_ERROR = 'CssSyntaxError';
/** Stylelint's rules do not say what they are about. Up to version 15, these were built in. */
const FORMATTING_RULE =
  /stylistic\/|^prettier\/|^(indentation|string-quotes)$|-(space|newline)-(before|after|inside)$/;

export class StylelintService implements Service {
  private readonly suppressions: Suppressions;

  private constructor(
    private readonly host: Host<StylelintOptions>,
    private readonly stylelint: Stylelint,
  ) {
    this.suppressions = new Suppressions(host, 'stylelint', '16.25', host.options.suppressions);
  }

  static async start(host: Host<StylelintOptions>): Promise<StylelintService> {
    return new StylelintService(host, await loadStylelint(host.copy));
  }

  async select(files: string[]): Promise<string[]> {
    const covered: string[] = [];
    for (const file of files) {
      if (await this.configFor(file)) covered.push(file);
    }
    return covered;
  }

  async check(document: Snapshot, { editor }: CheckOptions): Promise<CheckResult> {
    await this.configOrSkip(document.file);
    const problems = await this.lint(document);
    const isQuiet = this.host.options.quiet && !editor;
    return { problems: problems.filter(({ severity }) => severity === 'error' || !isQuiet) };
  }

  fixes(document: Snapshot, { problems }: { problems: Problem[] }): Promise<Fix[]> {
    return lintActions(document, problems, {
      prefix: 'stylelint',
      comments: isStyleSheet(document.file) ? [BLOCK] : [BLOCK, MARKUP],
      lint: (text) => this.lint(text),
      isCancelled: () => this.host.isCancelled(),
    });
  }

  /** Stylelint fixes in one pass, and one rule's fix can give another something to do. */
  async fixAll(document: Snapshot, { exclude }: FixAllOptions): Promise<Snapshot> {
    const config = withoutRules(await this.configOrSkip(document.file), exclude);
    let [parsed, next] = [document, document];
    for (let round = 0; round < MAX_FIX_ROUNDS; round++) {
      // A run that fixes cannot tell: there, version 16 mends what does not parse by guessing.
      const warnings = (await this.run(next, {})).results[0]?.warnings ?? [];
      if (warnings.some(({ rule }) => rule === SYNTAX_ERROR)) break;
      parsed = next;
      if (warnings.length === 0) break;
      const result = await this.run(next, { fix: true, ...(config && { config }) });
      const code =
        majorVersion(this.host.copy.version) < 16 ? result.output || undefined : result.code;
      if (code === undefined || code === parsed.text) break;
      next = { ...document, text: code };
    }
    return parsed;
  }

  async formattingRules({ file }: Snapshot): Promise<string[]> {
    const rules = Object.entries((await this.configFor(file))?.rules ?? {});
    return rules.flatMap(([rule, setting]) =>
      FORMATTING_RULE.test(rule) && [setting].flat()[0] !== null ? rule : [],
    );
  }

  private async lint(document: Snapshot): Promise<Problem[]> {
    const { results, ruleMetadata = {} } = await this.run(document, { computeEditInfo: true });
    const [result] = results;
    if (!result || result.ignored) throw new Skip('The Stylelint config ignores this file.');
    const lines = new Lines(document.text);
    // To PostCSS, a lone CR ends no line.
    const theirs = new Lines(document.text, /\n/g);
    const unparsed = result.parseErrors.map((error): Warning => ({
      ...error,
      rule: 'parseError',
      severity: 'error',
    }));
    return this.suppressions.apply(document.file, [
      ...[...result.warnings, ...unparsed].map((warning) => ({
        ...toProblem(document.file, lines, theirs, warning),
        url: warning.url ?? ruleMetadata[warning.rule]?.url,
      })),
      ...result.invalidOptionWarnings.map(({ text }) =>
        explainConfigError('stylelint', text, [this.host.options.config ?? document.file]),
      ),
    ]);
  }

  private run(
    { file, text }: Snapshot,
    options: { config?: StylelintConfig; [name: string]: unknown },
  ): Promise<Result> {
    return this.stylelint.lint({
      ...this.common(),
      ...(options.config && { configFile: undefined }),
      ...options,
      code: text,
      codeFilename: file,
      quietDeprecationWarnings: true,
      // Before 16, `output` is the fixed text or else the report, so there must be no report.
      formatter: () => '',
    });
  }

  private async configOrSkip(file: string): Promise<StylelintConfig> {
    const config = await this.configFor(file);
    if (!config) throw new Skip();
    return config;
  }

  /** Nothing, if Stylelint finds no config, or none that has a syntax for the file. */
  private async configFor(file: string): Promise<StylelintConfig | undefined> {
    const { named, flags } = this.host.options;
    const config = await this.resolve(file);
    if (!config || named || isStyleSheet(file) || flags?.customSyntax) return config;
    // A syntax for every file may be one for SCSS. One that reads markup makes a document of it.
    const { customSyntax } = config;
    if (customSyntax === undefined) return undefined;
    if (customSyntax !== (await this.resolve(`${file}.css`))?.customSyntax) return config;
    const { results } = await this.run({ file, text: '<style></style>', bom: false }, {});
    return results[0]?.warnings.some(({ rule }) => rule === SYNTAX_ERROR) ? undefined : config;
  }

  private resolve(file: string): Promise<StylelintConfig | undefined> {
    return this.host.configure(this.host.options.config, async () => {
      try {
        return await this.stylelint.resolveConfig(file, this.common());
      } catch (error) {
        if (messageOf(error).startsWith('No configuration provided')) return undefined;
        throw error;
      }
    });
  }

  private common(): object {
    const { cwd, copy, options } = this.host;
    const { ignorePath, ...flags } = options.flags ?? {};
    return {
      ...flags,
      // Before 15 it takes only one.
      ...(ignorePath && {
        ignorePath: majorVersion(copy.version) < 15 ? ignorePath.at(-1) : ignorePath,
      }),
      cwd,
      configFile: options.forced ? options.config : undefined,
    };
  }
}

/** Nothing, if the config can stay as it is. */
function withoutRules(config: StylelintConfig, exclude: string[]): StylelintConfig | undefined {
  const excluded = Object.keys(config.rules ?? {}).filter((rule) => isExcluded(exclude, rule));
  if (excluded.length === 0) return undefined;
  const off = Object.fromEntries(excluded.map((rule) => [rule, null]));
  return { ...config, rules: { ...config.rules, ...off } };
}

function toProblem(file: string, lines: Lines, theirs: Lines, warning: Warning): Problem {
  const {
    rule,
    text,
    severity,
    line = 1,
    column = 1,
    endLine = line,
    endColumn = column,
    fix,
  } = warning;
  const start = theirs.offsetAt({ line: line - 1, character: column - 1 });
  const end = theirs.offsetAt({ line: endLine - 1, character: endColumn - 1 });
  const suffix = ` (${rule})`;
  return {
    file,
    range: lines.rangeAt(start, Math.max(start, end)),
    severity,
    source: 'stylelint',
    code: rule,
    message: text.endsWith(suffix) ? text.slice(0, -suffix.length) : text,
    tag: rule === SYNTAX_ERROR ? 'syntax' : undefined,
    fixes: fix
      ? [fixIn(file, `Fix this ${rule} problem`, 'safe', [editAt(lines, ...fix.range, fix.text)])]
      : [],
  };
}
