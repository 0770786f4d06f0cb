import path from 'node:path';
import { installInputs } from '../../../project/install-records';
import { inNodeModules, isInside } from '../../../project/paths';
import { embeddedPackage, findPackage, projectPackage } from '../../../project/tool-package';
import type { Workspace } from '../../../project/workspace';
import { CONFIG_CHECKER } from '../../../tools/capabilities';
import { skipped, type Setup, type Skipped, type Tool } from '../../../tools/tool';
import { isSource } from '../../sources/file-types';
import { configsAround, isCompanion } from './discover';
import { wantedMajor } from './version';

export interface WebpackOptions {
  /** The folder from which the embedded webpack resolves. */
  embedded: string;
}

export const webpack: Tool<WebpackOptions> = {
  source: 'webpack',
  title: 'webpack',
  area: 'bundle',
  capabilities: CONFIG_CHECKER,
  configFiles: (file, _, { root, disk }) => configsAround(file, root, disk),

  locate(file, workspace) {
    const { disk, root } = workspace;
    if (inNodeModules(file) || !(isSource(file) || isCompanion(file))) return undefined;
    const [config] = configsAround(file, root, disk);
    if (config === undefined) return undefined;
    const folder = disk.packageFolder(path.dirname(config)) ?? path.dirname(config);
    return disk.once(`webpack ${root} ${folder}`, () => locatePackage(folder, workspace));
  },
};

function locatePackage(folder: string, workspace: Workspace): Setup<WebpackOptions> | Skipped {
  const { disk, root } = workspace;
  // An installed webpack is only ever read, which needs no trust. Plug'n'Play has to be run.
  const installed = projectPackage('webpack', folder, { ...workspace, trusted: true });
  const copy = installed && !installed.pnp ? installed : findPackage('webpack', folder, workspace);
  const major = Number.parseInt(copy.version ?? '', 10);
  const wanted = wantedMajor(folder, disk);
  if (major < 4) return skipped(`Configs are checked for webpack 4 and later, not for ${major}.`);
  if (copy.origin === 'embedded' && wanted !== undefined && wanted !== major) {
    return skipped(`The project asks for webpack ${wanted}, which is not installed.`);
  }
  return {
    kind: 'ready',
    // No code of the project runs in the worker, so one of them serves all its packages.
    cwd: isInside(root, folder) ? root : folder,
    copy,
    options: { embedded: embeddedPackage('webpack', disk).from },
    inputs: installInputs(copy, folder, disk),
  };
}
