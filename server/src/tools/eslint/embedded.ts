import type { Linter } from 'eslint';
import type { parser, plugin } from 'typescript-eslint';
import { withAlias } from '../../patches/module-alias';
import { loadPackage, resolveInPackage, type ToolPackage } from '../../project/tool-package';

interface TypescriptEslint {
  parser: typeof parser;
  plugin: typeof plugin;
}

/** Each of these marks a bug in any style of code, and needs to know nothing of the project. */
const RULES = [
  'for-direction',
  'no-async-promise-executor',
  'no-compare-neg-zero',
  'no-cond-assign',
  'no-const-assign',
  'no-constant-binary-expression',
  'no-debugger',
  'no-dupe-else-if',
  'no-dupe-keys',
  'no-duplicate-case',
  'no-empty-character-class',
  'no-import-assign',
  'no-invalid-regexp',
  'no-loss-of-precision',
  'no-self-assign',
  'no-self-compare',
  'no-setter-return',
  'no-sparse-arrays',
  'no-unreachable',
  'no-unsafe-finally',
  'no-unsafe-negation',
  'no-unsafe-optional-chaining',
  'use-isnan',
  'valid-typeof',
  '@typescript-eslint/no-duplicate-enum-values',
  '@typescript-eslint/no-misused-new',
  '@typescript-eslint/no-non-null-asserted-optional-chain',
];

/** The config for a project that has none. */
export function embeddedConfig(eslint: ToolPackage): Linter.Config {
  const typescriptEslint = loadTypescriptEslint(eslint);
  return {
    files: ['**/*.{js,jsx,mjs,cjs,ts,tsx,mts,cts}'],
    languageOptions: { parser: typescriptEslint.parser },
    linterOptions: { reportUnusedDisableDirectives: 'off' },
    plugins: { '@typescript-eslint': typescriptEslint.plugin },
    rules: Object.fromEntries(RULES.map((rule) => [rule, 'warn'])),
  };
}

/**
 * Where Packwright is a dependency, npm may hoist a library of typescript-eslint's to where it
 * finds the project's TypeScript, and version 7 has no API. So they are all given the embedded one.
 */
function loadTypescriptEslint(eslint: ToolPackage): TypescriptEslint {
  const typescript = resolveInPackage({ ...eslint, name: 'typescript' });
  const load = (): unknown => loadPackage({ ...eslint, name: 'typescript-eslint' });
  return withAlias('typescript', typescript, load) as TypescriptEslint;
}

/** Comments may name rules of a config that is not in use, and a guess is never an error. */
export function asEmbedded(messages: Linter.LintMessage[]): Linter.LintMessage[] {
  return messages
    .filter(({ ruleId, fatal }) => fatal ?? RULES.includes(ruleId ?? ''))
    .map((message) => ({ ...message, severity: 1 }));
}
