// The one reader of package.json scripts: which programs a script ends up running, and how.
import path from 'node:path';
import { parseScript, type Command, type Word } from '../../formats/shell';
import type { Disk } from '../disk';
import { expandWord } from './globs';
import { programName, stripLaunchers } from './launchers';
import { RUNNERS, scriptsAround, type Step } from './runners';

/** One run of a program that a script leads to. */
export interface ScriptCall {
  /** Unique, for use in cache keys. */
  id: number;
  /** An installed program's name, such as `eslint`, or the path of one of the project's own. */
  program: string;
  /** As the program gets them. */
  readonly args: string[];
  /** An argument or the working folder is known only at run time, and stands as it is written. */
  isDynamic: boolean;
  cwd: string;
  /** The environment variables that the scripts on the way have set. */
  variables: Record<string, string>;
  /** The script in which the command is written, and its package. */
  script: string;
  folder: string;
  /** It comes from a `pre` or `post` script. */
  isHook: boolean;
  /** The package managers and task runners that start it, outermost first. */
  via: string[];
}

/** What a command inherits from the scripts and commands before it. */
type ShellState = Omit<ScriptCall, 'id' | 'program' | 'args' | 'isDynamic'> & {
  /** The scripts on the way here, to stop at scripts that call each other. */
  stack: string[];
  /** A `cd` went to a folder that only a run can tell. */
  hasUnknownCwd?: boolean;
};

let nextId = 0;

/** The names of the scripts of the package in `folder`. */
export function scriptNames(folder: string, disk: Disk): string[] {
  return disk.manifest(folder) ? Object.keys(scriptsAround(folder, disk)) : [];
}

/** All that `npm run <script>` runs in `folder`, in order, through other scripts and packages. */
export function callsOf(script: string, folder: string, disk: Disk): ScriptCall[] {
  const start = { cwd: folder, variables: {}, script, folder, isHook: false, via: [], stack: [] };
  return disk.once(`calls ${script} ${folder}`, () =>
    follow({ cwd: folder, names: script, args: [] }, start, disk),
  );
}

function follow(step: Step, from: ShellState, disk: Disk): ScriptCall[] {
  if ('commands' in step) return run(step.commands, { ...from, cwd: step.cwd }, disk);
  const { names, args } = step;
  const folder = disk.packageFolder(step.cwd) ?? step.cwd;
  const scripts = scriptsAround(folder, disk);

  const runScript = (script: string, more: Word[], isHook: boolean): ScriptCall[] => {
    const id = path.join(folder, script);
    if (from.stack.includes(id)) return [];
    const { commands } = parseScript(scripts[script] ?? '');
    const last = commands.at(-1);
    if (last && 'words' in last) last.words.push(...more);
    const stack = [...from.stack, id];
    return run(commands, { ...from, cwd: folder, script, folder, isHook, stack }, disk);
  };
  return Object.keys(scripts)
    .filter((name) => (typeof names === 'string' ? name === names : names.test(name)))
    .flatMap((name) => [
      ...runScript(`pre${name}`, [], true),
      ...runScript(name, args, from.isHook),
      ...runScript(`post${name}`, [], true),
    ]);
}

function run(commands: Command[], start: ShellState, disk: Disk): ScriptCall[] {
  let state = start;
  return commands.flatMap((command): ScriptCall[] => {
    if ('subshell' in command) return run(command.subshell, state, disk);
    const { variables, words } = stripLaunchers(command.words);
    const here = { ...state, variables: { ...state.variables, ...variables } };
    const [first, ...rest] = words;
    if (!first || first.text === 'cd') {
      const [folder] = rest;
      const hasUnknownCwd = here.hasUnknownCwd === true || folder?.isDynamic;
      state = { ...here, cwd: path.resolve(here.cwd, folder?.text ?? ''), hasUnknownCwd };
      return [];
    }
    const program = programName(first.text);
    const steps = here.hasUnknownCwd ? undefined : RUNNERS.get(program)?.(rest, here.cwd, disk);
    const inner = { ...here, via: [...here.via, program] };
    if (steps) return steps.flatMap((step) => follow(step, inner, disk));

    const { stack, hasUnknownCwd = false, ...call } = here;
    let args: string[] | undefined;
    return [
      {
        ...call,
        id: nextId++,
        program,
        isDynamic: hasUnknownCwd || rest.some(({ isDynamic }) => isDynamic),
        // Globs are expanded on demand, since that reads the disk and most calls are never used.
        get args() {
          return (args ??= rest.flatMap((word) => expandWord(word, here.cwd, disk)));
        },
      },
    ];
  });
}
