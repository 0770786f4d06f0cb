// Turns a target into the job that the command worker runs.
import fs from 'node:fs';
import path from 'node:path';
import { BUILDERS } from '../bundlers/builders';
import { argumentsOf } from '../bundlers/observing/arguments';
import type { Builder, Invocation, Program } from '../bundlers/observing/builder';
import { UserError } from '../core/errors';
import { DEFAULT_SETTINGS } from '../core/settings';
import type { Disk } from '../project/disk';
import { savedAsUtf16 } from '../project/files';
import { installInputs } from '../project/install-records';
import { packageManagerOf } from '../project/package-manager';
import { ancestors } from '../project/paths';
import { callsOf } from '../project/scripts/calls';
import { membersOf } from '../project/scripts/members';
import { findPackage, projectPackage } from '../project/tool-package';
import type { Workspace } from '../project/workspace';
import { explainManifestError } from '../tools/config-error';
import type { Action, Script, Target } from './build';
import { cachesNothing } from './command/environment';
import type { ExpectedRun, Plan } from './command/job';
import { deliver } from './overrides';
import { buildCalls, standaloneCall, type BuildCall } from './scripts';
import { usesBundler } from './targets';

/**
 * Every build is planned here, so none can run without trust. Throws a `UserError` if the target
 * can't be built.
 * @param alone Run only this call of the target's script.
 */
export function planBuild(
  target: Target,
  action: Action,
  workspace: Workspace,
  alone?: BuildCall,
): Plan {
  const { script, cwd } = target;
  if (!workspace.trusted) {
    throw new UserError("Bundling runs the project's code, so it needs a trusted workspace.");
  }
  const missing = target.configs.find((config) => !fs.existsSync(config));
  if (missing) throw new UserError(`The config ${missing} does not exist.`);
  checkManifest(cwd, workspace.disk);
  const builder = BUILDERS.find(({ definition }) => definition.source === target.bundler);
  if (builder) checkFlags(target, builder);

  const scripted =
    alone ?? (script?.callOnly ? standaloneCall(script.name, cwd, workspace.disk) : undefined);
  const plan =
    script && !scripted
      ? planScript(target, script, action, workspace)
      : planProgram(target, builder as Builder, action, workspace, scripted);
  const restarts =
    action === 'watch' || (action === 'serve' && !builder?.definition.cli.reloadsConfig);
  const installed = builder && findPackage(builder.definition.package, cwd, workspace);
  const installs = installed ? installInputs(installed, cwd, workspace.disk) : [];
  return {
    ...plan,
    action,
    restartOn: restarts ? [...plan.configs, ...installs] : [],
    usesOwnNode: Boolean(workspace.settings.nodePath),
  };
}

type Part = Omit<Plan, 'action' | 'restartOn' | 'usesOwnNode'>;

function planScript(
  target: Target,
  script: Script,
  action: Action,
  { disk, settings }: Workspace,
): Part {
  const { cwd, mode, env } = target;
  const all = callsOf(script.name, cwd, disk);
  const calls = buildCalls(script.name, cwd, disk);
  const watch =
    action === 'watch' && calls.length > 0 && calls.every(({ flags }) => flags.action === 'build');
  const { args, preload } = deliver(
    { configs: target.configs, mode, env, watch },
    script,
    cwd,
    disk,
  );
  const folders = [...new Set([cwd, ...all.map((call) => call.cwd), ...membersOf(cwd, disk)])];
  const named = calls.map(({ builder, call }) => ({
    ...expectedRun(builder, call.cwd, action, disk),
    runner: call.via.find((program) => !cachesNothing(program)),
  }));
  // A script that names no bundler may still run one, as a task runner or a framework does.
  const likely = (): ExpectedRun[] =>
    BUILDERS.filter((builder) => folders.some((folder) => usesBundler(builder, folder, disk))).map(
      (builder) => ({ ...expectedRun(builder, cwd, action, disk), cwd: undefined }),
    );
  const limit = settings['timeLimit.config'];
  return {
    command: { manager: packageManagerOf(cwd, disk), script: script.name, args },
    overrides: preload,
    configs: target.configs.length > 0 ? target.configs : calls.flatMap(({ configs }) => configs),
    expected: named.length > 0 ? named : likely(),
    folders,
    setsNodeOptions: all.some(({ variables }) => 'NODE_OPTIONS' in variables),
    // A script has no time limit in a terminal, so it has one here only if the user has set it.
    loadLimit: limit === DEFAULT_SETTINGS['timeLimit.config'] ? undefined : limit,
  };
}

function planProgram(
  target: Target,
  builder: Builder,
  action: Action,
  workspace: Workspace,
  scripted?: BuildCall,
): Part {
  const { flags, call } = scripted ?? {};
  const root = builder.definition.cli.root === 'operand' ? (flags?.root ?? []) : [];
  const invocation: Invocation = {
    action,
    cwd: scripted?.cwd ?? target.cwd,
    configs: target.configs.length > 0 ? target.configs : (scripted?.configs ?? []),
    mode: target.mode ?? flags?.mode,
    env: [...(flags?.env ?? []), ...target.env],
    args: [root, flags?.args ?? []].flat(),
    isScripted: scripted !== undefined,
  };
  const { cwd, configs } = invocation;
  const program =
    builder.standalone?.program(invocation, workspace) ??
    ownCommand(builder, invocation, workspace);
  const variables = {
    ...(target.script && scriptVariables(target.script, target.cwd, workspace.disk)),
    ...call?.variables,
    ...program.variables,
  };
  return {
    command: { ...program, variables, cwd },
    configs,
    expected: [expectedRun(builder, cwd, action, workspace.disk)],
    folders: [...new Set([target.cwd, cwd, ...membersOf(cwd, workspace.disk)])],
    loadLimit: workspace.settings['timeLimit.config'],
  };
}

function ownCommand(
  { definition }: Builder,
  invocation: Invocation,
  workspace: Workspace,
): Program {
  const { cli } = definition;
  const installed = projectPackage(cli.package, invocation.cwd, workspace);
  if (!installed) {
    throw new UserError(
      `${cli.package} is not installed. Install it, or the project's dependencies.`,
    );
  }
  const [bin = ''] = Object.keys(cli.binaries);
  return {
    main: { package: installed, bin },
    args: argumentsOf(cli, invocation),
    packages: [installed],
  };
}

function expectedRun(builder: Builder, cwd: string, action: Action, disk: Disk): ExpectedRun {
  const { title } = builder.definition;
  return { title, cwd: disk.realPath(cwd) ?? cwd, checks: builder.safetyChecks(action) };
}

function checkFlags({ configs, env }: Target, { definition: { title, cli } }: Builder): void {
  if (cli.takesEnv) return;
  if (env.length > 0) {
    throw new UserError(
      `${title} has no --env flag. Set an environment variable, or use a .env file.`,
    );
  }
  if (configs.length > 1)
    throw new UserError(`${title} builds one config at a time. Name only one.`);
}

/** What npm sets for a script. Configs branch on its name, and put the version into banners. */
function scriptVariables(script: Script, folder: string, disk: Disk): Record<string, string> {
  const { name, version } = disk.manifest(folder) ?? {};
  const searchPath = Object.keys(process.env).find((key) => /^path$/i.test(key)) ?? 'PATH';
  const bins = ancestors(folder).map((each) => path.join(each, 'node_modules/.bin'));
  return {
    [searchPath]: [...bins, process.env[searchPath]].join(path.delimiter),
    npm_lifecycle_event: script.name,
    npm_package_json: path.join(folder, 'package.json'),
    ...(typeof name === 'string' && { npm_package_name: name }),
    ...(typeof version === 'string' && { npm_package_version: version }),
  };
}

/** Node would stop at it before the observer has loaded, with a stack trace that explains little. */
function checkManifest(cwd: string, disk: Disk): void {
  const file = disk.findUp(cwd, ['package.json']);
  if (!file || (disk.manifest(path.dirname(file)) && !savedAsUtf16(file))) return;
  const problem = explainManifestError('script', new Error(`Error parsing ${file}`));
  if (problem) throw new UserError(problem.message);
}
