// Says why a command has failed, and where.
import path from 'node:path';
import type { Problem } from '../../core/problem';
import { START_OF_FILE } from '../../core/text';
import { errorsInOutput } from './printed-errors';
import { findOption } from '../../bundlers/observing/find-option';
import type { Failure } from '../../bundlers/observing/refusal';
import type { Job } from './job';

interface Broken {
  failure: Failure;
  inputs: string[];
}

/** What a package manager prints about a failed script, which adds nothing. */
const MANAGER_NOISE =
  /^\s*(npm (error|ERR!|warn|notice)|\[?ELIFECYCLE|error Command failed|info Visit|error: script |[>$] |at )/;

/** Recognizes the "command not found" message of sh, bash, zsh and cmd.exe. */
export function missingCommand(output: string, status: number | string): Failure | undefined {
  const [, posix, windows] =
    /^\S*sh: (?:(?:line )?\d+: )?(\S+): (?:command )?not found|^'(\S+)' is not recognized as/m.exec(
      output,
    ) ?? [];
  const name = windows ?? (status === 127 ? posix : undefined);
  if (name === undefined) return undefined;
  // cmd.exe treats `NODE_ENV=production webpack` as a call of NODE_ENV, and `./build` as one of `.`.
  const isForSh = windows && (/^\.+$|^export$/.test(name) || output.includes(` ${name}=`));
  const message = isForSh
    ? `The script is written for sh, and Windows runs it with cmd.exe, which stops at '${name}'. Set variables with cross-env, or give the package manager a script-shell such as Git Bash.`
    : `The script runs ${name}, which is not installed. Install the project's dependencies, or add it to them.`;
  return { kind: 'refusal', message };
}

/** Reads a config error from what a bundler's command printed before it began to compile. */
export function configFailure(output: string, configs: string[]): Broken | undefined {
  const text = output.replace(/^\[[\w-]+\] /gm, '');
  const invalid = /^.*Invalid (?:configuration|options) object[^]*/m.exec(text)?.[0];
  const thrown = /^\W*\w*Error\b.*?: (.+)/m.exec(text)?.[1];
  const message = invalid ?? thrown;
  if (message === undefined || configs.length === 0) return undefined;
  // The files that the config has imported, as far as the stack names them.
  const named = errorsInOutput(text, [process.cwd()]).map(({ file }) => file);
  const inputs = [...new Set([...configs, ...named])];
  return { failure: { kind: invalid ? 'invalid' : 'thrown', message, stack: text }, inputs };
}

interface Failed {
  job: Job;
  title: string;
  status: number | string;
  output: string;
  observed: Problem[];
}

/** There is always at least one error. */
export function errorsOfFailure({ job, title, status, output, observed }: Failed): Problem[] {
  const isError = ({ severity }: Problem): boolean => severity === 'error';
  const isPlaced = ({ range: { end } }: Problem): boolean => end.line + end.character > 0;
  const errors = observed.filter(isError);
  const printed = errorsInOutput(output, job.folders);
  const isNew = ({ file, range }: Problem): boolean =>
    !observed.some(
      (other) =>
        isPlaced(other) && other.file === file && other.range.start.line === range.start.line,
    );

  // A bundler prints its errors too, at lines of compiled code. A type check may have run beside it.
  if (errors.length > 0 && (errors.every(isPlaced) || !printed.some(isNew))) {
    return [...observed, ...printed.filter((one) => one.source === 'typescript' && isNew(one))];
  }
  const kept = observed.filter((one) => !isError(one) || isPlaced(one));
  const found = [...kept, ...printed.filter(isNew)];
  if (found.some(isError)) return found;

  const message = describeExit(title, status, output);
  return [
    ...found,
    { ...scriptLocation(job), severity: 'error', source: 'script', code: 'exit', message },
  ];
}

/** Says how a command ended, followed by the last lines that it printed. */
export function describeExit(
  title: string,
  status: number | string,
  output: string,
  when = '',
): string {
  const how = typeof status === 'number' ? `exited with code ${status}` : `was killed by ${status}`;
  const last = output
    .split(/\r?\n/)
    .filter((line) => line.trim() && !MANAGER_NOISE.test(line))
    .slice(-8);
  return [`${title} ${how}${when}.`, ...last].join('\n').slice(0, 1500);
}

function scriptLocation({ command, configs }: Job): Pick<Problem, 'file' | 'range'> {
  const manifest = path.resolve('package.json');
  const written = 'script' in command && findOption([manifest], ['scripts', command.script]);
  return written || { file: configs[0] ?? manifest, range: START_OF_FILE };
}
