// Reads a config file without running it. The file is evaluated several times, under other assumptions
// each time, until both sides of every condition have been seen.
import path from 'node:path';
import { Assumptions, type Alternative, type Assumption, type Mode } from './assumptions';
import { LIMITS } from './limits';
import { loadModule } from './modules';
import { Pass, Thrown, type EvaluationHost } from './pass';
import { Scope } from './scope';
import type { SourceFile } from './source';
import { get, stringOf, type ObjectValue, type Plain, type Value } from './values';

/** One call of a bundler in a script. A script that calls it twice gives two. */
export interface ConfigScript {
  /** The key in `scripts`. */
  name: string;
  /** Where it starts: the package's folder, unless the script changes it. */
  cwd: string;
  /** The project's folder, absolute, if the call names one. */
  root?: string;
  /** The configs that it loads, absolute. */
  configs: string[];
  /** It runs without a config, and `configs` has the name that one would have. */
  hasNoConfig?: true;
  mode?: string;
  /** The `--env` values, as written: `production` or `target=web`. */
  env: string[];
  /** The environment variables set in front of the command, directly or with cross-env. */
  variables: Record<string, string>;
  action: 'build' | 'watch' | 'serve';
  /** The arguments that none of the other fields stands for. */
  args: string[];
}

/** The configs that a tool's command line makes of what a file exports. */
export type ConfigsIn = (exported: Value | undefined, scope: Scope) => ObjectValue[];

/** One pass over a config file. */
export interface Reading {
  pass: Pass;
  /** What the file exports, once functions are called and `extends` is merged in. */
  configs: ObjectValue[];
  script?: ConfigScript;
  /**
   * Somebody may well start the tool this way. The other passes exist to see every branch, and may
   * combine conditions that never hold together.
   */
  likely: boolean;
  /** The likely pass from which this one differs only in what could not be worked out. */
  doubts?: Reading;
  plan: Plan;
}

interface Plan {
  configsIn: ConfigsIn;
  mode: Mode;
  script?: ConfigScript;
  chosen: Map<string, Assumption>;
  likely: boolean;
  doubts?: Reading;
}

/** @param cwd Where the tool starts, unless a script says so. */
export function readConfig(
  source: SourceFile,
  scripts: ConfigScript[],
  cwd: string,
  host: EvaluationHost,
  configsIn: ConfigsIn,
): Reading[] {
  const readings: Reading[] = [];
  const answered = new Set<string>();
  const read = (plan: Plan): void => {
    host.throwIfCancelled?.();
    const reading = readOnce(source, plan, cwd, host);
    for (const id of reading.pass.assumptions.answered) answered.add(id);
    readings.push(reading);
  };
  const start = (mode: Mode, script?: ConfigScript): void =>
    read({ configsIn, mode, script, chosen: new Map(), likely: true });

  const distinct = new Map(
    scripts.map((s) => [
      JSON.stringify([s.cwd, s.root, s.mode, s.env, s.variables, s.action === 'serve']),
      s,
    ]),
  );
  for (const script of [...distinct.values()].slice(0, LIMITS.passes / 2))
    start(modeOf(script, source.file), script);
  if (readings.length === 0) start(modeOf(undefined, source.file));
  // Scripts may leave out a mode, or fix the very values that the config's conditions ask for.
  for (const mode of ['production', 'development'] as const) {
    const seen = readings.some(({ pass }) => pass.assumptions.mode === mode && !pass.usedSeeds);
    if (!seen && readings.some(({ pass }) => pass.assumptions.usedMode || pass.usedSeeds))
      start(mode);
  }

  // A long config has more of its flags tried together, so that typing in it stays quick.
  const affordable = Math.floor(
    LIMITS.passSteps / Math.max(...readings.map(({ pass }) => pass.steps)),
  );
  const passes = Math.min(
    Math.max(affordable, LIMITS.passes / 2, readings.length + 4),
    LIMITS.passes,
  );

  // The list grows as it is gone through, since a branch can hold further conditions.
  for (const [index, reading] of readings.entries()) {
    const { alternatives } = reading.pass.assumptions;
    const room = Math.ceil((passes - readings.length) / (readings.length - index));
    const open = alternatives.filter(({ id }) => !answered.has(id));
    for (const group of groupAlternatives(open, room)) {
      for (const { id } of group) answered.add(id);
      read(variation(reading, group));
    }
  }
  return readings;
}

/** One pass under the conditions of an earlier one, and those that have to confirm what it finds. */
export function readLike(earlier: Reading, source: SourceFile, host: EvaluationHost): Reading[] {
  const read = (plan: Plan): Reading => readOnce(source, plan, earlier.pass.cwd, host);
  const reading = read({ ...earlier.plan, doubts: undefined });
  const unsure = reading.pass.assumptions.alternatives.filter(
    ({ input }) => reading.likely && !input,
  );
  const groups = groupAlternatives(unsure, LIMITS.passes / 2);
  return [reading, ...groups.map((group) => read(variation(reading, group)))];
}

/** The pass that differs from `reading` in the assumptions of `group`. */
function variation(reading: Reading, group: Alternative[]): Plan {
  const { chosen } = reading.plan;
  const input = group.every((alternative) => alternative.input);
  return {
    ...reading.plan,
    chosen: new Map([...chosen, ...group.map(({ key, assumption }) => [key, assumption] as const)]),
    likely: reading.likely && input && chosen.size + group.length === 1,
    doubts: reading.likely && !input ? reading : undefined,
  };
}

/** Flags are tried one at a time while there is room. All other unknowns change together. */
function groupAlternatives(alternatives: Alternative[], room: number): Alternative[][] {
  const groups: Alternative[][] = [];
  const flags = alternatives.filter(({ input }) => input);
  const alone = flags.length < room ? flags.length : Math.max(room - 3, 0);
  for (const batch of [
    alternatives.filter(({ input }) => !input),
    ...flags.slice(0, alone).map((flag) => [flag]),
    flags.slice(alone),
  ]) {
    // One unknown can have only one value in a pass.
    const first = groups.length;
    for (const alternative of batch) {
      const free = groups
        .slice(first)
        .find((group) => group.every(({ key }) => key !== alternative.key));
      if (free) free.push(alternative);
      else groups.push([alternative]);
    }
  }
  return groups.slice(0, Math.max(room, 0));
}

function modeOf(script: ConfigScript | undefined, file: string): Mode {
  const signs = [
    script?.mode,
    script?.variables.NODE_ENV,
    ...(script?.env ?? []),
    path.basename(file),
    // The name of a folder says nothing of the mode.
    script?.args.join(' ').replace(/--[\w-]*(dir|path|base)[ =]\S+/gi, ''),
  ];
  const word = /(?<![a-z])(?:(prod)(?:uction)?|dev(?:elopment)?)(?![a-z])/i.exec(signs.join(' '));
  if (word) return word[1] ? 'production' : 'development';
  return script?.action === 'serve' ? 'development' : 'production';
}

function readOnce(source: SourceFile, plan: Plan, cwd: string, host: EvaluationHost): Reading {
  const { mode, chosen, script, doubts } = plan;
  const pass = new Pass(
    host,
    new Assumptions(mode, chosen),
    script?.cwd ?? cwd,
    seedsOf(script),
    script?.action,
  );
  let configs: ObjectValue[] = [];
  try {
    configs = plan.configsIn(loadModule(source, pass), new Scope(pass, source));
  } catch (error) {
    // The stack is the limit on how deeply expressions nest.
    if (!(error instanceof RangeError || error instanceof Thrown)) throw error;
    pass.steps = Infinity;
  }
  // A file written for one mode is not run in the other, whatever the files that it shares allow.
  const stated = [
    ...configs.map((config) => stringOf(get(config, 'mode'))),
    /[.-](?:dev|prod)/.test(path.basename(source.file)) && modeOf(undefined, source.file),
  ];
  const contradicts =
    pass.assumptions.usedMode &&
    !script?.mode &&
    !script?.variables.NODE_ENV &&
    stated.some((m) => m && m !== 'none' && m !== mode);
  const likely = plan.likely && !contradicts && !pass.exhausted && !pass.assumptions.bendsMode;
  return { pass, configs, script, likely, doubts, plan };
}

/** What a script sets, by the key of the unknown that it stands for. */
function seedsOf(script: ConfigScript | undefined): Map<string, Plain> {
  const seeds = new Map<string, Plain>();
  if (script?.mode) seeds.set('argv.mode', script.mode);
  for (const [name, value] of Object.entries(script?.variables ?? {}))
    seeds.set(`process.env.${name}`, value);
  for (const setting of script?.env ?? []) {
    const [name = '', ...value] = setting.split('=');
    seeds.set(`env.${name}`, value.length > 0 ? value.join('=') : true);
  }
  // The shell would have filled in a variable.
  return new Map([...seeds].filter(([, value]) => !/[$%`]/.test(String(value))));
}
