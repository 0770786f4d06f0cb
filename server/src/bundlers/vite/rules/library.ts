// Library builds: `missing-option`, `conflicting-options` and `bundled-peer`.
import { append } from '../../../configs/edits/lists';
import { fix, literal } from '../../../configs/edits/patch';
import { get, isFalsy, isText, listOf, stringOf } from '../../../configs/evaluate/values';
import { packageNameOf } from '../../../configs/packages/packages';
import type { Findings } from '../../../configs/rules/rule';
import { quoted } from '../../../configs/spelling';
import { isRecord } from '../../../core/errors';
import { edgesOf } from '../../graph';
import type { ViteConfig } from '../model/config';
import { mayBeDefined } from '../model/env';
import { inputsIn } from '../model/graph';
import { resolverOf } from '../model/resolver';

/** Two copies of these in one app break it. */
const SINGLETONS = ['react', 'react-dom', 'vue', 'preact', 'solid-js'];

export function* libraryOptions(config: ViteConfig): Findings {
  const lib = config.property('build', 'lib');
  if (lib?.value.kind !== 'object' || !config.builds || config.pluginsMay('configure')) return;
  const { keySite: at, value } = lib;
  const entry = get(value, 'entry') ?? config.get('input');
  if (!entry && !config.bundler('input') && !value.properties.has('input'))
    yield { code: 'missing-option', at, message: "'build.lib' is missing its 'entry' option." };

  const outputs = config.bundler('output');
  if (outputs && outputs.kind !== 'object') return;
  const isMany = inputsIn(entry).length > 1;
  const formats = get(value, 'formats');
  const global = listOf(formats).find((each) => /^(umd|iife)$/.test(stringOf(each) ?? ''));
  const isSingle = isText(entry) || (entry && 'open' in entry && !entry.open && !isMany);
  if (global && isMany) {
    const message = `The ${quoted(stringOf(global) ?? '')} format does not support multiple entries. Use 'es' or 'cjs', or a single entry.`;
    yield { code: 'conflicting-options', at: global.site, message };
  } else if ((global ?? (!formats && isSingle)) && isFalsy(get(value, 'name'))) {
    const own = config.project.disk.manifest(config.folder)?.name;
    const name = (typeof own === 'string' ? own : 'library')
      .replace(/^@.*\//, '')
      .replace(/(?:^|\W+)(\w)/g, (_, letter: string) => letter.toUpperCase());
    const naming = config.set(['build', 'lib', 'name'], name);
    yield {
      code: 'missing-option',
      at: global?.site ?? at,
      message: `The ${quoted(stringOf(global) ?? 'umd')} format needs a name for its global variable. Set 'build.lib.name'.`,
      fixes: [fix(`Name it ${quoted(name)}`, naming)],
    };
  }
}

export function* bundledPeers(config: ViteConfig): Findings {
  const lib = config.property('build', 'lib');
  const peers = config.project.disk.manifest(config.folder)?.peerDependencies;
  if (!lib || !config.isLibrary || !config.builds || !isRecord(peers)) return;
  const external = config.bundler('external');
  if (config.pluginsMay('resolve') || !listOf(external).every((each) => 'value' in each)) return;
  // One config often builds a standalone file too, on request.
  const formats = listOf(get(lib.value, 'formats')).map(stringOf);
  if (formats.length > 0 && !formats.includes('es') && !formats.includes('cjs')) return;
  const bundled = edgesOf(config).flatMap(({ resolution, optional, import: { request } }) => {
    const name = resolution.kind === 'package' && !optional && packageNameOf(request);
    return name === request && name in peers && SINGLETONS.includes(name) ? [name] : [];
  });
  const names = [...new Set(bundled)];
  if (names.length === 0) return;
  const code = (source: typeof lib.site.source): string =>
    names.map((name) => literal(source, name)).join(', ');
  const change = external
    ? append(external.site, code(external.site.source))
    : config.add(['build', config.bundlerKey, 'external'], (source) => `[${code(source)}]`);
  yield {
    code: 'bundled-peer',
    at: lib.keySite,
    message: `The library bundles its own copy of ${names.map(quoted).join(' and ')}, which package.json lists under peerDependencies. Add it to 'external'.`,
    fixes: [fix("Add to 'external'", change)],
  };
}

/** A library keeps `process.env.NODE_ENV` for the app's bundler, and a script tag has none. */
export function* standaloneLibrary(config: ViteConfig): Findings {
  const formats = listOf(config.get('build', 'lib', 'formats'));
  const [first] = formats;
  if (
    !first ||
    !config.builds ||
    !formats.every((each) => /^(umd|iife)$/.test(stringOf(each) ?? ''))
  )
    return;
  if (
    config.pluginsMay('configure') ||
    mayBeDefined('process.env', 'NODE_ENV', config) ||
    !resolverOf(config).complete
  )
    return;
  const reader = edgesOf(config).find(
    ({ resolution, optional, import: { request } }) =>
      resolution.kind === 'package' && !optional && /^(react|react-dom|vue)(\/|$)/.test(request),
  );
  if (!reader || config.bundler('external')) return;
  const defining = config.add(
    ['define', 'process.env.NODE_ENV'],
    (source) => `JSON.stringify(${literal(source, 'production')})`,
  );
  yield {
    code: 'node-builtin',
    reason: 'process-env',
    severity: 'warning',
    at: first.site,
    message: `${quoted(reader.import.request)} reads 'process.env.NODE_ENV', which throws in a browser because Vite does not replace it in a library. Add it to 'define'.`,
    fixes: [fix('Define it', defining)],
  };
}
