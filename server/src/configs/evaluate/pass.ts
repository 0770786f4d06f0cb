import type { Disk } from '../../project/disk';
import type { Assumptions } from './assumptions';
import { LIMITS } from './limits';
import type { Site, SourceFile } from './source';
import type {
  Absence,
  Imported,
  Native,
  ObjectValue,
  Plain,
  Property,
  Text,
  Value,
} from './values';

/** All that the evaluator may know of the world. It reads files, and does nothing else. */
export interface EvaluationHost {
  disk: Disk;
  /** Unsaved text comes first. Nothing, for a file that cannot be read. */
  source: (file: string) => SourceFile | undefined;
  /** Resolves as Node does, and also finds TypeScript files. */
  resolve(request: string, folder: string, style: Imported['style']): string | undefined;
  /** Whether to evaluate `file`, rather than to name it as a package. */
  follows(file: string): boolean;
  /** Whether the installed package certainly has no such export. */
  lacks(imported: Imported): boolean;
  /** For a tool that bundles its config: the names of CommonJS that it gives to a file. */
  givenNames?: (file: string) => readonly string[];
  /** The tool's own helper functions and classes, such as `defineConfig`. */
  helper?: (callee: Imported, use: 'call' | 'new') => Native | undefined;
  /** Called between passes. */
  throwIfCancelled?(): void;
}

/** Something that the config did on its way, for the rules to judge. */
export type Event =
  | { kind: 'request'; request: Text; file?: string; style: Imported['style'] }
  | { kind: 'call' | 'new'; callee: Imported; args: Value[]; site: Site }
  /** A name that nothing declares, such as `__dirname` in an ES module. */
  | { kind: 'undeclared'; name: string; site: Site }
  /** Something that is not there was called, or had a member taken from it. Node throws here. */
  | ({ kind: 'absent' } & Absence)
  /** A name is joined to `__dirname` with no slash between them. */
  | { kind: 'unseparated'; name: Text; site: Site }
  /** An object literal has a key twice. */
  | { kind: 'repeated'; earlier: Property; later: Site };

/** What a `throw` within a `try` becomes. */
export class Thrown extends Error {}

/** The state of one pass over a config and the files that it imports. */
export class Pass {
  /** The `module` object of each file. */
  readonly modules = new Map<string, ObjectValue>();
  /** Where each file was first imported. */
  readonly importedAt = new Map<string, Site>();
  /** What is known of unknowns, by key: what the config assigns to them. */
  readonly known = new Map<string, Value>();
  readonly events: Event[] = [];
  /** How many `try` blocks with a `catch` are under way. */
  guards = 0;
  depth = 0;
  steps = 0;
  /** It has read something that the script sets, other than the mode. */
  usedSeeds = false;
  /** It has gone on past a `throw`, so a real run may never get to what follows. */
  passedThrow = false;

  constructor(
    readonly host: EvaluationHost,
    readonly assumptions: Assumptions,
    readonly cwd: string,
    /** What the script that starts the tool sets, by the key of the unknown that it stands for. */
    readonly seeds: ReadonlyMap<string, Plain> = new Map(),
    /** What that script asks the tool to do. */
    readonly action?: 'build' | 'watch' | 'serve',
  ) {}

  /** From here on calls and loops are passed over, so that the pass soon ends. */
  get exhausted(): boolean {
    return this.steps > LIMITS.steps;
  }

  /** Failures that the config catches are not its mistakes. */
  note(event: Event): void {
    if (this.guards === 0) this.events.push(event);
  }

  /** `value` is used in a way that only an object or a function can be. */
  used(value: Value): void {
    if (value.kind === 'primitive' && value.absent && !this.passedThrow)
      this.note({ kind: 'absent', ...value.absent });
  }
}
