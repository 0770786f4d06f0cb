// What a tool's worker says, without the values of .env files. Only the worker sees which of those
// the project's code has loaded: from another folder, through a named pipe, or decrypted.
import path from 'node:path';
import { hideInProblem, holdsSecrets, Secrets } from '../project/secrets';
import type { Problem } from '../core/problem';
import type { Snapshot } from '../core/snapshot';
import type { Observer } from './observer';
import type { Failed } from './tool';

/** Taken before the observer replaces it: looking at the environment is no read of the tool's. */
const { env } = process;

export class PrivateOutput {
  private readonly secrets: Secrets;
  /** Whatever is set after this, the project's code has loaded. */
  private readonly given = { ...env };

  constructor(
    private readonly observer: Observer,
    cwd: string,
  ) {
    this.secrets = new Secrets(cwd);
  }

  /** Covers `console`. The parent process filters what goes to the file descriptors directly. */
  filterStreams(): void {
    for (const stream of [process.stdout, process.stderr]) {
      const write = stream.write.bind(stream) as (...args: unknown[]) => boolean;
      stream.write = (chunk: unknown, ...rest: unknown[]) =>
        write(typeof chunk === 'string' ? this.text(chunk) : chunk, ...rest);
    }
  }

  text(text: string): string {
    return this.using((secrets) => secrets.hide(text));
  }

  failure({ message, problem, ...rest }: Failed): Failed {
    const cause = problem && this.using((secrets) => hideInProblem(problem, secrets));
    return { ...rest, message: this.text(message), problem: cause };
  }

  problems(problems: Problem[], { file, text }: Snapshot): Problem[] {
    if (problems.length === 0) return problems;
    const source = holdsSecrets(file) ? undefined : text;
    return this.using((secrets) => problems.map((each) => hideInProblem(each, secrets, source)));
  }

  private using<T>(use: (secrets: Secrets) => T): T {
    const { observer, secrets, given } = this;
    for (const file of observer.configFiles) if (holdsSecrets(file)) secrets.addFile(file);
    // Tools set variables for themselves too, but those are paths or switches.
    for (const [name, value = ''] of Object.entries(env)) {
      if (value !== given[name] && !path.isAbsolute(value)) secrets.add(name, value);
    }
    return observer.unseen(() => use(secrets));
  }
}
