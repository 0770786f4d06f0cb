// VS Code's own TypeScript checks the open files that ours does. The user may stop either of them.
import { extensions, workspace, type WorkspaceFolder } from 'vscode';
import { LEAVE_TYPES, type LeaveTypesParams } from '../../../server/src/lsp/protocol';
import type { Feature } from '../feature';
import { command, notify } from '../messages';
import { BuiltIn, switchNames } from './built-in';
import { assertChecker, CHOOSE_CHECKER, pickChecker, type Checker } from './choices';
import { ASKED, offerOneChecker } from './offer';

/** In the workspace's state, because it is one person's choice and changes no result. */
const LEFT = 'types.leftToVsCode';

export const oneTypeChecker: Feature = (extension) => {
  const { context, server } = extension;
  const state = context.workspaceState;
  const folders = (): readonly WorkspaceFolder[] => workspace.workspaceFolders ?? [];
  const builtIn = new BuiltIn();
  const isValidated = (folder: WorkspaceFolder): boolean => builtIn.validates(folder);

  /** Wherever VS Code stops validating, the server takes over again. */
  const tellServer = (): void => {
    const left = state.get(LEFT) ? folders().filter(isValidated) : [];
    const params: LeaveTypesParams = { leaveTypesIn: left.map(({ uri }) => uri.toString()) };
    if (params.leaveTypesIn.join() === (server.options.leaveTypesIn ?? []).join()) return;
    Object.assign(server.options, params);
    server.notify(LEAVE_TYPES, params);
  };

  const current = (): Checker => {
    if (server.options.leaveTypesIn?.length) return 'vscode';
    return builtIn.isSwitchedOn() ? 'both' : 'packwright';
  };

  const choose = async (given?: unknown): Promise<void> => {
    const checker = given ?? (await pickChecker(current()));
    if (checker === undefined) return;
    assertChecker(checker);
    await (checker === 'packwright' ? builtIn.switchOff() : builtIn.switchOn());
    await state.update(ASKED, true);
    await state.update(LEFT, checker === 'vscode');
    tellServer();

    if (checker === 'packwright' && builtIn.isSwitchedOn()) {
      const names = switchNames().join(' or ');
      notify(
        'warning',
        `VS Code still checks types where ${names} is turned on for a language or a folder.`,
      );
    } else if (checker === 'vscode' && !folders().every(isValidated)) {
      notify(
        'warning',
        "Packwright still checks types where VS Code's validation is off for JavaScript or TypeScript.",
      );
    }
  };

  tellServer();
  return [
    command(CHOOSE_CHECKER, choose, 'The type checker was not changed.'),
    workspace.onDidChangeConfiguration((event) => {
      builtIn.configurationChanged(event);
      tellServer();
    }),
    offerOneChecker(extension, builtIn),
    workspace.onDidChangeWorkspaceFolders(tellServer),
    workspace.onDidGrantWorkspaceTrust(tellServer),
    extensions.onDidChange(tellServer),
  ];
};
