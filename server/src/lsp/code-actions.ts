import { CodeActionKind, CodeActionTriggerKind } from 'vscode-languageserver/node';
import { LSPErrorCodes, ResponseError } from 'vscode-languageserver/node';
import type { CancellationToken, CodeAction, WorkspaceEdit } from 'vscode-languageserver/node';
import { describeFailure } from '../engine/batches';
import type { Context } from '../engine/engine';
import { rewrite, type Rewritten } from '../engine/rewrite';
import { withSharedSettings } from '../project/shared-settings';
import type { OpenDocument } from './documents';
import { editsTo, workspaceEdit } from './edits';
import type { Feature, Server } from './feature';
import { FIX_ALL, type FixAllParams } from './protocol';
import { quickFixes } from './quick-fixes';
import { aboutDocument } from './requests';

const FIX_ALL_KIND = `${CodeActionKind.SourceFixAll}.packwright`;
const ORGANIZE_KIND = `${CodeActionKind.SourceOrganizeImports}.packwright`;

/** Quick fixes, and the source actions that a save can run. */
export const codeActions: Feature = (server) => {
  const { connection, documents } = server;

  connection.onCodeAction(async ({ textDocument, range, context: asked }, token) => {
    const { only, triggerKind, diagnostics } = asked;
    const isWanted = (kind: string): boolean =>
      only?.some((prefix) => `${kind}.`.startsWith(prefix && `${prefix}.`)) ??
      kind === CodeActionKind.QuickFix;
    const automatic = triggerKind === CodeActionTriggerKind.Automatic;

    const actions = await aboutDocument(
      server,
      textDocument.uri,
      token,
      async (document, context) => {
        const { snapshot } = document;
        const found = await Promise.all([
          isWanted(CodeActionKind.QuickFix)
            ? quickFixes(
                server,
                snapshot,
                documents.fromClient(snapshot.file, range),
                new Set(diagnostics.map(({ source }) => source)),
                {
                  ...context,
                  urgency: automatic ? 'background' : 'requested',
                },
              )
            : [],
          isWanted(FIX_ALL_KIND)
            ? sourceAction(
                server,
                document,
                'Fix all',
                FIX_ALL_KIND,
                fixAll(server, document, context, automatic, true),
              )
            : [],
          isWanted(ORGANIZE_KIND)
            ? sourceAction(
                server,
                document,
                'Organize imports',
                ORGANIZE_KIND,
                organize(server, document, context),
              )
            : [],
        ]);
        return found.flat();
      },
    );
    return actions ?? [];
  });

  connection.onRequest(FIX_ALL, ({ uri }: FixAllParams, token: CancellationToken) =>
    aboutDocument(server, uri, token, async (document, context) => {
      const fixed = await fixAll(server, document, context, false, false);
      const edit = editFor(server, document, fixed);
      const [failure] = fixed.failures;
      const complaint = failure ? describeFailure(failure) : fixed.notice;
      if (edit || !complaint) return edit;
      throw new ResponseError(LSPErrorCodes.RequestFailed, complaint);
    }),
  );

  return {
    codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix, FIX_ALL_KIND, ORGANIZE_KIND] },
  };
};

function fixAll(
  { engine }: Server,
  { snapshot }: OpenDocument,
  context: Context,
  onSave: boolean,
  inBudget: boolean,
): Promise<Rewritten> {
  const { settings } = withSharedSettings(context.workspace, snapshot.file);
  const options = { exclude: settings['fixAll.exclude'], onSave };
  const budget = inBudget ? settings['timeLimit.save'] : undefined;
  return rewrite(engine, 'fixAll', snapshot, options, context, { budget });
}

function organize(
  { engine }: Server,
  { snapshot }: OpenDocument,
  context: Context,
): Promise<Rewritten> {
  const budget = context.workspace.settings['timeLimit.save'];
  return rewrite(engine, 'organizeImports', snapshot, {}, context, { budget });
}

async function sourceAction(
  server: Server,
  document: OpenDocument,
  title: string,
  kind: string,
  rewriting: Promise<Rewritten>,
): Promise<CodeAction[]> {
  const edit = editFor(server, document, await rewriting);
  return edit ? [{ title: `${title} (Packwright)`, kind, edit }] : [];
}

function editFor(
  server: Server,
  document: OpenDocument,
  rewritten: Rewritten,
): WorkspaceEdit | null {
  const edits = editsTo(document, rewritten.document);
  return edits.length > 0 ? workspaceEdit(server, [{ file: document.snapshot.file, edits }]) : null;
}
