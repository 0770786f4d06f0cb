import { languages, ProgressLocation, window, type TextDocument } from 'vscode';
import type { WorkspaceEdit } from 'vscode-languageclient/node';
import { FIX_ALL, type FixAllParams } from '../../server/src/lsp/protocol';
import { applyServerEdit, changedMeanwhile } from './edits';
import type { Feature } from './feature';
import { command, notify } from './messages';
import { DOCUMENTS, type Server } from './server';

const MESSAGE_MS = 4000;

export const fixAllCommand: Feature = ({ server }) => [
  command('packwright.fixAll', () => fixActiveDocument(server), 'Nothing was fixed.'),
];

async function fixActiveDocument(server: Server): Promise<void> {
  const document = window.activeTextEditor?.document;
  if (!document || !languages.match(DOCUMENTS, document)) {
    notify('info', 'Open a file to fix.');
    return;
  }
  const progress = { location: ProgressLocation.Window, title: 'Packwright: fixing' };
  await window.withProgress(progress, () => fixAll(document, server));
}

async function fixAll(document: TextDocument, server: Server): Promise<void> {
  const client = await server.client();
  const { version } = document;
  const params: FixAllParams = { uri: client.code2ProtocolConverter.asUri(document.uri) };
  const edit = await client.sendRequest<WorkspaceEdit | null>(FIX_ALL, params);
  if (document.version !== version) throw changedMeanwhile(document.uri);
  if (edit) await applyServerEdit(client, edit);
  else window.setStatusBarMessage('Packwright: nothing to fix', MESSAGE_MS);
}
