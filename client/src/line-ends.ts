// A VS Code document has one line end, and gives it to whatever an edit inserts. So the server's
// edits that change line ends would do nothing, unless they are told to VS Code in its own way.
import {
  CodeAction,
  EndOfLine,
  Range,
  TextEdit,
  workspace,
  WorkspaceEdit,
  type TextDocument,
} from 'vscode';
import { applyEdits, diffEdits } from '../../server/src/core/edits';
import { withLineEnd } from '../../server/src/core/text';
import type { Feature } from './feature';

export const applyLineEnds: Feature = ({ server: { middleware } }) => {
  middleware.provideDocumentFormattingEdits = async (document, options, token, next) =>
    withLineEndChange(document, (await next(document, options, token)) ?? []);
  middleware.provideDocumentRangeFormattingEdits = async (document, range, options, token, next) =>
    withLineEndChange(document, (await next(document, range, options, token)) ?? []);

  const { provideCodeActions: inner } = middleware;
  middleware.provideCodeActions = async (document, range, context, token, next) => {
    const question = [document, range, context, token] as const;
    const actions = await (inner ? inner(...question, next) : next(...question));
    for (const action of actions ?? []) {
      // Other files are not worth loading for a fix that is merely on offer.
      if (
        action instanceof CodeAction &&
        action.edit?.size === 1 &&
        action.edit.has(document.uri)
      ) {
        action.edit = await withLineEndChanges(action.edit);
      }
    }
    return actions;
  };
  return [];
};

/** Loads those of the edit's files whose line ends may change. The server edits nothing but text. */
export async function withLineEndChanges(edit: WorkspaceEdit): Promise<WorkspaceEdit> {
  const restated = new WorkspaceEdit();
  for (const [uri, edits] of edit.entries()) {
    const document = edits.some(insertsLineEnd) && (await workspace.openTextDocument(uri));
    restated.set(uri, document ? withLineEndChange(document, edits) : edits);
  }
  return restated;
}

/** If `edits` change the line ends: one edit for that, and small ones for the rest. */
function withLineEndChange(document: TextDocument, edits: TextEdit[]): TextEdit[] {
  if (!edits.some(insertsLineEnd)) return edits;
  const before = document.getText();
  const after = applyEdits(before, edits);
  const wanted = prevailingLineEnd(after);
  if (wanted === document.eol) return edits;

  const rest = diffEdits(before, withLineEnd(after, document.eol === EndOfLine.LF ? '\n' : '\r\n'));
  // First, because VS Code merges edits that touch, and keeps the line end of the first alone.
  return [
    TextEdit.setEndOfLine(wanted),
    ...rest.map(({ range: { start, end }, newText }) =>
      TextEdit.replace(new Range(start.line, start.character, end.line, end.character), newText),
    ),
  ];
}

function insertsLineEnd({ newText }: TextEdit): boolean {
  return newText.includes('\n');
}

/** The one that VS Code would choose on opening a file with this text. */
function prevailingLineEnd(text: string): EndOfLine {
  const ends = text.match(/\r?\n/g) ?? [];
  const crlf = ends.filter((end) => end === '\r\n').length;
  return crlf > ends.length / 2 ? EndOfLine.CRLF : EndOfLine.LF;
}
