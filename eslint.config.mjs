import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import tseslint from 'typescript-eslint';

/**
 * The server's folders, lowest first. None may import from a later row. Within a row, and within
 * a folder, scripts/circles.ts keeps imports from running both ways.
 */
const LAYERS = [
  ['core'],
  ['patches'],
  ['formats'],
  ['project', 'workers'],
  ['tools'],
  ['configs/evaluate'],
  ['configs/options', 'configs/edits'],
  ['configs/packages'],
  ['configs/sources'],
  ['configs/rules', 'configs/assist'],
  ['configs', 'configs/transpilers', 'configs/kinds', 'report', 'source-maps'],
  ['bundlers'],
  ['builds', 'scaffold'],
  ['engine'],
  ['doctor'],
  ['lsp', 'cli'],
];

/** These may know a kind of config or a bundler by name. All others go through the two lists. */
const NAMING = ['configs/kinds', 'bundlers', 'scaffold'];

/** Matches the relative imports by which a file in `folder` reaches `target`. */
function importsOf(target, folder) {
  const [top, inner] = target.split('/');
  const isBeside = folder.split('/')[0] === top;
  return `^(\\.\\./)+${isBeside ? `${inner ?? 'kind'}(/|$)` : `${target}/`}`;
}

function importRules(folder, level) {
  const patterns = [
    ...LAYERS.slice(level + 1)
      .flat()
      .map((higher) => ({
        regex: importsOf(higher, folder),
        message: 'Imports run one way: see docs/architecture.md.',
      })),
    !NAMING.includes(folder) && {
      regex: '/(kinds|bundlers)/(?!observing/)[^/]+/',
      message: 'Go through the list of kinds, or of bundlers.',
    },
    folder === 'core' && { regex: '^node:', message: 'core/ is plain data and pure functions.' },
    folder === 'lsp' && { regex: '^(\\.\\./)+cli/', message: 'Only cli/ knows the terminal.' },
    folder !== 'lsp' && {
      regex: '^vscode-languageserver(/|$)',
      message: 'Only lsp/ knows the connection.',
    },
  ].filter(Boolean);
  // A project's own copy is loaded at run time; importing ours would compile it into the build.
  const paths = ['typescript', 'eslint', 'typescript-eslint', 'prettier', 'webpack'].map(
    (name) => ({ name, allowTypeImports: true, message: 'Load it with loadPackage().' }),
  );
  paths.push({ name: 'picocolors', message: 'Use cli/colors.ts, which keeps a pipe plain.' });
  return {
    files: [`server/src/${folder}/**`],
    rules: { 'no-restricted-imports': ['error', { patterns, paths }] },
  };
}

// The last entry that matches a file counts, so inner folders follow the outer ones.
const layerRules = LAYERS.flatMap((folders, level) => folders.map((folder) => [folder, level]))
  .sort(([a], [b]) => a.length - b.length)
  .map(([folder, level]) => importRules(folder, level));

export default defineConfig(
  globalIgnores(['dist', '.cache', 'test-results', 'test-fixtures']),
  js.configs.recommended,
  {
    files: ['**/*.ts'],
    extends: [tseslint.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      eqeqeq: ['error', 'smart'],
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-confusing-void-expression': ['error', { ignoreArrowShorthand: true }],
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      '@typescript-eslint/switch-exhaustiveness-check': [
        'error',
        { considerDefaultExhaustiveForUnions: true },
      ],
    },
  },
  layerRules,
  {
    // A template holds all of its alternatives at once, and imports packages that are not here.
    // The slow tests lint and type-check the projects that are made of them.
    files: ['templates/**/*.{mjs,ts,tsx,cts}'],
    extends: [tseslint.configs.recommended, tseslint.configs.disableTypeChecked],
    rules: {
      'no-dupe-keys': 'off',
      'no-redeclare': 'off',
      'no-undef': 'off',
      'no-unreachable': 'off',
    },
  },
  {
    // Tests carry no annotations, so the rules that chase `any` have nothing to say about them.
    files: ['test/**/*.ts'],
    rules: Object.fromEntries(
      [
        'explicit-function-return-type',
        'no-unsafe-argument',
        'no-unsafe-assignment',
        'no-unsafe-call',
        'no-unsafe-member-access',
        'no-unsafe-return',
        'no-non-null-assertion',
        'restrict-plus-operands',
        'restrict-template-expressions',
      ].map((rule) => [`@typescript-eslint/${rule}`, 'off']),
    ),
  },
);
