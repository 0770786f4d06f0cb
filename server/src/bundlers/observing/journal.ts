// How the code inside a bundler's process reports to Packwright. That process may exit at any
// moment and must not be kept alive, so each observation is appended to a file at once, as JSON.
import fs from 'node:fs';
import { messageOf } from '../../core/errors';
import type { Problem } from '../../core/problem';
import type { Asset } from '../../report/model';
import type { PackedGraph } from '../../report/packed-graph';
import type { Action } from '../definition';
import { failureOf, type Failure } from './refusal';
import type { Stage } from './stages';

/** What an observer is told about the build. */
export interface ObserverOptions {
  /** The file that observations are appended to. */
  journal: string;
  action: Action;
  /** Capture the module graph for a report. */
  analyse?: boolean;
  /** Let a dev server open a browser, if its config says so. */
  mayOpenBrowser?: boolean;
  /** The configs that the command is known to load. */
  configs: string[];
  /** True if the bundler is the version that comes with Packwright. */
  isBundled?: boolean;
  /** The command's name, if Packwright started this process itself, with no script in between. */
  direct?: string;
  /** Follow this file through the build, and exit before anything is written. */
  inspect?: string;
}

export type Observation =
  /** A bundler's own command has started, and will load its config. */
  | { kind: 'loading'; overridden: boolean }
  /** The observer has attached to a bundler that runs in `cwd`. */
  | { kind: 'configured'; cwd: string }
  /** The config has read these files. */
  | { kind: 'inputs'; files: string[] }
  | { kind: 'compiling'; id: string }
  | { kind: 'progress'; step: string }
  | ({ kind: 'compiled'; id: string } & Compilation)
  | { kind: 'listening'; url: string }
  /** A refusal ends the command. Any other failure counts only if the command fails. */
  | { kind: 'failure'; failure: Failure; inputs: string[] }
  /** A bundler runs without these safety checks, or without any if none are named. */
  | { kind: 'unguarded'; reason: string; checks?: string[] }
  /** Not printed by the process itself, because a task runner would store that with its cache. */
  | { kind: 'warning'; message: string }
  | { kind: 'stages'; stages: Stage[] };

/** One build of one compiler. */
export interface Compilation {
  /** The assets' keys and the modules' names are relative to this folder. */
  cwd: string;
  /** Such as "webpack 5.99.0, production". */
  builder: string;
  problems: Problem[];
  assets: Asset[];
  outputFolders: string[];
  graph?: PackedGraph;
}

/** A longer observation gets a file of its own, so that a long watch does not fill the disk. */
const MAX_LINE = 4000;

export class Journal {
  private ids = 0;
  private readonly prefix = `${process.pid}-${Math.random().toString(36).slice(2)}`;

  constructor(readonly options: ObserverOptions) {}

  /** An id that no other process or thread of the command uses. */
  newId(): string {
    return `${this.prefix}-${this.ids++}`;
  }

  write(observation: Observation): void {
    const { journal } = this.options;
    try {
      let line = JSON.stringify(observation);
      if (line.length > MAX_LINE) {
        const file = `${journal}-${this.newId()}`;
        fs.writeFileSync(file, line);
        line = JSON.stringify(file);
      }
      fs.appendFileSync(journal, `${line}\n`);
    } catch {
      // A daemon has outlived the build, and the journal's folder is gone.
    }
  }

  readonly warn = (message: string): void => this.write({ kind: 'warning', message });
  readonly unguarded = (reason: string, checks?: string[]): void =>
    this.write({ kind: 'unguarded', reason, checks });

  /** An error in Packwright's own code must not change the build's result. */
  safely<T>(look: () => T): T | undefined {
    try {
      return look();
    } catch (error) {
      this.warn(`Packwright could not follow a part of this build: ${messageOf(error)}`);
      return undefined;
    }
  }

  /** Runs a safety check. A `Refusal` ends the process, and any other error is reported. */
  guard(check: () => void, inputs: string[]): void {
    try {
      check();
    } catch (error) {
      const failure = failureOf(error);
      if (failure.kind === 'refusal') this.refuse(failure, inputs);
      this.unguarded(`Packwright could not check this build: ${failure.message}.`);
    }
  }

  refuse(failure: Failure, inputs: string[]): never {
    this.write({ kind: 'failure', failure, inputs });
    process.exit(2);
  }

  /** Ends an inspection. */
  answer(stages: Stage[]): never {
    this.write({ kind: 'stages', stages });
    process.exit(0);
  }
}
