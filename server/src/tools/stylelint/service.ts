import { editAt } from '../../core/edits';
import { fixIn, MAX_FIX_ROUNDS } from '../../core/fixes';
import type { Fix, Problem } from '../../core/problem';
import { isExcluded } from '../../core/rules';
import type { Snapshot } from '../../core/snapshot';
import { Lines } from '../../core/text';
import { explainConfigError } from '../config-error';
import { BLOCK, lintActions, MARKUP } from '../lint-actions';
import { Suppressions } from '../suppressions';
import { Skip, type Findings, type FixAllOptions, type Host, type Service } from '../tool';
import { loadStylelint, type Config, type Result, type Stylelint, type Warning } from './api';
import { isStyleSheet, type StylelintOptions } from './tool';

const SYNTAX_ERROR = 'CssSyntaxError';

export class StylelintService implements Service {
  private readonly suppressions: Suppressions;

  private constructor(
    private readonly host: Host<StylelintOptions>,
    private readonly stylelint: Stylelint,
  ) {
    this.suppressions = new Suppressions(host, 'stylelint', '16.25');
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

  async check(document: Snapshot): Promise<Findings> {
    await this.configOrSkip(document.file);
    return { problems: await this.lint(document) };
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
    const config = withoutFixes(await this.configOrSkip(document.file), exclude);
    let [parsed, next] = [document, document];
    for (let round = 0; round < MAX_FIX_ROUNDS; round++) {
      // A run that fixes cannot tell: there, version 16 mends what does not parse by guessing.
      const warnings = (await this.run(next, {})).results[0]?.warnings ?? [];
      if (warnings.some(({ rule }) => rule === SYNTAX_ERROR)) break;
      parsed = next;
      if (warnings.length === 0) break;
      const { code } = await this.run(next, { fix: true, ...(config && { config }) });
      if (code === undefined || code === parsed.text) break;
      next = { ...document, text: code };
    }
    return parsed;
  }

  private async lint(document: Snapshot): Promise<Problem[]> {
    const { results, ruleMetadata } = await this.run(document, { computeEditInfo: true });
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
        explainConfigError('stylelint', text, [this.host.options.config]),
      ),
    ]);
  }

  private run(
    { file, text }: Snapshot,
    options: { config?: Config; [name: string]: unknown },
  ): Promise<Result> {
    return this.stylelint.lint({
      ...this.common(),
      ...(options.config && { configFile: undefined }),
      ...options,
      code: text,
      codeFilename: file,
      quietDeprecationWarnings: true,
    });
  }

  private async configOrSkip(file: string): Promise<Config> {
    const config = await this.configFor(file);
    if (!config) throw new Skip();
    return config;
  }

  /** Nothing, for markup that the config has no syntax for. */
  private async configFor(file: string): Promise<Config | undefined> {
    const { host, stylelint } = this;
    const config = await host.configure(host.options.config, () =>
      stylelint.resolveConfig(file, this.common()),
    );
    const syntax = config?.customSyntax;
    return isStyleSheet(file) || (typeof syntax === 'string' && syntax.includes('postcss-html'))
      ? config
      : undefined;
  }

  private common(): object {
    const { cwd, options } = this.host;
    return { cwd, configFile: options.forced ? options.config : undefined };
  }
}

/** Nothing, if the config can stay as it is. */
function withoutFixes(config: Config, exclude: string[]): Config | undefined {
  const excluded = Object.entries(config.rules ?? {}).flatMap(([rule, setting]) =>
    setting && isExcluded(exclude, rule)
      ? [[rule, [setting[0], { ...setting[1], disableFix: true }]]]
      : [],
  );
  if (excluded.length === 0) return undefined;
  return {
    ...config,
    rules: { ...config.rules, ...(Object.fromEntries(excluded) as Config['rules']) },
  };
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
