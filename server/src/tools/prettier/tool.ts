import path from 'node:path';
import { findConfigs, withExtensions, workingFolder } from '../../project/configs';
import { declaredDependencies, findCopy, installInputs, majorVersion } from '../../project/copies';
import { isIgnoredBy } from '../../project/ignore';
import { ancestors, inNodeModules, isInside } from '../../project/paths';
import type { Workspace } from '../../project/workspace';
import { skipped, tooOld, type Setup, type Tool } from '../tool';

export interface PrettierOptions {
  /** The config that the settings name, in place of the nearest. */
  configPath?: string;
  trusted: boolean;
  /** Whether the project has a Prettier config or depends on Prettier. */
  used: boolean;
}

export const CONFIG_NAMES = {
  manifestKey: 'prettier',
  files: [
    '.prettierrc',
    ...withExtensions('.prettierrc', 'json yaml yml json5 js ts mjs mts cjs cts toml'),
    ...withExtensions('prettier.config', 'js ts mjs mts cjs cts'),
  ],
};

export const prettier: Tool<PrettierOptions> = {
  source: 'prettier',
  title: 'Prettier',
  area: 'format',

  // Plugins can teach Prettier any language, so only its worker knows which files it takes.
  locate(file, workspace) {
    const { disk, root } = workspace;
    if (inNodeModules(file)) return skipped('The file belongs to an installed package.');
    const folder = path.dirname(file);
    const { setup, ignoreFiles } = disk.once(`prettier ${root} ${folder}`, () =>
      locateFolder(folder, workspace),
    );
    const ignoreFile = ignoreFiles.find((candidate) => isIgnoredBy(candidate, file, disk));
    if (ignoreFile) return skipped(`Ignored by ${path.relative(root, ignoreFile)}.`);
    if (majorVersion(setup.copy.version) < 2)
      return setup.onRequest ? undefined : tooOld('Prettier', setup.copy, 2);
    return setup;
  },
};

function locateFolder(
  folder: string,
  workspace: Workspace,
): { setup: Setup<PrettierOptions>; ignoreFiles: string[] } {
  const { disk, root, settings, trusted } = workspace;
  const configPath = settings['prettier.configPath']
    ? path.resolve(root, settings['prettier.configPath'])
    : undefined;
  const config = configPath ?? findConfigs(folder, CONFIG_NAMES, disk)[0];
  const copy = findCopy('prettier', folder, workspace);
  // Plugins that are named by package resolve from the working folder.
  const cwd = config ? workingFolder(config, disk) : copy.from;
  const used = config !== undefined || 'prettier' in declaredDependencies(folder, disk);

  // Prettier reads ignore files only where it is started: at the root, or in a package.
  const names =
    majorVersion(copy.version) === 2 ? ['.prettierignore'] : ['.prettierignore', '.gitignore'];
  const startsIn = (parent: string): boolean =>
    parent === root ||
    parent === cwd ||
    (isInside(root, parent) && disk.packageFolder(parent) === parent);
  const ignoreFiles = settings['prettier.ignorePath']
    ? [path.resolve(root, settings['prettier.ignorePath'])]
    : ancestors(folder)
        .filter(startsIn)
        .flatMap((parent) => names.flatMap((name) => disk.find(parent, [name]) ?? []));

  const inputs = [
    ...(config ? [config] : []),
    ...disk.findAllUp(folder, ['.editorconfig']),
    ...installInputs(copy, folder, disk),
  ];
  return {
    ignoreFiles,
    setup: {
      kind: 'ready',
      cwd,
      copy,
      options: { configPath, trusted, used },
      inputs,
      onRequest: !used,
      note: used ? undefined : 'The project does not use Prettier, so it formats only on request.',
    },
  };
}
