import type { WorkspaceEdit } from 'vscode-languageserver/node';
import { diffEdits } from '../core/edits';
import { messageOf } from '../core/errors';
import { distinctProblems, withoutDuplicates } from '../core/merge';
import type { FileChange } from '../core/problem';
import { sameContents } from '../core/snapshot';
import { describeFailure } from '../engine/batches';
import type { CheckedProject } from '../engine/check-project';
import { isAbort } from '../engine/engine';
import { fixFiles } from '../engine/fix-files';
import { assertRewritable } from '../project/files';
import { editsTo, workspaceEdit } from './edits';
import type { Feature, Server } from './feature';
import { withProgress } from './progress';
import { projectOwner, ProjectProblems, scopeOf } from './project-problems';
import { FIX_PROJECT, type CheckProjectResult, type FixProjectResult } from './protocol';

/** "Check project" and "Fix all in project", and the upkeep of the list of closed files' problems. */
export const projectCommands: Feature = (server) => {
  const { connection, engine, workspaces, documents, watcher, leftTypes, collection, log } = server;
  const lists = new Map<string, ProjectProblems>();
  const stale = new Set<string>();
  let asked: AbortController | undefined;
  let upkeep: AbortController | undefined;

  const listOf = (root: string): ProjectProblems => {
    const list = lists.get(root) ?? new ProjectProblems(server, root);
    lists.set(root, list);
    return list;
  };
  const isKept = (root: string): boolean => workspaces.of(root).settings['project.keepChecked'];
  const warn = (message: string): void => server.show('warn', message);

  const keepUp = async (changed: string[]): Promise<void> => {
    for (const file of changed) stale.add(file);
    if (asked) return;
    upkeep?.abort();
    const { signal } = (upkeep = new AbortController());
    try {
      for (const root of workspaces.roots) {
        if (isKept(root)) await listOf(root).checkAll(signal);
        else await lists.get(root)?.update(stale, signal);
      }
      if (!signal.aborted) stale.clear();
    } catch (error) {
      if (!isAbort(error)) log('error', 'packwright', messageOf(error));
    }
  };

  server.onCommand('checkProject', async () => {
    asked?.abort();
    upkeep?.abort();
    stale.clear();
    const controller = (asked = new AbortController());
    try {
      return await withProgress(
        server,
        'Checking the project',
        controller,
        async ({ signal, report }) => {
          const checked: CheckedProject[] = [];
          for (const list of workspaces.roots.map(listOf)) {
            list.distrust();
            checked.push(await list.checkAll(signal, report));
          }
          const summary = summarize(checked);
          summary.failures.slice(0, 3).forEach(warn);
          return summary;
        },
      );
    } finally {
      if (asked === controller) asked = undefined;
      if (stale.size > 0) void keepUp([]);
    }
  });

  watcher.on('settled', (changes) => {
    if (changes.some(({ createdOrDeleted }) => createdOrDeleted))
      lists.forEach((list) => list.distrust());
    void keepUp(changes.map(({ file }) => file));
  });
  documents.on('closed', (file) => void keepUp([file]));
  // Where no live check replaces them, type errors would stay underlined after they are mended.
  documents.on('edited', () => {
    for (const file of documents.overlay.keys()) {
      const replaced = engine.tools.filter((tool) => leftTypes.replaces(tool, file));
      for (const tool of replaced) collection.post(projectOwner(tool, file));
    }
  });
  workspaces.on('changed', () => {
    for (const list of lists.values()) list.clear();
    lists.clear();
    void keepUp([]);
  });

  connection.onRequest(FIX_PROJECT, () => fixProject(server));
  server.onCommand('fixProject', async () => {
    const { edit, failures } = (await fixProject(server)) ?? {};
    failures?.slice(0, 3).forEach(warn);
    if (edit) await connection.workspace.applyEdit({ label: 'Fix all in project', edit });
  });
  return {};
};

/** Counts as the editor lists them: what two tools find is one problem. */
function summarize(checked: CheckedProject[]): CheckProjectResult {
  const failures = checked.flatMap((found) => found.failures);
  const problems = withoutDuplicates(
    distinctProblems([
      ...checked.flatMap((found) => found.problems),
      ...failures.flatMap(({ problem }) => problem ?? []),
    ]),
  );
  return {
    files: checked.reduce((sum, { files }) => sum + files.size, 0),
    errors: problems.filter(({ severity }) => severity === 'error').length,
    warnings: problems.filter(({ severity }) => severity === 'warning').length,
    failures: failures.map(describeFailure),
    notes: [...new Set(checked.flatMap(({ notes }) => notes))],
  };
}

/** The safe fixes of every file, as one edit. As on save, formatting is not part of it. */
async function fixProject(server: Server): Promise<FixProjectResult<WorkspaceEdit> | null> {
  const { engine, workspaces, documents } = server;
  await workspaces.ready;
  const fixed = await withProgress(
    server,
    'Fixing the project',
    new AbortController(),
    async ({ signal, report }) => {
      const all = [];
      for (const root of workspaces.roots) {
        const context = { workspace: workspaces.of(root), overlay: documents.overlay, signal };
        all.push(await fixFiles(engine, scopeOf(server, root), context, { progress: report }));
      }
      return all;
    },
  );
  if (!fixed) return null;

  const failures = fixed.flatMap((result) => [
    ...result.failures.map(describeFailure),
    ...result.refusals,
  ]);
  const changes: FileChange[] = [];
  for (const { before, after } of fixed.flatMap((result) => result.changes)) {
    const { file } = before;
    const open = documents.get(file);
    try {
      if (!open) assertRewritable(before);
      else if (!sameContents(open.snapshot, before))
        throw new Error(
          `${file} changed while it was being fixed, so it was not overwritten. Try again.`,
        );
      const edits = open ? editsTo(open, after) : diffEdits(before.text, after.text);
      if (edits.length > 0) changes.push({ file, edits });
    } catch (error) {
      failures.push(messageOf(error));
    }
  }
  return { edit: changes.length > 0 ? workspaceEdit(server, changes) : null, failures };
}
