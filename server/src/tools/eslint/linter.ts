// Hides how ESLint 8, 9 and 10, with eslintrc or flat configs, differ.
import path from 'node:path';
import type { ESLint, Linter } from 'eslint';
import { isRecord } from '../../core/errors';
import { isScript } from '../../project/configs';
import { loadCopy, majorVersion, type Copy } from '../../project/copies';
import { embeddedConfig } from './embedded';
import type { EslintOptions } from './tool';

interface Internals {
  FlatESLint?: typeof ESLint;
  LegacyESLint?: typeof ESLint;
  FileEnumerator: new (options: { cwd: string }) => { isTargetPath(file: string): boolean };
}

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

export function createEslint(copy: Copy, options: EslintOptions, extra: ESLint.Options): ESLint {
  const { ESLint: Default } = loadCopy(copy) as { ESLint: typeof ESLint };
  if (options.style === 'embedded') {
    return new Default({ ...extra, overrideConfigFile: true, baseConfig: embeddedConfig(copy) });
  }

  // Each style is the default of some versions, and the other is then among the internals.
  const isDefault = (options.style === 'flat') === majorVersion(copy.version) >= 9;
  const Class = isDefault
    ? Default
    : internals(copy)[options.style === 'flat' ? 'FlatESLint' : 'LegacyESLint'];
  if (!Class)
    throw new Error(`ESLint ${String(copy.version)} cannot read ${path.basename(options.config)}.`);
  const elsewhere = options.style === 'flat' && path.dirname(options.config) !== extra.cwd;
  return new Class({
    ...extra,
    ...((options.forced || elsewhere) && { overrideConfigFile: options.config }),
  });
}

/** Nothing, if `eslint` would pass the file over. */
export async function configOf(
  eslint: ESLint,
  file: string,
  copy: Copy,
  style: EslintOptions['style'],
): Promise<FileConfig | undefined> {
  if (await eslint.isPathIgnored(file)) return undefined;
  const raw = (await eslint.calculateConfigForFile(file)) as RawConfig | undefined;
  if (!raw) return undefined;
  if (style !== 'eslintrc') {
    const { parser, parserOptions = {} } = raw.languageOptions ?? {};
    return { parser, parserOptions, typedRules: () => typedRulesOf(raw.plugins ?? {}) };
  }

  // With eslintrc, a config applies to every file, and `--ext` or `overrides` say which to take.
  const parses = isScript(file) && (!/tsx?$/.test(file) || !!raw.parser);
  if (!parses && !enumerator(copy).isTargetPath(file)) return undefined;
  const parser = raw.parser ? (loadCopy({ ...copy, name: raw.parser }) as Parser) : undefined;
  return { parser, parserOptions: raw.parserOptions ?? {}, typedRules: () => [] };
}

export function isTyped({ parserOptions }: FileConfig): boolean {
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

let sharedEnumerator: InstanceType<Internals['FileEnumerator']> | undefined;
function enumerator(copy: Copy): InstanceType<Internals['FileEnumerator']> {
  return (sharedEnumerator ??= new (internals(copy).FileEnumerator)({ cwd: process.cwd() }));
}

function internals(copy: Copy): Internals {
  return loadCopy(copy, 'use-at-your-own-risk') as Internals;
}
