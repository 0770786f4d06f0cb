// Whether a file is Prettier's to format, in a project that shows signs of another formatter.
import path from 'node:path';
import { formatsWithOther, signsOfFormatters, type FormatterSign } from '../../project/formatters';
import { isInside } from '../../project/paths';
import { followScripts } from '../../project/scripts/follow';
import { declaredDependencies } from '../../project/tool-package';
import type { Workspace } from '../../project/workspace';
import { hasFormatter } from '../biome/config';
import { BIOME } from '../biome/package';
import { biomeFormatter } from '../biome/tool';
import { skipped, type Skipped } from '../tool';
import { commandLine } from './command-line';

/**
 * Why Prettier must leave `file` to another formatter, if it must.
 * @param config The nearest Prettier config.
 */
export function yieldToOtherFormatter(
  file: string,
  config: string | undefined,
  workspace: Workspace,
): Skipped | undefined {
  const { disk, settings } = workspace;
  const folder = path.dirname(file);
  const signs = signsOfFormatters(folder, disk);
  if (signs.length === 0 || settings['prettier.configPath']) return undefined;
  // A script shows whose formatter Prettier is, even where its flags are not followed.
  const following = { ...workspace, settings: { ...settings, 'scripts.follow': true } };
  if (followScripts(commandLine, file, following)?.script.covers) return undefined;

  const isDependency = 'prettier' in declaredDependencies(folder, disk);
  const biome = biomeFormatter.locate(file, following);
  const prevails = (sign: FormatterSign): boolean => {
    const isBiome = sign.title === BIOME.title;
    const biomeConfigs = isBiome ? disk.findAllUp(folder, BIOME.configNames) : [];
    if (!hasFormatter(biomeConfigs.map((each) => disk.text(each)))) return false;
    if (!isDependency && config === undefined) return true;

    // The project has set Prettier up too, so it takes more than a hint to rule that out.
    const onlyLints = isBiome && biome?.kind === 'ready' && biome.onRequest;
    if (sign.strength === 'hint' || onlyLints || sign.files?.test(file) === false) return false;
    if (config && !isInside(path.dirname(config), sign.folder)) return false;
    return sign.strength === 'script' || !(isDependency && config);
  };
  const sign = signs.find(prevails);
  if (!sign) return undefined;
  const isRunByUs = sign.title === BIOME.title && biome?.kind === 'ready';
  return { ...skipped(formatsWithOther(sign, 'Prettier')), tellUser: !isRunByUs };
}
