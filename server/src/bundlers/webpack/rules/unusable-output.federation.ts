// Hosts and remotes of Module Federation.
import { elementFor } from '../../../configs/edits/lists';
import { fix, literal, setString, wrap, type Change } from '../../../configs/edits/patch';
import { renameKey, setOption, setValue } from '../../../configs/edits/properties';
import { get, is, isFalsy, isText, propertyOf, type Value } from '../../../configs/evaluate/values';
import { changeTo, type Findings } from '../../../configs/rules/rule';
import { didYouMean, quoted } from '../../../configs/spelling';
import { graphOf } from '../../graph';
import type { Plugin, WebpackConfig } from '../model/config';
import { federationsOf, membersOf } from '../model/federation';
import type { WebpackEdge } from '../model/graph';

export function* federation(config: WebpackConfig): Findings {
  for (const plugin of federationsOf(config)) {
    yield* asRemote(plugin, config);
    yield* asHost(plugin, config);
    yield* sharedAtOnce(plugin, config);
  }
}

function* asRemote(plugin: Plugin, config: WebpackConfig): Findings {
  const { options } = plugin;
  const exposes = get(options, 'exposes');
  if (exposes?.kind !== 'object' || exposes.properties.size === 0) return;
  const name = get(options, 'name');
  if (
    isText(name) &&
    !get(options, 'library') &&
    !config.get('output', 'module') &&
    !/^[\p{L}_$][\p{L}\d_$]*$/u.test(name.value)
  ) {
    const better = name.value.replace(/[^\w$]+/g, '_').replace(/^\d/, '_$&');
    yield {
      code: 'invalid-value',
      at: name.site,
      message: `A remote's name must be a valid JavaScript identifier.${didYouMean(better)}`,
      fixes: [changeTo(better, setString(name, better))],
    };
  }
  for (const property of exposes.properties.values()) {
    if (property.key.startsWith('.')) continue;
    const better = `./${property.key}`;
    const { keySite } = property;
    yield {
      code: 'unusable-output',
      at: keySite,
      reason: 'exposed-name',
      message: `Hosts can't import this module, because keys in 'exposes' must start with './'. Use ${quoted(better)}.`,
      fixes: [
        changeTo(
          better,
          renameKey(
            property,
            keySite.node.type === 'Identifier' ? literal(keySite.source, better) : better,
          ),
        ),
      ],
    };
  }
  const publicPath = config.get('output', 'publicPath');
  const hasOwnPort = config.reading.script?.action === 'serve' && config.get('devServer', 'port');
  if (
    publicPath &&
    is(publicPath, '/') &&
    hasOwnPort &&
    membersOf(plugin, 'remotes').length === 0
  ) {
    yield {
      code: 'unusable-output',
      at: publicPath.site,
      reason: 'remote-public-path',
      message:
        "With publicPath '/', a host on another port requests this remote's chunks from its own origin. Use 'auto'.",
      fixes: [changeTo('auto', setString(publicPath, 'auto'))],
    };
  }
  const runtime = config.property('optimization', 'runtimeChunk');
  const isSplit = runtime && !isFalsy(runtime.value) && runtime.value.kind === 'primitive';
  if (isSplit && !get(options, 'runtime')) {
    yield {
      code: 'unusable-output',
      at: runtime.keySite,
      reason: 'remote-runtime',
      message:
        "'runtimeChunk' moves the runtime out of the remote entry file, and a host loads only that file. Set it to false.",
      fixes: [fix('Change to false', setValue(runtime, 'false'))],
    };
  }
}

function* asHost(plugin: Plugin, config: WebpackConfig): Findings {
  const { options } = plugin;
  if (get(options, 'remoteType') ?? get(options, 'library') ?? config.get('output', 'module'))
    return;
  for (const { name, value } of membersOf(plugin, 'remotes')) {
    if (!isText(value) || !name || !/^(https?:)?\/[^@\s]*$/.test(value.value)) continue;
    const better = `${name}@${value.value}`;
    yield {
      code: 'invalid-value',
      at: value.site,
      message: `A remote must be written as name@URL.${didYouMean(better)}`,
      fixes: [changeTo(better, setString(value, better))],
    };
  }
}

/** A shared module loads on demand, so what runs as the entry loads cannot import it. */
function* sharedAtOnce(plugin: Plugin, config: WebpackConfig): Findings {
  const lazy = membersOf(plugin, 'shared').filter(
    ({ name, value }) =>
      name && (isText(value) || (value.kind === 'object' && isFalsy(get(value, 'eager')))),
  );
  const imports = lazy.length > 0 ? importsAtStart(config) : [];
  const shared = propertyOf(plugin.options, 'shared');
  // The entry of a mere remote is often no more than a place holder.
  const isLoaded =
    !get(plugin.options, 'exposes') ||
    config.pluginsNamed('html-webpack-plugin').some(({ options }) => !get(options, 'chunks'));
  for (const { name = '', value } of shared && isLoaded ? lazy : []) {
    const edge = imports.find(({ import: { request } }) => request === name);
    if (!edge) continue;
    yield {
      code: 'unusable-output',
      at: isText(value) ? value.site : (propertyOf(shared?.value, name)?.keySite ?? value.site),
      reason: 'shared-not-eager',
      message: `The entry imports ${quoted(name)} before shared modules have loaded. Start the app with 'import()', or set 'eager'.`,
      fixes: [fix("Set 'eager'", eagerly(name, value))],
    };
  }
}

function eagerly(name: string, value: Value): Change {
  if (value.kind === 'object') return setOption(value, ['eager'], true);
  const isListed = elementFor(value)?.node === value.site.node && is(value, name);
  return isListed ? wrap(value.site, '{ ', ': { eager: true } }') : undefined;
}

function importsAtStart(config: WebpackConfig): WebpackEdge[] {
  const files = new Set(config.entries.flatMap(({ file }) => file ?? []));
  const edges: WebpackEdge[] = [];
  // The set grows as it is gone through.
  for (const file of files) {
    for (const edge of graphOf(config).get(file)?.edges ?? []) {
      if (edge.import.kind !== 'static' || edge.import.optional) continue;
      edges.push(edge);
      if (edge.resource) files.add(edge.resource.file);
    }
  }
  return edges;
}
