// What builds need from a bundler's folder, beyond its definition. `Builder` runs in the server,
// and `Attach` in each Node process of a build.
import type { Disk } from '../../project/disk';
import type { ToolPackage } from '../../project/tool-package';
import type { Workspace } from '../../project/workspace';
import type { Action, BundlerDefinition } from '../definition';
import type { Journal } from './journal';

export interface Builder {
  definition: BundlerDefinition;
  /** What the observer makes sure of. Each completes the sentence "It checks that …". */
  safetyChecks(action: Action): string[];
  /** True if the package is meant for this bundler although it has no config. */
  needsNoConfig?(folder: string, disk: Disk): boolean;
  standalone?: Standalone;
}

/**
 * For a bundler that Packwright can run without its command line package. Each of its configs is
 * a target, and so is its call in a script that cannot run as a whole.
 */
export interface Standalone {
  /** True if the bundled version can build the package with Packwright's default config. */
  hasDefaults(folder: string, disk: Disk): boolean;
  /** True if a script's call of `program` would fail because a package is not installed. */
  lacksCommand(program: string, call: Pick<Invocation, 'action' | 'cwd'>, disk: Disk): boolean;
  /** Throws a `UserError` if nothing can run the invocation. */
  program(invocation: Invocation, workspace: Workspace): Program;
}

/** One run of a bundler, with no script around it. */
export interface Invocation {
  action: Action;
  cwd: string;
  /** Absolute paths. */
  configs: string[];
  mode?: string;
  env: string[];
  /** The other arguments. */
  args: string[];
  /** True if it is taken from a script. */
  isScripted: boolean;
}

/** A Node program and its arguments. */
export interface Program {
  /** An executable of an installed package, or a file of Packwright's that stands in for it. */
  main: { bin: string } & ({ package: ToolPackage } | { file: string });
  args: string[];
  /** The project's packages that it loads. They decide which Node can run it. */
  packages: ToolPackage[];
  nodeFlags?: string[];
  variables?: Record<string, string>;
  /** True if it uses the version of the bundler that comes with Packwright. */
  isBundled?: boolean;
  /** A line to print first. */
  note?: string;
}

/**
 * Makes the bundler's observer load if this process loads the bundler. It runs in every Node
 * process of a build, so it must import next to nothing.
 * @param command The bundler whose own command this process is, if any.
 */
export type Attach = (journal: Journal, command?: BundlerDefinition) => void;
