// Writes a bundler's command line. `../command-line.ts` reads one.
import { relativePath } from '../../project/paths';
import { readArguments } from '../command-line';
import type { CommandLine } from '../definition';
import type { Invocation } from './builder';

/** What the user asks for, in place of what a script says. */
export interface Overrides {
  configs: string[];
  mode?: string;
  env: string[];
  watch?: boolean;
}

/** @param cwd The folder in which the command runs. */
export function flagsOf({ configs, mode, env, watch }: Overrides, cwd: string): string[] {
  return [
    ...configs.flatMap((config) => ['--config', relativePath(cwd, config)]),
    ...(mode ? ['--mode', mode] : []),
    ...env.flatMap((value) => ['--env', value]),
    ...(watch ? ['--watch'] : []),
  ];
}

export function argumentsOf(cli: CommandLine, invocation: Invocation): string[] {
  const { action, args, cwd } = invocation;
  return [...cli.actions[action], ...args, ...flagsOf(invocation, cwd)];
}

/** The arguments without the flags that the overrides replace. `--env` values add up instead. */
export function withoutOverridden(
  cli: CommandLine,
  args: string[],
  { configs, mode }: Overrides,
): string[] {
  return readArguments(cli, args)
    .filter(({ flag }) => !(flag === 'mode' && mode) && !(flag === 'config' && configs.length > 0))
    .flatMap(({ words }) => words);
}
