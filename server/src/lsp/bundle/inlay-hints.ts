import { rangesMeet } from '../../core/text';
import type { Builds } from '../../engine/builds';
import { costHints } from '../../report/import-cost';
import type { Server } from '../feature';

/** Shows what each package import costs. Returns a function that makes the client refresh the hints. */
export function importHints(server: Server, builds: Builds): () => void {
  const { connection, client, documents, workspaces } = server;
  connection.languages.inlayHint.on(({ textDocument, range }) => {
    const snapshot = documents.at(textDocument.uri)?.snapshot;
    if (!snapshot || !workspaces.of(snapshot.file).settings['bundle.importCost']) return [];
    const { file, text } = snapshot;
    return costHints(text, builds.importCosts(file)).flatMap((hint) => {
      const place = documents.toClient(file, { start: hint.position, end: hint.position });
      return rangesMeet(range, place) ? { ...hint, position: place.start, paddingLeft: true } : [];
    });
  });

  let shown = false;
  const refresh = (): void => {
    shown = true;
    if (!client.workspace?.inlayHint?.refreshSupport) return;
    connection.languages.inlayHint.refresh().catch(() => undefined);
  };
  workspaces.on('changed', () => shown && refresh());
  return refresh;
}
