// A config that empties a folder into which another one has just written.
import { remove } from '../../../configs/edits/lists';
import { fix } from '../../../configs/edits/patch';
import { is, listOf, stringOf } from '../../../configs/evaluate/values';
import type { Findings } from '../../../configs/rules/rule';
import { isInside } from '../../../project/paths';
import { discoverConfigs } from '../../discovery';
import type { WebpackConfig } from '../model/config';
import { outputFolder } from '../model/outputs';

export function* cleaningOthers(config: WebpackConfig): Findings {
  const clean = config.property('output', 'clean');
  const folder = outputFolder(config);
  if (!clean || !is(clean.value, true) || !folder || config.reading.script?.action === 'serve')
    return;
  const victim = builtBefore(config).find((other) => {
    const theirs = outputFolder(other);
    return theirs !== undefined && (theirs === folder || isInside(folder, theirs));
  });
  if (!victim) return;
  yield {
    code: 'filename-collision',
    severity: 'warning',
    at: clean.site,
    message:
      "'clean' deletes the files that another config has just written to this folder. Use separate output folders, or remove 'clean'.",
    related: [{ at: victim.value.site, message: 'The other config is here.' }],
    fixes: [fix("Remove 'clean'", remove(clean.site), 'alternative')],
  };
}

/** Those earlier in the same array, and those that the same script has built by then. */
function builtBefore(config: WebpackConfig): WebpackConfig[] {
  const { origin, project, reading } = config;
  const { script } = reading;
  const name = stringOf(config.get('name'));
  const waits = (other: WebpackConfig): boolean =>
    listOf(other.get('dependencies')).some((each) => (stringOf(each) ?? name) === name);
  const siblings = config.hasFlag('--config-name')
    ? []
    : origin.configs
        .slice(0, origin.configs.indexOf(config))
        .filter((other) => other.reading === reading && !waits(other));
  const calls = discoverConfigs(project.bundler, origin.folder, project.disk).scripts.filter(
    (each) => each.name === script?.name,
  );
  const earlier = calls
    .slice(0, Math.max(script ? calls.indexOf(script) : 0, 0))
    .flatMap(({ configs }) => configs.filter((file) => file !== origin.file))
    .map((file) => project.configFile(file).configs.filter((other) => other.reading.likely))
    // Which of its readings that call gives is not known, so they have to agree.
    .filter((configs) => new Set(configs.map(outputFolder)).size === 1);
  return [...siblings, ...earlier.flat()];
}
