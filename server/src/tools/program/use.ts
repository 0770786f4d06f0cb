// Whether a project uses a tool that only has a command line, and from where that is run.
import path from 'node:path';
import type { Disk } from '../../project/disk';
import { installInputs } from '../../project/install-records';
import { ancestors, isInside } from '../../project/paths';
import { callsOf, scriptNames, type ScriptCall } from '../../project/scripts/calls';
import type { CommandLine, Invocation } from '../../project/scripts/follow';
import { declaredDependencies, projectPackage } from '../../project/tool-package';
import type { Workspace } from '../../project/workspace';
import { skipped, type Located } from '../tool';
import { configsOf, runsCode, type ProgramPackage } from './configs';

export interface ProgramOptions {
  /** The folder that holds all that the configs may refer to. */
  base: string;
  /** The config that a script names, in place of those that the tool would find. */
  config?: string;
  /** Where the tool's walk starts. A config outside them is none of its business. */
  paths: string[];
}

/** What a script says of a run. */
export interface Scripted {
  commandLine: CommandLine<Invocation>;
  call?: ScriptCall;
  config?: string;
  /** The path arguments of the calls that cover the file. */
  paths: string[];
}

/**
 * A project uses the tool if a script runs it, or if it depends on the tool and has a config for
 * it. There is no embedded copy, so any other install is some package's own business.
 */
export function locateProgram(
  program: ProgramPackage,
  folder: string,
  { commandLine, call, config, paths }: Scripted,
  workspace: Workspace,
): Located<ProgramOptions> {
  const { disk, root, trusted } = workspace;
  const { name, title } = program;
  const from = call && isInside(call.cwd, folder) ? call.cwd : undefined;
  return disk.once(JSON.stringify([commandLine.name, root, folder, from, config, paths]), () => {
    const found = disk.findAllUp(folder, program.configNames);
    // Where a person would start it: at the top of the workspace, for nested configs to count.
    const outermost = found.findLast((file) => isInside(root, file)) ?? found[0];
    const isDeclared = name in declaredDependencies(folder, disk);
    const unconfigured = (): string | undefined =>
      isDeclared
        ? ancestors(folder).find((each) => checksWith(commandLine, each, disk))
        : undefined;
    const cwd = from ?? (outermost ? path.dirname(outermost) : unconfigured());
    if (cwd === undefined) return undefined;
    if (!from && !isDeclared)
      return skipped(
        `The project has a config for ${title}, but does not depend on ${name}. Add it to devDependencies.`,
      );
    if (!trusted) return skipped('The workspace is not trusted.');

    const copy = projectPackage(name, from ?? folder, workspace);
    if (!copy) {
      const message = `The project uses ${title}, but ${name} is not installed. Install the project's dependencies.`;
      return { kind: 'failed', message };
    }
    const walked = from && paths.length > 0 && !paths.includes('.') ? [...new Set(paths)] : ['.'];
    const options = { base: baseOf(cwd, program, disk), config, paths: walked };
    const configs = configsOf(folder, program, options, disk);
    const inputs = [
      ...configs,
      ...program.otherInputs.flatMap((input) => disk.findAllUp(folder, [input])),
      ...installInputs(copy, folder, disk),
    ];
    // A variable may name a config or a binary that is in no list.
    const isSteered = Object.keys(process.env).some((key) => program.variables.test(key));
    const untraced = !isSteered && !configs.some((file) => runsCode(file, disk));
    return { kind: 'ready', cwd, copy, options, inputs, untraced };
  });
}

/** Whether any script checks with the tool, even one that is not followed. */
function checksWith(commandLine: CommandLine<Invocation>, folder: string, disk: Disk): boolean {
  return scriptNames(folder, disk)
    .flatMap((script) => callsOf(script, folder, disk))
    .some((call) => commandLine.read(call, disk)?.rewrites === false);
}

function baseOf(cwd: string, { configNames }: ProgramPackage, disk: Disk): string {
  const marks = ['package.json', ...configNames];
  return (
    ancestors(cwd).find((folder) => disk.find(folder, ['.git'])) ??
    ancestors(cwd).findLast((folder) => disk.find(folder, marks)) ??
    cwd
  );
}
