// The one reader of a bundler's command line.
import type { Action, BundlerDefinition, CommandLine } from './definition';

/** A flag with its values, or an operand. */
export interface Argument {
  /** The flag's long name, without dashes. An operand has none. */
  flag?: string;
  values: string[];
  /** The words that it was written as. */
  words: string[];
}

/** What one call of a bundler asks for. Paths are as they were written. */
export interface BundlerCall {
  action: Action;
  configs: string[];
  mode?: string;
  /** The `--env` values, such as `production` or `target=web`. */
  env: string[];
  /** The project's folder, if the call names one. */
  root?: string;
  /** The words that none of the other fields stands for. */
  args: string[];
}

export function readArguments(cli: CommandLine, args: readonly string[]): Argument[] {
  const found: Argument[] = [];
  const queue = [...args];
  for (let word = queue.shift(); word !== undefined; word = queue.shift()) {
    const [, dashes, name = '', inline] = /^(--?)([^=]*)(?:=(.*))?$/s.exec(word) ?? [];
    if (!dashes) {
      found.push({ values: [word], words: [word] });
      continue;
    }
    const flag = (dashes === '-' && lookUp(cli.short, name)) || name;
    const isSwitch = flag === '' || flag.startsWith('no-') || cli.switches.includes(flag);
    const most = isSwitch || inline !== undefined ? 0 : cli.lists?.includes(flag) ? Infinity : 1;
    const nextFlag = [...queue, '-'].findIndex((later) => later.startsWith('-'));
    const taken = queue.splice(0, Math.min(most, nextFlag));
    found.push({ flag, values: inline === undefined ? taken : [inline], words: [word, ...taken] });
  }
  return found;
}

/** Undefined for another program, and for a call that bundles nothing, such as `vite preview`. */
export function readCall(
  { cli }: BundlerDefinition,
  program: string,
  args: readonly string[],
): BundlerCall | undefined {
  const unread = new Set(readArguments(cli, args));
  const take = (wanted: Argument[]): string[] =>
    wanted.flatMap((each) => (unread.delete(each) ? each.values : []));
  const named = (name?: string): Argument[] => [...unread].filter(({ flag }) => flag === name);
  const operand = (): Argument[] => named(undefined).slice(0, 1);

  const bare = lookUp(cli.binaries, program);
  const command = lookUp(cli.commands, operand()[0]?.values[0] ?? '');
  if (!bare || command === 'other' || [...named('help'), ...named('version')].length > 0)
    return undefined;
  if (command) take(operand());
  const action = command ?? bare;
  const watch = named('watch');
  const watches = watch.length > 0 && take(watch).at(-1) !== 'false';
  return {
    action: watches && action === 'build' ? 'watch' : action,
    configs: take(named('config')),
    mode: take(named('mode')).at(-1),
    env: cli.takesEnv ? take(named('env')) : [],
    root: cli.root && take(cli.root === 'flag' ? named('root') : operand()).at(-1),
    args: [...unread].flatMap(({ words }) => words),
  };
}

/** The words come from the user, so `constructor` must not find anything. */
function lookUp<T>(table: Readonly<Record<string, T>>, word: string): T | undefined {
  return Object.hasOwn(table, word) ? table[word] : undefined;
}
