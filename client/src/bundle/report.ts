import {
  commands,
  Disposable,
  ProgressLocation,
  Range,
  Uri,
  ViewColumn,
  window,
  workspace,
} from 'vscode';
import type { WebviewPanel } from 'vscode';
import type { OpenMessage } from '../../../server/src/report/model';
import { messageOf } from '../../../server/src/core/errors';
import { REPORT } from '../../../server/src/lsp/bundle/protocol';
import { command, notify, runCommand } from '../messages';
import type { Server } from '../server';
import { BUNDLE, SHOW_REPORT } from './commands';
import type { BuildRuns } from './runs';

/** The report of the last good build. While it is open, it follows each new one. */
export function reportView(server: Server, runs: BuildRuns): Disposable[] {
  let panel: WebviewPanel | undefined;
  let outdated = false;
  const fetch = (): Promise<string | null> => server.request(REPORT, {});

  const refresh = async (): Promise<void> => {
    if (!outdated || !panel?.visible) return;
    outdated = false;
    const html = await fetch().catch(() => null);
    if (html && (panel as WebviewPanel | undefined)) panel.webview.html = html;
  };

  const createPanel = (): WebviewPanel => {
    const options = { enableScripts: true, localResourceRoots: [] };
    const created = window.createWebviewPanel(
      'packwright.report',
      'Bundle report',
      ViewColumn.Active,
      options,
    );
    created.onDidDispose(() => (panel = undefined));
    created.onDidChangeViewState(refresh);
    created.webview.onDidReceiveMessage((message: OpenMessage) =>
      open(message, created).catch((error: unknown) => notify('error', messageOf(error))),
    );
    return created;
  };

  const show = async (): Promise<void> => {
    const progress = { location: ProgressLocation.Window, title: 'Measuring the bundle' };
    const html = await window.withProgress(progress, fetch);
    if (!html) {
      const bundleAndShow = async (): Promise<void> => {
        if ((await runCommand(BUNDLE)()) === 'succeeded') await show();
      };
      notify('info', 'There is no report yet. Bundle the project without errors first.', {
        'Bundle project': bundleAndShow,
      });
      return;
    }
    outdated = false;
    panel ??= createPanel();
    panel.webview.html = html;
    panel.reveal();
  };

  return [
    command(SHOW_REPORT, show),
    runs.onDidChange((update) => {
      outdated ||= update?.kind === 'analysed';
      void refresh();
    }),
    new Disposable(() => void panel?.dispose()),
  ];
}

/** Opens the file beside the report, which keeps the focus for keyboard navigation. */
async function open({ file, request }: OpenMessage, panel: WebviewPanel): Promise<void> {
  const uri = Uri.file(file);
  const viewColumn = panel.viewColumn === ViewColumn.One ? ViewColumn.Two : ViewColumn.One;
  const selection = request ? await rangeOfRequest(uri, request) : undefined;
  // Unlike showTextDocument, this also opens an image.
  await commands.executeCommand('vscode.open', uri, { viewColumn, selection, preserveFocus: true });
}

async function rangeOfRequest(uri: Uri, request: string): Promise<Range | undefined> {
  const document = await workspace.openTextDocument(uri);
  const quoted = ["'", '"', '`'].map((quote) =>
    document.getText().indexOf(quote + request + quote),
  );
  const start = quoted.find((index) => index >= 0);
  if (start === undefined) return undefined;
  return new Range(document.positionAt(start + 1), document.positionAt(start + 1 + request.length));
}
