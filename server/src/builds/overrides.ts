// Decides how --mode, --env, --config and --watch reach the bundler in a script.
//
// A task runner stores a build under a hash of what it can see: the script, its arguments and its
// input files. If the bundler got a flag that the runner did not see, a development build would be
// stored as the production one. So a flag takes one of two ways, and is refused otherwise:
//
// 1. As an argument of the script, which everything on the way sees.
// 2. Through the preload, if only programs that are known to cache nothing lie on the way.
import { flagsOf, withoutOverridden, type Overrides } from '../bundlers/observing/arguments';
import { UserError } from '../core/errors';
import type { Disk } from '../project/disk';
import { relativePath } from '../project/paths';
import { callsOf } from '../project/scripts/calls';
import { scriptsAround } from '../project/scripts/manifest';
import type { Script, Target } from './build';
import { cachesNothing, type PreloadOverrides } from './command/environment';
import { buildCalls, type BuildCall } from './scripts';

export interface Delivery {
  /** To be added to `npm run <script>`. */
  args: string[];
  preload?: PreloadOverrides;
}

/** Only `&&` joins its commands, so the last one runs whenever the script succeeds. */
const PLAIN_SCRIPT = /^(?:[^&|;#$`()<>\n]|&&)*$/;
/** The words in front of a program that pass added arguments on to it. */
const PASSES_ARGUMENTS = /^(\w+=\S*|cross-env|npx|node|pnpm|yarn|bunx?|--bun|run|exec)$/;

/** Throws a `UserError` if the overrides can't be delivered safely. */
export function deliver(
  overrides: Overrides,
  script: Script,
  folder: string,
  disk: Disk,
): Delivery {
  const flags = flagsOf(overrides, folder);
  if (flags.length === 0) return { args: [] };
  const calls = buildCalls(script.name, folder, disk);
  const refuse = (reason: string, remedy: string): UserError =>
    new UserError(
      `Can't pass ${flags.join(' ')} to the script "${script.name}": ${reason}. ${remedy}`,
    );
  const addScript =
    'Add a script that has the flag and run that, or build one config with --config.';
  if (calls.length === 0) {
    throw refuse(
      'it does not call a bundler directly, and what it runs may cache the result',
      addScript,
    );
  }

  for (const { call, builder } of calls) {
    const runner = call.via.find((program) => !cachesNothing(program));
    if (runner === undefined) continue;
    const member = relativePath(folder, call.folder);
    throw refuse(
      `it runs ${builder.definition.title} through ${runner}, which would not see the change and could cache the result as your normal build`,
      member
        ? `Bundle the package ${member} itself (--package ${member}), or add a script that has the flag.`
        : addScript,
    );
  }

  const [only] = calls;
  if (only && calls.length === 1 && takesArguments(script, only, overrides, folder, disk)) {
    return { args: flags };
  }
  const isUnderBun = ({ call }: BuildCall): boolean =>
    /(^|\s)--bun\s/.test(`${script.text} ${scriptsAround(call.folder, disk)[call.script] ?? ''}`);
  if (calls.some(isUnderBun)) {
    throw refuse('under Bun, a flag can only be added to the last command of a script', addScript);
  }
  const targets = calls.map(({ call, flags: own }) => ({
    cwd: disk.realPath(call.cwd) ?? call.cwd,
    configs: call.isDynamic ? undefined : own.configs,
  }));
  return { args: [], preload: { overrides, calls: targets } };
}

/** False if `--mode` would be refused, so that the editor need not ask for one. */
export function takesMode({ script, cwd }: Target, disk: Disk): boolean {
  try {
    if (script && !script.callOnly)
      deliver({ mode: 'none', configs: [], env: [] }, script, cwd, disk);
    return true;
  } catch {
    return false;
  }
}

/** True if arguments that are added to the script go to this call, and repeat none of its flags. */
function takesArguments(
  { name, text }: Script,
  { call, builder }: BuildCall,
  overrides: Overrides,
  folder: string,
  disk: Disk,
): boolean {
  if (call.script !== name || call.cwd !== folder || !PLAIN_SCRIPT.test(text)) return false;
  if (callsOf(name, folder, disk).findLast(({ isHook }) => !isHook) !== call) return false;
  const words = text.replace(/.*&&/, '').trim().split(/\s+/);
  const start = words.findIndex((word) => !PASSES_ARGUMENTS.test(word));
  const kept = withoutOverridden(builder.definition.cli, call.args, overrides);
  return words[start] === call.program && kept.length === call.args.length && !words.includes('--');
}
