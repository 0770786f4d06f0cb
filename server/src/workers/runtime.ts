// Chooses the Node that a worker runs on.
import fs from 'node:fs';
import path from 'node:path';
import { engines } from '../../../package.json';
import { isRecord, messageOf } from '../core/errors';
import { Disk } from '../project/disk';
import type { ToolPackage } from '../project/tool-package';
import { toolEnvironment } from './environment';
import { killTree } from './kill';
import { PROBE_MARK, type Runtime } from './messages';

export interface RuntimeRequest {
  cwd: string;
  env: NodeJS.ProcessEnv;
  /** The setting `nodePath`, which overrules all else. */
  node?: string;
  /**
   * The project's packages that the worker loads. Only with these is PATH looked at, so give none
   * in an untrusted workspace: a version manager obeys the files of the folder.
   */
  packages?: ToolPackage[];
  /** Hears which Node it is and why, where there was a choice. */
  onChoice?: (text: string) => void;
}

/** A version manager may be downloading a Node, or asking whether it should. */
const PROBE_LIMIT_MS = 15_000;

/**
 * Electron is the last resort for a project's packages: their native addons were built for the
 * Node on PATH, and its heap cannot grow past 4 GB.
 */
export async function chooseRuntime(
  request: RuntimeRequest,
  signal: AbortSignal,
): Promise<Runtime> {
  const { node, env, packages, onChoice } = request;
  const own = { execPath: process.execPath, execArgv: [], env, versions: process.versions };
  const chosen = (runtime: Runtime): Runtime => {
    onChoice?.(`Running on Node ${runtime.versions.node} (${runtime.execPath}).`);
    return runtime;
  };
  if (node) return chosen(await probe(node, request, signal));
  if (!process.versions.electron || !packages) return own;
  try {
    const found = await probe('node', request, signal, PROBE_LIMIT_MS);
    await assertSuits(found, packages);
    return chosen(found);
  } catch (error) {
    signal.throwIfAborted();
    const reason = `The one on PATH cannot be used: ${messageOf(error)}`;
    onChoice?.(`Running on the editor's Node ${own.versions.node}. ${reason}.`);
    return own;
  }
}

async function assertSuits({ versions }: Runtime, packages: ToolPackage[]): Promise<void> {
  const { default: satisfies } = await import('semver/functions/satisfies');
  // Both can be installed under the name `node`.
  if (versions.bun ?? versions.deno) throw new Error('it is not Node');
  const disk = new Disk();
  const needs = packages.map(({ name, from }) => {
    const declared = disk.manifest(path.join(from, 'node_modules', name))?.engines;
    return { name, range: isRecord(declared) ? declared.node : undefined };
  });
  for (const { name, range } of [{ name: 'Packwright', range: engines.node }, ...needs]) {
    // A package that neither of the two suits is better off where the terminal runs it.
    if (typeof range !== 'string' || !satisfies(process.versions.node, range)) continue;
    if (!satisfies(versions.node, range)) {
      throw new Error(`it is ${versions.node}, and ${name} needs ${range}`);
    }
  }
}

/**
 * Finds the binary behind `command`. A worker must be our direct child: a wrapper that stays in
 * between would lead its process group, and need not hand on its pipes.
 */
async function probe(
  command: string,
  { cwd, env }: RuntimeRequest,
  signal: AbortSignal,
  timeLimit?: number,
): Promise<Runtime> {
  // It can start a `.cmd`.
  const { default: spawn } = await import('cross-spawn');
  signal.throwIfAborted();
  const child = spawn(command, [path.join(__dirname, 'probe.worker.js')], {
    cwd,
    // The setting may name an Electron, which would otherwise open a window.
    env: { ...env, ELECTRON_RUN_AS_NODE: '1' },
    stdio: ['ignore', 'pipe', 'pipe'],
    detached: process.platform !== 'win32',
    windowsHide: true,
  });
  const stop = (): void => {
    if (child.pid !== undefined) killTree(child.pid);
  };
  signal.addEventListener('abort', stop);
  let limit: NodeJS.Timeout | undefined;
  const runtime = await new Promise<Runtime>((resolve, reject) => {
    let [output, errors] = ['', ''];
    child.stderr?.setEncoding('utf8').on('data', (text: string) => (errors += text));
    child.stdout?.setEncoding('utf8').on('data', (text: string) => {
      const answer = new RegExp(`^${PROBE_MARK}(.*)\\r?\\n`, 'm').exec((output += text))?.[1];
      if (answer) resolve(JSON.parse(answer) as Runtime);
    });
    child.once('error', reject).once('close', (code) => {
      const lines = errors.trim().split(/\r?\n/);
      const cause = lines.find((line) => /^\w*Error\b/.test(line)) ?? lines[0];
      reject(new Error(cause || `it exited without running a script (exit code ${String(code)})`));
    });
    if (timeLimit === undefined) return;
    limit = setTimeout(() => {
      reject(new Error(`it did not respond within ${timeLimit / 1000} seconds`));
      stop();
    }, timeLimit);
  }).finally(() => {
    clearTimeout(limit);
    signal.removeEventListener('abort', stop);
  });
  // A wrapper that enters a sandbox may start a binary which exists only there.
  return fs.existsSync(runtime.execPath)
    ? { ...runtime, env: toolEnvironment(runtime.env) }
    : { ...runtime, execPath: command, execArgv: [], env };
}
