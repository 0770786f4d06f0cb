import { workspace, type TextDocument, type Uri } from 'vscode';
import {
  TextDocumentEdit,
  type LanguageClient,
  type WorkspaceEdit,
} from 'vscode-languageclient/node';
import { withLineEndChanges } from './line-ends';

/**
 * Applies an edit of the server's as one step to undo, and returns the number of files in it. If any
 * of them is no longer what the server saw, it throws and changes none.
 */
export async function applyServerEdit(
  { protocol2CodeConverter: convert }: LanguageClient,
  answer: WorkspaceEdit,
): Promise<number> {
  const edit = await withLineEndChanges(await convert.asWorkspaceEdit(answer));

  // The conversion drops the versions. From `applyEdit` on, VS Code guards them again.
  const open = new Map(workspace.textDocuments.map((d) => [d.uri.toString(), d]));
  for (const change of answer.documentChanges ?? []) {
    if (!TextDocumentEdit.is(change)) continue;
    const uri = convert.asUri(change.textDocument.uri);
    if (!isAt(change.textDocument.version, open.get(uri.toString()))) throw changedMeanwhile(uri);
  }
  if (!(await workspace.applyEdit(edit))) {
    throw new Error(
      'A file is read-only, or it has changed since the fixes were computed. Try again.',
    );
  }
  return edit.size;
}

export function changedMeanwhile(uri: Uri): Error {
  return new Error(`${workspace.asRelativePath(uri)} changed while it was being fixed. Try again.`);
}

/** No version stands for the file as it is on disk. */
function isAt(version: number | null, document: TextDocument | undefined): boolean {
  return version === null ? !document?.isDirty : document?.version === version;
}
