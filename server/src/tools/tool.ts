// The interface of every tool. A tool has two halves: `Tool` runs in the server and only reads
// data; `Service` runs in a worker, where the project's code may be loaded.
import type { Completion, Definition, Hover } from '../core/assist';
import type { Fix, Problem, Source } from '../core/problem';
import type { Area } from '../core/settings';
import type { Contents, Overlay, Snapshot } from '../core/snapshot';
import type { Position, Range } from '../core/text';
import type { ToolPackage } from '../project/tool-package';
import type { CommandLine, Invocation, ScriptUse } from '../project/scripts/follow';
import type { Workspace } from '../project/workspace';
import type { IsCancelled } from '../workers/serve';
import type { Capabilities } from './capabilities';

export interface Tool<Options = unknown> {
  /** Also names its worker, `<source>.worker.ts`. */
  source: Source;
  /** The name of a worker that it shares with other tools. Their packages are then read, never run. */
  worker?: string;
  /** The name to show to users. */
  title: string;
  /** Its group in the settings, in `--only` and in script names. Test `capabilities` for all else. */
  area: Area;
  capabilities: Capabilities;
  /** How its calls in scripts are read. `check` names the checkers that no tool reads as its own. */
  commandLine?: CommandLine<Invocation>;
  /** The tool whose programs it can use, by running as a guest in that tool's worker. */
  borrowsFrom?: Tool;
  /** For a tool that lends: a file name whose setup stands for that of its whole folder. */
  typicalFile?: string;
  /**
   * How the tool runs on `file`, or why it does not. Undefined for a file type that it never
   * handles. Called on every keystroke; `workspace.disk` keeps that cheap.
   */
  locate(file: string, workspace: Workspace): Located<Options>;
  /** The config files behind a setup, for `doctor`. `inputs` mixes them with other files. */
  configFiles(file: string, setup: Setup<Options>, workspace: Workspace): string[];
  /** For a linter that answers `formattingRules`: how to ask it, if the project has a config for it. */
  locateRules?(file: string, workspace: Workspace): Located<Options>;
}

export type Located<Options = unknown> = Setup<Options> | Skipped | Failed | undefined;

/** Files with the same `cwd`, `copy`, `options` and `variables` share a worker. */
export interface Setup<Options = unknown> {
  kind: 'ready';
  cwd: string;
  copy: ToolPackage;
  /** JSON, handed to the service. */
  options: Options;
  /** The script whose flags are in `options`, from `followScripts`, if a script runs the tool. */
  script?: ScriptUse;
  /** The environment variables that the script sets. The worker gets them in a trusted workspace. */
  variables?: Record<string, string>;
  /** Configs, ignore files and install records. A change to any of them replaces the worker. */
  inputs: string[];
  /** For the status: what is unusual about this setup. */
  note?: string;
  /** The project does not use the tool, so it checks nothing and works only when asked to. */
  onRequest?: boolean;
  /** It runs a program, whose reads cannot be traced, but `inputs` names all of them. */
  untraced?: boolean;
  /** Its worker can share its program with a guest. A worker that writes files cannot be replicated. */
  lends?: { canReplicate: boolean };
  /** Whether it needs a program, as far as that can be told without running its config. */
  borrows?: 'likely' | 'perhaps';
}

export interface Skipped {
  kind: 'skipped';
  /** A sentence for the status. Without one, the status leaves the tool out. */
  reason?: string;
  /** Show the reason, once, to a user who asked for formatting. */
  tellUser?: boolean;
}

export interface Failed {
  kind: 'failed';
  message: string;
  /** The cause, marked where it is written. */
  problem?: Problem;
  /** Packwright has held a change back. Unlike a tool's own failure, that does not show in the status. */
  isRefusal?: boolean;
  /** When it is worth asking the same again, as a time on the engine's clock. */
  retryAt?: number;
}

/** A tool that failed or skipped a file must never look like one that found no problems. */
export type Outcome<T> = { kind: 'done'; value: T } | Skipped | Failed;

export interface CheckResult {
  /** These may be in other files, such as the config. */
  problems: Problem[];
  /** An edit to another file could change the result. */
  crossFile?: boolean;
  /** Only what was just edited has been looked at. Ask again for the rest. */
  preview?: boolean;
}

export interface CheckOptions {
  editor: boolean;
  /** Which of the tools that share the worker is asking. */
  area?: Area;
  /** A partial result is acceptable, if it is much quicker. */
  preview?: boolean;
}

export interface SelectOptions {
  /**
   * No paths were given, so the scripts say what is covered. The files that `Setup.script` does not
   * cover are left out already; this is for what only the tool can tell.
   */
  scripted?: boolean;
  /** The paths that were given, where a command line would start. */
  paths?: readonly string[];
  /** Take the files even if the project does not use the tool, as Prettier without a config. */
  onRequest?: boolean;
}

interface Batched {
  /** The same question will follow for the other files that the tool has selected. */
  inBatch?: boolean;
}

export interface FixAllOptions extends Batched {
  /** Globs of the rules to leave out. */
  exclude: string[];
  /** The editor is saving, and the user did not ask for this run. */
  onSave: boolean;
  /** For a tool whose problems do not include their fixes: apply the preferred ones too. */
  unsafe?: boolean;
}

export interface FormatOptions extends Batched {
  range?: Range;
  /** The editor's indentation, which is used if the project has no config. */
  indentation?: { tabSize: number; insertSpaces: boolean };
}

type Answer<T> = T | Promise<T>;

/** What a tool can be asked about a document. Throw `Skip` to skip it; any other error is a failure. */
export interface Questions {
  check(document: Snapshot, options: CheckOptions): Answer<CheckResult>;
  /** Fixes that cost too much to work out during a check. */
  fixes?(document: Snapshot, options: { problems: Problem[] }): Answer<Fix[]>;
  /** The document with every safe fix applied. */
  fixAll?(document: Snapshot, options: FixAllOptions): Answer<Contents>;
  format?(document: Snapshot, options: FormatOptions): Answer<Contents>;
  /** The rules that are on and that prescribe a format, for the document or else for the project. */
  formattingRules?(document: Snapshot, options: object): Answer<string[]>;
  organizeImports?(document: Snapshot, options: object): Answer<Contents>;
  complete?(document: Snapshot, options: { position: Position }): Answer<Completion[]>;
  hover?(document: Snapshot, options: { position: Position }): Answer<Hover | null>;
  definition?(document: Snapshot, options: { position: Position }): Answer<Definition | null>;
}

export type Question = keyof Questions;
export type OptionsOf<Q extends Question> = Parameters<Required<Questions>[Q]>[1];
export type AnswerTo<Q extends Question> = Awaited<ReturnType<Required<Questions>[Q]>>;

export type Fingerprint = string | null;

/** A worker is asked one thing at a time. */
export interface Service extends Questions {
  /**
   * What the tool's own command line covers, given that `files` exist: it may leave some out, and
   * add those that they bring in. Without this method, all of them.
   */
  select?(files: string[], options: SelectOptions): Answer<string[]>;
  /**
   * `files` are about to be checked. Each may get a fingerprint of all else that its result depends on.
   * While that and the file stay the same, a cached result is valid, whatever the programs have read.
   */
  prepare?(files: string[], options: { area: Area }): Answer<Fingerprint[]>;
  /**
   * `files` have changed since the last question; `createdOrDeleted` is a subset. Throw
   * `Outdated` if only a new process can catch up.
   */
  diskChanged?(files: string[], createdOrDeleted: string[]): Answer<void>;
}

/** What a service is given. */
export interface Host<Options> {
  /** The tool that the current question is for. */
  readonly source: Source;
  /** The setup's working folder. `process.cwd()` is the same place, with links resolved. */
  readonly cwd: string;
  readonly copy: ToolPackage;
  readonly options: Options;
  /** The unsaved or staged texts, which override the files on disk. */
  readonly overlay: Overlay;
  /** A file from the overlay, or else from disk. Throws if it cannot be read. */
  read(file: string): Snapshot;
  /** Whether the answer to the current question is no longer wanted. */
  isCancelled: IsCancelled;
  /** Whether `Move` may be thrown, to become a guest. */
  readonly isInvited: boolean;
  /** Undefined if the cache is off. */
  readonly trace?: Trace;
  /**
   * Loads configuration. Every project file that `load` reads joins the worker's inputs, and an
   * error that it throws is marked in the file that caused it, by default `config`.
   */
  configure<T>(config: string | undefined, load: () => Answer<T>): Promise<T>;
}

/** How a service tells the cache what a program that it has started looks at. */
export interface Trace {
  read(fileOrFolder: string): void;
  probed(path: string): void;
  /** Declares that the service will report the reads of the programs that `start` starts. */
  accountFor<T>(start: () => Promise<T>): Promise<T>;
}

/** A guest's access to the tool whose worker it runs in. */
export interface Lender<Lending> {
  readonly service: Lending;
  /** What `act` reads counts as read by the lender, and so as covered by fingerprints. */
  onItsBehalf<T>(act: () => T): T;
}

/** Thrown by a service to skip a file, such as an ignored one. */
export class Skip extends Error {}

/** Thrown by a service whose state is stale and cannot be refreshed. The question goes to a new worker. */
export class Outdated extends Error {}

/** Thrown to change workers: by a guest that cannot use the program, or by an invited service that can. */
export class Move extends Error {}

export function skipped(reason?: string): Skipped {
  return { kind: 'skipped', reason };
}

/** A version that is too old fails. The bundled version is not used, since its results would differ from CI's. */
export function tooOld(title: string, { version }: ToolPackage, oldestMajor: number): Failed {
  const message = `The project's ${title} is ${String(version)}; Packwright needs ${oldestMajor} or later.`;
  return { kind: 'failed', message };
}
