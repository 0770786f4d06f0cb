import path from 'node:path';
import { configHints, workingFolder } from '../../project/configs';
import { isIgnoredBy } from '../../project/ignore';
import { installInputs } from '../../project/install-records';
import { ancestors, inNodeModules, isInside } from '../../project/paths';
import { followScripts } from '../../project/scripts/follow';
import { declaredDependencies, findPackage, majorVersion } from '../../project/tool-package';
import type { Workspace } from '../../project/workspace';
import { FORMATTER } from '../capabilities';
import { skipped, tooOld, type Setup, type Tool } from '../tool';
import { commandLine, type PrettierFlags } from './command-line';
import { yieldToOtherFormatter } from './other-formatter';

export interface PrettierOptions {
  /** The config that the settings name, in place of the nearest. */
  configPath?: string;
  flags?: PrettierFlags;
  trusted: boolean;
  /** The project depends on Prettier, or a script runs it. If not, a config says that it is used. */
  declared: boolean;
}

const IGNORE_FILES = ['.prettierignore', '.gitignore'];

export const prettier: Tool<PrettierOptions> = {
  source: 'prettier',
  title: 'Prettier',
  area: 'format',
  capabilities: FORMATTER,
  commandLine,

  configFiles(file, { options: { configPath, flags } }, { disk }) {
    const folder = path.dirname(file);
    const named = configPath ?? flags?.config;
    if (named === false) return [];
    const editorConfig = flags?.editorconfig !== false && disk.findUp(folder, ['.editorconfig']);
    const found = [named ?? configHints('prettier', folder, disk)[0], editorConfig];
    return found.filter((each) => typeof each === 'string');
  },

  // Plugins can teach Prettier any language, so only its worker knows which files it takes.
  locate(file, workspace) {
    const { disk, root, settings } = workspace;
    if (inNodeModules(file)) return skipped('Files in node_modules are not checked.');
    const folder = path.dirname(file);
    const { script, call, invocation } = followScripts(commandLine, file, workspace) ?? {};
    const from = call?.cwd;
    const setup = disk.once(`prettier ${root} ${folder} ${String(from)}`, () =>
      locateFolder(folder, from, workspace),
    );

    const named = settings['prettier.ignorePath']
      ? [path.resolve(root, settings['prettier.ignorePath'])]
      : (invocation?.ignoreFiles ?? []);
    const ignoreFiles =
      named.length > 0 ? named : defaultIgnoreFiles(folder, setup, !!script?.covers, workspace);
    const nested =
      invocation?.hasNestedIgnores && named.length === 0
        ? IGNORE_FILES.flatMap((name) => disk.findAllUp(folder, [name]))
        : [];
    const ignoreFile = [...ignoreFiles, ...nested].find((candidate) =>
      isIgnoredBy(candidate, file, disk),
    );
    if (ignoreFile) return skipped(`Ignored by ${path.relative(root, ignoreFile)}.`);
    const [config] = configHints('prettier', folder, disk);
    const yielded = yieldToOtherFormatter(file, config, workspace);
    if (yielded) return yielded;
    if (majorVersion(setup.copy.version) < 2)
      return setup.onRequest ? undefined : tooOld('Prettier', setup.copy, 2);
    if (!script) return setup;
    const options = { ...setup.options, flags: invocation?.flags };
    return { ...setup, options, script, variables: call?.variables };
  },
};

/** @param from Where a script starts Prettier. */
function locateFolder(
  folder: string,
  from: string | undefined,
  workspace: Workspace,
): Setup<PrettierOptions> {
  const { disk, root, settings, trusted } = workspace;
  const configPath = settings['prettier.configPath']
    ? path.resolve(root, settings['prettier.configPath'])
    : undefined;
  const configs = configPath ? [configPath] : configHints('prettier', folder, disk);
  const [config] = configs;
  const copy = findPackage('prettier', from ?? folder, workspace);
  const declared = from !== undefined || 'prettier' in declaredDependencies(folder, disk);
  const used = declared || config !== undefined;
  return {
    kind: 'ready',
    // Plugins that are named by package resolve from the working folder.
    cwd: from ?? (config ? workingFolder(config, disk) : copy.from),
    copy,
    options: { configPath, trusted, declared },
    inputs: [
      ...configs,
      ...disk.findAllUp(folder, ['.editorconfig']),
      ...installInputs(copy, folder, disk),
    ],
    onRequest: !used,
    note: used
      ? undefined
      : 'The project does not use Prettier, so formatting is not checked. It only formats on request.',
  };
}

/** Prettier reads them only where it is started. With no script to say, that is the root or a package. */
function defaultIgnoreFiles(
  folder: string,
  { cwd, copy }: Setup,
  isScripted: boolean,
  { root, disk }: Workspace,
): string[] {
  const names = majorVersion(copy.version) === 2 ? ['.prettierignore'] : IGNORE_FILES;
  const startsIn = (parent: string): boolean =>
    parent === root ||
    parent === cwd ||
    (isInside(root, parent) && disk.packageFolder(parent) === parent);
  return disk.once(`prettier ignores ${root} ${folder} ${cwd} ${String(isScripted)}`, () =>
    (isScripted ? [cwd] : ancestors(folder).filter(startsIn)).flatMap((parent) =>
      names.flatMap((name) => disk.find(parent, [name]) ?? []),
    ),
  );
}
