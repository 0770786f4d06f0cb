// Test files lie by their subject. These take too long for `npm test`, and run with another script.

/** With `test:slow`, so in CI. */
export const SLOW = [
  'test/builds/{errors,runners,safety,scripts,vite}.test.ts',
  'test/patches/{builds,tools}.test.ts',
  'test/cli/{cache,coverage,incremental,linters,scripts,staged-property,typed-lint}.test.ts',
  'test/cli/{own-formatter,safe-fixes,secrets,whole-writes}.test.ts',
  'test/bundlers/webpack/preview.test.ts',
  'test/engine/shared-program.test.ts',
  'test/formats/{builds,workspaces}.test.ts',
  'test/lsp/{components,desktop,faults,guest,linters,staying-current,types,workspaces}.test.ts',
  'test/project/plan.test.ts',
  'test/lsp/{config,saving,styles}.test.ts',
  'test/cli/{staged,types}.test.ts',
  'test/cli/plan.test.ts',
];

/** With `test:matrix`, for which CI has no time. */
export const MATRIX = [
  'test/cli/colour.test.ts',
  'test/bundlers/webpack/limits.test.ts',
  'test/slow/builds/{loaders,real-code,serve-options}.test.ts',
];
