// What Packwright knows about a bundler without loading it. Config checks and builds both use this.
import type { Source } from '../core/problem';

export type Action = 'build' | 'watch' | 'serve';

export interface BundlerDefinition {
  /** The name that its problems are reported under. */
  source: Source;
  title: string;
  /** The package whose version and options a config is checked against. */
  package: string;
  oldestMajor: number;
  /** Packwright ships a copy, which is used if the project has none. */
  isBundled?: boolean;
  /** Matches the comment that tells it to leave an import alone. */
  ignoreComment?: RegExp;
  configs: {
    /** The files that it loads when no flag names one, in the order in which it tries them. */
    defaults: readonly string[];
    /** Matches the base names that projects give its configs, such as `vite.lib.config.ts`. */
    names: RegExp;
    /** Subfolders of a package in which projects also keep its configs. */
    folders?: readonly string[];
    /** A script that runs it without a config is checked with its defaults. */
    optional?: boolean;
    /** Other programs that load the same configs. A file that a script gives to one is theirs. */
    sharedWith?: readonly string[];
    /** The configs of frameworks that pass some options on to it, if their text matches too. */
    frameworks?: { names: RegExp; containing: RegExp };
    /** Matches files that no config imports and that affect the build anyway, such as a .babelrc. */
    companions?: RegExp;
    /** Matches files whose imports it follows, besides scripts, style sheets and Vue components. */
    otherSources?: RegExp;
  };
  cli: CommandLine;
}

export interface CommandLine {
  /** The package that provides the command. */
  package: string;
  /** Each executable, with what it does when it gets no subcommand. The usual one comes first. */
  binaries: Readonly<Record<string, Action>>;
  /** Each subcommand and alias. `other` is for those that bundle nothing, such as `preview`. */
  commands: Readonly<Record<string, Action | 'other'>>;
  /** The arguments that start each action. */
  actions: Readonly<Record<Action, readonly string[]>>;
  /**
   * The flags that never take a value, by their long names. Any other flag takes the next word
   * unless that starts with a dash. This way round, the list need not name every flag: webpack has
   * one for each of its options.
   */
  switches: readonly string[];
  /** The flags that take every word up to the next flag, as in `--env a b`. */
  lists?: readonly string[];
  /** The long name of each one-letter flag. */
  short: Readonly<Record<string, string>>;
  /** How a call names the project's folder: as its first operand, or with `--root`. */
  root?: 'operand' | 'flag';
  /** It passes `--env` values to a config function. */
  takesEnv: boolean;
  /** It sets NODE_ENV from its subcommand before it loads the config. */
  setsNodeEnv: boolean;
  /** Its dev server restarts by itself when the config changes. */
  reloadsConfig: boolean;
}

/** `withExtensions('a', 'js ts')` gives `['a.js', 'a.ts']`. */
export function withExtensions(stem: string, extensions: string): string[] {
  return extensions.split(' ').map((extension) => `${stem}.${extension}`);
}

/** Matches `<tool>.config.ts`, `<tool>.lib.config.js` and `<tool>.config.worker.mts`. */
export function configNames(tool: string): RegExp {
  return new RegExp(
    `^${tool}(\\.[\\w-]+)?\\.config(\\.(?!d\\.|test\\.|spec\\.)[\\w-]+)?\\.[cm]?[jt]s$`,
  );
}
