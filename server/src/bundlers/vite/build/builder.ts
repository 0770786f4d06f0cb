import { declaredDependencies } from '../../../project/tool-package';
import type { Builder } from '../../observing/builder';
import { vite } from '../definition';

export const builder: Builder = {
  definition: vite,
  safetyChecks: (action) =>
    action === 'serve' ? [] : ['build.emptyOutDir deletes no source files'],
  needsNoConfig: (folder, disk) =>
    vite.package in declaredDependencies(folder, disk) && disk.list(folder).has('index.html'),
};
