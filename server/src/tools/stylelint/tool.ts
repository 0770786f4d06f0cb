import path from 'node:path';
import { configHints, workingFolder } from '../../project/configs';
import { isGitIgnored, isIgnoredBy } from '../../project/ignore';
import { installInputs } from '../../project/install-records';
import { inNodeModules } from '../../project/paths';
import { followScripts } from '../../project/scripts/follow';
import { declaredDependencies, majorVersion, projectPackage } from '../../project/tool-package';
import type { Workspace } from '../../project/workspace';
import { LINTER } from '../capabilities';
import { suppressionsFile } from '../suppressions';
import { skipped, tooOld, type Located, type Tool } from '../tool';
import { commandLine, type StylelintFlags } from './command-line';

export interface StylelintOptions {
  /** The likeliest config, where a fault in one is marked. Stylelint finds its own unless `forced`. */
  config?: string;
  forced: boolean;
  flags?: StylelintFlags;
  quiet?: boolean;
  suppressions?: string;
  /** A script gives Stylelint these files by name or glob, so it reads them whatever they are. */
  named?: boolean;
}

const IGNORE_FILE = '.stylelintignore';

export const isStyleSheet = (file: string): boolean => /\.(p?css|postcss|scss|less)$/i.test(file);
/** Stylelint reads these only with a syntax that the config brings. */
const needsSyntax = (file: string): boolean =>
  /\.(vue|svelte|astro|html|sass|sss|styl)$/i.test(file);

/** There is no embedded copy: without a config of the project's, Stylelint has no rules. */
export const stylelint: Tool<StylelintOptions> = {
  source: 'stylelint',
  title: 'Stylelint',
  area: 'lint',
  capabilities: LINTER,
  configFiles: (_, { options }) => (options.config ? [options.config] : []),
  commandLine,

  locate(file, workspace) {
    if (inNodeModules(file)) return undefined;
    const { disk, root } = workspace;
    const folder = path.dirname(file);
    const { script, call, invocation } = followScripts(commandLine, file, workspace) ?? {};
    const named = invocation?.matches(file) === 'named';
    if (!named && !isStyleSheet(file) && !needsSyntax(file)) return undefined;

    const [from, config] = [call?.cwd, invocation?.config];
    const setup = disk.once(`stylelint ${JSON.stringify([root, folder, from, config])}`, () =>
      locateFolder(folder, { from, config }, workspace),
    );
    if (setup?.kind !== 'ready') return named || isStyleSheet(file) ? setup : undefined;

    if (!script?.covers) {
      // Its command line is given globs, which leave build output out. That is the nearest guess.
      if (isGitIgnored(file, workspace)) return skipped('Ignored by git.');
      const startsIn = [root, disk.packageFolder(folder) ?? root];
      if (startsIn.some((start) => isIgnoredBy(path.join(start, IGNORE_FILE), file, disk)))
        return skipped(`Ignored by ${IGNORE_FILE}.`);
    }
    if (!script) return setup;
    return {
      ...setup,
      script,
      variables: call?.variables,
      options: {
        ...setup.options,
        flags: invocation?.flags,
        quiet: invocation?.quiet,
        suppressions: invocation?.suppressions,
        named,
      },
      inputs: [...setup.inputs, ...(invocation?.flags.ignorePath ?? [])],
    };
  },

  locateRules(file, workspace) {
    if (!isStyleSheet(file) && !needsSyntax(file)) return undefined;
    const { call, invocation } = followScripts(commandLine, file, workspace) ?? {};
    const scripted = { from: call?.cwd, config: invocation?.config };
    return locateFolder(path.dirname(file), scripted, workspace);
  },
};

/** @param scripted Where a script starts Stylelint, and the config that it names. */
function locateFolder(
  folder: string,
  scripted: { from?: string; config?: string },
  workspace: Workspace,
): Located<StylelintOptions> {
  const { disk, root, settings, trusted } = workspace;
  const fromSettings = settings['stylelint.configPath'];
  const forced = fromSettings ? path.resolve(root, fromSettings) : scripted.config;
  const configs = forced ? [forced] : configHints('stylelint', folder, disk);
  const [config] = configs;
  const isDeclared = 'stylelint' in declaredDependencies(folder, disk);
  if (config === undefined && !isDeclared) return undefined;
  if (!trusted) return skipped('The workspace is not trusted.');

  const copy = projectPackage('stylelint', scripted.from ?? folder, workspace);
  if (!copy) {
    if (config === undefined) return undefined;
    const message = `The project has ${path.basename(config)}, but Stylelint is not installed. Install the stylelint package.`;
    return isDeclared ? { kind: 'failed', message } : skipped(message);
  }
  if (majorVersion(copy.version) < 14) return config ? tooOld('Stylelint', copy, 14) : undefined;
  const cwd = scripted.from ?? (config ? workingFolder(config, disk) : copy.from);
  const inputs = [
    ...configs.filter((file) => path.isAbsolute(file)),
    path.join(cwd, IGNORE_FILE),
    suppressionsFile(cwd, 'stylelint'),
    ...installInputs(copy, folder, disk),
  ];
  return { kind: 'ready', cwd, copy, options: { config, forced: !!forced }, inputs };
}
