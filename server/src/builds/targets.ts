// Lists what can be built in a package, and finds the target that the user means. Nothing is run.
import path from 'node:path';
import { BUILDERS } from '../bundlers/builders';
import { discoverConfigs } from '../bundlers/discovery';
import type { Builder } from '../bundlers/observing/builder';
import { UserError } from '../core/errors';
import type { Disk } from '../project/disk';
import { relativePath } from '../project/paths';
import { scriptNames } from '../project/scripts/calls';
import { membersOf, selectMembers } from '../project/scripts/members';
import { declaredDependencies } from '../project/tool-package';
import { nameOfTarget, type Action, type Target, type TargetOptions } from './build';
import {
  buildCalls,
  defaultConfigs,
  scriptTarget,
  scriptTargets,
  standaloneCall,
  USUAL_SCRIPTS,
} from './scripts';

/** The standalone bundler comes first, because its configs are all offered. */
const BY_PRECEDENCE = BUILDERS.toSorted((a, b) => Number(!a.standalone) - Number(!b.standalone));

/** What to choose from, the likeliest first. */
export function listTargets(folder: string, action: Action, disk: Disk): Target[] {
  const scripts = scriptTargets(folder, action, disk);
  const configs = BY_PRECEDENCE.flatMap((builder) => configTargets(builder, folder, scripts, disk));
  // `start` may start anything, whereas `build` is the project's own idea of a build.
  const isSure = (target: Target): boolean => action === 'build' || namesBundler(target);
  const targets = [...scripts.filter(isSure), ...configs, ...scripts.filter((one) => !isSure(one))];
  // The default setup would not make the same build as the project's script.
  if (targets.length > 0 || scriptTargets(folder, 'build', disk).length > 0) return targets;
  return BUILDERS.filter(({ standalone }) => standalone?.hasDefaults(folder, disk)).map(
    (builder) => ({ ...configTarget(builder, folder, []), isFallback: true }),
  );
}

/** The target that a command line or a task means. */
export function resolveTarget(
  root: string,
  action: Action,
  options: TargetOptions,
  disk: Disk,
): Target {
  const folder = packageFor(root, action, options, disk);
  const configs = options.configs?.map((config) => path.resolve(folder, config)) ?? [];
  const { script, mode, env = [] } = options;
  if (script !== undefined)
    return { ...namedScript(folder, script, action, disk), configs, mode, env };
  const target =
    configs.length > 0
      ? configTarget(ownerOfConfig(configs[0] ?? '', folder, disk), folder, configs)
      : impliedTarget(folder, action, mode !== undefined || env.length > 0, disk);
  return { ...target, mode, env };
}

/** True if the package has a config of this bundler, or needs none to use it. */
export function usesBundler(builder: Builder, folder: string, disk: Disk): boolean {
  return (
    defaultConfigs(builder, folder, disk).length > 0 || !!builder.needsNoConfig?.(folder, disk)
  );
}

function configTarget({ definition }: Builder, cwd: string, configs: string[]): Target {
  return { bundler: definition.source, cwd, configs, env: [] };
}

/** The bundler's configs, without those that `scripts` already cover. */
function configTargets(builder: Builder, folder: string, scripts: Target[], disk: Disk): Target[] {
  if (builder.standalone) {
    const covered = scripts.flatMap(({ script }) => bareConfigOf(script?.name ?? '', folder, disk));
    // A framework's config, such as vue.config.js, can be checked but not built by itself.
    const isFrameworks = (config: string): boolean =>
      builder.definition.configs.frameworks?.names.test(path.basename(config)) ?? false;
    return discoverConfigs(builder.definition, folder, disk)
      .configs.filter((config) => !covered.includes(config) && !isFrameworks(config))
      .map((config) => configTarget(builder, folder, [config]));
  }
  // A framework's own command may be the only one that can build its config.
  const isCovered = scripts.some(
    ({ bundler, script }) => bundler === builder.definition.source || script?.name === 'build',
  );
  return usesBundler(builder, folder, disk) && !isCovered
    ? [configTarget(builder, folder, defaultConfigs(builder, folder, disk))]
    : [];
}

/** The config of a script that gives its bundler nothing else, and so builds just that config. */
function bareConfigOf(script: string, folder: string, disk: Disk): string[] {
  const scripted = standaloneCall(script, folder, disk);
  if (scripted?.configs.length !== 1 || scripted.flags.mode) return [];
  const { flags, call, configs } = scripted;
  return flags.args.length + flags.env.length + Object.keys(call.variables).length > 0
    ? []
    : configs;
}

/** Decides by the scripts that name the config, then by its name, then by the dependencies. */
function ownerOfConfig(config: string, folder: string, disk: Disk): Builder {
  const declared = declaredDependencies(folder, disk);
  const isDeclared = ({ definition, standalone }: Builder): boolean =>
    (standalone ? definition.package : definition.cli.package) in declared;
  const [owner] = [
    ...scriptNames(folder, disk)
      .flatMap((name) => buildCalls(name, folder, disk))
      .filter(({ configs }) => configs.includes(config))
      .map(({ builder }) => builder),
    ...BUILDERS.filter(({ definition }) =>
      path.basename(config).split(/\W/).includes(definition.source),
    ),
    ...BY_PRECEDENCE.filter(isDeclared),
    ...BY_PRECEDENCE,
  ];
  return owner as Builder;
}

function namesBundler({ bundler }: Target): boolean {
  return bundler !== 'script';
}

function packageFor(root: string, action: Action, options: TargetOptions, disk: Disk): string {
  const { package: name, script, configs = [] } = options;
  const canBuild = (folder: string): boolean => listTargets(folder, action, disk).length > 0;
  if (name === undefined && (script !== undefined || configs.length > 0 || canBuild(root)))
    return root;

  const matches = name === undefined ? [] : selectMembers([name], root, disk);
  if (matches.length === 1) return matches[0] ?? root;
  const choices = (matches.length > 0 ? matches : membersOf(root, disk)).filter(canBuild);
  if (name === undefined && choices.length <= 1) return choices[0] ?? root;
  const names = choices.map((member) => relativePath(root, member)).join('; ');
  throw new UserError(
    name === undefined || matches.length > 0
      ? `Several packages can be bundled. Choose one with --package: ${names}.`
      : `The workspace has no package "${name}".${names && ` Choose one of: ${names}.`}`,
  );
}

function namedScript(folder: string, name: string, action: Action, disk: Disk): Target {
  const names = scriptNames(folder, disk);
  if (!names.includes(name)) {
    const choices = names.length > 0 ? ` Choose one of: ${names.join(', ')}.` : '';
    throw new UserError(`package.json has no script "${name}".${choices}`);
  }
  const target = scriptTarget(name, folder, action, disk);
  if (target) return target;
  throw new UserError(
    `The script "${name}" runs packwright bundle, so it would start itself for ever. Choose another script, or use --config.`,
  );
}

function impliedTarget(folder: string, action: Action, hasFlags: boolean, disk: Disk): Target {
  const all = listTargets(folder, action, disk);
  const able = all.filter((target) => !hasFlags || namesBundler(target));
  const choices = able.length > 0 ? able : all;
  const [first] = choices;
  if (!first) {
    throw new UserError(
      `Nothing to ${action} in ${folder}: no script, bundler config or src/index file was found for it. Add a "${String(USUAL_SCRIPTS[action][0])}" script to package.json, or name a config with --config.`,
    );
  }
  if (USUAL_SCRIPTS[action].includes(first.script?.name ?? '')) return first;

  const rivals = choices.filter(({ script }) => Boolean(script) === Boolean(first.script));
  const isOwnScript = (target: Target): boolean =>
    buildCalls(target.script?.name ?? '', folder, disk).some(
      ({ flags }) => flags.action === action,
    );
  if (action !== 'build' && rivals.length === 1 && isOwnScript(first)) return first;
  // Like its own command, a standalone bundler uses its default config if it has one.
  for (const builder of BUILDERS.filter(({ standalone }) => standalone)) {
    const configs = defaultConfigs(builder, folder, disk);
    if (configs.length > 0) return configTarget(builder, folder, configs);
  }
  if (rivals.length === 1) return first;
  throw new UserError(
    `There are several things to ${action}. Choose one with --config or --script: ${choices.map(nameOfTarget).join('; ')}.`,
  );
}
