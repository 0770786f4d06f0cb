// The commands that cover closed files too. The server shows their progress, with a way to cancel.
import { commands, window } from 'vscode';
import { ExecuteCommandRequest, type WorkspaceEdit } from 'vscode-languageclient/node';
import { messageOf } from '../../server/src/core/errors';
import {
  FIX_PROJECT,
  serverCommand,
  type CheckProjectResult,
  type FixProjectResult,
} from '../../server/src/lsp/protocol';
import { SHOW_OUTPUT } from './commands';
import { applyServerEdit } from './edits';
import type { Extension, Feature } from './feature';

export const projectCommands: Feature = (extension) => [
  commands.registerCommand('packwright.checkProject', () =>
    checkProject(extension).catch(complain('The project was not checked.')),
  ),
  commands.registerCommand('packwright.fixProject', () =>
    fixProject(extension).catch(complain('Nothing was fixed.')),
  ),
];

async function checkProject({ server }: Extension): Promise<void> {
  // At once, since the problems come in as they are found.
  await commands.executeCommand('workbench.panel.markers.view.focus');
  const result = await server.request<CheckProjectResult | null>(ExecuteCommandRequest.method, {
    command: serverCommand('checkProject'),
  });
  if (!result) return;

  const { files, errors, warnings, failures } = result;
  const found = [errors && count(errors, 'error'), warnings && count(warnings, 'warning')];
  const what = found.filter(Boolean).join(' and ') || 'no errors or warnings';
  const summary = `Checked ${count(files, 'file')} and found ${what}.`;
  // The server has named the failures itself.
  void (failures.length > 0 ? warn(`${summary} The check is incomplete.`) : inform(summary));
}

async function fixProject({ server, output }: Extension): Promise<void> {
  const client = await server.client();
  const result = await client.sendRequest<FixProjectResult<WorkspaceEdit> | null>(FIX_PROJECT);
  if (!result) return;

  const { edit, failures } = result;
  for (const failure of failures) output.warn(failure);
  const [first, ...others] = failures;
  if (first) void warn(others.length > 0 ? `${first} (and ${others.length} more)` : first);

  if (edit) {
    const files = count(await applyServerEdit(client, edit), 'file');
    const message = `Fixed ${files}. One Undo takes it all back.`;
    void inform(message, { title: 'Save all', command: 'workbench.action.files.saveFiles' });
  } else if (!first) {
    void inform('There is nothing to fix.');
  }
}

interface Button {
  title: string;
  command: string;
}

async function inform(message: string, ...buttons: Button[]): Promise<void> {
  await run(await window.showInformationMessage(message, ...buttons));
}

async function warn(message: string): Promise<void> {
  await run(
    await window.showWarningMessage(message, { title: 'Show output', command: SHOW_OUTPUT }),
  );
}

async function run(chosen: Button | undefined): Promise<void> {
  if (chosen) await commands.executeCommand(chosen.command);
}

function complain(outcome: string): (error: unknown) => void {
  return (error) => void window.showErrorMessage(`${outcome} ${messageOf(error)}`);
}

function count(number: number, noun: string): string {
  return `${number} ${noun}${number === 1 ? '' : 's'}`;
}
