import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { codeOf, UserError } from '../../core/errors';
import { canonicalPath, relativePath } from '../../project/paths';

/** Runs git in one folder, with one index. */
export class Git {
  constructor(
    readonly top: string,
    private readonly env = process.env,
    private readonly settings: string[] = [],
  ) {}

  /** At the top of the working tree around the working folder. */
  static find(): Git {
    // A hook may be given GIT_DIR alone, and git then takes any working folder for the top.
    const { GIT_DIR, ...withoutDir } = process.env;
    const here = new Git(process.cwd(), process.env.GIT_WORK_TREE ? process.env : withoutDir);
    try {
      return new Git(canonicalPath(here.line(['rev-parse', '--show-toplevel'])));
    } catch (error) {
      if (!String(error).includes('not a git repository')) throw error;
      throw new UserError(`--staged needs a git repository, but ${process.cwd()} is not in one.`);
    }
  }

  withIndex(file: string): Git {
    return new Git(this.top, { ...this.env, GIT_INDEX_FILE: file }, this.settings);
  }

  /** @param settings Each as `name=value`. */
  withConfig(...settings: string[]): Git {
    return new Git(this.top, this.env, [...this.settings, ...settings]);
  }

  /** Returns what it prints. */
  run(args: string[], input?: Buffer | string): Buffer {
    const { status, stdout, stderr } = this.attempt(args, input);
    if (status === 0) return stdout;
    throw new UserError(`git ${String(args[0])} failed: ${stderr.toString().trim()}`);
  }

  /** For a command that answers with its exit code. */
  attempt(
    args: string[],
    input?: Buffer | string,
  ): { status: number | null; stdout: Buffer; stderr: Buffer } {
    const config = this.settings.flatMap((setting) => ['-c', setting]);
    const options = { cwd: this.top, env: this.env, input, maxBuffer: Infinity, windowsHide: true };
    const { error, ...result } = spawnSync('git', [...config, ...args], options);
    if (codeOf(error) === 'ENOENT')
      throw new UserError(
        '--staged needs git, which was not found. Install git, or add it to PATH.',
      );
    // When git stops before it has read its input, its own words say more than the broken pipe.
    if (error && result.status === null) throw error;
    return result;
  }

  line(args: string[], input?: Buffer): string {
    return this.run(args, input)
      .toString()
      .replace(/\r?\n$/, '');
  }

  list(command: string, ...args: string[]): string[] {
    return this.run([command, '-z', ...args])
      .toString()
      .split('\0')
      .slice(0, -1);
  }

  files(command: string, ...args: string[]): string[] {
    return this.list(command, ...args).map((name) => path.join(this.top, name));
  }

  nameOf(file: string): string {
    return relativePath(this.top, file);
  }
}

export function inTemporaryFolder<T>(use: (folder: string) => T): T {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'packwright-'));
  try {
    return use(folder);
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}
