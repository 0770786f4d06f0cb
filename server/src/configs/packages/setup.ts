// The setup of a kind that only reads its tool's package.
import { installInputs } from '../../project/install-records';
import { isInside } from '../../project/paths';
import { embeddedPackage, projectPackage, type ToolPackage } from '../../project/tool-package';
import type { Workspace } from '../../project/workspace';
import type { Setup } from '../../tools/tool';

export interface ReaderOptions {
  /** The folder from which the embedded webpack resolves, and through it browserslist. */
  embedded: string;
  trusted: boolean;
}

/** Reading a copy needs no trust. Plug'n'Play has to be run. */
export function readableCopy(
  name: string,
  folder: string,
  workspace: Workspace,
): ToolPackage | undefined {
  const found = projectPackage(name, folder, { ...workspace, trusted: true });
  return found?.pnp && !workspace.trusted ? undefined : found;
}

export function readerSetup(
  copy: ToolPackage,
  folder: string,
  workspace: Workspace,
): Setup<ReaderOptions> {
  const { disk, root, trusted } = workspace;
  return {
    kind: 'ready',
    // One worker serves all the packages of a workspace.
    cwd: isInside(root, folder) ? root : folder,
    copy,
    options: { embedded: embeddedPackage('webpack', disk).from, trusted },
    inputs: installInputs(copy, folder, disk),
  };
}
