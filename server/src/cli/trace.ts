import fs from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { codeOf, messageOf, UserError } from '../core/errors';
import { decode } from '../project/files';
import { currentWorkspace, EXIT, type AddCommand } from './command';
import { plain } from './text';

export const traceCommand: AddCommand = (program) =>
  program
    .command('trace')
    .description("resolve a minified stack trace with the project's source maps")
    .argument('[file]', 'a file with the stack trace (default: standard input)')
    .action(async (file?: string) => {
      const { text } = decode(await read(file));
      const { resolveTrace } = await import('../source-maps/trace');
      const { lines, notes } = resolveTrace(text, currentWorkspace().root);
      for (const line of lines) console.log(plain(line.text));
      for (const note of notes) console.error(`packwright: ${plain(note)}`);
      process.exitCode = lines.some(({ original }) => original) ? EXIT.clean : EXIT.failed;
    });

async function read(file: string | undefined): Promise<Buffer> {
  if (file === undefined || file === '-') {
    if (process.stdin.isTTY) console.error('Paste the stack trace, then end the input (Ctrl+D).');
    return buffer(process.stdin);
  }
  try {
    return fs.readFileSync(file);
  } catch (error) {
    throw new UserError(codeOf(error) === 'ENOENT' ? `${file} does not exist.` : messageOf(error));
  }
}
