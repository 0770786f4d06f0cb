import type { TextEdit, WorkspaceEdit } from 'vscode-languageserver/node';
import { diffEdits } from '../core/edits';
import type { FileChange } from '../core/problem';
import { joinBom, type Contents } from '../core/snapshot';
import type { OpenDocument } from './documents';
import type { Server } from './feature';

/** The edits that turn the client's text into `after`. */
export function editsTo({ snapshot, bomInText }: OpenDocument, after: Contents): TextEdit[] {
  return bomInText
    ? diffEdits(joinBom(snapshot), joinBom(after))
    : diffEdits(snapshot.text, after.text);
}

/**
 * One edit of several files, each tied to the version that is open now. The caller vouches that
 * the changes were worked out for those versions, and are in the client's positions.
 */
export function workspaceEdit({ client, documents }: Server, changes: FileChange[]): WorkspaceEdit {
  if (!client.workspace?.workspaceEdit?.documentChanges) {
    return { changes: Object.fromEntries(changes.map((c) => [documents.uriOf(c.file), c.edits])) };
  }
  return {
    documentChanges: changes.map(({ file, edits }) => ({
      textDocument: { uri: documents.uriOf(file), version: documents.get(file)?.version ?? null },
      edits,
    })),
  };
}
