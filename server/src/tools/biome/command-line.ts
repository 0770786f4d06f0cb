import path from 'node:path';
import type { Disk } from '../../project/disk';
import { kindOf } from '../../project/read-set';
import { ignoredFlags, readFlags } from '../../project/scripts/flags';
import type { CommandLine, Invocation } from '../../project/scripts/follow';
import { fileMatcher } from '../../project/scripts/globs';
import { spelled } from '../program/launch';
import { BIOME } from './package';

export interface BiomeInvocation extends Invocation {
  config?: string;
  paths: string[];
  /** `biome lint` leaves the assists out. */
  command: string;
  /** Those that bear on what is found. */
  flags: string[];
}

/** Every other flag takes a value. */
const SWITCHES =
  /^(write|fix|unsafe|apply(-unsafe)?|staged|changed|verbose|watch|suppress|help|use-server|skip-(parse-)?errors|no-errors-on-unmatched|error-on-warnings|profile-.*)$/;
const CHECKS_NOTHING = /^(help|suppress|stdin-file-path)$/;
const WRITES = /^(write|fix|apply)/;
/** About the output, or about which of the work is done. */
const NOT_OURS =
  /^(reporter.*|colors|log-.*|max-diagnostics|since|threads|reason|formatter-enabled|files-ignore-unknown)$/;
/** `biome format` refuses these. */
const ABOUT_RULES =
  /^(only|skip|enforce-assist|jsx-everywhere|.*(linter|assists?|organize-imports)-enabled)$/;

export const COMMAND_LINES = { lint: commandLineOf('lint'), format: commandLineOf('format') };

function commandLineOf(area: 'lint' | 'format'): CommandLine<BiomeInvocation> {
  return {
    name: `biome ${area}`,
    area,

    read({ program, args: [command = '', ...args], cwd }, disk) {
      if (program !== 'biome' || ![area, 'check', 'ci'].includes(command)) return undefined;
      const names = args.flatMap((arg) => /^--([\w-]+)/.exec(arg)?.[1] ?? []);
      const valued = names.filter((name) => !SWITCHES.test(name));
      const flags = readFlags(args, valued);
      if (names.some((name) => CHECKS_NOTHING.test(name))) return undefined;
      if (area === 'format' && flags.switch('formatter-enabled') === false) return undefined;

      const paths = flags.operands.length > 0 ? flags.operands : ['.'];
      const matches = fileMatcher(paths, cwd, disk);
      const isKept = ({ name }: { name: string }): boolean =>
        (valued.includes(name) || name.startsWith('skip-')) &&
        !NOT_OURS.test(name) &&
        (area === 'lint' || !ABOUT_RULES.test(name));
      return {
        covers: (file) => matches(file) !== undefined,
        rewrites: names.some((name) => WRITES.test(name)),
        maxWarnings: flags.switch('error-on-warnings') ? 0 : undefined,
        config: configAt(flags.value('config-path'), cwd, disk),
        doubt: ignoredFlags(flags, /^(changed|staged)$/),
        command,
        paths,
        flags: flags.all.filter(isKept).map(spelled),
      };
    },
  };
}

function configAt(named: string | undefined, cwd: string, disk: Disk): string | undefined {
  const place = named && path.resolve(cwd, named);
  return place && kindOf(place) === 'folder' ? disk.find(place, BIOME.configNames) : place;
}
