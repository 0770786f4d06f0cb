/** One run of a program that a script leads to. */
export interface ScriptCall {
  /** Tells it from every other call, for use in keys. */
  id: number;
  /** An installed program's name, such as `eslint`, or the path of one of the project's own. */
  program: string;
  /** As the program gets them. */
  readonly args: string[];
  /** The whole command, with any launcher in front, such as `node` or `npx`. */
  readonly words: string[];
  /** An argument or the working folder is known only at run time, and stands as it is written. */
  isDynamic: boolean;
  /** Why the real run may differ from this description. It completes "Not understood: …". */
  doubt?: string;
  /** A runner that may start more than the plan lists, or something else. It always has a `doubt`. */
  isRunner?: boolean;
  cwd: string;
  /** The environment variables that the scripts on the way have set. */
  variables: Record<string, string>;
  /** The script in which the command is written, and its package. */
  script: string;
  folder: string;
  /** The script whose plan this call is part of, as its package's folder and its name. */
  entry: string;
  /** It comes from a `pre` or `post` script. */
  isHook: boolean;
  /** It is part of a build that a task runner starts first, for another task's sake. */
  isPrerequisite: boolean;
  /** The package managers and task runners that start it, outermost first. */
  via: string[];
}
