import { CodeActionKind, type CodeAction } from 'vscode-languageserver/node';
import { applyEdits, type Edit } from '../core/edits';
import type { FileChange, Fix, Problem } from '../core/problem';
import type { Snapshot } from '../core/snapshot';
import { hasMixedLineEnds, lineEndOf, Lines, rangesMeet, withLineEnd } from '../core/text';
import type { Range } from '../core/text';
import type { Context } from '../engine/engine';
import { breaksSyntax } from '../engine/safeguards';
import type { Tool } from '../tools/tool';
import { workspaceEdit } from './edits';
import type { Server } from './feature';

/** A selection may cover a whole file, and each problem costs its tool some work. */
const MAX_PROBLEMS = 20;
/** Each fix is parsed before it is offered. In a larger file, that would hold up every other request. */
const MAX_PARSED_LENGTH = 200_000;

/** The fixes for the problems that meet `range`, best first. */
export async function quickFixes(
  server: Server,
  document: Snapshot,
  range: Range,
  sources: ReadonlySet<unknown>,
  context: Context,
): Promise<CodeAction[]> {
  const { engine, live, collection, documents } = server;
  const { file } = document;
  const problemsOf = ({ source }: Tool): Problem[] =>
    collection
      .problemsIn(file)
      .filter((problem) => problem.source === source && rangesMeet(problem.range, range))
      .slice(0, MAX_PROBLEMS);

  // Only the tools that have something there are waited for.
  const tools = engine.tools.filter(
    (tool) =>
      tool.capabilities.diagnostics && (sources.has(tool.source) || problemsOf(tool).length > 0),
  );
  const offers = await Promise.all(
    tools.map(async (tool) => {
      await live.current(tool, file);
      const problems = problemsOf(tool);
      if (problems.length === 0) return [];
      const more = await engine.ask(tool, 'fixes', file, { problems }, context);
      return [
        ...problems.flatMap((problem) =>
          (problem.fixes ?? []).map((fix) => ({ fix, problems: [problem] })),
        ),
        ...(more.kind === 'done' ? more.value : []).map((fix) => ({ fix, problems })),
      ];
    }),
  );

  const textOf = (changed: string): Snapshot | undefined =>
    changed === file && document.text.length <= MAX_PARSED_LENGTH ? document : undefined;
  const actions = new Map<string, CodeAction>();
  for (const { fix, problems } of offers.flat()) {
    if (await breaksSyntax(fix, textOf)) continue;
    const changes = fix.changes.map((change) => adapt(change, context.overlay.get(change.file)));
    const isStale = changes.some(
      (c) => c && context.overlay.get(c.file) !== documents.overlay.get(c.file),
    );
    if (isStale || !changes.every((change) => change !== undefined)) continue;
    const action = toAction(server, { ...fix, changes }, problems);
    actions.set(JSON.stringify([action.title, changes]), action);
  }
  return [...actions.values()].sort((a, b) => Number(b.isPreferred) - Number(a.isPreferred));
}

/**
 * Gives inserted lines the document's line end. Nothing, for a fix that is about line ends and
 * would leave them mixed: editors undo that.
 */
function adapt(change: FileChange, document: Snapshot | undefined): FileChange | undefined {
  const text = document?.text;
  if (text === undefined || !change.edits.some((edit) => touchesLineEnds(edit))) return change;
  if (hasMixedLineEnds(text) || !hasMixedLineEnds(applyEdits(text, change.edits))) return change;
  const edits = change.edits.map(({ range, newText }) => ({
    range,
    newText: withLineEnd(newText, lineEndOf(text)),
  }));
  const lines = new Lines(text);
  const changesText = ({ range, newText }: Edit): boolean =>
    text.slice(lines.offsetAt(range.start), lines.offsetAt(range.end)) !== newText;
  return edits.some(changesText) ? { ...change, edits } : undefined;
}

function touchesLineEnds({ newText }: Edit): boolean {
  return /[\r\n]/.test(newText);
}

function toAction(
  server: Server,
  { title, kind, changes, command }: Fix,
  problems: Problem[],
): CodeAction {
  const inClientPositions = changes.map(({ file, edits }) => ({
    file,
    edits: edits.map((edit) => ({ ...edit, range: server.documents.toClient(file, edit.range) })),
  }));
  return {
    title,
    kind: CodeActionKind.QuickFix,
    isPreferred: kind !== 'alternative',
    diagnostics: problems.map((problem) => server.collection.toDiagnostic(problem)),
    edit: changes.length > 0 ? workspaceEdit(server, inClientPositions) : undefined,
    command: command && { title, command: command.id, arguments: command.arguments },
  };
}
