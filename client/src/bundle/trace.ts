import { DocumentLink, env, languages, Range, Uri, window, type Disposable } from 'vscode';
import { ORIGINAL, TRACE } from '../../../server/src/lsp/bundle/protocol';
import type {
  OriginalParams,
  OriginalLocation,
  ResolvedTrace,
  TraceParams,
} from '../../../server/src/lsp/bundle/protocol';
import { command, notify } from '../messages';
import type { Server } from '../server';
import { SCHEME, type VirtualFiles } from './virtual-files';

const HAS_FRAME = /:\d+:\d+/;

/** "Go to original source" and "Resolve stack trace". */
export function sourceCommands(server: Server, files: VirtualFiles): Disposable[] {
  const links = new Map<string, DocumentLink[]>();
  const uriOf = ({ uri, name, text }: OriginalLocation): Uri | undefined =>
    uri ? Uri.parse(uri) : text === undefined ? undefined : files.put(`source map/${name}`, text);

  const goToOriginal = async (): Promise<void> => {
    const editor = window.activeTextEditor;
    if (editor?.document.uri.scheme !== 'file') {
      notify('info', 'Open a file from the build output first.');
      return;
    }
    if (editor.document.isDirty)
      throw new Error(
        'This file has unsaved changes, so its source map no longer matches. Undo them and try again.',
      );
    const { line, character } = editor.selection.start;
    const params: OriginalParams = {
      uri: editor.document.uri.toString(),
      position: { line, character },
    };
    const place = await server.request<OriginalLocation>(ORIGINAL, params);
    const uri = uriOf(place);
    const { line: row, character: column } = place.position;
    if (!uri)
      throw new Error(`This comes from ${place.name}:${row + 1}, which is not on this machine.`);
    await window.showTextDocument(uri, { selection: new Range(row, column, row, column) });
  };

  const resolveTrace = async (given?: unknown): Promise<void> => {
    const text = typeof given === 'string' ? given : await findTrace();
    if (!text) {
      notify('info', 'Select a stack trace, or copy one, and run this again.');
      return;
    }
    const { lines, notes } = await server.request<ResolvedTrace>(TRACE, {
      text,
    } satisfies TraceParams);
    if (!lines.some(({ link }) => link))
      throw new Error(notes[0] ?? 'No frame in this stack trace comes from a bundle.');

    const shown = [...lines.map((line) => line.text), '', ...notes].join('\n');
    const uri = files.put(`Stack trace ${links.size + 1}.log`, shown);
    const linked = lines.flatMap(({ text: line, link }, row) => {
      const target = link && uriOf(link);
      if (!link || !target) return [];
      const fragment = `L${link.position.line + 1},${link.position.character + 1}`;
      const range = new Range(row, link.start, row, line.replace(/\)$/, '').length);
      return [new DocumentLink(range, target.with({ fragment }))];
    });
    links.set(uri.toString(), linked);
    await window.showTextDocument(uri, { preview: false });
  };

  return [
    command('packwright.goToOriginalSource', goToOriginal),
    command('packwright.resolveStackTrace', resolveTrace),
    languages.registerDocumentLinkProvider(
      { scheme: SCHEME },
      {
        provideDocumentLinks: ({ uri }) => links.get(uri.toString()),
      },
    ),
  ];
}

/** The selection, a scratch document or a log, or else the clipboard. */
async function findTrace(): Promise<string | undefined> {
  const editor = window.activeTextEditor;
  const { isUntitled, languageId = '', uri } = editor?.document ?? {};
  const isScratch =
    uri?.scheme !== SCHEME && (isUntitled || ['plaintext', 'log'].includes(languageId));
  const inEditor = [
    editor?.document.getText(editor.selection),
    isScratch ? editor?.document.getText() : '',
  ];
  const found =
    inEditor.find((text) => HAS_FRAME.test(text ?? '')) ?? (await env.clipboard.readText());
  return HAS_FRAME.test(found) ? found : undefined;
}
