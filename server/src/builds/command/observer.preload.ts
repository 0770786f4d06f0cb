// Loads first in each Node process that a command starts. So it is small, and it leaves the
// environment as it would be without it: a config may put every variable into the bundle.
import fs from 'node:fs';
import { isMainThread } from 'node:worker_threads';
import { BUNDLERS } from '../../bundlers';
import { ATTACH } from '../../bundlers/attach';
import { readCall, type BundlerCall } from '../../bundlers/command-line';
import type { BundlerDefinition } from '../../bundlers/definition';
import { flagsOf, withoutOverridden } from '../../bundlers/observing/arguments';
import { Journal } from '../../bundlers/observing/journal';
import { editChildEnvironment } from '../../patches/child-environment';
import { programName } from '../../project/scripts/launchers';
import { cachesNothing, CHANGES, removePreload, withPreload } from './environment';
import type { Changes, PreloadOptions, PreloadOverrides } from './environment';

export function observe(options: PreloadOptions): void {
  const serialized = isMainThread ? process.env[CHANGES] : undefined;
  const { direct, inspect, overrides } = JSON.parse(serialized ?? '{}') as Changes;
  Reflect.deleteProperty(process.env, CHANGES);
  removePreload(process.env, options);

  const journal = new Journal({ ...options.observer, direct, inspect });
  const [, main = '', ...args] = process.argv;
  const program = direct ?? programName(main);
  const passedOn = serialized && cachesNothing(program) ? { [CHANGES]: serialized } : {};
  editChildEnvironment(
    // A daemon may outlive the build, and Node does not start if its preload is gone.
    (env) =>
      fs.existsSync(options.bootstrap) ? withPreload({ ...env, ...passedOn }, options) : env,
    journal.warn,
  );

  const bundler = isMainThread ? BUNDLERS.find((each) => readCall(each, program, args)) : undefined;
  const call = bundler && readCall(bundler, program, args);
  if (call) {
    const overridden = overrides !== undefined && override(bundler, call, overrides);
    // A build that a dev server's script runs first may be cached, and its config may read this.
    if (options.browser && !direct && call.action === 'build')
      restoreBrowser(options.browser.value);
    journal.write({ kind: 'loading', overridden });
  }
  for (const attach of ATTACH) attach(journal, bundler);
}

/** Returns false if this is not one of the calls that the overrides are meant for. */
function override(
  { cli }: BundlerDefinition,
  call: BundlerCall,
  { overrides, calls }: PreloadOverrides,
): boolean {
  const cwd = fs.realpathSync.native('.');
  const isMeant = calls.some(
    (meant) =>
      fs.existsSync(meant.cwd) &&
      fs.realpathSync.native(meant.cwd) === cwd &&
      (meant.configs ?? call.configs).join() === call.configs.join(),
  );
  if (!isMeant) return false;
  const kept = withoutOverridden(cli, process.argv.slice(2), overrides);
  process.argv.splice(2, Infinity, ...kept, ...flagsOf(overrides, process.cwd()));
  return true;
}

function restoreBrowser(value: string | undefined): void {
  if (process.env.BROWSER !== 'none') return;
  if (value === undefined) delete process.env.BROWSER;
  else process.env.BROWSER = value;
}
