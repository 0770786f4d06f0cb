// The model of a config that every kind builds on.
import type { Reading } from '../evaluate/read';
import { get, propertyOf, type Property, type Value } from '../evaluate/values';
import type { EvaluatedFile, Home, ProjectFiles } from './project-files';

/** One config that a file exports, in one reading of that file. */
export class Config<Exported extends Value = Value> implements Home {
  readonly project: ProjectFiles;
  readonly folder: string;
  /** A WeakMap here would keep every reading alive through V8's minor garbage collections. */
  private readonly answers = new Map<unknown, unknown>();

  constructor(
    readonly origin: EvaluatedFile,
    readonly reading: Reading,
    readonly value: Exported,
  ) {
    this.project = origin.project;
    this.folder = origin.folder;
  }

  /** An option's value. Undefined means that it is certainly not set. */
  get(...keys: string[]): Value | undefined {
    return get(this.value, ...keys);
  }

  property(...keys: string[]): Property | undefined {
    return propertyOf(get(this.value, ...keys.slice(0, -1)), keys.at(-1) ?? '');
  }

  /** Whether the script that starts the tool passes this flag. */
  hasFlag(flag: string): boolean {
    const args = this.reading.script?.args ?? [];
    return args.some((arg) => arg === flag || arg.startsWith(`${flag}=`));
  }

  /** Runs `compute` once for this config. */
  once<T>(compute: (config: this) => T): T {
    if (!this.answers.has(compute)) this.answers.set(compute, compute(this));
    return this.answers.get(compute) as T;
  }
}

/** A config file, with each config that it exports in each reading. */
export interface ConfigFile<C extends Config = Config> extends EvaluatedFile {
  project: C['project'];
  configs: C[];
}
