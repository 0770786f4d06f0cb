// A runner is a program that starts other scripts or commands: a package manager or a task runner.
import type { Word } from '../../../formats/shell';
import type { Disk } from '../../disk';
import type { PackageManager } from '../../package-manager';

/** Where a runner is called. */
export interface RunnerContext {
  cwd: string;
  disk: Disk;
  /** The script that calls it, and that script's package. */
  script: string;
  folder: string;
  /** The package manager that runs that script. */
  manager: PackageManager;
}

interface Task {
  cwd: string;
  /** A build or the like, which a task runner starts first for another task's sake. */
  isPrerequisite?: boolean;
}

/** What a runner goes on to do. */
export type Step =
  /** Runs a script of the package in `cwd`. Without `manager`, no `pre` or `post` script runs. */
  | (Task & { script: string; args: Word[]; manager?: PackageManager })
  /** Gives `text` to a shell. `owner` is the task that it belongs to, if that is not the caller. */
  | (Task & {
      text: string;
      args?: Word[];
      variables?: Record<string, string>;
      owner?: { script: string; folder: string };
    })
  /** Starts a program. */
  | (Task & { words: Word[] })
  /** Something that the other steps leave out or may get wrong. It completes "Not understood: …". */
  | { doubt: string };

/** Returns `undefined` for a command that starts nothing, such as `npm install`. */
export type Runner = (words: Word[], context: RunnerContext) => Step[] | undefined;

/** Each list is separated by spaces. A flag that is in neither is reported as not understood. */
export interface FlagTable {
  switches: string;
  valued: string;
}

export class Arguments {
  readonly operands: Word[] = [];
  /** From `--` on, or after the last operand that is the runner's own. */
  readonly rest: Word[];
  /** One for each unknown flag, and each value that only a run can tell. */
  readonly doubts: Step[] = [];
  private readonly flags: [name: string, value?: string][] = [];

  /** @param isLast Whether the runner's own arguments end with this operand. */
  constructor(
    words: Word[],
    table: FlagTable,
    isLast: (operands: string[]) => boolean = () => false,
  ) {
    const [switches, valued] = [table.switches.split(/\s+/), table.valued.split(/\s+/)];
    const rest = (this.rest = [...words]);
    const take = (): Word | undefined => {
      const word = rest.shift();
      if (word?.isDynamic) this.doubts.push({ doubt: `${word.text} is known only at run time` });
      return word;
    };
    while (rest[0] && rest[0].text !== '--') {
      const word = take() as Word;
      const [, flag, inline] = /^(-[^=]+)(?:=(.*))?$/s.exec(word.text) ?? [];
      if (flag === undefined) {
        this.operands.push(word);
        if (isLast(this.operands.map(({ text }) => text))) break;
      } else if (valued.includes(flag)) {
        this.flags.push([flag, inline ?? take()?.text]);
      } else if (!switches.includes(flag)) {
        this.doubts.push({ doubt: `the flag ${flag} is unknown` });
      } else if (inline !== 'false') {
        this.flags.push([flag]);
      }
    }
  }

  /** `rest`, without the `--` that starts it. */
  get passedOn(): Word[] {
    return withoutSeparator(this.rest);
  }

  has(...names: string[]): boolean {
    return this.flags.some(([name]) => names.includes(name));
  }

  values(...names: string[]): string[] {
    return this.flags.flatMap(([name, value]) => (names.includes(name) ? (value ?? []) : []));
  }
}

export function withoutSeparator(words: Word[]): Word[] {
  return words[0]?.text === '--' ? words.slice(1) : words;
}

/** A checker's script may depend on one of these, without it being a check itself. */
export function isBuildTask(name: string): boolean {
  return /^(pre)?(build|bundle|compile|codegen|generate|prepare|sync)/.test(name);
}

/** @param star What one `*` stands for. Two stand for anything. */
export function namePattern(glob: string, star: string): RegExp {
  const source = glob.replace(/\*\*?|\W/g, (sign) =>
    sign === '**' ? '.*' : sign === '*' ? star : `\\${sign}`,
  );
  return new RegExp(`^${source}$`);
}
