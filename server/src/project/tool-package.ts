import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { isRecord } from '../core/errors';
import type { Disk } from './disk';
import { ancestors } from './paths';
import type { Workspace } from './workspace';

/** One installed copy of a package. Finding it reads data only; a worker loads it. */
export interface ToolPackage {
  /** The name that it is installed under, which may be an alias. */
  name: string;
  origin: 'project' | 'embedded';
  /** Unknown under Plug'n'Play until a worker has loaded the package. */
  version?: string;
  /** The folder from which `name` resolves to this copy. */
  from: string;
  /** Yarn's `.pnp.cjs`, where that does the resolving. */
  pnp?: string;
}

const DEPENDENCY_FIELDS = ['dependencies', 'devDependencies', 'optionalDependencies'];

/** The project's copy of `name` as seen from `folder`, or else Packwright's own. */
export function findPackage(name: string, folder: string, workspace: Workspace): ToolPackage {
  return projectPackage(name, folder, workspace) ?? embeddedPackage(name, workspace.disk);
}

export function projectPackage(
  name: string,
  folder: string,
  workspace: Workspace,
): ToolPackage | undefined {
  const { disk, trusted } = workspace;
  if (!trusted) return undefined;
  return disk.once(`copy ${name} ${folder}`, () => {
    const declaredIn = ancestors(folder).find((parent) => name in dependenciesOf(parent, disk));
    const pnp = disk.findUp(folder, ['.pnp.cjs']);
    if (pnp) return declaredIn ? { name, origin: 'project', from: declaredIn, pnp } : undefined;

    const installed = installedPackage(name, folder, disk);
    if (!installed) return undefined;
    // Where Packwright is a dependency, npm hoists its tools into the project's node_modules.
    const ours = installed.realPath === installedPackage(name, __dirname, disk)?.realPath;
    if (ours && !declaredIn) return undefined;
    return { name, origin: 'project', version: installed.version, from: installed.from };
  });
}

export function embeddedPackage(name: string, disk: Disk): ToolPackage {
  const version = installedPackage(name, __dirname, disk)?.version;
  return { name, origin: 'embedded', version, from: __dirname };
}

/**
 * The folders that hold Packwright's code and that of its bundled tools. Installed as a package, it
 * shares a node_modules folder with others, and whoever runs it from there has trusted that folder.
 */
export function ownCodeFolders(): string[] {
  const shared = ancestors(__dirname).findLast(
    (folder) => path.basename(folder) === 'node_modules',
  );
  return [__dirname, shared ?? fs.realpathSync(path.join(__dirname, '../node_modules'))];
}

/** The dependencies that the packages at and above `folder` declare; the nearest wins. */
export function declaredDependencies(folder: string, disk: Disk): Record<string, string> {
  return disk.once(`declared ${folder}`, () =>
    ancestors(folder).reduceRight(
      (all, parent) => ({ ...all, ...dependenciesOf(parent, disk) }),
      {},
    ),
  );
}

/** Whether the package in `folder` declares a dependency that it cannot import. */
export function lacksDependencies(folder: string, disk: Disk): boolean {
  const names = Object.keys(dependenciesOf(folder, disk));
  return names.some((name) => !installedPackage(name, folder, disk));
}

/** Resolves a file of the copy, or its entry point. Under Plug'n'Play, only a worker can. */
export function resolveInPackage({ name, from }: ToolPackage, subpath?: string): string {
  return createRequire(path.join(from, 'package.json')).resolve(
    path.posix.join(name, subpath ?? ''),
  );
}

/** Runs the copy's code, so this is for workers only. */
export function loadPackage(copy: ToolPackage, subpath?: string): unknown {
  return createRequire(path.join(copy.from, 'package.json'))(resolveInPackage(copy, subpath));
}

export function majorVersion(version: string | undefined): number {
  return Number.parseInt(version ?? '', 10);
}

export function dependenciesOf(folder: string, disk: Disk): Record<string, string> {
  const manifest = disk.find(folder, ['package.json']) ? disk.manifest(folder) : undefined;
  const entries = DEPENDENCY_FIELDS.map((field) => manifest?.[field])
    .filter(isRecord)
    .flatMap((dependencies) => Object.entries(dependencies));
  return Object.fromEntries(entries.map(([name, range]) => [name, String(range)]));
}

/** Looks through node_modules folders afresh: `require.resolve` remembers an older install. */
function installedPackage(
  name: string,
  folder: string,
  disk: Disk,
): { from: string; realPath?: string; version: string } | undefined {
  for (const modules of disk.findAllUp(folder, ['node_modules'])) {
    const home = path.join(modules, name);
    const version = disk.manifest(home)?.version;
    if (typeof version === 'string') {
      return { from: path.dirname(modules), realPath: disk.realPath(home), version };
    }
  }
  return undefined;
}
