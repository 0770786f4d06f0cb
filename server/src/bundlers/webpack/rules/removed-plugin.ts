// Plugins and loaders that newer releases do without.
import { remove } from '../../../configs/edits/lists';
import { all, fix, literal, type Change } from '../../../configs/edits/patch';
import { addOption } from '../../../configs/edits/properties';
import type { Site } from '../../../configs/evaluate/source';
import { causeAt, type Finding, type Findings } from '../../../configs/rules/rule';
import { quoted } from '../../../configs/spelling';
import type { Plugin, WebpackConfig } from '../model/config';
import { loadersOf } from '../model/loaders';
import { SUPERSEDED } from '../model/superseded';
import { assetModuleFix } from './legacy-asset-loader';

interface Successor {
  advice: string;
  /** The option and the value that do the same. An empty list, where the mode already does. */
  option?: [] | [keys: string, value: string | boolean];
}

const set = (keys: string, value: string | boolean): Successor => ({
  advice: `Set ${quoted(keys)} to ${typeof value === 'string' ? quoted(value) : String(value)}.`,
  option: [keys, value],
});
const needless = (advice: string): Successor => ({ advice, option: [] });

/** By name. Whether one is really gone is for the installed webpack to say. */
export const REMOVED_PLUGINS = new Map<string, Successor>([
  ['UglifyJsPlugin', needless('Production mode already minifies.')],
  ['DedupePlugin', needless('It is no longer needed.')],
  ['OccurenceOrderPlugin', needless('Production mode already orders modules.')],
  ['OccurrenceOrderPlugin', needless('Production mode already orders modules.')],
  ['CommonsChunkPlugin', { advice: "Use 'optimization.splitChunks'." }],
  ['NamedModulesPlugin', set('optimization.moduleIds', 'named')],
  ['NamedChunksPlugin', set('optimization.chunkIds', 'named')],
  ['HashedModuleIdsPlugin', set('optimization.moduleIds', 'deterministic')],
  ['NoErrorsPlugin', needless('Production mode already emits nothing when there are errors.')],
]);

/** These call into parts of webpack that version 5 does not have. */
const BROKEN = new Set(['extract-text-webpack-plugin', 'hard-source-webpack-plugin']);

export function* removedPlugins(config: WebpackConfig): Findings {
  const { packages } = config.project;
  for (const plugin of [...config.plugins, ...config.pluginsAt('optimization', 'minimizer')]) {
    const { id, instance } = plugin;
    const successor = REMOVED_PLUGINS.get(id);
    if (successor && packages.exports.find(instance.of).kind === 'missing') {
      const message = `webpack ${config.major} no longer has ${id}. ${successor.advice}`;
      const title = successor.option?.length
        ? `Replace with ${quoted(successor.option[0])}`
        : `Remove ${id}`;
      yield {
        code: 'removed-plugin',
        at: instance.of.site,
        message,
        leftover: true,
        fixes: [fix(title, replacement(plugin, successor, config))],
      };
    }
    const advice = config.major >= 5 && instance.of.file ? SUPERSEDED.get(id) : undefined;
    if (advice && BROKEN.has(id))
      yield {
        code: 'removed-plugin',
        at: instance.of.site,
        message: `${id} does not work with webpack 5. ${advice}`,
        leftover: true,
      };
    else if (advice) yield outdated(instance.of.site, id, advice);
  }
  for (const loader of config.major >= 5 ? loadersOf(config) : []) {
    const { name = '', value } = loader;
    const advice = SUPERSEDED.get(name);
    if (advice && packages.find(name, config.folder))
      yield {
        ...outdated(value.site, name, advice),
        fixes: [assetModuleFix(loader, 'alternative')],
      };
  }
}

function outdated(at: Site, name: string, advice: string): Finding {
  return {
    code: 'deprecated',
    severity: 'hint',
    at,
    cause: causeAt(at),
    message: `${name} is not needed with webpack 5. ${advice}`,
    leftover: true,
  };
}

function replacement({ instance }: Plugin, { option }: Successor, config: WebpackConfig): Change {
  if (!option) return undefined;
  const [path, value] = option;
  const keys = path?.split('.') ?? [];
  const isDefault = value === 'named' ? config.statedMode === 'development' : config.isProduction;
  const { source } = instance.site;
  if (!path || isDefault || config.get(...keys)) return remove(instance.site);
  const code = typeof value === 'string' ? literal(source, value) : String(value);
  return all(
    remove(instance.site),
    addOption(config.value, keys, () => code, instance.site),
  );
}
