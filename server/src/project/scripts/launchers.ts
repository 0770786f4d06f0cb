// Programs that only start the command which follows them.
import type { Word } from '../../formats/shell';

/** For each, its flags that take a value. */
const LAUNCHERS = new Map<string, string[]>([
  ['pnpx', ['--package']],
  ['bunx', ['-p', '--package']],
  ['node', ['-r', '--require', '--import', '--loader', '--experimental-loader']],
  ['cross-env', []],
  ['dotenv', ['-e', '-c', '-v']],
  ['env-cmd', ['-f', '-e', '--file', '--environments']],
  ['env', ['-u']],
  ['exec', []],
  ['export', []],
  ['set', []],
  ['time', []],
]);

export interface Launched {
  /** Set in front of the command, directly or with cross-env. */
  variables: Record<string, string>;
  /** The program and its arguments. Empty for a command that only sets variables. */
  words: Word[];
  /** What a launcher does that `variables` and `words` leave out. */
  doubt?: string;
}

export function stripLaunchers(command: Word[]): Launched {
  const variables: Record<string, string> = {};
  let valueFlags: string[] = [];
  let doubt: string | undefined;
  let start = 0;
  for (; start < command.length; start++) {
    const text = command[start]?.text ?? '';
    const next = command[start + 1]?.text;
    const [, name, value = ''] = /^([A-Za-z_]\w*)=(.*)$/s.exec(text) ?? [];
    const launcher = text === 'node' && next === '--run' ? undefined : LAUNCHERS.get(text);
    if (launcher && /^(dotenv|env-cmd)$/.test(text)) doubt = `${text} sets variables from a file`;
    if (valueFlags.includes(text) && !/^(-p|--package)$/.test(text))
      doubt ??= `${text} changes how the program runs`;
    if (name) variables[name] = value;
    else if (launcher) valueFlags = launcher;
    else if (valueFlags.includes(text)) start++;
    else if (!text.startsWith('-')) break;
  }
  return { variables, words: command.slice(start), doubt };
}

/** The name of an installed program, however it is reached. A project's own file keeps its path. */
export function programName(word: string): string {
  const slashed = word.replaceAll('\\', '/');
  const [, installed, file = ''] =
    /.*node_modules\/((?:@[^/]+\/)?[^/]+)\/(?:.*\/)?([^/]+)$/.exec(slashed) ?? [];
  if (installed === undefined) return slashed.replace(/(?<=.)@[^/]*$|\.cmd$/, '');
  const name = file.replace(/\.([cm]?js|cmd)$/, '');
  return /^(cli|index|bin)$/.test(name) ? installed : name;
}
