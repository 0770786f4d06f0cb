import { commands, Disposable, window, workspace } from 'vscode';
import { SCRIPT_LANGUAGES, STATUS, type StatusParams } from '../../../server/src/lsp/protocol';
import type { Extension } from '../feature';
import { canOffer, offer } from '../messages';
import type { BuiltIn } from './built-in';
import { CHOOSE_CHECKER, type Checker } from './choices';

/** In the workspace's state: the user has been asked, or has chosen unasked. */
export const ASKED = 'types.asked';

const QUESTION =
  "VS Code and Packwright both check this file's types. Turn off VS Code's validation in the " +
  'workspace settings, for everyone who shares them? You keep completion and navigation. You lose its hints, ' +
  'its whole-file fixes, such as adding all missing imports, and errors from TypeScript plugins.';

/** Asks once in a workspace, when the file in front of the user is being checked twice. */
export function offerOneChecker(
  { context: { workspaceState }, server }: Extension,
  builtIn: BuiltIn,
): Disposable {
  const checked = new Set<string>();
  const choose = (checker: Checker) => () => commands.executeCommand(CHOOSE_CHECKER, checker);

  const consider = (): void => {
    const document = window.activeTextEditor?.document;
    if (!document || workspaceState.get(ASKED) || !canOffer()) return;
    const { uri, languageId } = document;
    if (!SCRIPT_LANGUAGES.includes(languageId) || !checked.has(uri.toString())) return;
    const folder = workspace.getWorkspaceFolder(uri);
    if (!folder || !builtIn.validates(folder)) return;
    if (!workspace.getConfiguration('packwright', uri).get('types.offer')) return;

    void workspaceState.update(ASKED, true);
    offer(QUESTION, {
      'Turn it off': choose('packwright'),
      'Leave types to VS Code': choose('vscode'),
    });
  };

  return Disposable.from(
    server.onNotification(STATUS, ({ uri, tools }: StatusParams) => {
      const isChecked = tools.some(
        ({ source, state }) => source === 'typescript' && state === 'ready',
      );
      if (isChecked) checked.add(uri);
      else checked.delete(uri);
      consider();
    }),
    workspace.onDidCloseTextDocument(({ uri }) => checked.delete(uri.toString())),
    window.onDidChangeActiveTextEditor(consider),
    workspace.onDidChangeConfiguration(consider),
  );
}
