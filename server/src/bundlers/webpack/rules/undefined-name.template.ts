// Names that a template of html-webpack-plugin prints, and that nothing gives it.
import { replace } from '../../../configs/edits/patch';
import { get, isFalsy } from '../../../configs/evaluate/values';
import { changeTo, type Findings } from '../../../configs/rules/rule';
import { didYouMean, meant, quoted } from '../../../configs/spelling';
import type { WebpackConfig } from '../model/config';
import { chainFor } from '../model/loaders';
import { pagesOf } from '../model/pages';
import { mayBeGlobal } from './undefined-name';

const PARAMETERS = ['htmlWebpackPlugin', 'webpackConfig', 'compilation'];
/** What lodash, webpack and the plugin's sandbox put around a template, and words that are no names. */
const AROUND =
  /^(_.*|data|obj|print|templateParams|require|module|exports|HTML_WEBPACK_PLUGIN|typeof|new|void|this|true|false|null|function|async|import)$/;
/** A tag that begins with a name, which is therefore read whatever follows. */
const PRINTED = /<%[=-]\s*([a-z_]\w*)(?![\w$]|\s*=)/dgi;
/** Code that may declare a name, or keep a tag from running. */
const STATEMENT = /<%(?![=-])/;

export function* templateNames(config: WebpackConfig): Findings {
  for (const { source, plugin } of pagesOf(config)) {
    const options = plugin?.options;
    if (options?.kind !== 'object' || options.open || !source.text.includes('<%')) continue;
    const given = get(options, 'templateParameters');
    if (given && (given.kind !== 'object' || given.open)) continue;
    const { sure, loaders } = chainFor({ file: source.file }, config);
    if (!sure || loaders.length > 0 || !isFalsy(get(options, 'templateContent'))) continue;
    if (/\.[cm]?js$/.test(source.file) || maySetGlobals(config)) continue;

    const known = [...PARAMETERS, ...(given?.properties.keys() ?? [])];
    const [certain = ''] = source.text.split(STATEMENT, 1);
    for (const { 1: name = '', indices } of certain.matchAll(PRINTED)) {
      if (known.includes(name) || AROUND.test(name) || name in globalThis) continue;
      if (mayBeGlobal(name, config) || mayBeDefinedBelow(name, config)) continue;
      if (isDeclaredLater(name, source.text.slice(certain.length))) continue;
      const [start = 0, end = 0] = indices?.[1] ?? [];
      const at = { source, start, end };
      const better = options.properties.has(name)
        ? `htmlWebpackPlugin.options.${name}`
        : meant(name, known);
      yield {
        code: 'undefined-name',
        at,
        message: `${quoted(name)} is not defined in this template.${didYouMean(better) || " Add it to 'templateParameters'."}`,
        related: [{ at: options.site, message: 'The plugin is configured here.' }],
        fixes: better ? [changeTo(better, replace(at, better))] : [],
      };
    }
  }
}

/** A template sees the globals of the config's process. */
function maySetGlobals({ origin }: WebpackConfig): boolean {
  return [...origin.sources.values()].some((source) =>
    /\bglobal(This)?\b/.test(source?.text ?? ''),
  );
}

/** As `APP` is by a definition of `APP.title`. */
function mayBeDefinedBelow(name: string, config: WebpackConfig): boolean {
  return config
    .pluginsNamed('DefinePlugin')
    .some(
      ({ options }) =>
        options?.kind !== 'object' ||
        [...options.properties.keys()].some((key) => key.startsWith(`${name}.`)),
    );
}

function isDeclaredLater(name: string, text: string): boolean {
  return new RegExp(`\\b(var|function)\\b[^%]*\\b${name}\\b`).test(text);
}
