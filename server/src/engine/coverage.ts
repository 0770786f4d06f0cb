// What a check of many files has left out, so that "no problems" hides nothing.
import path from 'node:path';
import type { Area } from '../core/settings';
import { relativePath } from '../project/paths';
import { callsOf, scriptNames, type ScriptCall } from '../project/scripts/calls';
import { membersOf } from '../project/scripts/members';
import type { Workspace } from '../project/workspace';
import type { Tool } from '../tools/tool';
import type { FileSet } from './batches';
import type { Engine } from './engine';
import { omission } from './omissions';

/** Whatever such a script runs is a checker, unless it only prepares or tidies up. */
const CHECKING_SCRIPTS: Record<Exclude<Area, 'bundle'>, RegExp> = {
  types: /^(type-?check|check[-:]?types?|tsc|flow|check)\b/i,
  lint: /lint|spell|^check\b/i,
  format: /^(format|fmt|prettier|check)\b/i,
};
/** In any other script, a checker is known by its name. */
const CHECKERS =
  /lint$|lint-cli|hint$|fmt$|^(semi|ts-)?standard$|^(xo|flow|knip|cspell|dprint|rome|tsd|glint)$/;
/** These look at commits, or only start other checkers. */
const NOT_ABOUT_SOURCES = /commitlint|lint-staged|nano-staged|pretty-quick|^packwright$/;
const HOUSEKEEPING =
  /^(echo|printf|exit|true|false|test|\[|git|rm|rimraf|del|mkdir|mkdirp|cp|shx|cat|tee)$/;
const PREPARING = /^(sync|prepare|typegen|generate|codegen|build|install|compile)$/;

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
    otherCheckers(engine, scope, workspace) ?? [],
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

/** A sentence that names the checkers which the project's scripts run and `scope` does not. */
function otherCheckers(
  engine: Engine,
  scope: FileSet,
  { root, disk }: Workspace,
): string | undefined {
  const top = disk.packageFolder(root) ?? root;
  const isOurs = (call: ScriptCall): boolean =>
    engine.tools.some((tool) => call.program === tool.source || tool.commandLine?.read(call, disk));
  const areas = new Set(scope.tools.map(({ area }) => area));
  const wanted = Object.entries(CHECKING_SCRIPTS).filter(([area]) => areas.has(area as Area));

  const found = new Map<string, string>();
  for (const folder of [top, ...membersOf(top, disk)]) {
    const place = folder === top ? '' : ` in ${relativePath(top, folder)}`;
    for (const script of scriptNames(folder, disk)) {
      const isChecking = wanted.some(([, names]) => names.test(script));
      const isOtherArea =
        !isChecking && Object.values(CHECKING_SCRIPTS).some((n) => n.test(script));
      if (isOtherArea || wanted.length === 0) continue;
      for (const call of callsOf(script, folder, disk)) {
        const isChecker = CHECKERS.test(call.program) || (isChecking && !isPreparation(call));
        if (!isChecker || NOT_ABOUT_SOURCES.test(call.program) || isOurs(call)) continue;
        if (!found.has(nameOf(call))) found.set(nameOf(call), script + place);
      }
    }
  }
  if (found.size === 0) return undefined;
  const names = [...found].map(([program, script]) => `${program} (script ${script})`);
  return `Not run by Packwright: ${names.join(', ')}.`;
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

function isPreparation({ program, args, script, isHook }: ScriptCall): boolean {
  const words = [args[0] ?? '', ...script.split(/\W/), ...path.basename(program).split(/\W/)];
  return isHook || HOUSEKEEPING.test(program) || words.some((word) => PREPARING.test(word));
}

/** With its subcommand, where that is what checks: `deno lint`. */
function nameOf({ program, args: [first = ''] }: ScriptCall): string {
  return /^(lint|check|fmt|format|typecheck)$/.test(first) ? `${program} ${first}` : program;
}
