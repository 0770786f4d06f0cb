// Which config ESLint's command line would use for a file, and where it would be started.
import path from 'node:path';
import satisfies from 'semver/functions/satisfies';
import { findConfigs, isScript, withExtensions, workingFolder } from '../../project/configs';
import { majorVersion, type ToolPackage } from '../../project/tool-package';
import type { Disk } from '../../project/disk';
import { isInside } from '../../project/paths';
import type { ScriptCall } from '../../project/scripts/calls';
import { isInUse } from '../../project/scripts/members';
import type { Workspace } from '../../project/workspace';
import type { EslintInvocation } from './command-line';

export interface ConfigChoice {
  style: 'flat' | 'eslintrc';
  config: string;
  /** The settings or a script name the config, so ESLint must not search for one. */
  forced: boolean;
  /** The flat configs that a run passes on its way down to `config`, outermost first. */
  outer: string[];
  cwd: string;
  /** The other configs that have a say. */
  inputs: string[];
}

// ESLint's search has to be started in the right folder and for the right style, so its names are
// needed here. Among those that it knows, it then picks for itself.
const FLAT_EXTENSIONS = [
  ['>=9.9', 'js mjs cjs ts mts cts'],
  ['>=8.57', 'js mjs cjs'],
  ['>=8.23', 'js'],
] as const;
export const ESLINTRC = {
  manifestKey: 'eslintConfig',
  files: [...withExtensions('.eslintrc', 'js cjs yaml yml json'), '.eslintrc'],
};

export function chooseConfig(
  folder: string,
  copy: ToolPackage,
  { call, invocation }: { call?: ScriptCall; invocation?: EslintInvocation },
  workspace: Workspace,
): ConfigChoice | undefined {
  const { disk, root, settings } = workspace;
  const { ESLINT_USE_FLAT_CONFIG: useFlat } = { ...process.env, ...call?.variables };
  const major = majorVersion(copy.version);
  const flatIsOff = useFlat === 'false' && major < 10;
  const flat = flatIsOff ? [] : flatConfigs(folder, copy, workspace);
  const cascade = findConfigs(folder, ESLINTRC, disk);

  const fromSettings = settings['eslint.configPath'];
  const named = fromSettings ? path.resolve(root, fromSettings) : invocation?.config;
  if (named !== undefined) {
    const looksFlat = isScript(named) && !path.basename(named).includes('eslintrc');
    // A script's ESLint goes by its version and its surroundings, and not by the file's name.
    const mustBeFlat = major >= 9 || useFlat === 'true' || flat.length > 0;
    const isFlat = fromSettings || !copy.version ? looksFlat : !flatIsOff && mustBeFlat;
    const cwd = call?.cwd ?? workingFolder(named, disk);
    const inputs = isFlat ? [] : cascade;
    return {
      style: isFlat ? 'flat' : 'eslintrc',
      config: named,
      forced: true,
      outer: [],
      cwd,
      inputs,
    };
  }
  if (call && invocation?.searchesNot) {
    const config = path.join(call.folder, 'package.json');
    return {
      style: invocation.searchesNot,
      config,
      forced: false,
      outer: [],
      cwd: call.cwd,
      inputs: [],
    };
  }

  // Before version 10, one run has one flat config: the nearest to where it starts.
  const looksFromFile =
    !(major < 10) || invocation?.flags.args.some((a) => a.endsWith('_from_file'));
  const [config, ...above] =
    call && !looksFromFile ? flat.filter((file) => isInside(path.dirname(file), call.cwd)) : flat;
  if (config !== undefined) {
    const start = call?.cwd ?? startOfRun([config, ...above], workspace);
    const outer = above.filter((file) => isInside(start, file)).reverse();
    const cwd = call || looksFromFile ? start : path.dirname(config);
    return { style: 'flat', config, forced: false, outer, cwd, inputs: outer };
  }

  const [nearest] = cascade;
  if (nearest === undefined) return undefined;
  const cwd = call?.cwd ?? workingFolder(nearest, disk);
  // All the eslintrc files of one run share a worker, named after the outermost.
  const outermost = findConfigs(cwd, ESLINTRC, disk)[0] ?? nearest;
  return { style: 'eslintrc', config: outermost, forced: false, outer: [], cwd, inputs: cascade };
}

/** Whether a flat config lies below `top`, on the way down to `folder`. */
export function hasConfigBelow(top: string, folder: string, disk: Disk): boolean {
  const nearest = disk.findUp(folder, withExtensions('eslint.config', FLAT_EXTENSIONS[0][1]));
  return nearest !== undefined && !isInside(path.dirname(nearest), top);
}

function flatConfigs(
  folder: string,
  { version }: ToolPackage,
  { disk }: Workspace,
): readonly string[] {
  const [, extensions] =
    FLAT_EXTENSIONS.find(
      ([range]) => !version || satisfies(version, range, { includePrerelease: true }),
    ) ?? [];
  return extensions ? disk.findAllUp(folder, withExtensions('eslint.config', extensions)) : [];
}

/** With no script to say: the nearest installed package that has a config, or else the outermost. */
function startOfRun(configs: string[], { root, disk }: Workspace): string {
  const folders = configs.map((config) => path.dirname(config));
  return (
    folders.find(
      (folder, index) =>
        !isInside(root, folders[index + 1] ?? path.dirname(root)) || isInUse(folder, disk),
    ) ?? root
  );
}
