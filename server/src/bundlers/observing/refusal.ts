// The reasons why a build could not run.
import { messageOf } from '../../core/errors';
import { relativePath } from '../../project/paths';

/** A `refusal` is Packwright's own, `invalid` is a schema error, and `thrown` is any other exception. */
export type Failure =
  | { kind: 'refusal'; message: string; option?: string[] }
  | { kind: 'invalid' | 'thrown'; message: string; stack?: string };

/** A reason not to build, whose message is all that the user needs. */
export class Refusal extends Error {
  override readonly name = 'Refusal';

  /** @param option The path of the option that has to change. */
  constructor(
    message: string,
    readonly option?: string[],
  ) {
    super(message);
  }
}

export function failureOf(error: unknown): Failure {
  const message = messageOf(error);
  if (!(error instanceof Error)) return { kind: 'thrown', message };
  // Not `instanceof`, because the preload and each observer have their own copy of the class.
  if (error.name === 'Refusal')
    return { kind: 'refusal', message, option: (error as { option?: string[] }).option };
  const kind = error.name.endsWith('ValidationError') ? 'invalid' : 'thrown';
  return { kind, message, stack: error.stack };
}

/** @param folderOption The option that names the output folder. */
export function cleaningRefusal(
  cleaner: string,
  file: string,
  folderOption: string,
  option: string[],
): Refusal {
  return new Refusal(
    `The build was refused: ${cleaner} would delete the source file ${relativePath(process.cwd(), file)}. ` +
      `Set ${folderOption} to a folder that holds only build output.`,
    option,
  );
}
