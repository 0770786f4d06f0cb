import { spawnSync } from 'node:child_process';
import { codeOf, UserError } from '../core/errors';
import { canonicalPath } from '../project/paths';

/** Runs git and returns what it prints. */
export function git(
  args: string[],
  cwd: string,
  input?: Buffer | string,
  env = process.env,
): Buffer {
  const options = { cwd, input, env, maxBuffer: Infinity, windowsHide: true };
  const { error, status, stdout, stderr } = spawnSync('git', args, options);
  if (codeOf(error) === 'ENOENT') throw new UserError('--staged needs git, which was not found.');
  if (status === 0) return stdout;
  throw error ?? new UserError(`git ${String(args[0])} failed: ${stderr.toString().trim()}`);
}

/** The top of the working tree around the working folder. */
export function topFolder(): string {
  // A hook may be given GIT_DIR alone, and git then takes any working folder for the top.
  const { GIT_DIR, ...withoutDir } = process.env;
  const env = process.env.GIT_WORK_TREE ? process.env : withoutDir;
  try {
    const top = git(['rev-parse', '--show-toplevel'], process.cwd(), undefined, env);
    return canonicalPath(top.toString().replace(/\r?\n$/, ''));
  } catch (error) {
    if (!String(error).includes('not a git repository')) throw error;
    throw new UserError(`--staged needs a git repository, and ${process.cwd()} is in none.`);
  }
}
