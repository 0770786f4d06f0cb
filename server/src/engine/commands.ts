// Runs a command of a script as it is written, and turns its failure into problems.
import path from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import spawn from 'cross-spawn';
import { errorsInOutput } from '../builds/command/printed-errors';
import { codeOf } from '../core/errors';
import type { Problem } from '../core/problem';
import { ancestors } from '../project/paths';
import { commandOf, type ScriptCall } from '../project/scripts/calls';
import { rangeInScript } from '../project/scripts/manifest';
import { membersOf } from '../project/scripts/members';
import { Secrets } from '../project/secrets';
import type { Workspace } from '../project/workspace';
import { terminalEnvironment } from '../workers/environment';
import { killTree } from '../workers/kill';
import type { Context } from './engine';
import type { Log } from './log';

const IN_PROGRESS = 'PACKWRIGHT_IN_SCRIPT';
/** Of a failure that names no file, this many of the last lines are shown. */
const QUOTED_LINES = 20;

/** Whether this process was started by a script that Packwright is running. */
export function scriptsInProgress(): boolean {
  return process.env[IN_PROGRESS] !== undefined;
}

/** No problems, if it exits with 0. */
export async function runCommand(
  call: ScriptCall,
  log: Log,
  { workspace, signal }: Context,
): Promise<Problem[]> {
  const { root, disk } = workspace;
  log('info', 'script', `Running ${commandOf(call)} in ${call.cwd}.`);
  const ended = await run(call, workspace, signal);
  signal?.throwIfAborted();
  const output = new Secrets(call.cwd, membersOf)
    .hide(stripVTControlCharacters(ended.output))
    .trim();
  if (output) log('info', 'script', output);
  if (ended.failure === undefined) return [];

  const placed = errorsInOutput(output, [call.cwd, root, ...membersOf(call.cwd, disk)]);
  if (placed.length > 0)
    return placed.map((problem) =>
      problem.code === 'build' ? { ...problem, code: 'failed' } : problem,
    );
  const file = path.join(call.folder, 'package.json');
  const quoted = output.split(/\r?\n/).slice(-QUOTED_LINES).join('\n');
  return [
    {
      file,
      range: rangeInScript(disk.text(file) ?? '', call.script, call.program),
      severity: 'error',
      source: 'script',
      code: 'failed',
      message: `${commandOf(call)} ${ended.failure}${quoted ? `:\n${quoted}` : '.'}`,
    },
  ];
}

function run(
  call: ScriptCall,
  workspace: Workspace,
  signal?: AbortSignal,
): Promise<{ output: string; failure?: string }> {
  // `check` changes no file.
  const words =
    call.program === 'packwright'
      ? call.words.map((word) => (word === 'fix' ? 'check' : word))
      : call.words;
  const [program = '', ...args] = words;
  const child = spawn(program, args, {
    cwd: call.cwd,
    env: environmentOf(call, workspace),
    stdio: ['ignore', 'pipe', 'pipe'],
    // In a terminal it shares our process group, and so gets Ctrl+C too.
    detached: signal !== undefined && process.platform !== 'win32',
    windowsHide: true,
  });
  const stop = (): void => {
    if (child.pid !== undefined) killTree(child.pid);
  };
  signal?.addEventListener('abort', stop);
  let output = '';
  for (const stream of [child.stdout, child.stderr])
    stream?.setEncoding('utf8').on('data', (text: string) => (output += text));
  return new Promise<{ output: string; failure?: string }>((resolve) => {
    child.once('error', (error) => {
      const cause = codeOf(error) === 'ENOENT' ? `${program} is not installed` : error.message;
      resolve({ output, failure: `could not start, because ${cause}` });
    });
    child.once('close', (code, killedBy) => {
      const failure = killedBy ? `was killed by ${killedBy}` : `exited with code ${String(code)}`;
      resolve({ output, failure: code === 0 ? undefined : failure });
    });
  }).finally(() => signal?.removeEventListener('abort', stop));
}

/** What a package manager gives a script. */
function environmentOf(
  { folder, script, variables }: ScriptCall,
  { root, disk }: Workspace,
): NodeJS.ProcessEnv {
  const inherited = terminalEnvironment();
  const { name, version } = disk.manifest(folder) ?? {};
  const searchPath = Object.keys(inherited).find((key) => /^path$/i.test(key)) ?? 'PATH';
  const bins = ancestors(folder).map((parent) => path.join(parent, 'node_modules/.bin'));
  return {
    ...inherited,
    [searchPath]: [...bins, inherited[searchPath]].join(path.delimiter),
    INIT_CWD: root,
    npm_lifecycle_event: script,
    npm_package_json: path.join(folder, 'package.json'),
    ...(typeof name === 'string' && { npm_package_name: name }),
    ...(typeof version === 'string' && { npm_package_version: version }),
    ...variables,
    [IN_PROGRESS]: '1',
  };
}
