// The plan of a package.json script: every program that it ends up running, and how. Nothing is run.
import path from 'node:path';
import type { OffsetRange } from '../../formats/range';
import { parseScript, type Command, type NotUnderstood, type Word } from '../../formats/shell';
import type { Disk } from '../disk';
import { isYarnBerry, packageManagerOf, type PackageManager } from '../package-manager';
import type { ScriptCall } from '../script-call';
import { expandWord, globDoubt } from './globs';
import { programName, stripLaunchers } from './launchers';
import { scriptsAround } from './manifest';
import { RUNNERS } from './runners';
import type { Step } from './runners/runner';

export type { ScriptCall };

/** What a command inherits from the scripts and commands before it. */
type ShellState = Omit<
  ScriptCall,
  'id' | 'program' | 'args' | 'words' | 'isDynamic' | 'isRunner'
> & {
  manager: PackageManager;
  /** The scripts on the way here, so that those which call each other end. */
  stack: string[];
  /** A `cd` went to a folder that only a run can tell. */
  hasUnknownCwd?: boolean;
};

const SHELL_DOUBTS: Record<NotUnderstood['reason'], string> = {
  syntax: 'the script has a syntax error',
  condition: 'it is part of a condition, so it may not run or its failure may not count',
  loop: 'it is in a loop',
  function: 'it is in a shell function',
  pipe: 'it is part of a pipe, so its input or its exit code is unknown',
  background: 'it runs in the background',
  expansion: 'it uses a value that is known only at run time',
  'shell-specific': 'shells read it differently',
  redirection: 'its input or output is redirected',
};
const SHELL_BUILT_INS = /^(\.|eval|exit|pushd|popd|source|trap|unset|wait)$/;

let nextId = 0;

/** The names of the scripts of the package in `folder`. */
export function scriptNames(folder: string, disk: Disk): string[] {
  return disk.manifest(folder) ? Object.keys(scriptsAround(folder, disk)) : [];
}

/**
 * All that running `script` in `folder` runs, through other scripts and packages. If no call has a
 * `doubt` and none fails, a real run makes exactly these calls.
 */
export function planOf(script: string, folder: string, disk: Disk): ScriptCall[] {
  return disk.once(`plan ${script} ${folder}`, () => {
    const state = startOf(script, folder, disk);
    const cwd = disk.packageFolder(folder) ?? folder;
    return follow({ cwd, script, args: [], manager: state.manager }, state, disk);
  });
}

/** The script's own work: its plan, without the runners and the builds that they start first. */
export function callsOf(script: string, folder: string, disk: Disk): ScriptCall[] {
  return disk.once(`calls ${script} ${folder}`, () =>
    planOf(script, folder, disk).filter((call) => !call.isRunner && !call.isPrerequisite),
  );
}

/** The one call that leaves all of `script` to the package manager. */
export function wholeScript(script: string, folder: string, disk: Disk): ScriptCall {
  const state = startOf(script, folder, disk);
  return callOf(state.manager, [{ text: 'run' }, { text: script }], state, disk);
}

/** The call as one could type it. */
export function commandOf({ program, args }: ScriptCall): string {
  return [program, ...args]
    .map((word) => (/^[^\s"'`|&;<>()]+$/.test(word) ? word : JSON.stringify(word)))
    .join(' ');
}

function startOf(script: string, folder: string, disk: Disk): ShellState {
  const manager = packageManagerOf(folder, disk);
  const flags = { entry: path.join(folder, script), isHook: false, isPrerequisite: false };
  return { ...flags, cwd: folder, variables: {}, script, folder, manager, via: [], stack: [] };
}

function follow(
  step: Exclude<Step, { doubt: string }>,
  from: ShellState,
  disk: Disk,
): ScriptCall[] {
  const { cwd } = step;
  const state = {
    ...from,
    cwd,
    isPrerequisite: from.isPrerequisite || step.isPrerequisite === true,
  };
  if ('words' in step) return runCommand(step.words, state, disk);
  if ('text' in step) {
    const variables = { ...state.variables, ...step.variables };
    return runText(step.text, step.args ?? [], { ...state, ...step.owner, variables }, disk);
  }

  const scripts = scriptsAround(cwd, disk);
  const runScript = (script: string, args: Word[], isHook: boolean): ScriptCall[] => {
    const [id, text] = [path.join(cwd, script), scripts[script]];
    if (text === undefined || from.stack.includes(id)) return [];
    const own = { script, folder: cwd, isHook, manager: step.manager ?? from.manager };
    return runText(text, args, { ...state, ...own, stack: [...from.stack, id] }, disk);
  };
  const { script, args, manager } = step;
  // A recursive run passes over the script that has started it, hooks included.
  if (!(script in scripts) || from.stack.includes(path.join(cwd, script))) return [];
  const hasHooks = manager !== undefined && !(manager === 'yarn' && isYarnBerry(cwd, disk));
  const hook = (name: string): ScriptCall[] => (hasHooks ? runScript(name + script, [], true) : []);
  return [...hook('pre'), ...runScript(script, args, from.isHook), ...hook('post')];
}

/** @param args A package manager adds these to the end of the text. */
function runText(text: string, args: Word[], start: ShellState, disk: Disk): ScriptCall[] {
  const { commands, notUnderstood } = parseScript(text, knownVariables(text, start, disk));
  const last = commands.at(-1);
  const takesArgs = last !== undefined && 'words' in last && last.end === text.trimEnd().length;
  if (last && 'words' in last) last.words.push(...args);

  const doubtAbout = (command: OffsetRange): string | undefined => {
    const found = notUnderstood.find(
      ({ start, end }) => start <= command.end && end >= command.start,
    );
    return found && SHELL_DOUBTS[found.reason];
  };
  const goesOnAfter = ({ end }: OffsetRange): boolean =>
    /^[ )}]*[;\n]\s*[^\s#]/.test(text.slice(end));
  const run = (list: Command[], outer: ShellState): ScriptCall[] => {
    let state = outer;
    return list.flatMap((command): ScriptCall[] => {
      if ('subshell' in command) return run(command.subshell, state);
      const here = { ...state, doubt: state.doubt ?? doubtAbout(command) };
      const changed = afterBuiltIn(command.words, here, disk);
      if (changed) state = changed;
      if (goesOnAfter(command) && !changed) here.doubt ??= 'the script goes on if it fails';
      return changed ? [] : runCommand(command.words, here, disk);
    });
  };
  const doubt = args.length > 0 && !takesArgs ? 'the added arguments follow no command' : undefined;
  const calls = run(commands, { ...start, doubt: start.doubt ?? doubt });
  const isUnreadable =
    calls.length === 0 && notUnderstood.some(({ reason }) => reason === 'syntax');
  const whole = { ...start, doubt: SHELL_DOUBTS.syntax };
  return isUnreadable
    ? [{ ...callOf('sh', [{ text: '-c' }, { text }], whole, disk), isRunner: true }]
    : calls;
}

/** The shell's state after a command that only changes it. A doubt about that command stays. */
function afterBuiltIn(command: Word[], state: ShellState, disk: Disk): ShellState | undefined {
  const { variables, words } = stripLaunchers(command);
  const [first, folder] = words;
  if (first?.text === 'cd') {
    const hasUnknownCwd = state.hasUnknownCwd === true || folder?.isDynamic;
    return { ...state, cwd: path.resolve(state.cwd, folder?.text ?? ''), hasUnknownCwd };
  }
  if (first) return undefined;
  // In sh, a plain assignment stays in the shell. `set` is cmd.exe's way to export one.
  const isKeyword = /^(export|set)$/.test(command[0]?.text ?? '');
  const isYarnShell = isYarnBerry(state.cwd, disk);
  if (isYarnShell && isKeyword) return { ...state, doubt: "Yarn's shell has no export or set" };
  const isExported = isKeyword || isYarnShell;
  return isExported ? { ...state, variables: { ...state.variables, ...variables } } : state;
}

/** @param written What the script has, if `command` is what a launcher such as `npx` makes of that. */
function runCommand(
  command: Word[],
  state: ShellState,
  disk: Disk,
  written = command,
): ScriptCall[] {
  const { variables, words, doubt } = stripLaunchers(command);
  const [first, ...rest] = words;
  if (!first) return [];
  const program = programName(first.text);
  const here = {
    ...state,
    variables: { ...state.variables, ...variables },
    doubt:
      state.doubt ??
      doubt ??
      (SHELL_BUILT_INS.test(program) ? 'it is built into the shell' : undefined) ??
      rest.map((word) => globDoubt(word, state.cwd, disk)).find(Boolean),
  };
  const runner = here.hasUnknownCwd ? undefined : RUNNERS.get(program);
  // The shell expands a glob here, and not in the package that the argument goes on to.
  const expanded = (word: Word): Word[] =>
    word.isGlob ? expandWord(word, here.cwd, disk).map((text) => ({ text })) : [word];
  const steps = runner?.(rest.flatMap(expanded), { ...here, disk });
  if (!steps) return [callOf(program, rest, here, disk, written)];
  const inner = { ...here, via: [...here.via, program] };
  const [only] = steps;
  // `npx` may have to download the program, so that is left to it.
  if (only && steps.length === 1 && 'words' in only && only.cwd === here.cwd)
    return runCommand(only.words, inner, disk, written);

  const doubts = new Set(steps.flatMap((step) => ('doubt' in step ? step.doubt : [])));
  const unsure = { ...here, doubt: [...doubts].join('; ') };
  return [
    ...(doubts.size > 0
      ? [Object.assign(callOf(program, rest, unsure, disk), { isRunner: true })]
      : []),
    ...steps.flatMap((step) => ('doubt' in step ? [] : follow(step, inner, disk))),
  ];
}

function callOf(
  program: string,
  words: Word[],
  state: ShellState,
  disk: Disk,
  written = [{ text: program }, ...words],
): ScriptCall {
  const { stack, manager, hasUnknownCwd = false, ...inherited } = state;
  const isDynamic = hasUnknownCwd || words.some((word) => word.isDynamic);
  let args: string[] | undefined;
  return {
    ...inherited,
    id: nextId++,
    program,
    isDynamic,
    doubt: state.doubt ?? (isDynamic ? SHELL_DOUBTS.expansion : undefined),
    // Globs cost a look at the disk, and most programs are of no interest.
    get args() {
      return (args ??= words.flatMap((word) => expandWord(word, state.cwd, disk)));
    },
    get words() {
      const start = written.findIndex(({ text }) => !/^\w+=/.test(text));
      return written.slice(start).flatMap((word) => expandWord(word, state.cwd, disk));
    },
  };
}

/** What the package manager and the scripts before have set, and `text` does not change. */
function knownVariables(text: string, state: ShellState, disk: Disk): Map<string, string> {
  const { name, version } = disk.manifest(state.folder) ?? {};
  const given = {
    // Where the user has started the package manager. Inner ones disagree on whether to set it again.
    INIT_CWD: state.stack.length === 1 && state.via.length === 0 ? state.folder : undefined,
    npm_package_name: name,
    npm_package_version: version,
    ...state.variables,
  };
  return new Map(
    Object.entries(given).flatMap(([key, value]) =>
      typeof value === 'string' && /^[^\s*?[$`]+$/.test(value) && !text.includes(`${key}=`)
        ? [[key, value] as const]
        : [],
    ),
  );
}
