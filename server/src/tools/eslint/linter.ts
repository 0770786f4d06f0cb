// Hides how ESLint 7 to 10, with eslintrc or flat configs, differ.
import type { ESLint, Linter } from 'eslint';
import { isRecord } from '../../core/errors';
import { loadPackage, majorVersion, type ToolPackage } from '../../project/tool-package';
import { embeddedConfig } from './embedded';
import { eslintrcOptions, flatOptions, type ParsedFlags } from './flags';
import type { EslintOptions } from './tool';

interface Parser {
  parseForESLint?(text: string, options: object): unknown;
}

/** A file's config, in either style. */
export interface FileConfig {
  parser?: Parser;
  parserOptions: Record<string, unknown>;
  /** The rules that need type information. */
  typedRules(): string[];
}

interface RawConfig {
  parser?: string | null;
  parserOptions?: Record<string, unknown>;
  languageOptions?: { parser?: Parser; parserOptions?: Record<string, unknown> };
  plugins?: Record<string, ESLint.Plugin>;
}

interface Extra {
  cwd: string;
  fix: ESLint.Options['fix'];
  override?: Linter.Config;
}

export function createEslint(
  copy: ToolPackage,
  options: EslintOptions,
  flags: ParsedFlags,
  { override, ...extra }: Extra,
): ESLint {
  if (options.style === 'embedded') {
    const baseConfig = embeddedConfig(copy);
    return new (classOf(copy, 'flat'))({ ...extra, overrideConfigFile: true, baseConfig });
  }
  const Class = classOf(copy, options.style);
  const named = options.forced && { overrideConfigFile: options.config };
  if (options.style === 'eslintrc')
    return new Class({ ...eslintrcOptions(flags), ...extra, ...named });

  const scripted = flatOptions(flags, copy, extra.cwd);
  const overrideConfig = [...scripted.overrideConfig, ...(override ? [override] : [])];
  return new Class({ ...scripted, overrideConfig, ...extra, ...named });
}

/** Each style is the default of some versions, and the other is then among the internals. */
export function classOf(copy: ToolPackage, style: 'flat' | 'eslintrc'): typeof ESLint {
  const isDefault = (style === 'flat') === majorVersion(copy.version) >= 9;
  const exports = loadPackage(copy, isDefault ? undefined : 'use-at-your-own-risk');
  const name = isDefault ? 'ESLint' : style === 'flat' ? 'FlatESLint' : 'LegacyESLint';
  const Class = (exports as Partial<Record<string, typeof ESLint>>)[name];
  if (!Class)
    throw new Error(
      `ESLint ${String(copy.version)} cannot read ${style === 'flat' ? 'a flat config. Update ESLint' : 'an eslintrc config. Migrate it to eslint.config.js'}.`,
    );
  return Class;
}

/** Nothing, if ESLint ignores the file. */
export async function configOf(
  eslint: ESLint,
  file: string,
  copy: ToolPackage,
  style: EslintOptions['style'],
): Promise<FileConfig | undefined> {
  if (await eslint.isPathIgnored(file)) return undefined;
  const raw = (await eslint.calculateConfigForFile(file)) as RawConfig | undefined;
  if (!raw) return undefined;
  if (style !== 'eslintrc') {
    const { parser, parserOptions = {} } = raw.languageOptions ?? {};
    return { parser, parserOptions, typedRules: () => typedRulesOf(raw.plugins ?? {}) };
  }
  const parser = raw.parser ? (loadPackage({ ...copy, name: raw.parser }) as Parser) : undefined;
  return { parser, parserOptions: raw.parserOptions ?? {}, typedRules: () => [] };
}

export function isTyped({ parserOptions }: Pick<FileConfig, 'parserOptions'>): boolean {
  return ['project', 'projectService', 'programs'].some((option) => parserOptions[option]);
}

/** An override that lets a typed config lint a file which is in no TypeScript project. */
export function withoutTypes(config: FileConfig): Linter.Config {
  return {
    languageOptions: { parserOptions: { project: false, projectService: false, programs: null } },
    rules: Object.fromEntries(config.typedRules().map((rule) => [rule, 'off'])),
  };
}

function typedRulesOf(plugins: Record<string, ESLint.Plugin>): string[] {
  return Object.entries(plugins)
    .filter(([prefix]) => prefix !== '@')
    .flatMap(([prefix, { rules = {} }]) =>
      Object.entries(rules)
        .filter(([, { meta }]) => isRecord(meta?.docs) && meta.docs.requiresTypeChecking)
        .map(([name]) => `${prefix}/${name}`),
    );
}
