import { LSPErrorCodes, ResponseError, type CancellationToken } from 'vscode-languageserver/node';
import { UserError } from '../core/errors';
import { canonicalPath } from '../project/paths';
import type { Workspace } from '../project/workspace';
import { applyPlan } from '../scaffold/apply';
import { planGenerator } from '../scaffold/generators';
import { inspectProject } from '../scaffold/inspect';
import { planProject, projectProblem } from '../scaffold/project';
import { setUp } from '../scaffold/set-up';
import { planWorkspace } from '../scaffold/workspace';
import { planHook } from '../scaffold/workspace/hook';
import type { Feature } from './feature';
import { cancellable } from './requests';
import type { Method, ParamsOf, ResultOf } from './scaffold-protocol';

/** Plans and writes projects, loaders, plugins and workspace settings. The client does the asking. */
export const scaffolding: Feature = ({ connection, workspaces, log, onShutdown }) => {
  const running = new Set<() => void>();
  onShutdown(() => running.forEach((abort) => abort()));

  function handle<M extends Method>(
    method: M,
    work: (
      params: ParamsOf<M>,
      workspace: Workspace,
      signal: AbortSignal,
    ) => ResultOf<M> | Promise<ResultOf<M>>,
  ): void {
    connection.onRequest(method, (params: ParamsOf<M>, token: CancellationToken) =>
      cancellable(token, async (signal, abort) => {
        running.add(abort);
        try {
          await workspaces.ready;
          if (!workspaces.trusted)
            throw new UserError(
              'This command needs a trusted workspace. Trust the workspace, and run it again.',
            );
          const root = canonicalPath(params.folder);
          return await work(params, { ...workspaces.of(root), root }, signal);
        } catch (error) {
          throw error instanceof UserError
            ? new ResponseError(LSPErrorCodes.RequestFailed, error.message)
            : error;
        } finally {
          running.delete(abort);
        }
      }),
    );
  }

  handle('packwright/scaffold/inspect', (_, { root, disk }) => {
    const project = inspectProject(root, disk);
    const problem = projectProblem(project);
    if (problem) throw new UserError(problem);
    const { existing, suggested, settled } = project;
    return { existing, suggested, settled };
  });
  handle('packwright/scaffold/planProject', ({ choices }, workspace) =>
    planProject(inspectProject(workspace.root, workspace.disk), choices, undefined, workspace),
  );
  handle('packwright/scaffold/planGenerator', ({ kind, name }, workspace) =>
    planGenerator({ kind, name }, workspace),
  );
  handle('packwright/scaffold/planWorkspace', ({ inherited }, workspace) =>
    planWorkspace(workspace, inherited),
  );
  handle('packwright/scaffold/planHook', ({ launcher }, workspace) =>
    planHook(workspace, launcher),
  );
  handle('packwright/scaffold/apply', (plan) => {
    applyPlan(plan);
    return null;
  });
  handle('packwright/scaffold/setUp', async (plan, _, signal) => {
    await setUp(plan, { signal, onOutput: (text) => log('info', 'packwright', text.trim()) });
    return null;
  });
  return {};
};
