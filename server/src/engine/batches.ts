// Work on many files is grouped by worker, so that each worker starts once.
import os from 'node:os';
import type { Area } from '../core/settings';
import type { Failed, SelectOptions, Setup, Tool } from '../tools/tool';
import { setupKey, type Context, type Engine } from './engine';
import { omission } from './omissions';
import { MAX_WORKERS } from './pool';
import type { Runner } from './runner';
import type { SharedSetup } from './shared-program';

/** The files that one worker of one tool is responsible for. */
export interface Batch {
  tool: Tool;
  /** With the inputs of all the files. */
  setup: SharedSetup;
  files: string[];
  /** For the tool's `select`. */
  selection: SelectOptions;
  /** For a guest: settles when its lender's batch is done. */
  lenderDone?: Promise<void>;
}

export interface ToolFailure extends Failed {
  tool: Tool;
  /** Missing where the failure is not about one file. */
  file?: string;
}

export interface FileSet extends SelectOptions {
  tools: readonly Tool[];
  files: readonly string[];
  /** The areas that are asked for, whether or not a script runs their tools. */
  asked?: readonly Area[];
  /** The user has asked for a check of everything, so the setting `check.scripts` applies. */
  runsScripts?: boolean;
}

/** One worker fewer than the pool allows, so that typing is still answered meanwhile. */
const BATCHES_AT_ONCE = Math.max(Math.min(MAX_WORKERS - 1, os.availableParallelism()), 1);

/** Runs `work` on every batch: the tools side by side, and a few batches of each at a time. */
export async function forEachBatch(
  engine: Engine,
  { tools, files, asked, runsScripts, ...selection }: FileSet,
  { workspace }: Context,
  failed: (failure: ToolFailure) => void,
  work: (batch: Batch) => Promise<void>,
): Promise<void> {
  const { scripted } = selection;
  const plan = (tool: Tool): Batch[] => {
    const bySetup = new Map<Setup, string[]>();
    const scripts = new Set<string>();
    for (const file of files) {
      const placement = engine.locate(tool, file, workspace);
      if (omission(tool, file, placement, { scripted, asked }, workspace)) continue;
      if (placement?.kind === 'failed') failed({ ...placement, tool });
      if (placement?.kind !== 'ready' || (placement.onRequest && !selection.onRequest)) continue;
      if (scripted && placement.script?.covers === false) continue;
      if (placement.script?.covers) scripts.add(placement.script.name);
      if (!bySetup.get(placement)?.push(file)) bySetup.set(placement, [file]);
    }
    for (const name of scripts) engine.log('info', tool.source, `Following the script ${name}.`);
    const groups = new Map<string, { setup: Setup; inputs: Set<string>; files: string[] }>();
    for (const [setup, members] of bySetup) {
      const key = batchKey(setup);
      const group = groups.get(key) ?? { setup, inputs: new Set(), files: [] };
      groups.set(key, group);
      for (const input of setup.inputs) group.inputs.add(input);
      for (const file of members) group.files.push(file);
    }
    return [...groups.values()].map(({ setup, inputs, files }) => ({
      tool,
      setup: { ...setup, inputs: [...inputs] },
      files,
      selection,
    }));
  };
  const plans = tools.map(plan);

  // A guest's batch goes with its lender's, so that their worker is not ended in between.
  const byRunner = new Map<Runner, Batch[]>();
  for (const batch of plans.flat()) {
    const { runner } = engine.routeOf(batch.tool, batch.setup, workspace);
    if (!byRunner.get(runner)?.push(batch)) byRunner.set(runner, [batch]);
  }
  const guests = new Map<Batch, Batch>();
  for (const [first, second] of byRunner.values()) {
    if (first && second?.tool.borrowsFrom === first.tool) guests.set(first, second);
  }
  const withGuest = async (batch: Batch): Promise<void> => {
    const [lenderDone, guest] = [work(batch), guests.get(batch)];
    await Promise.all([lenderDone, guest && work({ ...guest, lenderDone })]);
  };
  const accompanying = new Set(guests.values());
  const leading = plans.map((batches) => batches.filter((batch) => !accompanying.has(batch)));
  await Promise.all(leading.map((batches) => forEachLimited(batches, BATCHES_AT_ONCE, withGuest)));
}

/** Equal for the setups that share a batch. */
export function batchKey(setup: SharedSetup): string {
  return setupKey(setup) + (setup.lender ? setupKey(setup.lender) : '');
}

/** Runs `work` on the items in order, on at most `limit` at a time. */
export async function forEachLimited<T>(
  items: readonly T[],
  limit: number,
  work: (item: T) => Promise<void>,
): Promise<void> {
  const rest = items.values();
  const lane = async (): Promise<void> => {
    for (const item of rest) await work(item);
  };
  await Promise.all(Array.from({ length: limit }, lane));
}

/** Each cause once: a broken config fails every file in the same words. */
export function distinctFailures(failures: readonly ToolFailure[]): ToolFailure[] {
  const byCause = new Map<string, ToolFailure>();
  for (const failure of failures) {
    const key = [failure.tool.source, failure.problem?.file, failure.message].join();
    if (!byCause.has(key)) byCause.set(key, failure);
  }
  return [...byCause.values()];
}

export function describeFailure({ tool, message, isRefusal }: ToolFailure): string {
  return `${tool.title} ${isRefusal ? 'did not change the file' : 'failed'}: ${message}`;
}
