import path from 'node:path';
import { declaredDependencies, majorVersion, projectPackage } from '../../project/tool-package';
import type { ToolPackage } from '../../project/tool-package';
import type { Workspace } from '../../project/workspace';
import { isOlder } from './versions';

/**
 * The copy that `tsc` starts. Many install 7 under an alias and keep 6 as `typescript`, because
 * typescript-eslint and the frameworks' checkers cannot use 7.
 */
export function tscPackage(folder: string, workspace: Workspace): ToolPackage | undefined {
  const { disk } = workspace;
  // Where a pnpm catalog holds the alias, only the installed package shows what it stands for.
  const isInstalledAlias = (alias: string): boolean =>
    disk
      .findAllUp(folder, ['node_modules'])
      .some((modules) => disk.manifest(path.join(modules, alias))?.name === 'typescript');
  const native = Object.entries(declaredDependencies(folder, disk))
    .filter(([alias, range]) =>
      range.startsWith('catalog:')
        ? alias !== 'typescript' && isInstalledAlias(alias)
        : range.startsWith('npm:typescript@'),
    )
    .map(([alias]) => projectPackage(alias, folder, workspace))
    .find((copy) => majorVersion(copy?.version) >= 7);
  return native ?? projectPackage('typescript', folder, workspace);
}

/** Of TypeScript 7. Its API is an ES module, which Plug'n'Play would need a loader for. */
export function hasNativeApi(copy: ToolPackage): boolean {
  // The builds that led up to 7.1 may have an earlier form of it.
  return !copy.pnp && !isOlder(copy.version, '7.1') && !copy.version?.startsWith('7.1.0-');
}
