// What the CLI and the language server ask of a build, and what they hear back. All of it is JSON.
import type { Action } from '../bundlers/definition';
import type { Problem, Source } from '../core/problem';
import { relativePath } from '../project/paths';
import type { Asset, Report } from '../report/model';

export type { Action };
export type { Stage } from '../bundlers/observing/stages';

export const MODES = ['production', 'development', 'none'] as const;

/** One way to build a package. With a script, `configs`, `mode` and `env` override what it says. */
export interface Target {
  /** `script`, for a script that names no bundler. */
  bundler: Source;
  /** The package's folder. */
  cwd: string;
  /** Absolute paths. */
  configs: string[];
  mode?: string;
  /** `--env` values, as `name` or `name=value`. */
  env: string[];
  script?: Script;
  /** True if the package has no setup of its own, and gets Packwright's default one. */
  isFallback?: boolean;
}

export interface Script {
  name: string;
  text: string;
  /** Run only its call of the bundler, because the whole script can't do what is asked. */
  callOnly?: boolean;
}

/** What a command line or a task says about the target. */
export interface TargetOptions {
  /** The name or path of a package of the workspace. */
  package?: string;
  configs?: string[];
  script?: string;
  mode?: string;
  env?: string[];
}

export interface BuildResult {
  ok: boolean;
  problems: Problem[];
  assets: Asset[];
  outputFolders: string[];
  /** The bundler, its version and the mode. */
  builder: string;
  milliseconds: number;
}

export type CompilerEvent =
  | { kind: 'compiling' }
  | { kind: 'progress'; step: string }
  | { kind: 'built'; result: BuildResult }
  | { kind: 'analysed'; report: Report }
  | { kind: 'listening'; url: string }
  /** A bundler was not observed. The message names the safety checks that did not run. */
  | { kind: 'unobserved'; message: string };

export type BuildEvent =
  | CompilerEvent
  /** What the command printed. */
  | { kind: 'output'; text: string }
  | { kind: 'restarting'; changed: string }
  /** The build could not run. `problems` marks the cause, if it is in a file. */
  | { kind: 'broken'; message: string; problems: Problem[] };

/** A `failed` build has errors. A `broken` one could not run. */
export type Ending = 'succeeded' | 'failed' | 'broken' | 'stopped';

export function nameOfTarget({ bundler, cwd, configs, script, isFallback }: Target): string {
  if (script) return `script "${script.name}"`;
  if (isFallback) return 'the default setup';
  return configs.map((config) => relativePath(cwd, config)).join(', ') || bundler;
}

/** Equal for two targets that build in the same way. */
export function keyOfTarget({ cwd, script, configs, mode, env }: Target): string {
  return JSON.stringify([cwd, script?.name, configs, mode, env]);
}
