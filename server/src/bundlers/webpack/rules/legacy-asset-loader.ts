// file-loader and url-loader, where they clash with the asset modules of webpack 5.
import path from 'node:path';
import { gapBefore, remove } from '../../../configs/edits/lists';
import { all, fix, literal, replace, type Change } from '../../../configs/edits/patch';
import { codeOf } from '../../../configs/edits/properties';
import { spanOf } from '../../../configs/evaluate/source';
import { get, is, isText, propertyOf, stringOf } from '../../../configs/evaluate/values';
import { causeAt, type Finding, type Findings } from '../../../configs/rules/rule';
import { quoted } from '../../../configs/spelling';
import type { Fix } from '../../../core/problem';
import { edgesOf } from '../../graph';
import type { WebpackConfig } from '../model/config';
import { chainFor, loadersOf, type Loader } from '../model/loaders';

const TYPES: Record<string, string | undefined> = {
  'file-loader': 'asset/resource',
  'url-loader': 'asset',
  'raw-loader': 'asset/source',
};

export function* legacyAssetLoaders(config: WebpackConfig): Findings {
  const suspects =
    config.major >= 5
      ? loadersOf(config).filter(({ name = '' }) => TYPES[name] && name !== 'raw-loader')
      : [];
  const cssLoader = config.project.packages.find('css-loader', config.folder);
  for (const loader of suspects) {
    const type = stringOf(get(loader.rule.value, 'type'));
    if (type !== undefined || (cssLoader && cssLoader.major < 6)) continue;
    const clash = edgesOf(config).find(({ import: { kind }, resource, from }) => {
      if (kind !== 'url' || !resource) return false;
      const styles = chainFor({ file: from }, config).loaders.find(
        ({ name }) => name === 'css-loader',
      );
      const chain = chainFor(resource, config);
      const usesUrls = !styles || !(get(styles.options, 'url') ?? get(styles.options, 'esModule'));
      return usesUrls && chain.sure && !chain.type && chain.loaders.includes(loader);
    });
    if (clash) yield brokenAsset(clash.import.request, clash.from, loader);
  }
}

export function brokenAsset(request: string, from: string, loader: Loader): Finding {
  return {
    code: 'legacy-asset-loader',
    at: loader.value.site,
    leftover: true,
    cause: causeAt(loader.value.site),
    message: `${quoted(request)} in ${path.basename(from)} will be broken, because webpack 5 emits the JavaScript from ${loader.name ?? ''} in place of the file. Use an asset module.`,
    fixes: [assetModuleFix(loader)],
  };
}

/** Turns a rule with nothing but one of these loaders into an asset module, if its options allow. */
export function assetModuleFix(loader: Loader, kind?: Fix['kind']): Fix | undefined {
  return fix('Use an asset module', asAssetModule(loader), kind);
}

function asAssetModule({ name = '', rule, options, query }: Loader): Change {
  const written = propertyOf(rule.value, 'use') ?? propertyOf(rule.value, 'loader');
  const keys = options?.kind === 'object' ? [...options.properties.keys()] : [];
  const convertible =
    (!options || (options.kind === 'object' && !options.open)) &&
    keys.every((key) => ['name', 'limit', 'outputPath', 'esModule'].includes(key));
  const [file, folder, limit] = ['name', 'outputPath', 'limit'].map((key) =>
    propertyOf(options, key),
  );
  const isPlain = [file, folder].every((each) => !each || isText(each.value));
  const known = TYPES[name];
  if (
    !written ||
    !known ||
    rule.loaders.length > 1 ||
    query ||
    !convertible ||
    !isPlain ||
    get(rule.value, 'type')
  )
    return undefined;
  if (
    written.site.node.type !== 'ObjectProperty' ||
    (limit && (limit.value.kind !== 'primitive' || is(limit.value, true)))
  )
    return undefined;

  const { source } = written.site;
  const type =
    name !== 'url-loader'
      ? known
      : !limit
        ? 'asset/inline'
        : is(limit.value, false)
          ? 'asset/resource'
          : known;
  const template = path.posix.join(
    stringOf(folder?.value) ?? '',
    stringOf(file?.value) ?? '[contenthash].[ext]',
  );
  const filename = template.replace('.[ext]', '[ext]').replace(/\[hash\b/, '[contenthash');
  const parts = [
    `type: ${literal(source, type)}`,
    ...(type === 'asset' && limit
      ? [`parser: { dataUrlCondition: { maxSize: ${codeOf(limit) ?? ''} } }`]
      : []),
    ...((file ?? folder) && type !== 'asset/inline'
      ? [`generator: { filename: ${literal(source, filename)} }`]
      : []),
  ];
  const own = propertyOf(rule.value, 'options');
  return all(
    replace(written.site, parts.join(`,${gapBefore(spanOf(written.site))}`)),
    own ? remove(own.site) : [],
  );
}
