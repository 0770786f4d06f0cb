// What is particular to webpack about a key that the schema does not know.
import { branchesOf, nameOfPath, optionsIn } from '../../../configs/options/schema';
import type { OptionSet, Schema } from '../../../configs/options/schema';
import type { Finding } from '../../../configs/rules/rule';
import {
  unknownKey,
  type OptionHome,
  type UnknownKey,
} from '../../../configs/rules/unknown-option';
import { quoted } from '../../../configs/spelling';
import type { WebpackConfig } from '../model/config';
import { fileOfLoader, loadersOf } from '../model/loaders';
import { loaderSchema } from '../model/schemas';

/** Other tools' words, and near misses that spelling alone does not explain. */
const SYNONYMS = new Map([
  ['input', 'entry'],
  ['entries', 'entry'],
  ['entryPoints', 'entry'],
  ['sourceMap', 'devtool'],
  ['sourcemap', 'devtool'],
  ['server', 'devServer'],
  ['file', 'filename'],
  ['dir', 'path'],
  ['directory', 'path'],
  ['path', 'directory'],
  ['minify', 'minimize'],
  ['optimize', 'optimization'],
]);
/** Where a key that several sections have most likely belongs. */
const LIKELY_SECTIONS = ['output', 'module', 'resolve', 'optimization', 'devServer', 'performance'];

export function unknownOption(
  violation: UnknownKey,
  set: OptionSet,
  title: string,
  config: WebpackConfig,
): Finding {
  const { path } = violation;
  const isSection = set.owner === 'webpack' && path.length > 1 && path[0] !== 'devServer';
  return unknownKey(violation, set, isSection ? quoted(nameOfPath(path.slice(0, -1))) : title, {
    synonyms: SYNONYMS,
    sections: LIKELY_SECTIONS,
    // `stats` has a switch named after nearly everything.
    apart: ['stats'],
    home: () => loaderHome(violation, config),
    possibleHome: () => passThroughHome(violation, set),
  });
}

/** A loader's option that is written beside `loader`, not in `options`. */
function loaderHome(
  { parent, property }: UnknownKey,
  config: WebpackConfig,
): OptionHome | undefined {
  const loader = loadersOf(config).find(
    ({ item, rule }) =>
      item === parent || (rule.value === parent && parent.properties.has('loader')),
  );
  const file = loader && fileOfLoader(loader, config);
  const schema = file ? loaderSchema(file, config.project.packages)?.schema : undefined;
  return optionsIn(schema).has(property.key)
    ? { root: parent, keys: ['options', property.key] }
    : undefined;
}

/** Wrappers hand one object, such as `terserOptions`, to the tool that they wrap. */
function passThroughHome(
  { property, path, parent }: UnknownKey,
  { schema, owner }: OptionSet,
): OptionHome | undefined {
  const isOpen = (option: Schema): boolean =>
    branchesOf(option).some(
      (branch) => branch.type === 'object' && branch.additionalProperties !== false,
    );
  const name = [...optionsIn(schema)].find(
    ([key, option]) => key.endsWith('Options') && isOpen(option),
  )?.[0];
  return name && path.length === 1 && owner !== 'webpack'
    ? { root: parent, keys: [name, property.key] }
    : undefined;
}
