/** What `SourceGuard` makes sure of. */
export const SOURCE_CHECKS = [
  'output.clean and clean-webpack-plugin delete no source files',
  'no output file overwrites a source file',
];

export const LOCALHOST_CHECK = 'a dev server without a host listens only on localhost';
