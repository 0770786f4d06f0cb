// A check of the whole project, for `packwright check` and Check project. It stands for the project's
// scripts: by default for their calls of our tools, and with `check.scripts` for all that those run.
import path from 'node:path';
import { UserError } from '../core/errors';
import type { Problem } from '../core/problem';
import { Disk } from '../project/disk';
import { scriptNames, type ScriptCall } from '../project/scripts/calls';
import { furtherCalls } from '../project/scripts/follow';
import { withSharedSettings } from '../project/shared-settings';
import type { Workspace } from '../project/workspace';
import { distinctFailures, type FileSet } from './batches';
import { checkFiles, type CheckedFiles, type CheckFilesOptions } from './check-files';
import { runCommand, scriptsInProgress } from './commands';
import { coverageNotes } from './coverage';
import type { Context, Engine } from './engine';
import { chosenPlan, defaultPlan, notRunIn, notRunNotes } from './plan';
import type { NotRun, PlannedCall, PlannedScript } from './plan';
import { warningLimitsPassed } from './warning-limits';

export interface CheckedProject extends CheckedFiles {
  /** What a reader must know not to take too much from the result. */
  notes: string[];
  notRun: NotRun[];
  /** Whether it was to run whole scripts. */
  isInFull: boolean;
  /** The scripts' limits on warnings that were exceeded, in sentences. */
  excesses: string[];
  /** Those of `problems` that come from commands which were run as they are written. */
  ofCommands: Problem[];
}

/** The scripts that the check runs in full. Only a check of the whole project, with trust, runs any. */
function chosenScripts({ runsScripts }: FileSet, workspace: Workspace): string[] {
  const { root, trusted } = workspace;
  const { settings } = withSharedSettings(workspace, path.join(root, 'package.json'));
  const isOn = runsScripts && trusted && settings['scripts.follow'];
  // A script that calls Packwright gets a plain check from it, and so does not loop.
  return isOn && !scriptsInProgress() ? settings['check.scripts'] : [];
}

export function planCheck(engine: Engine, scope: FileSet, workspace: Workspace): PlannedScript[] {
  const { root, disk } = workspace;
  const scripts = chosenScripts(scope, workspace);
  if (scripts.length === 0) return defaultPlan(engine.tools, scope.tools, workspace);
  return scripts.map((script) => {
    // In a member, the team's setting may name a script that only the workspace's root has.
    const folders = disk.projectFolders(root).filter((folder) => disk.manifest(folder));
    const folder = folders.find((each) => scriptNames(each, disk).includes(script));
    if (folder) return chosenPlan(engine.tools, script, folder, workspace);
    const names = scriptNames(folders[0] ?? root, disk).join(', ') || 'none';
    throw new UserError(`package.json has no script "${script}". Its scripts are: ${names}.`);
  });
}

export async function checkProject(
  engine: Engine,
  scope: FileSet,
  context: Context,
  options: CheckFilesOptions = {},
): Promise<CheckedProject> {
  const { workspace } = context;
  const { root, disk } = workspace;
  const plan = planCheck(engine, scope, workspace);
  const run = new ProjectCheck(engine, scope, context, options);
  const isChosen = chosenScripts(scope, workspace).length > 0;
  if (isChosen) for (const { calls } of plan) await run.script(calls);
  else await run.tools(workspace);

  const { found, excesses, ofCommands } = run;
  const notes = [
    ...(isChosen ? run.notes : coverageNotes(engine, scope, workspace, found.files.size)),
    ...notRunNotes(plan, disk.packageFolder(root) ?? root),
  ];
  const failures = distinctFailures(found.failures);
  return {
    ...found,
    failures,
    notes,
    excesses,
    ofCommands,
    isInFull: isChosen,
    notRun: notRunIn(plan, root),
  };
}

class ProjectCheck {
  readonly found: CheckedFiles = { problems: [], failures: [], files: new Set() };
  readonly excesses: string[] = [];
  readonly notes: string[] = [];
  readonly ofCommands: Problem[] = [];

  constructor(
    private readonly engine: Engine,
    private readonly scope: FileSet,
    private readonly context: Context,
    private readonly options: CheckFilesOptions,
  ) {}

  /** A file follows the first call that covers it. Each further call of a tool gets a run of its own. */
  async tools(workspace: Workspace): Promise<void> {
    const { files, scripted } = this.scope;
    const tools = this.scope.tools.filter(({ commandLine }) => commandLine ?? !workspace.calls);
    await this.run({ ...this.scope, tools }, workspace);
    for (const tool of scripted ? tools : []) {
      // A type checker takes all of its calls at once.
      if (!tool.commandLine || tool.capabilities.typeCheck) continue;
      for (const call of furtherCalls(tool.commandLine, files, workspace))
        await this.run({ ...this.scope, tools: [tool] }, this.following([call]));
    }
  }

  /** In order, and like `&&` no further than the first failure. Our tools' calls in a row run together. */
  async script(planned: PlannedCall[]): Promise<void> {
    const failuresAtStart = this.failureCount();
    const rest = planned.filter(({ handling }) => handling !== 'notRun');
    while (rest[0] && this.failureCount() === failuresAtStart) {
      const next = rest.findIndex(({ handling }) => handling === 'command');
      const calls = rest.splice(0, next === -1 ? rest.length : next || 1).map(({ call }) => call);
      if (next === 0) await this.command(calls[0] as ScriptCall);
      else await this.tools(this.following(calls));
    }
    const [skipped] = rest;
    if (skipped)
      this.notes.push(
        `The script stopped before ${skipped.call.program}, because an earlier command failed.`,
      );
  }

  private async run(scope: FileSet, workspace: Workspace): Promise<void> {
    const { engine, found } = this;
    const { problems, failures, files } = await checkFiles(
      engine,
      scope,
      { ...this.context, workspace },
      this.options,
    );
    found.problems = found.problems.concat(problems);
    found.failures.push(...failures);
    for (const file of files) found.files.add(file);
    if (scope.scripted) this.excesses.push(...warningLimitsPassed(engine, problems, workspace));
  }

  private async command(call: ScriptCall): Promise<void> {
    const { engine, context, found } = this;
    const problems = await runCommand(call, engine.log, context);
    found.problems.push(...problems);
    this.ofCommands.push(...problems);
    // It may have generated files that the workers have already looked for.
    engine.retire(0, new Set());
  }

  private following(calls: ScriptCall[]): Workspace {
    return { ...this.context.workspace, disk: new Disk(), calls };
  }

  private failureCount(): number {
    const { problems, failures } = this.found;
    const errors = problems.filter(({ severity }) => severity === 'error');
    return errors.length + failures.length + this.excesses.length;
  }
}
