import path from 'node:path';
import { inNodeModules } from '../../../project/paths';
import { CONFIG_CHECKER } from '../../../tools/capabilities';
import type { Tool } from '../../../tools/tool';
import { installedSetup, type ReaderOptions } from '../../packages/setup';
import { isSource } from '../../sources/file-types';
import { configsAround } from './discover';

export const rsbuild: Tool<ReaderOptions> = {
  source: 'rsbuild',
  title: 'Rsbuild',
  area: 'bundle',
  capabilities: CONFIG_CHECKER,
  configFiles: (file, _, { disk }) => configsAround(file, disk),

  locate(file, workspace) {
    const { disk, root } = workspace;
    const [config] = isSource(file) && !inNodeModules(file) ? configsAround(file, disk) : [];
    if (config === undefined) return undefined;
    const folder = path.dirname(config);
    return disk.once(`rsbuild ${root} ${folder}`, () =>
      installedSetup('@rsbuild/core', folder, workspace),
    );
  },
};
