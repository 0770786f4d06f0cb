// Changes one document: Fix all, formatting, organizing imports.
import path from 'node:path';
import { sameContents, withSnapshot, type Contents, type Snapshot } from '../core/snapshot';
import { keepLineEnds } from '../core/text';
import type { OptionsOf, Outcome, Tool } from '../tools/tool';
import type { ToolFailure } from './batches';
import type { Context, Engine } from './engine';
import { brokenSyntax, unknownOptions } from './safeguards';
import { isStandIn, objectionTo } from './stand-ins';

type Rewriting = 'fixAll' | 'format' | 'organizeImports';

export interface Rewritten {
  /** The same object as before, if nothing has changed. */
  document: Snapshot;
  failures: ToolFailure[];
  /** The tools that took the document. */
  takenBy: Tool[];
  /** The tool that was still at work when the budget ran out. */
  late?: Tool;
  /** Why no tool took the document, where the user would otherwise wonder. */
  notice?: string;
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
  const result: Rewritten = { document, failures: [], takenBy: [] };
  const { file } = document;
  const deadline = budget === undefined ? undefined : performance.now() + budget * 1000;
  const unknown = unknownOptions(file, context.workspace);
  // Someone who is editing that package.json sees its error already.
  if (unknown)
    return { ...result, notice: path.basename(file) === 'package.json' ? undefined : unknown };

  const candidates = tools.filter((tool) => tool.capabilities[question]);
  const standIns = candidates.filter((tool) => isStandIn(engine, tool, file, context));
  let isClaimed = false;

  for (const tool of [...candidates.filter((each) => !standIns.includes(each)), ...standIns]) {
    if (isClaimed && standIns.includes(tool)) break;
    const before = result.document;
    const step = { ...context, overlay: withSnapshot(context.overlay, before) };
    const needsConsent = question === 'format' && standIns.includes(tool);
    const ask = async (): Promise<Outcome<Contents>> =>
      (needsConsent ? await objectionTo(tool, file, engine, step) : undefined) ??
      engine.ask(tool, question, file, options, step);
    const outcome = await (deadline === undefined ? ask() : byDeadline(ask(), deadline));
    if (!outcome) {
      const message = `It took over ${String(budget)} seconds, so its changes to ${file} were skipped.`;
      engine.log('warn', tool.source, message);
      result.late = tool;
      break;
    }
    isClaimed ||=
      outcome.kind !== 'skipped' || (outcome.reason !== undefined && question === 'format');
    if (outcome.kind === 'failed') result.failures.push({ ...outcome, tool, file });
    if (outcome.kind === 'skipped' && outcome.tellUser) result.notice ??= outcome.reason;
    if (outcome.kind !== 'done') continue;
    const after = {
      file,
      bom: outcome.value.bom,
      text: keepLineEnds(before.text, outcome.value.text),
    };
    result.takenBy.push(tool);
    if (sameContents(before, after)) continue;
    const refusal = await brokenSyntax(before, after);
    if (refusal) {
      engine.log('warn', tool.source, refusal);
      result.failures.push({ kind: 'failed', message: refusal, isRefusal: true, tool, file });
    } else {
      result.document = after;
    }
  }
  return result.takenBy.length > 0 ? { ...result, notice: undefined } : result;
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
