import path from 'node:path';
import { findConfigs, withExtensions, workingFolder } from '../../project/configs';
import {
  declaredDependencies,
  installInputs,
  majorVersion,
  projectCopy,
} from '../../project/copies';
import { isGitIgnored, isIgnoredBy } from '../../project/ignore';
import { inNodeModules } from '../../project/paths';
import type { Workspace } from '../../project/workspace';
import { suppressionsFile } from '../suppressions';
import { skipped, tooOld, type Located, type Tool } from '../tool';

export interface StylelintOptions {
  config: string;
  /** The settings name the config, so Stylelint must not search for one. */
  forced: boolean;
}

const CONFIG_NAMES = {
  manifestKey: 'stylelint',
  files: [
    '.stylelintrc',
    ...withExtensions('.stylelintrc', 'json yaml yml js ts cjs mjs'),
    ...withExtensions('stylelint.config', 'js ts cjs mjs'),
  ],
};
const IGNORE_FILE = '.stylelintignore';

export const isStyleSheet = (file: string): boolean => /\.(p?css|postcss|scss|less)$/i.test(file);
const isMarkup = (file: string): boolean => /\.(vue|svelte|astro|html)$/i.test(file);

/** There is no embedded copy: without a config of the project's, Stylelint has no rules. */
export const stylelint: Tool<StylelintOptions> = {
  source: 'stylelint',
  title: 'Stylelint',
  area: 'lint',

  locate(file, workspace) {
    if (!(isStyleSheet(file) || isMarkup(file)) || inNodeModules(file)) return undefined;
    const { disk, root } = workspace;
    const folder = path.dirname(file);
    const located = disk.once(`stylelint ${root} ${folder}`, () => locateFolder(folder, workspace));
    if (located?.kind !== 'ready') return isStyleSheet(file) ? located : undefined;

    // Its command line is given globs, which leave build output out. That is the nearest guess.
    if (isGitIgnored(file, workspace)) return skipped('Ignored by git.');
    const startsIn = [root, disk.packageFolder(folder) ?? root];
    const ignored = startsIn.some((start) =>
      isIgnoredBy(path.join(start, IGNORE_FILE), file, disk),
    );
    return ignored ? skipped(`Ignored by ${IGNORE_FILE}.`) : located;
  },
};

function locateFolder(folder: string, workspace: Workspace): Located<StylelintOptions> {
  const { disk, root, settings, trusted } = workspace;
  const forced = settings['stylelint.configPath'] !== '';
  const config = forced
    ? path.resolve(root, settings['stylelint.configPath'])
    : findConfigs(folder, CONFIG_NAMES, disk)[0];
  if (!config) return undefined;
  if (!trusted) return skipped('The workspace is not trusted.');

  const copy = projectCopy('stylelint', folder, workspace);
  if (!copy) {
    const message = `The project has ${path.basename(config)}, but Stylelint is not installed.`;
    return 'stylelint' in declaredDependencies(folder, disk)
      ? { kind: 'failed', message }
      : skipped(message);
  }
  if (majorVersion(copy.version) < 16) return tooOld('Stylelint', copy, 16);
  const cwd = workingFolder(config, disk);
  const inputs = [
    config,
    path.join(cwd, IGNORE_FILE),
    suppressionsFile(cwd, 'stylelint'),
    ...installInputs(copy, folder, disk),
  ];
  return { kind: 'ready', cwd, copy, options: { config, forced }, inputs };
}
