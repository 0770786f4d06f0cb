// Finds the scripts whose flags a tool follows, and the call in them that covers a file.
import path from 'node:path';
import type { Area } from '../../core/settings';
import type { Disk } from '../disk';
import { ancestors, isInside, relativePath } from '../paths';
import type { Workspace } from '../workspace';
import { callsOf, scriptNames, type ScriptCall } from './calls';
import { isInUse, membersOf } from './members';

/** One call of a tool, as the tool reads its arguments. */
export interface Invocation {
  /** Whether the command line takes the file, before the tool's own ignore rules. */
  covers(file: string): boolean;
  /** It changes files, as with `--fix` or `--write`. */
  rewrites?: boolean;
  /** The call fails with more warnings than this. */
  maxWarnings?: number;
  /** It writes output that a later command may need, as `tsc` does. */
  emits?: boolean;
  /** What Packwright does not do as the call does, such as a flag that it ignores. */
  doubt?: string;
}

/** How a tool's command line is read. */
export interface CommandLine<T extends Invocation> {
  /** Unique, for use in cache keys. */
  name: string;
  area: Exclude<Area, 'bundle'>;
  /** Undefined for a call of another program, or one that checks nothing. */
  read(call: ScriptCall, disk: Disk): T | undefined;
  /** Whether a member's call can find nothing that a call of the workspace's root does not. */
  repeats?(member: T, root: T, disk: Disk): boolean;
}

/** A call in one of the scripts that a tool follows. */
export interface ScriptedCall<T> {
  /** For messages: `lint`, or `lint in packages/shop`. */
  name: string;
  call: ScriptCall;
  invocation: T;
}

/** How the project's scripts affect a tool's work on one file. */
export interface ScriptUse {
  /** The script whose flags apply, as in `ScriptedCall`. */
  name: string;
  /** If false, `check` and `fix` skip the file unless it is named. The editor still checks it. */
  covers: boolean;
  maxWarnings?: number;
  /** The member that the root's script does not run in, although it has a script of its own. */
  skippedMember?: string;
}

const GENERAL = /\b(check|verify|validate|test|ci)\b/;

/**
 * The names of an area's scripts, likeliest first. Only the first group that runs the tool counts:
 * a `generate` script that formats its own output says nothing of how the project is formatted.
 */
const NAMES: Record<CommandLine<Invocation>['area'], RegExp[]> = {
  types: [
    /^(type-?check|check[-:]?types?|tsc?[-:]?check)/i,
    /^(types?|tsc|ts|typescript)\b|^(check|lint|test|validate|verify)\b.*(type|\btsc?\b)/i,
    /check|lint/i,
    /^(build|compile)$/,
    GENERAL,
    /^(build|compile)\b/,
  ],
  lint: [/^lint\b/, /lint/i, GENERAL, /fix|style|format|biome|quality/i],
  format: [/format|fmt|prett/i, /lint|style|biome/i, GENERAL, /fix/i],
};
/** These scripts cover only part of the project, or never exit. */
const PARTIAL = /staged|changed|\bdiff\b|watch|\bdev\b|commit/i;

export function isPartial(script: string): boolean {
  return PARTIAL.test(script);
}

/**
 * The call whose flags apply to `file`: the nearest that covers it, or else the nearest around it.
 * Undefined if no script runs the tool.
 */
export function followScripts<T extends Invocation>(
  commandLine: CommandLine<T>,
  file: string,
  workspace: Workspace,
): { script: ScriptUse; call?: ScriptCall; invocation?: T } | undefined {
  const { inside, above, skippedMember } = scriptedCalls(
    commandLine,
    path.dirname(file),
    workspace,
  );
  const covering = [...inside, ...above].find(({ invocation }) => invocation.covers(file));
  const chosen = covering ?? inside.find(({ call }) => isInside(call.cwd, file));
  if (!chosen)
    return inside[0] && { script: { name: inside[0].name, covers: false, skippedMember } };
  const { name, call, invocation } = chosen;
  const script = { name, covers: !!covering, maxWarnings: covering?.invocation.maxWarnings };
  return { script, call, invocation };
}

/**
 * The tool's calls in the packages around `folder`, those that run deepest first. Packages `above`
 * the opened one supply flags for the files that they cover, but exclude no file.
 */
export function scriptedCalls<T extends Invocation>(
  commandLine: CommandLine<T>,
  folder: string,
  { root, disk, settings, calls: chosen }: Workspace,
): Record<'inside' | 'above', ScriptedCall<T>[]> & { skippedMember?: string } {
  if (!settings['scripts.follow']) return { inside: [], above: [] };
  const home = chosen ? root : (disk.packageFolder(folder) ?? folder);
  return disk.once(`scripted ${commandLine.name} ${root} ${home}`, () => {
    const top = disk.packageFolder(root) ?? root;
    const named = (found: Omit<ScriptedCall<T>, 'name'>[]): ScriptedCall<T>[] =>
      found
        .map(({ call, invocation }) => {
          const place = call.folder === top ? '' : ` in ${relativePath(top, call.folder)}`;
          return { name: call.script + place, call, invocation };
        })
        .sort((a, b) => b.call.cwd.length - a.call.cwd.length);
    if (chosen) return { inside: named(readAll(commandLine, chosen, disk)), above: [] };

    const inside: Omit<ScriptedCall<T>, 'name'>[] = [];
    const above: typeof inside = [];
    let skippedMember: string | undefined;
    // Outermost first: where a script at the top runs a package's, it may add flags.
    for (const parent of ancestors(home).reverse()) {
      if (!disk.manifest(parent)) continue;
      if (inside.length > 0 && !isInUse(parent, disk)) continue;
      const own = callsIn(commandLine, parent, disk);
      if (own.length > 0 && passesOver(inside, parent, top, disk)) {
        skippedMember = relativePath(top, parent);
        continue;
      }
      const isRepeat = ({ invocation }: (typeof own)[number]): boolean =>
        inside.some((outer) => commandLine.repeats?.(invocation, outer.invocation, disk));
      (isInside(top, parent) ? inside : above).push(...own.filter((each) => !isRepeat(each)));
    }
    return { inside: named(inside), above: named(above), skippedMember };
  });
}

/** Whether the root's scripts run the tool in some of the members, and neither in nor on this one. */
function passesOver(
  rootCalls: Pick<ScriptedCall<Invocation>, 'call'>[],
  member: string,
  top: string,
  disk: Disk,
): boolean {
  if (rootCalls.length === 0 || !membersOf(top, disk).includes(member)) return false;
  return rootCalls.every(({ call }) => !isInside(call.cwd, member) && !isInside(member, call.cwd));
}

/**
 * The calls that check one of `files` again in another way, as the second does in
 * `eslint src && eslint -c security.config.js src`. A file follows only the first that covers it.
 */
export function furtherCalls(
  commandLine: CommandLine<Invocation>,
  files: readonly string[],
  workspace: Workspace,
): ScriptCall[] {
  const further = new Map<string, ScriptCall>();
  const keyOf = ({ cwd, args, variables }: ScriptCall): string =>
    JSON.stringify([cwd, args, variables]);
  for (const file of files) {
    const { inside } = scriptedCalls(commandLine, path.dirname(file), workspace);
    if (inside.length < 2) continue;
    const [first, ...others] = inside.filter(({ invocation }) => invocation.covers(file));
    // Only one script's calls surely run together. Two scripts are often variants, as for CI and for people.
    for (const { call } of others) {
      const isTogether = workspace.calls ?? (call.entry === first?.call.entry && !call.doubt);
      if (first && isTogether && keyOf(call) !== keyOf(first.call)) further.set(keyOf(call), call);
    }
  }
  return [...further.values()];
}

function readAll<T extends Invocation>(
  commandLine: CommandLine<T>,
  calls: readonly ScriptCall[],
  disk: Disk,
): Omit<ScriptedCall<T>, 'name'>[] {
  return calls.flatMap((call) => {
    const invocation = call.isDynamic ? undefined : commandLine.read(call, disk);
    return invocation ? { call, invocation } : [];
  });
}

/** Scripts that only check are what CI runs, so they are preferred to those that fix. */
function callsIn<T extends Invocation>(
  commandLine: CommandLine<T>,
  folder: string,
  disk: Disk,
): Omit<ScriptedCall<T>, 'name'>[] {
  return disk.once(`calls of ${commandLine.name} ${folder}`, () => {
    const scripts = scriptNames(folder, disk)
      .filter((script) => !PARTIAL.test(script))
      .sort((a, b) => a.length - b.length);
    const groups = NAMES[commandLine.area].map((names) =>
      readAll(
        commandLine,
        scripts
          .filter((script) => names.test(script))
          .flatMap((script) => callsOf(script, folder, disk)),
        disk,
      ),
    );
    const checking = groups.map((group) => group.filter(({ invocation }) => !invocation.rewrites));
    // What a test or a build rewrites on its way is generated code.
    const fixing = groups.filter((_, index) => NAMES[commandLine.area][index] !== GENERAL);
    return [...checking, ...fixing].find(({ length }) => length > 0) ?? [];
  });
}
