// Starts a command with the preload in each of its Node processes.
import type { ChildProcess } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import spawn from 'cross-spawn';
import { Disk } from '../../project/disk';
import { resolveInPackage, type ToolPackage } from '../../project/tool-package';
import { Refusal } from '../../bundlers/observing/refusal';
import {
  CHANGES,
  preloadFlag,
  withPreload,
  type Changes,
  type PreloadOptions,
} from './environment';
import type { Job } from './job';

/** The shim removes itself from PATH, so that a version manager's `node` does not find it again. */
const SHIM = `#!/bin/sh
here=\${0%/*}
case $PATH in *"$here":*) PATH=\${PATH%%"$here":*}\${PATH#*"$here":} ;; esac
read -r flag < "$here/flag"
export NODE_OPTIONS="$NODE_OPTIONS $flag"
exec node "$@"
`;

export interface Launched {
  child: ChildProcess;
  /** The command, as it would be typed. */
  title: string;
}

export function launch(job: Job, journal: string): Launched {
  const { command, inspect, overrides } = job;
  const env = withPreload(environmentOf(job), writePreload(job, journal));
  const start = (title: string, file: string, args: string[], cwd?: string): Launched => {
    const child = spawn(file, args, { cwd, env, stdio: 'pipe', windowsHide: true });
    // Nobody could answer a question, but dev servers and watchers exit when their input ends.
    if (job.action === 'build') child.stdin?.end();
    return { child, title };
  };
  const announce = (words: string[]): string => {
    console.error(`> ${words.join(' ')}`);
    return words.join(' ');
  };

  if ('manager' in command) {
    if (overrides) env[CHANGES] = JSON.stringify({ overrides } satisfies Changes);
    const manager = availableManager(command.manager, env);
    // npm keeps the flags before `--` for itself. The others would pass `--` on.
    const separator = manager === 'npm' && command.args.length > 0 ? ['--'] : [];
    const args = ['run', command.script, ...separator, ...command.args];
    return start(announce([manager, ...args]), manager, args);
  }
  const { main, args, cwd, note } = command;
  env[CHANGES] = JSON.stringify({ direct: main.bin, inspect } satisfies Changes);
  if (note) console.error(note);
  const [title, file] =
    'file' in main ? [main.bin, main.file] : [announce([main.bin, ...args]), binFile(main)];
  return start(title, process.execPath, [...process.execArgv, file, ...args], cwd);
}

function binFile({ package: installed, bin }: { package: ToolPackage; bin: string }): string {
  const home = path.dirname(resolveInPackage(installed, 'package.json'));
  const bins = new Disk().manifest(home)?.bin as string | Record<string, string>;
  return path.join(home, typeof bins === 'string' ? bins : (bins[bin] ?? ''));
}

function hidesBrowser({ action, mayOpenBrowser }: Job): boolean {
  return action === 'serve' && !mayOpenBrowser;
}

function environmentOf(job: Job): NodeJS.ProcessEnv {
  const { command, usesOwnNode } = job;
  const env = { ...process.env, ...('variables' in command && command.variables) };
  if (hidesBrowser(job)) env.BROWSER = 'none';
  if (usesOwnNode && 'manager' in command && !process.versions.electron) {
    const key = pathKey(env);
    env[key] = [path.dirname(process.execPath), env[key]].join(path.delimiter);
    const flags = process.execArgv.filter(
      (flag) => /^--[\w-]+=\S+$/.test(flag) && process.allowedNodeEnvironmentFlags.has(flag),
    );
    if (flags.length > 0) env.NODE_OPTIONS = [...flags, env.NODE_OPTIONS].join(' ').trim();
  }
  return env;
}

function writePreload(job: Job, journal: string): PreloadOptions {
  const { action, analyse, mayOpenBrowser, configs, command, scratch } = job;
  const isBundled = 'main' in command && command.isBundled;
  const options: PreloadOptions = {
    observer: { journal, action, analyse, mayOpenBrowser, configs, isBundled },
    bootstrap: path.join(scratch, 'observe.cjs'),
    browser: hidesBrowser(job) ? { value: process.env.BROWSER } : undefined,
  };
  if (job.setsNodeOptions && process.platform !== 'win32') {
    options.shim = path.join(scratch, 'bin');
    fs.mkdirSync(options.shim);
    fs.writeFileSync(path.join(options.shim, 'node'), SHIM, { mode: 0o755 });
    fs.writeFileSync(path.join(options.shim, 'flag'), `${preloadFlag(options)}\n`);
  }
  // A project may run on a Node that cannot parse the preload. It then builds unobserved.
  const preload = JSON.stringify(path.join(__dirname, 'observer.preload.js'));
  fs.writeFileSync(
    options.bootstrap,
    `if (parseInt(process.versions.node) >= 18 && !process.versions.bun) require(${preload}).observe(${JSON.stringify(options)});\n`,
  );
  return options;
}

/** npm runs the scripts of any install that has a node_modules. */
function availableManager(wanted: string, env: NodeJS.ProcessEnv): string {
  const folders = (env[pathKey(env)] ?? '').split(path.delimiter).filter(Boolean);
  const suffixes = process.platform === 'win32' ? ['.cmd', '.exe'] : [''];
  const isThere = (name: string): boolean =>
    folders.some((folder) =>
      suffixes.some((suffix) => fs.existsSync(path.join(folder, name + suffix))),
    );
  if (isThere(wanted)) return wanted;
  if (!isThere('npm') || new Disk().findUp(process.cwd(), ['.pnp.cjs'])) {
    throw new Refusal(
      `${wanted} runs this project's scripts, but it is not on PATH. Install it, or build one config with --config.`,
    );
  }
  console.error(`${wanted} is not on PATH, so npm runs the script.`);
  return 'npm';
}

function pathKey(env: NodeJS.ProcessEnv): string {
  return Object.keys(env).find((key) => /^path$/i.test(key)) ?? 'PATH';
}
