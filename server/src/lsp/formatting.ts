import type {
  CancellationToken,
  DocumentFormattingParams,
  TextEdit,
} from 'vscode-languageserver/node';
import type { Range } from '../core/text';
import { describeFailure } from '../engine/batches';
import { conflictsAmongFormatters, conflictsWithFormatter } from '../engine/conflicts';
import type { ToolResult } from '../engine/live-checks';
import { rewrite } from '../engine/rewrite';
import { editsTo } from './edits';
import type { Feature } from './feature';
import { aboutDocument } from './requests';

/** Formats documents and ranges, and names the lint rules that disagree with the result. */
export const formatting: Feature = (server) => {
  const { connection, documents, workspaces, engine, live, log } = server;
  const said = new Set<string>();
  /** For each document, the formatter's last output, and the linters yet to be heard on it. */
  const formatted = new Map<string, { text: string; heard: Set<unknown> }>();

  const sayOnce = (message: string): void => {
    if (said.has(message)) return;
    said.add(message);
    log('warn', 'packwright', message);
    server.show('warn', message);
  };

  const lookForConflicts = async ({ tool, file, outcome, overlay }: ToolResult): Promise<void> => {
    const [document, last] = [overlay.get(file), formatted.get(file)];
    if (!tool.capabilities.styleRules || outcome?.kind !== 'done' || !document) return;
    if (last?.text !== document.text || last.heard.has(tool)) return;
    last.heard.add(tool);
    const context = { workspace: workspaces.of(file), overlay, urgency: 'background' } as const;
    const conflicts = await conflictsWithFormatter(
      engine,
      document,
      outcome.value.problems,
      context,
    );
    conflicts.forEach(sayOnce);
  };

  const format = (
    { textDocument, options, range }: DocumentFormattingParams & { range?: Range },
    token: CancellationToken,
  ): Promise<TextEdit[] | null> =>
    aboutDocument(server, textDocument.uri, token, async (document, context) => {
      const { file } = document.snapshot;
      const budget = context.workspace.settings['timeLimit.save'];
      const how = { indentation: options, range: range && documents.fromClient(file, range) };
      const result = await rewrite(engine, 'format', document.snapshot, how, context, { budget });
      if (result.notice) sayOnce(result.notice);
      for (const failure of result.failures) {
        if (failure.isRefusal) sayOnce(describeFailure(failure));
      }
      if (result.late) {
        sayOnce(
          `${result.late.title} took over ${budget} seconds, so a file was not formatted. To wait longer, raise packwright.timeLimit.save.`,
        );
      }
      if (
        result.takenBy.length > 0 &&
        !range &&
        formatted.get(file)?.text !== result.document.text
      ) {
        formatted.set(file, { text: result.document.text, heard: new Set() });
        for (const result of live.results(file)) void lookForConflicts(result);
        const later = { ...context, signal: undefined, urgency: 'background' } as const;
        conflictsAmongFormatters(engine, result.document, result.takenBy, later).then(
          (conflicts) => conflicts.forEach(sayOnce),
          // The server is stopping.
          () => undefined,
        );
      }
      return editsTo(document, result.document);
    });

  connection.onDocumentFormatting(format);
  connection.onDocumentRangeFormatting(format);
  live.on('result', (result) => void lookForConflicts(result));
  documents.on('closed', (file) => formatted.delete(file));
  return { documentFormattingProvider: true, documentRangeFormattingProvider: true };
};
