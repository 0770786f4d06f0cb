// A report is pasted in public, so it hides more than other output: the user's paths and environment.
import os from 'node:os';
import path from 'node:path';
import { membersOf } from '../project/scripts/members';
import { replaceValues, Secrets } from '../project/secrets';
import type { Workspace } from '../project/workspace';
import type { Setup } from '../tools/tool';

/** npm's describe the package and the command, in words such as "eslint" that messages need. */
const ABOUT_THE_COMMAND = /^npm_(package_|lifecycle_|command$)/;

/**
 * Makes paths start at the project, or else at `~`.
 * @param setup That in which the project's code ran. Its variables' names then replace their values.
 */
export function withoutSecrets(text: string, { root }: Workspace, setup?: Setup): string {
  const replacements = setup ? secretsOf(setup).found(text) : new Map<string, string>();
  const isTop = (folder: string): boolean => path.dirname(folder) === folder;
  if (!isTop(os.homedir())) replacements.set(os.homedir(), '~');
  if (!isTop(root)) replacements.set(root, '.').set(root + path.sep, '');
  return replaceValues(text, replacements);
}

function secretsOf({ cwd, variables }: Setup): Secrets {
  const secrets = new Secrets(cwd, membersOf);
  for (const [name, value = ''] of [process.env, variables ?? {}].flatMap(
    Object.entries<string | undefined>,
  )) {
    if (!ABOUT_THE_COMMAND.test(name)) secrets.add(name, value);
  }
  return secrets;
}
