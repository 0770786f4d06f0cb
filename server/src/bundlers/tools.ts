// The server's half of each bundler's config checks. The other half is in kind.ts.
import path from 'node:path';
import { readableCopy, readerSetup, type ReaderOptions } from '../configs/packages/setup';
import { isSource } from '../configs/sources/file-types';
import { inNodeModules } from '../project/paths';
import { declaredDependencies, embeddedPackage, majorVersion } from '../project/tool-package';
import type { Workspace } from '../project/workspace';
import { CONFIG_CHECKER } from '../tools/capabilities';
import { skipped, type Located, type Tool } from '../tools/tool';
import type { BundlerDefinition } from './definition';
import { configsAround } from './discovery';
import { BUNDLERS } from './index';
import { wantedMajor } from './version';

export const BUNDLER_TOOLS: readonly Tool[] = BUNDLERS.map((bundler) => ({
  source: bundler.source,
  title: bundler.title,
  area: 'bundle',
  capabilities: CONFIG_CHECKER,
  configFiles: (file, _, workspace) => configsAround(bundler, file, workspace),

  locate(file, workspace) {
    const { disk, root } = workspace;
    const { companions, otherSources } = bundler.configs;
    const name = path.basename(file);
    const isRelevant = isSource(file) || companions?.test(name) || otherSources?.test(name);
    const [config] =
      isRelevant && !inNodeModules(file) ? configsAround(bundler, file, workspace) : [];
    if (config === undefined) return undefined;
    const folder = disk.packageFolder(path.dirname(config)) ?? path.dirname(config);
    return disk.once(`${bundler.source} ${root} ${folder}`, () =>
      setupIn(bundler, folder, workspace),
    );
  },
}));

function setupIn(
  bundler: BundlerDefinition,
  folder: string,
  workspace: Workspace,
): Located<ReaderOptions> {
  const { title, package: name, oldestMajor } = bundler;
  const { disk } = workspace;
  const copy =
    readableCopy(name, folder, workspace) ?? (bundler.isBundled && embeddedPackage(name, disk));
  if (!copy) {
    // Another tool's config may have the same name, as Vitest's has, without the bundler in use.
    const declared = declaredDependencies(folder, disk);
    const isUsed = name in declared || bundler.cli.package in declared;
    return isUsed ? skipped(`Install ${name} to have its configs checked.`) : undefined;
  }
  const major = copy.version ? majorVersion(copy.version) : Infinity;
  if (major < oldestMajor)
    return skipped(`Configs are checked for ${title} ${oldestMajor} and later, not for ${major}.`);
  const wanted = copy.origin === 'embedded' ? wantedMajor(name, folder, disk) : undefined;
  if (wanted !== undefined && wanted !== major)
    return skipped(`The project asks for ${title} ${wanted}, which is not installed.`);
  return readerSetup(copy, folder, workspace);
}
