// A script's flags as options of ESLint's API. ESLint's own parser reads them, since the value of
// `--rule` has a syntax of its own.
import path from 'node:path';
import type { ESLint, Linter } from 'eslint';
import { isRecord, messageOf } from '../../core/errors';
import { flagParser } from '../../patches/eslint';
import { loadPackage, resolveInPackage, type ToolPackage } from '../../project/tool-package';

type Severity = 'off' | 'warn' | 'error';

export interface ParsedFlags {
  env?: string[];
  ext?: string[];
  fixType?: ESLint.Options['fixTypes'];
  flag?: string[];
  global?: string[];
  ignorePath?: string;
  ignorePattern?: string[];
  parser?: string;
  parserOptions?: Linter.ParserOptions;
  plugin?: string[];
  rule?: Linter.RulesRecord;
  rulesdir?: string[];
  resolvePluginsRelativeTo?: string;
  reportUnusedDisableDirectives?: boolean;
  reportUnusedDisableDirectivesSeverity?: Severity;
  reportUnusedInlineConfigs?: Severity;
  suppressionsLocation?: string;
  passOnUnprunedSuppressions?: boolean;
  configLookup?: boolean;
  eslintrc?: boolean;
  ignore?: boolean;
  inlineConfig?: boolean;
  quiet?: boolean;
  maxWarnings?: number;
}

export function parseFlags(copy: ToolPackage, args: string[], isFlat: boolean): ParsedFlags {
  if (args.length === 0) return {};
  const parser = flagParser(resolveInPackage(copy, 'package.json'), isFlat);
  // Flat configs had no `--ext` for a time, in which the frameworks' `lint` commands still took it.
  const ext = args.flatMap((arg, index) => (args[index - 1] === '--ext' ? arg.split(',') : []));
  const rest = args.filter((arg, index) => arg !== '--ext' && args[index - 1] !== '--ext');
  try {
    return { ...parser.parse(['node', 'eslint', ...rest]), ext: ext.length > 0 ? ext : undefined };
  } catch (error) {
    const message = `It rejects the flags in the project's lint script: ${messageOf(error)}`;
    throw new Error(message, { cause: error });
  }
}

export function eslintrcOptions(flags: ParsedFlags): object {
  return {
    ...commonOptions(flags),
    useEslintrc: flags.eslintrc,
    extensions: flags.ext,
    ignorePath: flags.ignorePath,
    rulePaths: flags.rulesdir,
    resolvePluginsRelativeTo: flags.resolvePluginsRelativeTo,
    reportUnusedDisableDirectives: unusedDirectives(flags),
    overrideConfig: {
      env: flags.env && Object.fromEntries(flags.env.map((name) => [name, true])),
      globals: globalsOf(flags),
      ignorePatterns: flags.ignorePattern,
      parser: flags.parser,
      parserOptions: flags.parserOptions,
      plugins: flags.plugin,
      rules: flags.rule,
    },
  };
}

export function flatOptions(
  flags: ParsedFlags,
  copy: ToolPackage,
  cwd: string,
): ESLint.Options & { overrideConfig: Linter.Config[] } {
  const load = (name: string): unknown => {
    const loaded = loadPackage({
      ...copy,
      from: cwd,
      name: name.startsWith('.') ? path.resolve(cwd, name) : name,
    });
    return isRecord(loaded) ? (loaded.default ?? loaded) : loaded;
  };
  const plugins = flags.plugin?.map((name): [string, unknown] => {
    const [, scope = '', short = ''] = /^(@[^/]+)?\/?(?:eslint-plugin-?)?(.*)$/.exec(name) ?? [];
    const inScope = (rest: string): string => [scope, rest].filter(Boolean).join('/');
    return [inScope(short), load(inScope(short ? `eslint-plugin-${short}` : 'eslint-plugin'))];
  });
  const override = defined({
    rules: flags.rule,
    plugins: plugins && Object.fromEntries(plugins),
    languageOptions: defined({
      globals: globalsOf(flags),
      parser: flags.parser && load(flags.parser),
      parserOptions: flags.parserOptions,
    }),
    linterOptions: defined({
      reportUnusedDisableDirectives: unusedDirectives(flags),
      reportUnusedInlineConfigs: flags.reportUnusedInlineConfigs,
    }),
  });
  const files = flags.ext?.map((extension) => `**/*.${extension.replace(/^\./, '')}`);
  return {
    ...commonOptions(flags),
    ...defined({ flags: flags.flag, ignorePatterns: flags.ignorePattern }),
    ...(flags.configLookup === false && { overrideConfigFile: true }),
    overrideConfig: [override ?? [], files ? { files } : []].flat(),
  };
}

function commonOptions({ inlineConfig, ignore, fixType }: ParsedFlags): ESLint.Options {
  return { allowInlineConfig: inlineConfig, ignore, fixTypes: fixType };
}

function unusedDirectives(flags: ParsedFlags): Severity | undefined {
  const severity = flags.reportUnusedDisableDirectivesSeverity;
  if (flags.reportUnusedDisableDirectives) return 'error';
  return (['off', 'warn', 'error'] as const)[Number(severity)] ?? severity;
}

function globalsOf({ global }: ParsedFlags): Record<string, boolean> | undefined {
  const entries = global?.map(
    (name) => [name.replace(/:true$/, ''), name.endsWith(':true')] as const,
  );
  return entries && Object.fromEntries(entries);
}

/** A flat config may hold no key without a value. Nothing, if none is left. */
function defined(object: object): object | undefined {
  const entries = Object.entries(object).filter(([, value]) => value !== undefined);
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}
