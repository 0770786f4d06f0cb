// An extension that reports the same problem as we do mostly offers the same fixes too. The only
// way to know which is to ask VS Code for everyone's, and that question comes back to us as well.
import {
  CodeAction,
  CodeActionKind,
  commands,
  Range,
  Selection,
  type CodeActionContext,
  type Command,
  type TextDocument,
} from 'vscode';

type Action = CodeAction | Command;

/** The questions of ours that VS Code is answering. */
const probes = new Map<string, Promise<Action[]>>();

/** Our code actions, less the quick fixes that another extension offers for the same problems. */
export async function withoutDoubledFixes(
  document: TextDocument,
  range: Range,
  { only, diagnostics }: CodeActionContext,
  ask: () => Promise<Action[] | null | undefined>,
): Promise<Action[]> {
  // The user may ask the same at the same place, as with Auto Fix, but that comes as a selection.
  const likeProbe = only?.value === CodeActionKind.QuickFix.value && !(range instanceof Selection);
  if (likeProbe && probes.has(key(document, range))) return [];

  const ours = (await ask()) ?? [];
  if (diagnostics.length === 0 || !ours.some(isQuickFix)) return ours;

  // The problems' starts, since the editor itself asks for quick fixes over a whole problem.
  const starts = diagnostics.map(({ range: { start } }) => new Range(start, start));
  const theirs = await probe(
    document,
    starts.reduce((all, start) => all.union(start)),
  );
  const taken = new Set(theirs.flatMap(signatures));
  return ours.filter((fix) => !isQuickFix(fix) || !signatures(fix).some((s) => taken.has(s)));
}

function probe(document: TextDocument, range: Range): Promise<Action[]> {
  const id = key(document, range);
  const answer = probes.get(id) ?? quickFixes(document, range).finally(() => probes.delete(id));
  probes.set(id, answer);
  return answer;
}

async function quickFixes({ uri }: TextDocument, range: Range): Promise<Action[]> {
  const kind = CodeActionKind.QuickFix.value;
  try {
    return await commands.executeCommand('vscode.executeCodeActionProvider', uri, range, kind);
  } catch {
    // A fix that is offered twice is better than one that is missing.
    return [];
  }
}

function key({ uri }: TextDocument, range: Range): string {
  return JSON.stringify([uri.toString(), range.start, range.end]);
}

function isQuickFix(action: Action): boolean {
  return (
    action instanceof CodeAction && !!action.kind && CodeActionKind.QuickFix.contains(action.kind)
  );
}

/** Two fixes are one if they have the same title or make the same edits. */
function signatures(action: Action): string[] {
  const edits = (action instanceof CodeAction ? action.edit?.entries() : undefined) ?? [];
  const changes = edits.flatMap(([uri, list]) =>
    list.map(({ range, newText }) => [uri.toString(), range.start, range.end, newText]),
  );
  return changes.length > 0 ? [action.title, JSON.stringify(changes)] : [action.title];
}
