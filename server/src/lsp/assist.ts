import { CompletionItemKind, CompletionItemTag, MarkupKind } from 'vscode-languageserver/node';
import type { CancellationToken, TextDocumentPositionParams } from 'vscode-languageserver/node';
import type { Completion } from '../core/assist';
import type { Range } from '../core/text';
import type { AnswerTo, OptionsOf } from '../tools/tool';
import type { Feature } from './feature';
import { aboutDocument } from './requests';

const KINDS: Record<Completion['kind'], CompletionItemKind> = {
  option: CompletionItemKind.Property,
  value: CompletionItemKind.EnumMember,
  placeholder: CompletionItemKind.Variable,
  module: CompletionItemKind.Module,
};

/** Completion, hover and go to definition. Editors have their own for all but the configs' part. */
export const assist: Feature = (server) => {
  const { connection, client, documents, engine } = server;
  const kinds = engine.tools.filter(({ capabilities }) => capabilities.assist);

  const ask = <Q extends 'complete' | 'hover' | 'definition', T>(
    question: Q,
    { textDocument, position }: TextDocumentPositionParams,
    token: CancellationToken,
    convert: (answer: NonNullable<AnswerTo<Q>>, toClient: (range: Range) => Range) => T,
  ): Promise<T | null> =>
    aboutDocument(server, textDocument.uri, token, async ({ snapshot: { file } }, context) => {
      const { start } = documents.fromClient(file, { start: position, end: position });
      const options = { position: start } as OptionsOf<Q>;
      const outcomes = await Promise.all(
        kinds.map((kind) => engine.ask(kind, question, file, options, context)),
      );
      const answers = outcomes.flatMap((each) =>
        each.kind === 'done' && each.value ? [each.value] : [],
      );
      const answer = answers.find((each) => !Array.isArray(each) || each.length > 0) ?? answers[0];
      return answer ? convert(answer, (range) => documents.toClient(file, range)) : null;
    });

  connection.onCompletion((params, token) =>
    ask('complete', params, token, (items, toClient) =>
      items.map(({ label, kind, range, text, detail, markdown, deprecated }) => ({
        label,
        kind: KINDS[kind],
        detail,
        documentation: markdown ? { kind: MarkupKind.Markdown, value: markdown } : undefined,
        tags: deprecated ? [CompletionItemTag.Deprecated] : undefined,
        // Ahead of the editor's own suggestions, which here are every name in scope.
        sortText: `0${label}`,
        textEdit: { range: toClient(range), newText: text },
      })),
    ),
  );
  connection.onHover((params, token) =>
    ask('hover', params, token, ({ range, markdown }, toClient) => ({
      range: toClient(range),
      contents: { kind: MarkupKind.Markdown, value: markdown },
    })),
  );
  connection.onDefinition((params, token) =>
    ask('definition', params, token, ({ range, target }, toClient) => {
      const uri = documents.uriOf(target.file);
      const link = {
        targetUri: uri,
        targetRange: target.range,
        targetSelectionRange: target.range,
      };
      return client.textDocument?.definition?.linkSupport
        ? [{ ...link, originSelectionRange: toClient(range) }]
        : { uri, range: target.range };
    }),
  );
  return {
    completionProvider: { triggerCharacters: ["'", '"', '[', '.'] },
    hoverProvider: true,
    definitionProvider: true,
  };
};
