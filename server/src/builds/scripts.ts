// Which of a package's scripts build, watch or serve, and with which bundler.
import path from 'node:path';
import { BUILDERS } from '../bundlers/builders';
import { readCall, type BundlerCall } from '../bundlers/command-line';
import { defaultConfigIn } from '../bundlers/discovery';
import type { Builder } from '../bundlers/observing/builder';
import type { Disk } from '../project/disk';
import { callsOf, scriptNames, type ScriptCall } from '../project/scripts/calls';
import { scriptsAround } from '../project/scripts/manifest';
import type { Action, Target } from './build';

/** A script with one of these names is used without asking. The best name comes first. */
export const USUAL_SCRIPTS: Record<Action, string[]> = {
  build: ['build'],
  watch: ['watch', 'build'],
  serve: ['dev', 'serve', 'start'],
};

/** A script with such a name is offered, whatever it runs. */
const NAMES: Record<Action, RegExp> = {
  build: /^(build|bundle)\b(?!.*watch)/,
  watch: /^watch\b|^build\b.*watch/,
  serve: /^(dev|serve|start)$/,
};

/** A call of a bundler's command in a script. */
export interface BuildCall {
  builder: Builder;
  call: ScriptCall;
  flags: BundlerCall;
  /** The folder that its `--config` is relative to. */
  cwd: string;
  /** The absolute paths of the configs that it loads. */
  configs: string[];
}

export function buildCalls(script: string, folder: string, disk: Disk): BuildCall[] {
  return callsOf(script, folder, disk).flatMap((call) =>
    // Reading `args` expands globs, so the program's name is tested first.
    BUILDERS.filter(({ definition }) => readCall(definition, call.program, [])).flatMap(
      (builder) => {
        const flags = readCall(builder.definition, call.program, call.args);
        if (!flags) return [];
        const root = path.resolve(call.cwd, flags.root ?? '');
        // `--root` works like `cd`, while an operand leaves `--config` relative to the working folder.
        const cwd = builder.definition.cli.root === 'flag' ? root : call.cwd;
        const named = flags.configs.map((file) => path.resolve(cwd, file));
        const configs = named.length > 0 ? named : defaultConfigs(builder, root, disk);
        return { builder, call, flags, cwd, configs };
      },
    ),
  );
}

/** The config that the bundler loads when no flag names one, if that exists. */
export function defaultConfigs({ definition }: Builder, folder: string, disk: Disk): string[] {
  return [defaultConfigIn(definition, folder, disk) ?? []].flat();
}

/** The scripts to offer for an action, the likeliest first. */
export function scriptTargets(folder: string, action: Action, disk: Disk): Target[] {
  const names = scriptNames(folder, disk);
  const isHook = (name: string): boolean =>
    /^(pre|post)/.test(name) && names.includes(name.replace(/^(pre|post)/, ''));
  const rank = (name: string): number => [...USUAL_SCRIPTS[action], name].indexOf(name);
  const ranked = names.filter((name) => !isHook(name)).sort((a, b) => rank(a) - rank(b));
  const suited = ranked.filter((name) => suits(name, folder, action, disk));

  // Any other script still shows with which flags the project runs its bundler.
  const borrowed = ranked.flatMap((name) => {
    const scripted = suited.includes(name) ? undefined : standaloneCall(name, folder, disk);
    const own = scripted?.flags.action;
    if (own !== action && !(own === 'build' && action === 'watch')) return [];
    const callOnly = !suits(name, folder, 'build', disk);
    return scriptTarget(name, folder, action, disk, callOnly) ?? [];
  });
  return [...suited.flatMap((name) => scriptTarget(name, folder, action, disk) ?? []), ...borrowed];
}

/** Undefined for a script that would start Packwright again. */
export function scriptTarget(
  name: string,
  folder: string,
  action: Action,
  disk: Disk,
  callOnly = false,
): Target | undefined {
  const scripted = standaloneCall(name, folder, disk);
  const isRecursive = startsPackwright(name, folder, disk);
  if (isRecursive && !scripted) return undefined;
  const script = {
    name,
    text: scriptsAround(folder, disk)[name] ?? '',
    callOnly:
      scripted && (callOnly || isRecursive || !runsWhole(name, folder, action, scripted, disk)),
  };
  const last = script.callOnly ? scripted : buildCalls(name, folder, disk).at(-1);
  return {
    bundler: last?.builder.definition.source ?? 'script',
    cwd: folder,
    configs: [],
    env: [],
    script,
  };
}

/** The script's own call of a bundler, if it has only one and that can run without the script. */
export function standaloneCall(name: string, folder: string, disk: Disk): BuildCall | undefined {
  const [only, ...others] = buildCalls(name, folder, disk).filter(({ call }) => !call.isHook);
  return others.length === 0 && only?.builder.standalone && only.call.folder === folder
    ? only
    : undefined;
}

function runsWhole(
  name: string,
  folder: string,
  action: Action,
  { builder, call, flags }: BuildCall,
  disk: Disk,
): boolean {
  if (flags.action !== action && !(flags.action === 'build' && action === 'watch')) return false;
  // A build without its other steps would have the wrong result, and must rather fail.
  if (action === 'build' && callsOf(name, folder, disk).length > 1) return true;
  return !builder.standalone?.lacksCommand(call.program, { action, cwd: call.cwd }, disk);
}

function suits(name: string, folder: string, action: Action, disk: Disk): boolean {
  const calls = buildCalls(name, folder, disk).filter(({ call }) => !call.isHook);
  const actions = calls.map(({ flags }) => flags.action);
  if (action === 'build') {
    if (name === 'build') return true;
    if (actions.some((other) => other !== 'build')) return false;
    // `test` and `deploy` may build on their way, and then go on to do what nobody asked for.
    const last = calls.at(-1);
    return (
      NAMES.build.test(name) ||
      (last !== undefined && last.call === callsOf(name, folder, disk).at(-1))
    );
  }
  // A build is watched by adding `--watch`. A second call would wait behind the first for ever.
  if (action === 'watch' && name === 'build' && actions.join() === 'build') return true;
  return actions.includes(action) || (NAMES[action].test(name) && calls.length === 0);
}

function startsPackwright(name: string, folder: string, disk: Disk): boolean {
  const { npm_lifecycle_event: running, npm_package_json: manifest } = process.env;
  if (running === name && manifest === path.join(folder, 'package.json')) return true;
  return callsOf(name, folder, disk).some(
    (call) => call.program === 'packwright' && call.args[0] === 'bundle',
  );
}
