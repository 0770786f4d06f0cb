// What bundling adds to the protocol between the server and the VS Code client.
import type { Action, Target, TargetOptions } from '../../builds/build';
import type { Position } from '../../core/text';

/** Client to server. Answers with a `TargetChoice[]`. */
export const TARGETS = 'packwright/bundle/targets';
export interface TargetsParams {
  /** The URIs of the folders that may have something to bundle. */
  folders: string[];
  action: Action;
}
export interface TargetChoice {
  /** Stays the same when the script behind it is edited. */
  id: string;
  label: string;
  /** The command that it stands for. */
  description: string;
  /** False if a mode can't be passed to it. */
  takesMode: boolean;
  folder: string;
  target: Target;
}

/** Client to server. Answers with an `Ending` when it is over; cancelling it stops the run. */
export const RUN = 'packwright/bundle/run';
export interface RunParams {
  id: number;
  action: Action;
  /** A target that was offered, or a task's description of one. */
  what: Target | { folder: string; options: TargetOptions };
}

/** Server to client, during a run. */
export const PROGRESS = 'packwright/bundle/progress';
export interface ProgressParams {
  id: number;
  update?: Update;
  /** For a terminal. */
  lines: string[];
}
export type Update =
  | { kind: 'busy'; step?: string }
  | { kind: 'built'; ok: boolean; errors: number; summary: string; largest: string }
  | { kind: 'broken'; summary: string; marked: boolean }
  | { kind: 'listening'; url: string }
  | { kind: 'unobserved'; message: string }
  | { kind: 'analysed' };

/** Client to server. Answers with the last build's report as an HTML document, or null. */
export const REPORT = 'packwright/bundle/report';

/** Client to server. Answers with a `Stage[]`, or null if it was cancelled. */
export const STAGES = 'packwright/bundle/stages';
export interface StagesParams {
  uri: string;
  target: Target;
}

/** Client to server. Answers with an `OriginalLocation`. */
export const ORIGINAL = 'packwright/bundle/original';
export interface OriginalParams {
  uri: string;
  position: Position;
}
export interface OriginalLocation {
  name: string;
  position: Position;
  /** Where the file is, or else its text from the source map. */
  uri?: string;
  text?: string;
}

/** Client to server. Answers with a `ResolvedTrace`. */
export const TRACE = 'packwright/bundle/trace';
export interface TraceParams {
  text: string;
}
export interface ResolvedTrace {
  /** `start` is where the file name begins in `text`. */
  lines: { text: string; link?: OriginalLocation & { start: number } }[];
  notes: string[];
}
