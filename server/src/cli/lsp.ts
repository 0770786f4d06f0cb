import { Option } from 'commander';
import type { AddCommand } from './command';

export const lspCommand: AddCommand = (program) =>
  program
    .command('lsp')
    .description('start the language server')
    .option('--stdio', 'communicate over stdin and stdout (the only transport)')
    // Some clients add this; the protocol library reads it.
    .addOption(new Option('--clientProcessId <pid>').hideHelp())
    .action(async () => {
      const { startServer } = await import('../lsp/server');
      startServer(program.version() ?? '');
    });
