import { window, workspace } from 'vscode';
import { notify, runCommand } from '../messages';

/** Shows an error if the workspace is not trusted. The server refuses too. */
export function requireTrust(): boolean {
  if (workspace.isTrusted) return true;
  notify('error', "Bundling runs the project's code, so it needs a trusted workspace.", {
    'Manage trust': runCommand('workbench.trust.manage'),
  });
  return false;
}

/** A build reads files from disk. Returns false if the user cancels. */
export async function offerToSave(): Promise<boolean> {
  const unsaved = workspace.textDocuments.filter(
    ({ isDirty, uri }) => isDirty && uri.scheme === 'file' && workspace.getWorkspaceFolder(uri),
  );
  const [first] = unsaved;
  const policy = workspace.getConfiguration('packwright', first).get<string>('bundle.saveFirst');
  if (!first || policy === 'never') return true;
  if (policy !== 'always') {
    const names = unsaved.map(({ uri }) => workspace.asRelativePath(uri));
    const detail = `The build reads files from disk, and these have unsaved changes: ${names.slice(0, 10).join(', ')}`;
    const options = { modal: true, detail };
    const answer = await window.showWarningMessage(
      'Save before bundling?',
      options,
      'Save',
      "Don't Save",
    );
    if (answer !== 'Save') return answer !== undefined;
  }
  await Promise.all(unsaved.map((document) => Promise.resolve(document.save())));
  return unsaved.every(({ isDirty }) => !isDirty);
}
