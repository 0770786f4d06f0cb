import { commands, languages, ProgressLocation, window, type TextDocument } from 'vscode';
import type { WorkspaceEdit } from 'vscode-languageclient/node';
import { messageOf } from '../../server/src/core/errors';
import { FIX_ALL, type FixAllParams } from '../../server/src/lsp/protocol';
import { applyServerEdit, changedMeanwhile } from './edits';
import type { Feature } from './feature';
import { DOCUMENTS, type Server } from './server';

const MESSAGE_MS = 4000;

export const fixAllCommand: Feature = ({ server }) => [
  commands.registerCommand('packwright.fixAll', async () => {
    const document = window.activeTextEditor?.document;
    if (!document || !languages.match(DOCUMENTS, document)) {
      void window.showInformationMessage('Open a file to fix.');
      return;
    }
    const progress = { location: ProgressLocation.Window, title: 'Packwright: fixing' };
    try {
      await window.withProgress(progress, () => fixAll(document, server));
    } catch (error) {
      void window.showErrorMessage(`Nothing was fixed. ${messageOf(error)}`);
    }
  }),
];

async function fixAll(document: TextDocument, server: Server): Promise<void> {
  const client = await server.client();
  const { version } = document;
  const params: FixAllParams = { uri: client.code2ProtocolConverter.asUri(document.uri) };
  const edit = await client.sendRequest<WorkspaceEdit | null>(FIX_ALL, params);
  if (document.version !== version) throw changedMeanwhile(document.uri);
  if (edit) await applyServerEdit(client, edit);
  else window.setStatusBarMessage('Packwright: nothing to fix', MESSAGE_MS);
}
