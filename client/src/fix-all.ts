import {
  commands,
  languages,
  ProgressLocation,
  window,
  workspace,
  type TextDocument,
} from 'vscode';
import type { WorkspaceEdit } from 'vscode-languageclient/node';
import { messageOf } from '../../server/src/core/errors';
import { FIX_ALL, type FixAllParams } from '../../server/src/lsp/protocol';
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
  const answer = await client.sendRequest<WorkspaceEdit | null>(FIX_ALL, params);
  const edit = await client.protocol2CodeConverter.asWorkspaceEdit(answer);

  // The conversion drops the edit's version. From `applyEdit` on, VS Code guards it again.
  if (document.version !== version || document.isClosed) {
    void window.showWarningMessage('Nothing was fixed, because the file changed meanwhile.');
  } else if (!edit) {
    window.setStatusBarMessage('Packwright: nothing to fix', MESSAGE_MS);
  } else if (!(await workspace.applyEdit(edit))) {
    throw new Error('The file is read-only, or it changed meanwhile.');
  }
}
