import { commands, window, type Disposable } from 'vscode';
import { messageOf } from '../../server/src/core/errors';

/** The buttons of a message, by their labels. */
export type Offers = Record<string, (() => unknown) | false>;

const SHOW = {
  info: window.showInformationMessage,
  warning: window.showWarningMessage,
  error: window.showErrorMessage,
};

/** Does not wait for an answer. */
export function notify(kind: keyof typeof SHOW, text: string, offers: Offers = {}): void {
  const labels = Object.keys(offers).filter((label) => offers[label]);
  const shown = SHOW[kind](withoutLinks(text), ...labels);
  void shown.then((label) => (offers[label ?? ''] || undefined)?.());
}

/** Names in `text` stay text: VS Code makes links of `[a](b)`. */
export function withoutLinks(text: string): string {
  return text.replaceAll('](', ']\u200b(');
}

export const runCommand = (id: string) => (): unknown => commands.executeCommand(id);

/**
 * Registers a command whose failure is shown as a message.
 * @param outcome A sentence that comes before the failure's own, such as "Nothing was fixed."
 */
export function command(
  id: string,
  handler: (...args: never[]) => unknown,
  outcome = '',
): Disposable {
  return commands.registerCommand(id, async (...args: never[]) => {
    try {
      return await handler(...args);
    } catch (error) {
      notify('error', `${outcome} ${messageOf(error)}`.trim());
      return undefined;
    }
  });
}
