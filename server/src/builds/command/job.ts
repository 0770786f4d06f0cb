// What passes between the server and the worker that runs a command.
import type { Program } from '../../bundlers/observing/builder';
import type { ObserverOptions } from '../../bundlers/observing/journal';
import type { Failure } from '../../bundlers/observing/refusal';
import type { PackageManager } from '../../project/package-manager';
import type { Action, CompilerEvent, Stage } from '../build';
import type { PreloadOverrides } from './environment';

export type Command =
  { manager: PackageManager; script: string; args: string[] } | (Program & { cwd: string });

/** A run of a bundler that the command should lead to. */
export interface ExpectedRun {
  title: string;
  /** Undefined if no script names the bundler, and the project only has its config. */
  cwd?: string;
  /** The task runner that starts it, if any. */
  runner?: string;
  /** The safety checks that depend on observing it. */
  checks: string[];
}

export interface Plan {
  action: Action;
  command: Command;
  /** The configs that the command is known to load. */
  configs: string[];
  overrides?: PreloadOverrides;
  expected: ExpectedRun[];
  /** The files whose change restarts the command. If there are any, the config's imports do too. */
  restartOn: string[];
  /** The folders in which its programs run, and from which their messages name files. */
  folders: string[];
  /** True if a script sets NODE_OPTIONS, and so would drop the preload. */
  setsNodeOptions?: boolean;
  /** True if the user has chosen the worker's Node. Scripts then get it too. */
  usesOwnNode: boolean;
  /** How many seconds a config may take to load. */
  loadLimit?: number;
}

export interface Job extends Plan, Pick<ObserverOptions, 'analyse' | 'inspect' | 'mayOpenBrowser'> {
  /** An empty folder, which the server removes afterwards. */
  scratch: string;
}

export interface CommandApi {
  /** Returns once the command has ended. */
  run(job: Job): Stage[];
}

export type WorkerEvent =
  | CompilerEvent
  | { kind: 'started'; pid: number }
  | { kind: 'inputs'; files: string[] }
  /** The server answers by stopping the worker. `inputs` has the configs, then what they read. */
  | { kind: 'failure'; failure: Failure; inputs: string[] };
