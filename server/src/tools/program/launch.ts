import { spawn } from 'node:child_process';
import path from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { resolveInPackage, type ToolPackage } from '../../project/tool-package';

export interface Output {
  code: number | null;
  stdout: string;
  stderr: string;
}

/** How many characters of file names one command line takes. Windows allows 32,767 in all. */
const MAX_NAMES_LENGTH = process.platform === 'win32' ? 24_000 : 200_000;

/**
 * Runs a package's launcher, which knows its binary for this system. The child is in the worker's
 * process group, and ends with it.
 */
export function launch(
  copy: ToolPackage,
  bin: string,
  args: string[],
  cwd: string,
): Promise<Output> {
  const launcher = path.join(path.dirname(resolveInPackage(copy, 'package.json')), bin);
  const nodeFlags = copy.pnp ? process.execArgv : [];
  const child = spawn(process.execPath, [...nodeFlags, launcher, ...args], {
    cwd,
    env: { ...process.env, NO_COLOR: '1', FORCE_COLOR: undefined },
    stdio: ['ignore', 'pipe', 'pipe'],
    windowsHide: true,
  });
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr'] as const) {
    child[name].setEncoding('utf8').on('data', (text: string) => (output[name] += text));
  }
  return new Promise((resolve, reject) => {
    child.once('error', reject).once('close', (code, signal) => {
      if (signal) reject(new Error(`Its process was killed by ${signal}.`));
      else resolve({ ...output, code });
    });
  });
}

/** All that a run printed, as plain text. */
export function printed({ stdout, stderr }: Output): string {
  return stripVTControlCharacters(`${stdout}\n${stderr}`).trim();
}

/** `names` in as few groups as command lines allow. */
export function inGroups(names: readonly string[]): string[][] {
  const groups: string[][] = [];
  let length = Infinity;
  for (const name of names) {
    if (length + name.length > MAX_NAMES_LENGTH) {
      groups.push([]);
      length = 0;
    }
    groups.at(-1)?.push(name);
    length += name.length + ' ""'.length;
  }
  return groups;
}

/** A flag that `readFlags` has read, as one argument. */
export function spelled({ name, value }: { name: string; value?: string }): string {
  return value === undefined ? `--${name}` : `--${name}=${value}`;
}
