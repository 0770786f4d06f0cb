import fs from 'node:fs';
import path from 'node:path';
import { commands, ConfigurationTarget, window, workspace } from 'vscode';
import type { Disposable, TextDocument, TextEditor } from 'vscode';
import { EXTENSION_ID, FIX_ON_SAVE } from '../../../server/src/scaffold/workspace/names';
import { FORMATTER, SAVE_ACTIONS } from '../../../server/src/scaffold/workspace/names';
import type { Extension } from '../feature';
import { canOffer, offer } from '../messages';

export const SET_UP = 'packwright.setUp';

const SETTING = 'packwright.setUp.offer';
const OFFERED = 'setUp.offered';
const SOURCES = /^((java|type)script(react)?|vue|svelte|astro)$/;

/** Asks once in a workspace, when a source of a package is first shown. No answer is an answer. */
export function offerSetUp({ context: { workspaceState } }: Extension): Disposable {
  const consider = (editor: TextEditor | undefined): void => {
    if (!editor || !workspace.isTrusted || workspaceState.get(OFFERED) || !canOffer()) return;
    const { document } = editor;
    const folder = workspace.getWorkspaceFolder(document.uri);
    if (!folder || !SOURCES.test(document.languageId) || !isWanted(document)) return;
    if (!fs.existsSync(path.join(folder.uri.fsPath, 'package.json'))) return;

    void workspaceState.update(OFFERED, true);
    offer(`Set up Packwright to fix and format on save in ${folder.name}?`, {
      'Show the changes': () => commands.executeCommand(SET_UP, folder),
      'Never ask': () =>
        workspace.getConfiguration().update(SETTING, false, ConfigurationTarget.Global),
    });
  };
  consider(window.activeTextEditor);
  return window.onDidChangeActiveTextEditor(consider);
}

/** Whoever has named Packwright for either job has been here before. */
function isWanted(document: TextDocument): boolean {
  const settings = workspace.getConfiguration(undefined, document);
  const named = JSON.stringify([settings.get(FORMATTER), settings.get(SAVE_ACTIONS)]);
  const isSetUp = [EXTENSION_ID, FIX_ON_SAVE].some((name) => named.includes(name));
  return !isSetUp && settings.get(SETTING) !== false;
}
