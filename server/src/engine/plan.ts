// What `check` makes of each call in the project's scripts: it runs it, or says why it does not.
import path from 'node:path';
import type { Area } from '../core/settings';
import { isInside, relativePath } from '../project/paths';
import {
  commandOf,
  planOf,
  scriptNames,
  wholeScript,
  type ScriptCall,
} from '../project/scripts/calls';
import { isPartial, scriptedCalls, type Invocation } from '../project/scripts/follow';
import { membersOf, workspaceRootOf } from '../project/scripts/members';
import type { Workspace } from '../project/workspace';
import type { Tool } from '../tools/tool';

export interface PlannedCall {
  call: ScriptCall;
  /**
   * - `engine`: one of Packwright's tools checks as this call does.
   * - `command`: it is run as it is written.
   * - `notRun`: it may be a check, and is not run.
   * - `ignored`: it is no check, or a variant of one that is followed, such as `eslint --fix`.
   */
  handling: 'engine' | 'command' | 'notRun' | 'ignored';
  /** Why it is not run, or in what the run may differ from the script's. */
  reason?: string;
  /** Part of it is left out, although it is run. */
  isIncomplete?: boolean;
}

export interface PlannedScript {
  script: string;
  folder: string;
  calls: PlannedCall[];
}

/** An entry of `notRun` in the JSON output. */
export interface NotRun {
  command: string;
  script: string;
  /** The script's package, and the folder that the command starts in. */
  package: string;
  cwd: string;
  reason: string;
}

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
const UNKNOWN_PROGRAM = 'Packwright does not know this program. To run it, use check --script';

/** For a plain `check`: the scripts that check something, in the working folder and around it. */
export function defaultPlan(
  tools: readonly Tool[],
  asked: readonly Tool[],
  workspace: Workspace,
): PlannedScript[] {
  const { root, disk } = workspace;
  const top = disk.packageFolder(root) ?? root;
  const outer = workspaceRootOf(top, disk);
  const members = membersOf(top, disk);
  const folders = [...(membersOf(outer, disk).includes(top) ? [outer] : []), top, ...members];
  const areas = new Set(asked.map(({ area }) => area));
  const wanted = Object.entries(CHECKING_SCRIPTS).filter(([area]) => areas.has(area as Area));
  if (wanted.length === 0) return [];

  const followed = new Map(
    asked
      .flatMap(({ commandLine }) => commandLine ?? [])
      .flatMap((commandLine) =>
        folders.map((folder) => scriptedCalls(commandLine, folder, workspace)),
      )
      .flatMap(({ inside, above }) => [...inside, ...above])
      .map(({ call, invocation }) => [keyOf(call), invocation]),
  );
  const handle = (call: ScriptCall, script: string, isChecking: boolean): PlannedCall => {
    const isChecker = CHECKERS.test(call.program) || (isChecking && !isPreparation(call));
    const isOurs = tools.some(
      (tool) => call.program === tool.source || read(tool, call, workspace),
    );
    const invocation = isOurs ? followed.get(keyOf(call)) : undefined;
    if (invocation) return inEngine(call, invocation);
    const isLeftOut = isOurs ? call.isDynamic && isChecking && !isPartial(script) : isChecker;
    if (!isLeftOut || NOT_ABOUT_SOURCES.test(call.program)) return { call, handling: 'ignored' };
    return { call, handling: 'notRun', reason: call.doubt ?? UNKNOWN_PROGRAM };
  };

  return folders.flatMap((folder) =>
    scriptNames(folder, disk).flatMap((script) => {
      const isChecking = wanted.some(([, names]) => names.test(script));
      if (!isChecking && Object.values(CHECKING_SCRIPTS).some((names) => names.test(script)))
        return [];
      const calls = planOf(script, folder, disk)
        // The workspace's root also runs the scripts of other members.
        .filter(({ cwd }) => isInside(top, folder) || isInside(cwd, top) || isInside(top, cwd))
        .map((call) => handle(call, script, isChecking));
      return calls.some(({ handling }) => handling !== 'ignored') ? { script, folder, calls } : [];
    }),
  );
}

/** For `check --script`. A script that is not understood completely is run whole, as it is written. */
export function chosenPlan(
  tools: readonly Tool[],
  script: string,
  folder: string,
  workspace: Workspace,
): PlannedScript {
  const all = planOf(script, folder, workspace.disk);
  const invocations = all.map((call) =>
    tools.map((tool) => read(tool, call, workspace)).find(Boolean),
  );
  const calls = all.map((call, index): PlannedCall => {
    const invocation = invocations[index];
    // A later command may need what a compiler writes.
    const isBuild =
      call.isPrerequisite || (invocations.includes(undefined, index + 1) && invocation?.emits);
    if (invocation && !invocation.doubt && !isBuild) return inEngine(call, invocation);
    if (!invocation?.rewrites) return { call, handling: 'command', reason: call.doubt };
    return {
      call,
      handling: 'notRun',
      reason: 'it would change files, and has no checking form here',
    };
  });
  const doubt = calls.find(({ call }) => call.doubt)?.call.doubt;
  if (doubt === undefined) return { script, folder, calls };

  const writes = invocations.some((invocation) => invocation?.rewrites);
  const handling = writes ? 'notRun' : 'command';
  const reason = writes ? `it would change files, and is not understood: ${doubt}` : doubt;
  return {
    script,
    folder,
    calls: [{ call: wholeScript(script, folder, workspace.disk), handling, reason }],
  };
}

export function notRunIn(plan: readonly PlannedScript[], root: string): NotRun[] {
  const entries = plan
    .flatMap(({ calls }) => calls)
    .filter(({ handling, isIncomplete }) => handling === 'notRun' || isIncomplete)
    .map(({ call, reason = '' }) => [keyOf(call), { ...placeOf(call, root), reason }] as const);
  return [...new Map(entries).values()];
}

/** The sentences for the summary. Each program is named once, with the first script that runs it. */
export function notRunNotes(plan: readonly PlannedScript[], top: string): string[] {
  const names = new Map<string, string>();
  const partly = new Set<string>();
  for (const { script, folder, calls } of plan) {
    const place = `script ${script}${folder === top ? '' : ` in ${relativePath(top, folder)}`}`;
    for (const { call, handling, reason, isIncomplete } of calls) {
      if (isIncomplete)
        partly.add(
          `${call.program} may report other problems in the ${place}, because ${String(reason)}. For the script's exact result, use check --script.`,
        );
      if (handling !== 'notRun' || names.has(nameOf(call))) continue;
      names.set(nameOf(call), reason === UNKNOWN_PROGRAM ? place : `${place}: ${String(reason)}`);
    }
  }
  const list = [...names].map(([program, place]) => `${program} (${place})`).join(', ');
  return [...(list ? [`Not run by Packwright: ${list}.`] : []), ...partly];
}

/** The output of `check --plan --format json`. It has the names of variables, and never their values. */
export function planAsData(plan: readonly PlannedScript[], root: string): object[] {
  return plan.map(({ script, folder, calls }) => ({
    script,
    package: relativePath(root, folder) || '.',
    calls: calls.map(({ call, handling, reason }) => {
      const { program, args, variables } = call;
      return {
        ...placeOf(call, root),
        program,
        args,
        variables: Object.keys(variables),
        handling,
        reason,
      };
    }),
  }));
}

/** The text of `check --plan`. */
export function describePlan(plan: readonly PlannedScript[], root: string): string[] {
  if (plan.length === 0) return ['No script checks anything, so each tool follows its own config.'];
  const LABELS = { engine: 'checked', command: 'run', notRun: 'NOT RUN', ignored: 'skipped' };
  const within = (folder: string, from: string): string =>
    folder === from ? '' : ` (in ${relativePath(root, folder) || '.'})`;
  return plan.flatMap(({ script, folder, calls }) => [
    `Script ${script}${within(folder, root)}`,
    ...calls.flatMap(({ call, handling, reason }) => {
      // A value may be a secret.
      const variables = Object.keys(call.variables)
        .map((name) => `${name}=… `)
        .join('');
      const origin = call.script === script ? '' : ` (script ${call.script})`;
      const line = `  ${LABELS[handling].padEnd(9)}${variables}${commandOf(call)}${within(call.cwd, folder)}${origin}`;
      return reason ? [line, `${' '.repeat(11)}${reason}`] : line;
    }),
  ]);
}

function placeOf(call: ScriptCall, root: string): Omit<NotRun, 'reason'> {
  const named = (folder: string): string => relativePath(root, folder) || '.';
  return {
    command: commandOf(call),
    script: call.script,
    package: named(call.folder),
    cwd: named(call.cwd),
  };
}

function inEngine(call: ScriptCall, { doubt }: Invocation): PlannedCall {
  return {
    call,
    handling: 'engine',
    reason: doubt ?? call.doubt,
    isIncomplete: doubt !== undefined,
  };
}

function read(tool: Tool, call: ScriptCall, { disk }: Workspace): Invocation | undefined {
  return tool.commandLine?.read(call, disk);
}

/** Equal for one command, whichever script has led to it. */
function keyOf(call: ScriptCall): string {
  return JSON.stringify([call.folder, call.script, call.cwd, call.program, call.args]);
}

function isPreparation({ program, args, script, isHook, isPrerequisite }: ScriptCall): boolean {
  const words = [args[0] ?? '', ...script.split(/\W/), ...path.basename(program).split(/\W/)];
  return (
    isHook ||
    isPrerequisite ||
    HOUSEKEEPING.test(program) ||
    words.some((word) => PREPARING.test(word))
  );
}

/** With its subcommand, where that is what checks: `deno lint`. */
function nameOf({ program, args: [first = ''] }: ScriptCall): string {
  return /^(lint|check|fmt|format|typecheck)$/.test(first) ? `${program} ${first}` : program;
}
