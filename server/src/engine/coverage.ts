// What a check of many files has left out, so that "no problems" hides nothing.
import type { Workspace } from '../project/workspace';
import type { Tool } from '../tools/tool';
import type { FileSet } from './batches';
import type { Engine } from './engine';
import { omission } from './omissions';

/** What a reader must know not to take too much from the result of checking `checked` files. */
export function coverageNotes(
  engine: Engine,
  scope: FileSet,
  workspace: Workspace,
  checked: number,
): string[] {
  return [
    checked === 0 ? reasonsForNoFiles(engine, scope, workspace) : [],
    omissions(engine, scope, workspace),
  ].flat();
}

function omissions(engine: Engine, scope: FileSet, workspace: Workspace): string[] {
  const reasons = scope.tools.flatMap((tool) =>
    scope.files.flatMap(
      (file) =>
        omission(tool, file, engine.locate(tool, file, workspace), scope, workspace)?.reason ?? [],
    ),
  );
  return [...new Set(reasons)];
}

/** Why the tools took none of the files in `scope`, each reason once. */
function reasonsForNoFiles(engine: Engine, scope: FileSet, workspace: Workspace): string[] {
  const reasonOf = (tool: Tool, file: string): string | undefined => {
    const placement = engine.locate(tool, file, workspace);
    if (placement?.kind !== 'ready')
      return placement?.kind === 'skipped' ? placement.reason : undefined;
    if (placement.onRequest) return placement.note;
    const { script } = placement;
    const isOutside = scope.scripted && script?.covers === false;
    return isOutside ? `The script ${script.name} does not check these files.` : undefined;
  };
  return scope.tools.flatMap((tool) =>
    [...new Set(scope.files.flatMap((file) => reasonOf(tool, file) ?? []))].map(
      (reason) => `${tool.title}: ${reason}`,
    ),
  );
}
