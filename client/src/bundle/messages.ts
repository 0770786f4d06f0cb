import { commands, window, workspace, type Disposable } from 'vscode';
import { messageOf } from '../../../server/src/core/errors';

/** The buttons of a message, by their labels. */
export type Offers = Record<string, (() => unknown) | false>;

/** Does not wait for an answer. Names in `text` stay text: VS Code makes links of `[a](b)`. */
export function notify(kind: 'info' | 'error', text: string, offers: Offers = {}): void {
  const labels = Object.keys(offers).filter((label) => offers[label]);
  const message = text.replaceAll('](', ']\u200b(');
  const shown =
    kind === 'info'
      ? window.showInformationMessage(message, ...labels)
      : window.showErrorMessage(message, ...labels);
  void shown.then((label) => (offers[label ?? ''] || undefined)?.());
}

export const runCommand = (id: string) => (): unknown => commands.executeCommand(id);

/** Registers a command whose failure is shown as a message. */
export function command(id: string, handler: (...args: never[]) => unknown): Disposable {
  return commands.registerCommand(id, async (...args: never[]) => {
    try {
      return await handler(...args);
    } catch (error) {
      notify('error', messageOf(error));
      return undefined;
    }
  });
}

/** Says so, if the workspace is not trusted. The server refuses too. */
export function requireTrust(): boolean {
  if (workspace.isTrusted) return true;
  notify('error', "Bundling runs the project's code, so it needs a trusted workspace.", {
    'Manage trust': runCommand('workbench.trust.manage'),
  });
  return false;
}

/** webpack reads files from disk. False if the user has thought better of it. */
export async function offerToSave(): Promise<boolean> {
  const unsaved = workspace.textDocuments.filter(
    ({ isDirty, uri }) => isDirty && uri.scheme === 'file' && workspace.getWorkspaceFolder(uri),
  );
  const [first] = unsaved;
  const policy = workspace.getConfiguration('packwright', first).get<string>('bundle.saveFirst');
  if (!first || policy === 'never') return true;
  if (policy !== 'always') {
    const names = unsaved.map(({ uri }) => workspace.asRelativePath(uri));
    const detail = `webpack reads files from disk. Unsaved: ${names.slice(0, 10).join(', ')}`;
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
