// How the preload gets into each Node process that a command starts, and out of its sight again.
import path from 'node:path';
import type { Overrides } from '../../bundlers/observing/arguments';
import type { ObserverOptions } from '../../bundlers/observing/journal';

/** What the preload is told in every process. */
export interface PreloadOptions {
  observer: ObserverOptions;
  /** The script that loads the preload and passes these options to it. */
  bootstrap: string;
  /** A folder with a `node` that puts the preload back after a shell has replaced NODE_OPTIONS. */
  shim?: string;
  /** Set if Packwright has set BROWSER. `value` is what it was before. */
  browser?: { value?: string };
}

/**
 * The variable that holds `Changes`. Each Node process takes it out of its environment, and only
 * one that caches nothing passes it on. So no change gets past a task runner, known or unknown.
 */
export const CHANGES = 'PACKWRIGHT_BUILD_CHANGES';

/** Everything that makes a bundler write other files than its script asks for. */
export interface Changes extends Pick<ObserverOptions, 'direct' | 'inspect'> {
  overrides?: PreloadOverrides;
}

export interface PreloadOverrides {
  overrides: Overrides;
  /**
   * The calls that may be changed, with their `--config` values where those are known. A native
   * program passes the variable on unseen, and the bundlers that it starts are not among them.
   */
  calls: { cwd: string; configs?: string[] }[];
}

const CACHES_NOTHING = [
  ...['npm', 'npx', 'pnpm', 'pnpx', 'yarn', 'yarnpkg', 'bun', 'corepack', 'node', 'sh', 'bash'],
  ...['npm-run-all', 'npm-run-all2', 'run-s', 'run-p', 'concurrently', 'conc'],
  ...['cross-env', 'cross-env-shell', 'dotenv', 'env-cmd'],
];

/** True for a program that always runs the command that it is given. Any other one may cache. */
export function cachesNothing(program: string): boolean {
  // Their files have names such as `npm-cli.js` and `yarn-4.9.1.cjs`.
  return CACHES_NOTHING.includes(path.basename(program).replace(/(-cli|-\d.*)?(\.[cm]?js)?$/, ''));
}

export function preloadFlag({ bootstrap }: Pick<PreloadOptions, 'bootstrap'>): string {
  // NODE_OPTIONS uses the same quotes and backslashes as JSON.
  return `--require ${JSON.stringify(bootstrap)}`;
}

export function withPreload(env: NodeJS.ProcessEnv, options: PreloadOptions): NodeJS.ProcessEnv {
  const copy = { ...env };
  removePreload(copy, options);
  copy.NODE_OPTIONS = [copy.NODE_OPTIONS, preloadFlag(options)].filter(Boolean).join(' ');
  if (options.shim && copy.PATH) copy.PATH = options.shim + path.delimiter + copy.PATH;
  return copy;
}

export function removePreload(env: NodeJS.ProcessEnv, options: PreloadOptions): void {
  const flag = preloadFlag(options);
  if (env.NODE_OPTIONS?.includes(flag)) {
    env.NODE_OPTIONS = env.NODE_OPTIONS.replaceAll(flag, '').trim();
    if (!env.NODE_OPTIONS) delete env.NODE_OPTIONS;
  }
  if (options.shim && env.PATH) env.PATH = env.PATH.replaceAll(options.shim + path.delimiter, '');
}
