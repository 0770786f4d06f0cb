// Names that a source expects of its surroundings, and that the bundle does not give it.
import { imported, type Snippet } from '../../../configs/edits/imports';
import { fix, styled } from '../../../configs/edits/patch';
import type { Place, SourceFile } from '../../../configs/evaluate/source';
import { get } from '../../../configs/evaluate/values';
import { installFix } from '../../../configs/rules/missing-package';
import type { Finding, Findings } from '../../../configs/rules/rule';
import { quoted } from '../../../configs/spelling';
import type { Fix } from '../../../core/problem';
import { edgesOf, graphOf } from '../../graph';
import type { WebpackConfig } from '../model/config';
import { loadersOf } from '../model/loaders';
import { libraryType } from '../model/outputs';
import { pagesOf } from '../model/pages';
import { certainChain, stepsFor } from '../model/steps';
import { addPlugin } from './missing-plugin';

export const FROM_NODE = ['Buffer', 'process'];
const PROVIDERS: Record<string, string | undefined> = {
  $: "$: 'jquery', jQuery: 'jquery'",
  jQuery: "$: 'jquery', jQuery: 'jquery'",
  Buffer: "Buffer: ['buffer', 'Buffer']",
  process: "process: 'process/browser.js'",
};

export function mayBeGlobal(name: string, config: WebpackConfig): boolean {
  const tables = [...config.pluginsNamed('ProvidePlugin'), ...config.pluginsNamed('DefinePlugin')];
  return (
    tables.some(({ options }) => get(options, name)) ||
    // What is external is usually a global of the page.
    config.get('externals') !== undefined ||
    config.pluginsMay('configure') ||
    loadersOf(config).some((loader) => /expose|script|imports/.test(loader.name ?? '')) ||
    edgesOf(config).some(({ import: { request } }) =>
      /^!*(expose|script)-loader|polyfill|global|shim/.test(request),
    ) ||
    [...graphOf(config).keys()].some((file) => config.project.traits(file)?.shares.includes(name))
  );
}

export function* expectedGlobals(source: SourceFile, config: WebpackConfig): Findings {
  const expected = config.project.traits(source.file)?.expects;
  const chain = expected?.size ? certainChain(source.file, config) : undefined;
  if (!expected || !chain || stepsFor(source.file, chain, config).includes(undefined)) return;
  for (const [name, { start, end, onLoad, code }] of expected) {
    const at = { source, start, end };
    // Variables have a rule of their own.
    if (name === 'process' && (!onLoad || code.startsWith('process.env'))) continue;
    if (name === '__dirname') {
      if (config.major >= 5 || config.isForWeb !== false || config.get('node')) continue;
      yield {
        code: 'unusable-output',
        at,
        reason: 'server-dirname',
        message:
          "webpack 4 replaces __dirname with '/'. Set 'node.__dirname' to false to keep the real value.",
        fixes: [fix("Set 'node.__dirname'", config.set(['node', '__dirname'], false))],
      };
    } else {
      const finding = absentGlobal(name, code, at, config);
      if (finding) yield finding;
    }
  }
}

/** @param code The use of `name`, with the members that it takes. */
export function absentGlobal(
  name: string,
  code: string,
  at: Place,
  config: WebpackConfig,
): Finding | undefined {
  const isDefined = config.plugins.some(({ id, options }) =>
    id === 'DefinePlugin'
      ? options?.kind !== 'object' ||
        [...options.properties.keys()].some((key) => `${code}.`.startsWith(`${key}.`))
      : name === 'process' && /dotenv|^Environment/.test(id),
  );
  if (isDefined || !isAbsent(name, config) || mayBeGlobal(name, config)) return undefined;
  const cause = FROM_NODE.includes(name)
    ? 'it is a Node global that browsers do not have'
    : 'importing jQuery does not create a global variable';
  return {
    code: 'undefined-name',
    severity: 'warning',
    at,
    message: `${quoted(name)} is not defined, because ${cause}. Import it, or add it with ProvidePlugin.`,
    fixes: [providingFix(name, config)],
  };
}

function isAbsent(name: string, config: WebpackConfig): boolean {
  if (!config.isForWeb || libraryType(config)) return false;
  const pages = pagesOf(config);
  if (FROM_NODE.includes(name))
    return (
      config.major >= 5 &&
      !config.get('dotenv') &&
      pages.every(({ source }) => !source.text.includes(name))
    );
  // Where the page is not known, it may load a jQuery of its own.
  return (
    pages.length > 0 &&
    pages.every(({ source }) => !/jquery/i.test(source.text)) &&
    edgesOf(config).some(({ import: { request } }) => request === 'jquery')
  );
}

function providingFix(name: string, config: WebpackConfig): Fix | undefined {
  const { origin, project, value: root } = config;
  const standIn = name.toLowerCase();
  if (FROM_NODE.includes(name) && !project.packages.find(standIn, origin.folder))
    return installFix(standIn, origin, false);
  const classIn = (source: SourceFile): Snippet | undefined => {
    const webpack = imported(source, 'webpack', 'webpack');
    return webpack && { ...webpack, code: `${webpack.code}.ProvidePlugin` };
  };
  const table = styled(root.site.source, `{ ${PROVIDERS[name] ?? ''} }`);
  return fix('Provide it with ProvidePlugin', addPlugin(config, root.site, classIn, table));
}
