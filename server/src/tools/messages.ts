// What the engine and a tool's worker say to each other.
import type { Source } from '../core/problem';
import type { Area } from '../core/settings';
import type { Snapshot } from '../core/snapshot';
import type { ReadSet } from '../project/read-set';
import type { ToolPackage } from '../project/tool-package';
import type { Workload } from '../workers/tuning';
import type { CheckOptions, CheckResult, Outcome, Question, SelectOptions } from './tool';

/** A worker serves its own tool, and may have one guest. */
export type Seat = 'own' | 'guest';

export interface ToolApi {
  ask(params: ToolCall): ToolReply;
}

export interface ToolCall {
  start: Start;
  /** Given if the question is for the guest. */
  guest?: Start;
  changes: Changes;
  ask: Ask;
}

export interface Start extends Workload {
  source: Source;
  worker?: string;
  cwd: string;
  copy: ToolPackage;
  options: unknown;
  variables?: Record<string, string>;
  /** Whether to note all that the worker looks at, and not only what its configs read. */
  traced: boolean;
  /** If not, the worker can load and start nothing from the workspace. */
  trusted: boolean;
}

/** What has happened since the worker was last asked. */
export interface Changes {
  opened: Snapshot[];
  closed: string[];
  onDisk: string[];
  createdOrDeleted: string[];
}

export type Ask = { source?: Source; isInvited?: boolean } & (
  | { question: Question; file: string; options: unknown }
  | { question: 'checkSeveral'; files: string[]; options: CheckOptions }
  | { question: 'select'; files: string[]; options: SelectOptions }
  | { question: 'prepare'; files: string[]; options: { area: Area } }
);

/** The question is for another worker: see `Move`. */
export interface Moved {
  kind: 'moved';
  reason: string;
}

/** The outcome of `checkSeveral` is that of the last file that the worker got to. */
export interface WithEarlier {
  /** The results of the files before it. */
  earlier?: CheckResult[];
}

export interface ToolReply {
  outcome: (Outcome<unknown> | Moved | { kind: 'outdated' }) & WithEarlier;
  version?: string;
  /** What each has come to depend on since the last reply. */
  readSets: Partial<Record<Seat, ReadSet>>;
  /** The stack of a failure, for the log. */
  stack?: string;
}
