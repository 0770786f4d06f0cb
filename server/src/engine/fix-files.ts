// Fixes many files: `packwright fix`, and "Fix all in project". It only computes the new texts.
import path from 'node:path';
import { messageOf } from '../core/errors';
import { combineFixes, edited, MAX_FIX_ROUNDS } from '../core/fixes';
import type { Fix, Problem } from '../core/problem';
import { sameContents, type Overlay, type Snapshot } from '../core/snapshot';
import { keepLineEnds } from '../core/text';
import { readSnapshot } from '../project/files';
import { inNodeModules, isInside } from '../project/paths';
import { membersOf } from '../project/scripts/members';
import { withSharedSettings } from '../project/shared-settings';
import type { Tool } from '../tools/tool';
import { distinctFailures, forEachBatch, forEachLimited } from './batches';
import type { FileSet, ToolFailure } from './batches';
import { checkFiles, type CheckFilesOptions } from './check-files';
import type { Context, Engine } from './engine';
import { rewrite } from './rewrite';
import { breaksSyntax, brokenSyntax, unknownOptions } from './safeguards';
import { isStandIn } from './stand-ins';

export interface FixFilesOptions extends Pick<CheckFilesOptions, 'progress'> {
  /** Also apply each problem's preferred fix. */
  unsafe?: boolean;
}

export interface FixedFiles {
  changes: { before: Snapshot; after: Snapshot }[];
  failures: ToolFailure[];
  /** Why files were left alone that should have been fixed. The run is incomplete. */
  refusals: string[];
  /** Why files were not formatted, although that was asked for by name. */
  notices: string[];
}

/** Enough to keep a linter and the formatter busy side by side. */
const FILES_AT_ONCE = 3;

/** Safe fixes, then formatting, by those of the scope's tools that offer them. */
export async function fixFiles(
  engine: Engine,
  scope: FileSet,
  context: Context,
  { unsafe, progress }: FixFilesOptions = {},
): Promise<FixedFiles> {
  const drafts = new Drafts(context.overlay);
  const failures: ToolFailure[] = [];
  const failed = (failure: ToolFailure): void => void failures.push(failure);
  if (unsafe) await applyPreferredFixes(engine, scope, context, drafts);

  // Like `eslint --fix`, it fixes each file against the others as they were.
  const base = { ...context, overlay: drafts.overlay() };
  const toolsByFile = await assign(engine, scope, base, failed);
  const refusals = new Set(inBrokenPackages(scope, context));
  const notices = new Set(scope.onRequest ? formatterNotices(engine, scope, context) : []);
  let done = 0;
  await forEachLimited([...toolsByFile.keys()].sort(), FILES_AT_ONCE, async (file) => {
    const unknown = unknownOptions(file, context.workspace);
    if (unknown) {
      refusals.add(unknown);
      progress?.(++done, toolsByFile.size);
      return;
    }
    const tools = engine.tools.filter((tool) => toolsByFile.get(file)?.has(tool));
    const exclude = withSharedSettings(context.workspace, file).settings['fixAll.exclude'];
    try {
      const options = { exclude, onSave: false, unsafe, inBatch: true };
      const how = { inBatch: true };
      const fixed = await rewrite(engine, 'fixAll', drafts.get(file), options, base, { tools });
      const formatted = await rewrite(engine, 'format', fixed.document, how, base, { tools });
      drafts.set(formatted.document);
      failures.push(...fixed.failures, ...formatted.failures);
      if (formatted.notice) notices.add(formatted.notice);
    } catch (error) {
      context.signal?.throwIfAborted();
      for (const tool of tools) failed({ kind: 'failed', tool, file, message: messageOf(error) });
    }
    progress?.(++done, toolsByFile.size);
  });
  return {
    changes: drafts.changes(),
    failures: distinctFailures(failures),
    refusals: [...refusals],
    notices: [...notices],
  };
}

/**
 * A package whose package.json is broken may seem to use no tool at all. That is reported for the
 * workspace's members and for named files, but not for fixtures that are broken on purpose.
 */
function inBrokenPackages({ files, paths = [] }: FileSet, { workspace }: Context): string[] {
  const { root, disk } = workspace;
  const members = new Set([root, ...membersOf(root, disk)]);
  const named = new Set(paths);
  return files
    .filter((file) => named.has(file) || members.has(disk.packageFolder(path.dirname(file)) ?? ''))
    .flatMap((file) => unknownOptions(file, workspace) ?? []);
}

/** From the formatters that leave files to another formatter. */
function formatterNotices(engine: Engine, { tools, files }: FileSet, context: Context): string[] {
  return tools
    .filter((tool) => tool.capabilities.format)
    .flatMap((tool) => files.map((file) => engine.locate(tool, file, context.workspace)))
    .flatMap(
      (located) => (located?.kind === 'skipped' && located.tellUser && located.reason) || [],
    );
}

/** For each file, the tools that would rewrite it. */
async function assign(
  engine: Engine,
  scope: FileSet,
  context: Context,
  failed: (failure: ToolFailure) => void,
): Promise<Map<string, Set<Tool>>> {
  const toolsByFile = new Map<string, Set<Tool>>();
  const tools = scope.tools.filter(
    ({ capabilities }) => capabilities.fixAll ?? capabilities.format,
  );
  const hasFormatter = (file: string): boolean =>
    tools.some((tool) => {
      const placement = tool.capabilities.format && engine.locate(tool, file, context.workspace);
      return !!placement && placement.kind !== 'skipped' && !isStandIn(engine, tool, file, context);
    });
  await forEachBatch(engine, { ...scope, tools }, context, failed, async (batch) => {
    const { tool } = batch;
    const outcome = await engine.select(batch, context);
    if (outcome.kind === 'failed') failed({ ...outcome, tool });
    for (const file of outcome.kind === 'done' ? outcome.value : []) {
      if (isStandIn(engine, tool, file, context) && hasFormatter(file)) continue;
      toolsByFile.set(file, (toolsByFile.get(file) ?? new Set<Tool>()).add(tool));
    }
  });
  return toolsByFile;
}

/** In rounds, since one fix may uncover the next problem. The later steps report any failure. */
async function applyPreferredFixes(
  engine: Engine,
  scope: FileSet,
  context: Context,
  drafts: Drafts,
): Promise<void> {
  const tools = scope.tools.filter(({ capabilities }) => capabilities.diagnostics);
  const isOurs = (file: string): boolean =>
    !inNodeModules(file) &&
    (isInside(context.workspace.root, file) || scope.files.includes(file)) &&
    !unknownOptions(file, context.workspace);

  for (let round = 0; round < MAX_FIX_ROUNDS; round++) {
    const now = { ...context, overlay: drafts.overlay() };
    const found: [Tool, Problem][] = [];
    await checkFiles(engine, { ...scope, tools }, now, {
      checked: (tool, _, problems) => problems.forEach((problem) => found.push([tool, problem])),
    });
    const fixes: Fix[] = [];
    for (const [tool, problem] of found) {
      if (problem.severity === 'hint' || !isOurs(problem.file)) continue;
      const fix = await bestFix(engine, tool, problem, now);
      if (fix?.changes.every(({ file }) => isOurs(file))) fixes.push(fix);
    }
    if (!(await applyFixes(distinctFixes(fixes), drafts))) return;
  }
}

/** Applies as many as can be made together, and leave every file parsing. False if there is none. */
async function applyFixes(fixes: Fix[], drafts: Drafts): Promise<boolean> {
  const tryTogether = async (some: Fix[]): Promise<boolean> => {
    const results = [...combineFixes(some)].map(([file, edits]) => edited(drafts.get(file), edits));
    for (const after of results) {
      if (await brokenSyntax(drafts.get(after.file), after)) return false;
    }
    for (const after of results) drafts.set(after);
    return results.length > 0;
  };
  if (await tryTogether(fixes)) return true;

  const sound: Fix[] = [];
  for (const fix of fixes) {
    if (!(await breaksSyntax(fix, (file) => drafts.get(file)))) sound.push(fix);
  }
  // Two fixes that are sound alone can break a file together. The next round takes up the rest.
  return (await tryTogether(sound)) || tryTogether(sound.slice(0, 1));
}

async function bestFix(
  engine: Engine,
  tool: Tool,
  problem: Problem,
  context: Context,
): Promise<Fix | undefined> {
  const isBest = ({ kind, command }: Fix): boolean => kind !== 'alternative' && !command;
  // A tool that lists fixes with its problems has listed the best.
  if (problem.fixes) return problem.fixes.find(isBest);
  const outcome = await engine.ask(tool, 'fixes', problem.file, { problems: [problem] }, context);
  return outcome.kind === 'done' ? outcome.value.find(isBest) : undefined;
}

/** Every use of a missing name asks for the same import. */
function distinctFixes(fixes: Fix[]): Fix[] {
  return [...new Map(fixes.map((fix) => [JSON.stringify(fix.changes), fix])).values()];
}

/** The files as the fixes so far have left them. */
class Drafts {
  private readonly files = new Map<string, { before: Snapshot; after: Snapshot }>();

  constructor(private readonly base: Overlay) {}

  get(file: string): Snapshot {
    const known = this.files.get(file);
    if (known) return known.after;
    const before = this.base.get(file) ?? readSnapshot(file);
    this.files.set(file, { before, after: before });
    return before;
  }

  set(after: Snapshot): void {
    const draft = this.files.get(after.file);
    if (draft) draft.after = { ...after, text: keepLineEnds(draft.after.text, after.text) };
  }

  changes(): FixedFiles['changes'] {
    return [...this.files.values()].filter(({ before, after }) => !sameContents(before, after));
  }

  overlay(): Overlay {
    return new Map([
      ...this.base,
      ...this.changes().map(({ after }) => [after.file, after] as const),
    ]);
  }
}
