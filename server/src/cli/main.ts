#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import { version } from '../../../package.json';
import { UserError } from '../core/errors';
import { bundleCommand } from './bundle';
import { checkCommand } from './check';
import { EXIT, type AddCommand } from './command';
import { fixCommand } from './fix';
import { initCommand } from './init';
import { lspCommand } from './lsp';
import { newCommand } from './new';
import { traceCommand } from './trace';

const COMMANDS: AddCommand[] = [
  checkCommand,
  fixCommand,
  bundleCommand,
  traceCommand,
  initCommand,
  newCommand,
  lspCommand,
];

const program = new Command('packwright')
  .description("Runs the project's own TypeScript, ESLint, Stylelint, Prettier and webpack.")
  .version(version)
  .showHelpAfterError('(add --help for usage)')
  .addHelpText(
    'after',
    '\nExit codes: 0 no errors; 1 errors found, or the build failed; 2 could not do the job.',
  )
  .exitOverride();
for (const add of COMMANDS) add(program);

// A reader such as `head` may close the pipe early.
process.stdout.on('error', () => undefined);

program.parseAsync().catch((error: unknown) => {
  const hasHelped = error instanceof CommanderError && error.exitCode === 0;
  process.exitCode = hasHelped ? EXIT.clean : EXIT.failed;
  if (error instanceof CommanderError) return;
  console.error(error instanceof UserError ? `packwright: ${error.message}` : error);
});
