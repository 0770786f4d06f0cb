// Shows what a saved file looks like after each step of a build.
import fs from 'node:fs';
import { UserError } from '../core/errors';
import { relativePath } from '../project/paths';
import { attempt, type Attempt, type BuildRequest } from './attempt';
import { nameOfTarget, type Stage } from './build';
import { planBuild } from './plan';
import { buildCalls } from './scripts';
import { listTargets } from './targets';

/** Only the bundler runs. A script's other commands would write files, and a runner would cache. */
export async function stagesOf(file: string, request: BuildRequest): Promise<Attempt<Stage[]>> {
  const { workspace } = request;
  const { cwd, mode } = request.target;
  const target = [request.target, ...listTargets(cwd, 'build', workspace.disk)].find(
    ({ bundler }) => bundler !== 'script',
  );
  if (!target) {
    throw new UserError(
      `Can't show compiled output: the ${nameOfTarget(request.target)} calls no supported bundler directly, and the package has no config to build instead.`,
    );
  }
  const call = target.script && buildCalls(target.script.name, cwd, workspace.disk).at(-1);
  const plan = planBuild({ ...target, mode }, 'build', workspace, call);
  const end = await attempt({ ...request, target }, { ...plan, inspect: fs.realpathSync(file) });
  if (end.kind !== 'done' || end.value.length > 0) return end;
  throw new UserError(
    `${relativePath(cwd, file)} is not in this bundle. Open a file that it imports.`,
  );
}
