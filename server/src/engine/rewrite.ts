// Changes one document: Fix all, formatting, organizing imports.
import { sameContents, withSnapshot, type Contents, type Snapshot } from '../core/snapshot';
import { keepLineEnds } from '../core/text';
import type { OptionsOf, Outcome, Tool } from '../tools/tool';
import type { ToolFailure } from './batches';
import type { Context, Engine } from './engine';

type Rewriting = 'fixAll' | 'format' | 'organizeImports';

export interface Rewritten {
  /** The same object as before, if nothing has changed. */
  document: Snapshot;
  failures: ToolFailure[];
  /** Whether any tool took the document. */
  handled: boolean;
  /** The tool that was still at work when the budget ran out. */
  late?: Tool;
}

/** Whether a tool takes part in a kind of rewrite. None of TypeScript's fixes is safe unasked. */
export function rewrites(question: Rewriting, { area }: Tool): boolean {
  if (question === 'fixAll') return area === 'lint' || area === 'bundle';
  return area === (question === 'format' ? 'format' : 'types');
}

export interface RewriteOptions {
  tools?: readonly Tool[];
  /** In seconds, for all tools together. What is done by then is kept. */
  budget?: number;
}

/** Each tool starts from the output of the one before, so that their edits cannot collide. */
export async function rewrite<Q extends Rewriting>(
  engine: Engine,
  question: Q,
  document: Snapshot,
  options: OptionsOf<Q>,
  context: Context,
  { tools = engine.tools, budget }: RewriteOptions = {},
): Promise<Rewritten> {
  const result: Rewritten = { document, failures: [], handled: false };
  const { file } = document;
  const deadline = budget === undefined ? undefined : performance.now() + budget * 1000;

  for (const tool of tools.filter((candidate) => rewrites(question, candidate))) {
    const before = result.document;
    const step = { ...context, overlay: withSnapshot(context.overlay, before) };
    const asked = engine.ask(tool, question, file, options, step) as Promise<Outcome<Contents>>;
    const outcome = await (deadline === undefined ? asked : byDeadline(asked, deadline));
    if (!outcome) {
      const message = `No answer within ${String(budget)} seconds, so ${file} went without its changes.`;
      engine.log('warn', tool.source, message);
      result.late = tool;
      break;
    }
    if (outcome.kind === 'failed') result.failures.push({ ...outcome, tool, file });
    if (outcome.kind !== 'done') continue;
    const after = {
      file,
      bom: outcome.value.bom,
      text: keepLineEnds(before.text, outcome.value.text),
    };
    result.handled = true;
    if (!sameContents(before, after)) result.document = after;
  }
  return result;
}

/** The question stays open: the caller's signal ends it. */
async function byDeadline<T>(answer: Promise<T>, deadline: number): Promise<T | undefined> {
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<undefined>((resolve) => {
    timer = setTimeout(resolve, Math.min(deadline - performance.now(), 2 ** 31 - 1), undefined);
  });
  try {
    return await Promise.race([answer, late]);
  } finally {
    clearTimeout(timer);
  }
}
