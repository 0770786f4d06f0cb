// Finds a bundler's configs, by their names and through package.json scripts. Nothing is run.
import path from 'node:path';
import type { ConfigScript } from '../configs/evaluate/read';
import type { Disk } from '../project/disk';
import { ancestors, isInside } from '../project/paths';
import { callsOf, scriptNames, type ScriptCall } from '../project/scripts/calls';
import { readCall } from './command-line';
import type { BundlerDefinition } from './definition';

export interface Discovery {
  /** The config that the bare command loads. */
  defaultConfig?: string;
  /** The default config, then those that scripts name, then those found by name. */
  configs: string[];
  /** A script without `--config` has the default config of its folder filled in. */
  scripts: ConfigScript[];
}

/** The configs of the package in `folder`. */
export function discoverConfigs(bundler: BundlerDefinition, folder: string, disk: Disk): Discovery {
  return disk.once(`${bundler.source} configs ${folder}`, () => {
    const { folders = [], sharedWith = [], frameworks } = bundler.configs;
    const calls = callsIn(folder, [...Object.keys(bundler.cli.binaries), ...sharedWith], disk);
    const scripts = calls.flatMap(({ name, call }) => scriptOf(bundler, name, call, disk) ?? []);
    const defaultConfig = defaultConfigIn(bundler, folder, disk);
    // A config that a script names may be generated first, so it counts only once it exists.
    const scripted = scripts.flatMap(({ configs, hasNoConfig }) =>
      configs.filter((file) => hasNoConfig ?? exists(file, disk)),
    );
    const byName = ['.', ...folders]
      .map((name) => path.join(folder, name))
      // A subfolder with a package.json of its own is another package.
      .filter((each) => each === folder || !disk.list(each).has('package.json'))
      .flatMap((each) => filesIn(each, bundler.configs.names, disk));
    const ofFrameworks = frameworks
      ? filesIn(folder, frameworks.names, disk).filter((file) =>
          frameworks.containing.test(disk.text(file) ?? ''),
        )
      : [];
    const configs = [...new Set([defaultConfig ?? [], scripted, byName, ofFrameworks].flat())];
    return {
      defaultConfig,
      configs: configs.filter(
        (file) => !belongsToAnother(bundler, file, folder, disk) || scripted.includes(file),
      ),
      scripts,
    };
  });
}

/** The configs that may concern `file`, from its folder up to the package around `root`. */
export function configsAround(
  bundler: BundlerDefinition,
  file: string,
  { root, disk }: { root: string; disk: Disk },
): string[] {
  const start = path.dirname(file);
  const found = disk.once(`${bundler.source} configs around ${root} ${start}`, () => {
    const top = disk.packageFolder(isInside(root, start) ? root : start) ?? root;
    const configs = ancestors(start)
      .filter((folder) => folder === start || isInside(top, folder))
      .flatMap((folder) =>
        disk.list(folder).has('package.json') || folder === root
          ? discoverConfigs(bundler, folder, disk).configs
          : filesIn(folder, bundler.configs.names, disk).filter(isOurs),
      );
    return [...new Set(configs)];
  });
  // A new file has a config's name before it has been saved.
  const isNamed = bundler.configs.names.test(path.basename(file)) && isOurs(file);
  return isNamed ? [...new Set([file, ...found])] : found;

  function isOurs(config: string): boolean {
    return !packagesAround(config, disk).some((each) =>
      belongsToAnother(bundler, config, each, disk),
    );
  }
}

/** The scripts that start the bundler with `config`, in its own package or in one around it. */
export function scriptsFor(bundler: BundlerDefinition, config: string, disk: Disk): ConfigScript[] {
  return packagesAround(config, disk)
    .flatMap((folder) => discoverConfigs(bundler, folder, disk).scripts)
    .filter((script) => script.configs.includes(config));
}

export function defaultConfigIn(
  { configs }: BundlerDefinition,
  folder: string,
  disk: Disk,
): string | undefined {
  return configs.defaults.map((name) => path.join(folder, name)).find((file) => exists(file, disk));
}

export function isDefaultConfig(bundler: BundlerDefinition, file: string, disk: Disk): boolean {
  return defaultConfigIn(bundler, path.dirname(file), disk) === file;
}

/** What a package's workspaces and its `pre` and `post` scripts run is left out, since it is theirs. */
function callsIn(
  folder: string,
  programs: readonly string[],
  disk: Disk,
): { name: string; call: ScriptCall }[] {
  // Following every script takes time, and most packages never name the program.
  const text = JSON.stringify(disk.manifest(folder)?.scripts ?? '');
  if (!programs.some((program) => text.includes(program))) return [];
  return scriptNames(folder, disk).flatMap((name) =>
    callsOf(name, folder, disk)
      .filter((call) => programs.includes(call.program) && call.folder === folder && !call.isHook)
      .map((call) => ({ name, call })),
  );
}

function scriptOf(
  bundler: BundlerDefinition,
  name: string,
  { program, args, cwd, variables }: ScriptCall,
  disk: Disk,
): ConfigScript | undefined {
  const { cli, configs: known } = bundler;
  // npm-run-all puts the user's own arguments in place of `{@}`.
  const call = readCall(
    bundler,
    program,
    args.filter((word) => !/^\{.*\}$/.test(word)),
  );
  const root = call?.root && path.resolve(cwd, call.root);
  if (!call || (root && disk.list(root).size === 0)) return undefined;

  // `--root` works like `cd`, while an operand leaves `--config` relative to the working folder.
  const start = (cli.root === 'flag' && root) || cwd;
  const named = call.configs.map((file) => path.resolve(start, file));
  const implied = named.length > 0 ? undefined : defaultConfigIn(bundler, root ?? cwd, disk);
  const hasNoConfig = named.length === 0 && !implied && known.optional ? true : undefined;
  const standIn = hasNoConfig && path.join(root ?? cwd, known.defaults[0] ?? '');
  const setsNodeEnv = cli.setsNodeEnv && !call.args.some((arg) => arg.startsWith('--node'));
  const NODE_ENV = call.action === 'serve' ? 'development' : 'production';
  return {
    ...call,
    name,
    cwd: start,
    root,
    configs: [named, implied ?? standIn ?? []].flat(),
    hasNoConfig,
    variables: setsNodeEnv ? { NODE_ENV, ...variables } : variables,
  };
}

/** A project that has moved to a compatible bundler may have kept its config's old name. */
function belongsToAnother(
  { configs }: BundlerDefinition,
  file: string,
  folder: string,
  disk: Disk,
): boolean {
  return callsIn(folder, configs.sharedWith ?? [], disk).some(({ call }) =>
    call.args.some((arg) => path.resolve(call.cwd, arg.replace(/^-[\w-]+=/, '')) === file),
  );
}

function packagesAround(file: string, disk: Disk): string[] {
  return disk.findAllUp(path.dirname(file), ['package.json']).map((each) => path.dirname(each));
}

function filesIn(folder: string, names: RegExp, disk: Disk): string[] {
  const found = [...disk.list(folder)].filter((name) => names.test(name));
  return found.sort().map((name) => path.join(folder, name));
}

function exists(file: string, disk: Disk): boolean {
  return disk.list(path.dirname(file)).has(path.basename(file));
}
