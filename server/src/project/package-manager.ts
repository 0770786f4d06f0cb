// Which package manager a project uses. package-manager-detector's own `detect` is asynchronous and
// would read past `Disk`, so its table of lock files is used here, and tests compare the results.
import path from 'node:path';
import { LOCKS } from 'package-manager-detector/constants';
import { isRecord } from '../core/errors';
import type { Disk, Manifest } from './disk';

const SUPPORTED = ['npm', 'pnpm', 'yarn', 'bun'] as const;

export type PackageManager = (typeof SUPPORTED)[number];

const LOCK_FILES = Object.keys(LOCKS).filter((file) => supported(LOCKS[file]));

export function packageManagerOf(folder: string, disk: Disk): PackageManager {
  return detectPackageManager(folder, disk) ?? 'npm';
}

/** As in Corepack, one that is named in any package.json above goes before a nearer lock file. */
export function detectPackageManager(folder: string, disk: Disk): PackageManager | undefined {
  const named = disk
    .findAllUp(folder, ['package.json'])
    .map((file) => namedIn(disk.manifest(path.dirname(file)) ?? {}))
    .find(Boolean);
  const lock = disk.findUp(folder, LOCK_FILES);
  return named ?? supported(lock && LOCKS[path.basename(lock)]);
}

/** Yarn 2 or later, which has a shell of its own and runs no `pre` or `post` scripts. */
export function isYarnBerry(folder: string, disk: Disk): boolean {
  const isNamed = (file: string): boolean =>
    /^yarn@(?!1\b)/.test(String(disk.manifest(path.dirname(file))?.packageManager));
  return (
    disk.findUp(folder, ['.yarnrc.yml']) !== undefined ||
    disk.findAllUp(folder, ['package.json']).some(isNamed)
  );
}

/** The one that started this process, as with `pnpm dlx packwright init`. */
export function launchingPackageManager(): PackageManager | undefined {
  return supported(process.env.npm_config_user_agent);
}

function namedIn({ packageManager, devEngines }: Manifest): PackageManager | undefined {
  const allowed = [isRecord(devEngines) && devEngines.packageManager].flat().filter(isRecord);
  return [packageManager, ...allowed.map(({ name }) => name)].map(supported).find(Boolean);
}

/** @param spec A name, which may have a version after it: `pnpm@10.1.0` or `pnpm/10.1.0`. */
function supported(spec: unknown): PackageManager | undefined {
  const name = typeof spec === 'string' ? /^\^?([^@/]*)/.exec(spec)?.[1] : undefined;
  return SUPPORTED.find((each) => each === name);
}
