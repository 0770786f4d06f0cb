// Finds the scripts whose flags a tool follows, and the call in them that covers a file.
import path from 'node:path';
import type { Area } from '../../core/settings';
import type { Disk } from '../disk';
import { ancestors, isInside, relativePath } from '../paths';
import type { Workspace } from '../workspace';
import { callsOf, scriptNames, type ScriptCall } from './calls';
import { isInUse } from './members';

/** One call of a tool, as the tool reads its arguments. */
export interface Invocation {
  /** Whether the command line takes the file, before the tool's own ignore rules. */
  covers(file: string): boolean;
  /** It changes files, as with `--fix` or `--write`. */
  rewrites?: boolean;
  /** The call fails with more warnings than this. */
  maxWarnings?: number;
}

/** How a tool's command line is read. */
export interface CommandLine<T extends Invocation> {
  /** Unique, for use in cache keys. */
  name: string;
  area: Exclude<Area, 'bundle'>;
  /** Undefined for a call of another program, or one that checks nothing. */
  read(call: ScriptCall, disk: Disk): T | undefined;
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

/**
 * The call whose flags apply to `file`: the nearest that covers it, or else the nearest around it.
 * Undefined if no script runs the tool.
 */
export function followScripts<T extends Invocation>(
  commandLine: CommandLine<T>,
  file: string,
  workspace: Workspace,
): { script: ScriptUse; call?: ScriptCall; invocation?: T } | undefined {
  const { inside, above } = scriptedCalls(commandLine, path.dirname(file), workspace);
  const covering = [...inside, ...above].find(({ invocation }) => invocation.covers(file));
  const chosen = covering ?? inside.find(({ call }) => isInside(call.cwd, file));
  if (!chosen) return inside[0] && { script: { name: inside[0].name, covers: false } };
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
  { root, disk, settings }: Workspace,
): Record<'inside' | 'above', ScriptedCall<T>[]> {
  if (!settings['scripts.follow']) return { inside: [], above: [] };
  const home = disk.packageFolder(folder) ?? folder;
  return disk.once(`scripted ${commandLine.name} ${root} ${home}`, () => {
    const top = disk.packageFolder(root) ?? root;
    const found = { inside: [] as ScriptedCall<T>[], above: [] as ScriptedCall<T>[] };
    // Outermost first: where a script at the top runs a package's, it may add flags.
    for (const parent of ancestors(home).reverse()) {
      if (!disk.manifest(parent)) continue;
      if (found.inside.length > 0 && !isInUse(parent, disk)) continue;
      const calls = callsIn(commandLine, parent, disk).map(({ call, invocation }) => {
        const place = call.folder === top ? '' : ` in ${relativePath(top, call.folder)}`;
        return { name: call.script + place, call, invocation };
      });
      found[isInside(top, parent) ? 'inside' : 'above'].push(...calls);
    }
    for (const calls of Object.values(found))
      calls.sort((a, b) => b.call.cwd.length - a.call.cwd.length);
    return found;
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
      scripts
        .filter((script) => names.test(script))
        .flatMap((script) => callsOf(script, folder, disk))
        .flatMap((call) => {
          const invocation = call.isDynamic ? undefined : commandLine.read(call, disk);
          return invocation ? { call, invocation } : [];
        }),
    );
    const checking = groups.map((group) => group.filter(({ invocation }) => !invocation.rewrites));
    // What a test or a build rewrites on its way is generated code.
    const fixing = groups.filter((_, index) => NAMES[commandLine.area][index] !== GENERAL);
    return [...checking, ...fixing].find(({ length }) => length > 0) ?? [];
  });
}
