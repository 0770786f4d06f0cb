import type { Severity } from '../../core/problem';

/**
 * Every rule's code and usual severity. Each has a section in docs/rules.md, and a file of its name
 * here or in a kind's rules/, unless another is named beside it. Codes never change.
 */
export const CODES = {
  syntax: 'error',
  'limit-exceeded': 'warning', // syntax.ts
  'unknown-option': 'error',
  'invalid-value': 'error',
  'missing-option': 'error', // schema-violations.ts
  'repeated-option': 'warning', // load-errors.ts
  'conflicting-options': 'error',
  'no-export': 'error',
  'module-format': 'error', // transpilers/formats.ts
  'conflicting-configs': 'error', // transpilers/neighbours.ts
  'ignored-config': 'warning', // transpilers/neighbours.ts
  'invalid-query': 'error', // transpilers/queries.ts
  'undefined-name': 'error',
  'unknown-export': 'error',
  'invalid-plugin': 'error',
  'invalid-hook': 'error',
  'missing-package': 'error',
  'relative-path': 'error', // missing-path.ts and invalid-value.ts
  'missing-path': 'error',
  'unresolved-entry': 'error',
  'unresolved-loader': 'error',
  'invalid-extension': 'warning',
  'invalid-rule': 'error',
  'rule-never-matches': 'warning',
  'loader-order': 'error',
  'missing-loader': 'error',
  'duplicate-loader': 'error', // loader-order.ts
  'overlapping-rules': 'error',
  'missing-plugin': 'error',
  'template-loader': 'warning',
  'filename-collision': 'error',
  'invalid-placeholder': 'warning',
  'hash-with-hot': 'error',
  'public-path': 'warning',
  'unknown-chunk': 'warning',
  'published-source': 'warning',
  'clean-deletes-sources': 'error',
  'lost-tree-shaking': 'warning',
  'dropped-side-effects': 'warning',
  'lost-minifier': 'warning',
  'define-value': 'warning',
  'define-mode': 'warning',
  'removed-option': 'error',
  'removed-plugin': 'error',
  'removed-api': 'error',
  deprecated: 'warning',
  'legacy-asset-loader': 'warning',
  'needs-webpack-5': 'error', // schema-violations.ts
  'unresolved-import': 'error',
  'import-case': 'error', // unresolved-import.ts
  'no-loader': 'error',
  'node-builtin': 'error', // node-builtin.process.ts and unresolved-import.ts
  'magic-comment': 'warning',
  'inline-loader': 'error',
  'alias-mismatch': 'warning',
  'exposed-environment': 'warning', // define-value.ts
  'unset-variable': 'warning',
  'ignored-option': 'warning',
  'invalid-page': 'warning',
  'invalid-glob': 'error',
  'public-file': 'error',
  'bundled-peer': 'warning', // library.ts
  'webpack-syntax': 'warning',
  'no-output': 'error',
  'style-exports': 'warning',
  'unusable-output': 'warning',
  'incompatible-package': 'error',
  'script-flag': 'error',
} as const satisfies Record<string, Severity>;

export type RuleCode = keyof typeof CODES;

/**
 * The checks within each broad rule. Users turn one off as `code/reason`, so like codes these never
 * change, and each has a row in its rule's section of docs/rules.md.
 */
export const REASONS = {
  'unknown-option': ['misspelled', 'misplaced', 'other-name', 'unrecognized'],
  'unusable-output': [
    'library-exports-nothing',
    'library-global-only',
    'library-global-object',
    'server-module-format',
    'server-environment',
    'server-dirname',
    'page-needs-node',
    'dev-server-public-path',
    'history-fallback',
    'nested-route',
    'eval-in-extension',
    'exposed-name',
    'remote-public-path',
    'remote-runtime',
    'shared-not-eager',
    'mixed-module-formats',
    'required-asset',
    'unbundled-worker',
    'template-compiler',
  ],
} as const satisfies Partial<Record<RuleCode, readonly string[]>>;

export type Reason = (typeof REASONS)[keyof typeof REASONS][number];
