import type { Settings } from '../core/settings';
import type { Disk } from './disk';
import type { ScriptCall } from './script-call';

/** What surrounds a file: all that a tool may consult to decide how to run on it. */
export interface Workspace {
  /** The workspace folder, or the command line's working folder. */
  root: string;
  /** Whether the project's code, its configs and its node_modules may run. */
  trusted: boolean;
  settings: Settings;
  disk: Disk;
  /** The calls that the tools follow, instead of those that the names of the scripts suggest. */
  calls?: readonly ScriptCall[];
}
