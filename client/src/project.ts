// The commands that cover closed files too. The server shows their progress, with a way to cancel.
import { commands, window, workspace } from 'vscode';
import { ExecuteCommandRequest, type WorkspaceEdit } from 'vscode-languageclient/node';
import { count } from '../../server/src/report/format';
import {
  FIX_PROJECT,
  serverCommand,
  type CheckProjectResult,
  type FixProjectResult,
} from '../../server/src/lsp/protocol';
import { SHOW_OUTPUT } from './commands';
import { applyServerEdit } from './edits';
import type { Extension, Feature } from './feature';
import { command, notify, runCommand } from './messages';

export const projectCommands: Feature = (extension) => [
  command('packwright.checkProject', () => checkProject(extension), 'The project was not checked.'),
  command('packwright.fixProject', () => fixProject(extension), 'Nothing was fixed.'),
  command('packwright.showCheckPlan', () => showPlan(extension), 'The plan could not be shown.'),
];

async function checkProject({ server }: Extension): Promise<void> {
  // At once, since the problems come in as they are found.
  await commands.executeCommand('workbench.panel.markers.view.focus');
  const result = await server.request<CheckProjectResult | null>(ExecuteCommandRequest.method, {
    command: serverCommand('checkProject'),
  });
  if (!result) return;

  const { files, errors, warnings, failures, notes } = result;
  const found = [errors && count(errors, 'error'), warnings && count(warnings, 'warning')];
  const what = found.filter(Boolean).join(' and ') || 'no errors or warnings';
  const outcome =
    files === 0 ? 'No files were checked.' : `Checked ${count(files, 'file')} and found ${what}.`;
  const summary = [outcome, ...notes].join(' ');
  // The server has named the failures itself.
  if (failures.length > 0) warn(`${summary} The check is incomplete.`);
  else notify('info', summary);
}

async function showPlan({ server }: Extension): Promise<void> {
  const content = await server.request<string>(ExecuteCommandRequest.method, {
    command: serverCommand('checkPlan'),
  });
  await window.showTextDocument(
    await workspace.openTextDocument({ content, language: 'plaintext' }),
  );
}

async function fixProject({ server, output }: Extension): Promise<void> {
  const client = await server.client();
  const result = await client.sendRequest<FixProjectResult<WorkspaceEdit> | null>(FIX_PROJECT);
  if (!result) return;

  const { edit, failures } = result;
  for (const failure of failures) output.warn(failure);
  const [first, ...others] = failures;
  if (first) warn(others.length > 0 ? `${first} (and ${others.length} more)` : first);

  if (edit) {
    const files = count(await applyServerEdit(client, edit), 'file');
    const message = `Fixed ${files}. Undo reverts all of them at once.`;
    notify('info', message, { 'Save all': runCommand('workbench.action.files.saveFiles') });
  } else if (!first) {
    notify('info', 'There is nothing to fix.');
  }
}

function warn(message: string): void {
  notify('warning', message, { 'Show output': runCommand(SHOW_OUTPUT) });
}
