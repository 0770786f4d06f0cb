import { commands, ShellExecution, Task, tasks, TaskScope, Uri, window, workspace } from 'vscode';
import {
  INSTALL_COMMAND,
  installArguments,
  type Install,
} from '../../server/src/configs/packages/install';
import { messageOf } from '../../server/src/core/errors';
import type { Feature } from './feature';

/** The quick fix for a missing package. It runs as a task, so that its output and prompts show. */
export const installCommand: Feature = () => [
  commands.registerCommand(INSTALL_COMMAND, async (install: Install) => {
    if (!workspace.isTrusted) {
      void window.showWarningMessage(
        'Installing a package can run its scripts. Trust this workspace first.',
      );
      return;
    }
    try {
      const { manager, folder } = install;
      const args = installArguments(install);
      const scope = workspace.getWorkspaceFolder(Uri.file(folder)) ?? TaskScope.Workspace;
      // On Windows the package managers are scripts, which only a shell starts.
      const execution = new ShellExecution(manager, args, { cwd: folder });
      const name = [manager, ...args].join(' ');
      await tasks.executeTask(new Task({ type: 'shell' }, scope, name, 'Packwright', execution));
    } catch (error) {
      void window.showErrorMessage(`Nothing was installed. ${messageOf(error)}`);
    }
  }),
];
