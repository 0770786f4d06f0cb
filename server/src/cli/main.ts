#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import { version } from '../../../package.json';
import { UserError } from '../core/errors';
import { enterRealFolder, EXIT, type AddCommand } from './command';

/** Only the one that is named gets loaded: a hook that checks two files should start at once. */
const COMMANDS = new Map<string | undefined, () => Promise<AddCommand>>([
  ['check', async () => (await import('./check')).checkCommand],
  ['fix', async () => (await import('./fix')).fixCommand],
  ['bundle', async () => (await import('./bundle')).bundleCommand],
  ['trace', async () => (await import('./trace')).traceCommand],
  ['init', async () => (await import('./init')).initCommand],
  ['new', async () => (await import('./new')).newCommand],
  ['doctor', async () => (await import('./doctor')).doctorCommand],
  ['lsp', async () => (await import('./lsp')).lspCommand],
]);

const program = new Command('packwright')
  .description("Runs the project's own type checker, linters, formatter and bundler.")
  .version(version)
  .showHelpAfterError('(add --help for usage)')
  .addHelpText(
    'after',
    '\nExit codes: 0 no errors; 1 errors found, or the build failed; 2 a wrong flag, a broken config or a failed tool.',
  )
  .exitOverride();

async function main(): Promise<void> {
  enterRealFolder();
  const named = COMMANDS.get(process.argv[2]);
  for (const load of named ? [named] : COMMANDS.values()) (await load())(program);
  // Left to guess, commander takes Electron for a packaged app, and our script's path for a command.
  await program.parseAsync(process.argv, { from: 'node' });
}

// A reader such as `head` may close the pipe early.
process.stdout.on('error', () => undefined);

main().catch((error: unknown) => {
  const hasHelped = error instanceof CommanderError && error.exitCode === 0;
  process.exitCode = hasHelped ? EXIT.clean : EXIT.failed;
  if (error instanceof CommanderError) return;
  console.error(error instanceof UserError ? `packwright: ${error.message}` : error);
});
