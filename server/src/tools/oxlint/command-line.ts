import path from 'node:path';
import type { Disk } from '../../project/disk';
import { readFlags } from '../../project/scripts/flags';
import type { CommandLine, Invocation } from '../../project/scripts/follow';
import { fileMatcher } from '../../project/scripts/globs';
import { spelled } from '../program/launch';
import { OXLINT } from './package';

export interface OxlintInvocation extends Invocation {
  config?: string;
  paths: string[];
  /** Those that bear on what is found, in their order, which matters for `-A`, `-W` and `-D`. */
  flags: string[];
}

const VALUED = `config tsconfig allow warn deny ignore-path ignore-pattern max-warnings format debug
  threads report-unused-disable-directives-severity`.split(/\s+/);
const SHORT = {
  c: 'config',
  A: 'allow',
  W: 'warn',
  D: 'deny',
  f: 'format',
  h: 'help',
  V: 'version',
};

const LINTS_NOTHING = /^(init|rules|print-config|lsp|help|version|suppress-all)$/;
const WRITES = /^(fix|prune-suppressions)/;
/** About the output and the exit code. */
const REPORTS = /^(format|silent|debug|deny-warnings|max-warnings|no-error-on-unmatched-pattern)$/;

export const commandLine: CommandLine<OxlintInvocation> = {
  name: 'oxlint',
  area: 'lint',

  read({ program, args, cwd }, disk) {
    if (program !== 'oxlint') return undefined;
    const flags = readFlags(args, VALUED, SHORT);
    if (flags.all.some(({ name }) => LINTS_NOTHING.test(name))) return undefined;
    const paths = flags.operands.length > 0 ? flags.operands : ['.'];
    const matches = fileMatcher(paths, cwd, disk);
    const named = flags.value('config');
    const config = named && path.resolve(cwd, named);
    const maxWarnings = flags.switch('deny-warnings')
      ? 0
      : (flags.limit('max-warnings') ??
        limitIn(config ?? disk.findUp(cwd, OXLINT.configNames), disk));
    // Warnings that can fail the script have to show, although `--quiet` hides them.
    const isKept = ({ name }: { name: string }): boolean =>
      !WRITES.test(name) && !REPORTS.test(name) && (name !== 'quiet' || maxWarnings === undefined);
    return {
      covers: (file) => matches(file) !== undefined,
      rewrites: flags.all.some(({ name }) => WRITES.test(name)),
      maxWarnings,
      config,
      paths,
      flags: flags.all.filter(isKept).map(spelled),
    };
  },
};

/** From the text, since a config may be code. */
function limitIn(config: string | undefined, disk: Disk): number | undefined {
  const text = (config && disk.text(config))?.replace(/^\s*\/\/.*/gm, '') ?? '';
  if (/\bdenyWarnings"?\s*:\s*true/.test(text)) return 0;
  const limit = /\bmaxWarnings"?\s*:\s*(\d+)/.exec(text)?.[1];
  return limit === undefined ? undefined : Number(limit);
}
