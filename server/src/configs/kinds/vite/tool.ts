import path from 'node:path';
import { installInputs } from '../../../project/install-records';
import { inNodeModules, isInside } from '../../../project/paths';
import { projectPackage } from '../../../project/tool-package';
import type { Workspace } from '../../../project/workspace';
import { CONFIG_CHECKER } from '../../../tools/capabilities';
import type { Setup, Tool } from '../../../tools/tool';
import { configsAround, isModule } from './discover';

export const vite: Tool = {
  source: 'vite',
  title: 'Vite',
  area: 'bundle',
  capabilities: CONFIG_CHECKER,
  configFiles: (file, _, { root, disk }) => configsAround(file, root, disk),

  locate(file, workspace) {
    const { disk, root } = workspace;
    if (inNodeModules(file) || !isModule(file)) return undefined;
    const [config] = configsAround(file, root, disk);
    if (config === undefined) return undefined;
    const folder = disk.packageFolder(path.dirname(config)) ?? path.dirname(config);
    return disk.once(`vite ${root} ${folder}`, () => locatePackage(folder, workspace));
  },
};

/** Releases differ too much for a config to be judged by another than the installed one. */
function locatePackage(folder: string, workspace: Workspace): Setup | undefined {
  const { disk, root } = workspace;
  // An installed Vite is only ever read, which needs no trust. Plug'n'Play has to be run.
  const installed = projectPackage('vite', folder, { ...workspace, trusted: true });
  const copy = installed?.pnp ? projectPackage('vite', folder, workspace) : installed;
  if (!copy || Number.parseInt(copy.version ?? '', 10) < 5) return undefined;
  return {
    kind: 'ready',
    // No code of the project runs in the worker, so one of them serves all its packages.
    cwd: isInside(root, folder) ? root : folder,
    copy,
    options: {},
    inputs: installInputs(copy, folder, disk),
  };
}
