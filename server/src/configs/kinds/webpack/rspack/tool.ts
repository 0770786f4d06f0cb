import path from 'node:path';
import { inNodeModules } from '../../../../project/paths';
import { CONFIG_CHECKER } from '../../../../tools/capabilities';
import type { Tool } from '../../../../tools/tool';
import { installedSetup, type ReaderOptions } from '../../../packages/setup';
import { isSource } from '../../../sources/file-types';
import { configsAround, isCompanion } from '../discover';
import { RSPACK } from '../model/rspack-names';

export const rspack: Tool<ReaderOptions> = {
  source: 'rspack',
  title: 'Rspack',
  area: 'bundle',
  capabilities: CONFIG_CHECKER,
  configFiles: (file, _, { root, disk }) => configsAround(file, root, disk, 'rspack'),

  locate(file, workspace) {
    const { disk, root } = workspace;
    if (inNodeModules(file) || !(isSource(file) || isCompanion(file))) return undefined;
    const [config] = configsAround(file, root, disk, 'rspack');
    if (config === undefined) return undefined;
    const folder = disk.packageFolder(path.dirname(config)) ?? path.dirname(config);
    return disk.once(`rspack ${root} ${folder}`, () => installedSetup(RSPACK, folder, workspace));
  },
};
