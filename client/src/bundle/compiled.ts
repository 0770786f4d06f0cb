import {
  languages,
  ProgressLocation,
  ViewColumn,
  window,
  workspace,
  type Disposable,
} from 'vscode';
import type { Stage } from '../../../server/src/builds/build';
import { STAGES, type StagesParams } from '../../../server/src/lsp/bundle/protocol';
import { command, notify } from '../messages';
import type { Server } from '../server';
import type { Chooser } from './chooser';
import { offerToSave, requireTrust } from './preconditions';
import type { VirtualFiles } from './virtual-files';

/** A file's part of a minified bundle need not parse, so VS Code must not treat it as JavaScript. */
const EXCERPT = 'packwright-minified';

/** Opens a tab beside the file for each of its loaders, and one for the minifier. */
export function compiledOutput(
  server: Server,
  chooser: Chooser,
  files: VirtualFiles,
): Disposable[] {
  const show = async (): Promise<void> => {
    const editor = window.activeTextEditor;
    if (editor?.document.uri.scheme !== 'file') {
      notify('info', 'Open a source file first.');
      return;
    }
    const { uri } = editor.document;
    const target = requireTrust() ? await chooser.target('build') : undefined;
    if (!target || !(await offerToSave())) return;

    const params: StagesParams = { uri: uri.toString(), target };
    const stages = await window.withProgress(
      { location: ProgressLocation.Notification, title: 'Compiling', cancellable: true },
      (_, token) => server.request<Stage[] | null>(STAGES, params, token),
    );
    const name = workspace.asRelativePath(uri);
    const viewColumn = editor.viewColumn === ViewColumn.Two ? ViewColumn.Three : ViewColumn.Two;
    const tabs = await Promise.all(
      (stages ?? []).map(async ({ step, extension, text }, index) => {
        const label = step.replace(/[\\/]/g, ' ').replace(/\.[cm]?js$/, '');
        const tab = files.put(`${name} ${index + 1} ${label}${extension}`, text);
        const document = await workspace.openTextDocument(tab);
        const isExcerpt = step.startsWith('minified') && extension.endsWith('js');
        return isExcerpt ? languages.setTextDocumentLanguage(document, EXCERPT) : document;
      }),
    );
    // The first tab is shown again at the end, to bring it to the front.
    for (const tab of [...tabs, ...tabs.slice(0, 1)]) {
      await window.showTextDocument(tab, { viewColumn, preview: false, preserveFocus: true });
    }
  };
  return [command('packwright.showCompiledOutput', show)];
}
