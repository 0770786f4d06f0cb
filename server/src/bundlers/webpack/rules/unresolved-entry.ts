// An entry that depends on one that does not exist, and a default entry that does not exist.
import { setString } from '../../../configs/edits/patch';
import { firstCharacter } from '../../../configs/evaluate/source';
import { isText } from '../../../configs/evaluate/values';
import { changeTo, type Findings } from '../../../configs/rules/rule';
import { closest, didYouMean, quoted } from '../../../configs/spelling';
import type { WebpackConfig } from '../model/config';
import { entriesOf } from '../model/entries';

export function* entryNames(config: WebpackConfig): Findings {
  const { list, complete } = entriesOf(config);
  const names = list.map(({ name }) => name);
  for (const name of complete ? list.flatMap(({ dependOn }) => dependOn).filter(isText) : []) {
    if (names.includes(name.value)) continue;
    const better = closest(name.value, names);
    const fixes = better ? [changeTo(better, setString(name, better))] : [];
    yield {
      code: 'unknown-chunk',
      severity: 'error',
      at: name.site,
      message: `There is no entry named ${quoted(name.value)}.${didYouMean(better)}`,
      fixes,
    };
  }
}

export function* missingDefaultEntry(config: WebpackConfig): Findings {
  const { root } = config;
  if (root === undefined || !config.project.files.stat(root)) return;
  const { script } = config.reading;
  const isBare =
    script &&
    script.args.every((arg) => arg.startsWith('-')) &&
    !config.get('entry') &&
    !closest('entry', config.value.properties.keys(), 3);
  if (
    isBare &&
    config.value.literals.length > 0 &&
    !config.value.properties.has('input') &&
    config.resolve('./src', root, 'entry').kind === 'missing'
  ) {
    yield {
      code: 'unresolved-entry',
      at: firstCharacter(config.value.site),
      message: "The default entry, './src', does not exist. Create src/index.js, or set 'entry'.",
    };
  }
}
