// Files of different kinds or from different plugins that end up under one name.
import path from 'node:path';
import { elementFor } from '../../../configs/edits/lists';
import { fix, literal, replaceInString, setString, wrap } from '../../../configs/edits/patch';
import type { Change } from '../../../configs/edits/patch';
import { addOption, setValue } from '../../../configs/edits/properties';
import { get, isText, listOf, stringOf, type Value } from '../../../configs/evaluate/values';
import { changeTo, type Findings } from '../../../configs/rules/rule';
import { quoted } from '../../../configs/spelling';
import { edgesOf } from '../../graph';
import type { WebpackConfig } from '../model/config';
import { entriesOf } from '../model/entries';
import { EXTRACT_LOADER } from '../model/known-loaders';
import { chainFor, rulesOf, type Rule } from '../model/loaders';

const code = 'filename-collision';
const PER_FILE = /\[(name|base|file|id|\w*hash)\b/;
const UNIQUE = /\[(file|id|\w*hash)\b/;

export function* overwrites(config: WebpackConfig): Findings {
  yield* stylesAsScripts(config);
  yield* assets(config);
  yield* sourceMaps(config);
  yield* compressed(config);
  yield* copiedPages(config);
}

function isFixed(name: Value | undefined): name is Value & { kind: 'primitive'; value: string } {
  return isText(name) && !name.assumed && !PER_FILE.test(name.value);
}

function* stylesAsScripts(config: WebpackConfig): Findings {
  const scripts = config.get('output', 'filename');
  for (const { options } of config.pluginsNamed(EXTRACT_LOADER)) {
    const name = get(options, 'filename');
    if (!isText(name) || name.value.includes('contenthash')) continue;
    if (name.value !== (scripts ? stringOf(scripts) : '[name].js')) continue;
    const better = name.value.replace(/(\.[cm]?js)?$/, '.css');
    yield {
      code,
      at: name.site,
      message: `Scripts are also written to ${quoted(name.value)}. Give the CSS a file name of its own.`,
      fixes: [changeTo(better, setString(name, better))],
    };
  }
}

function* assets(config: WebpackConfig): Findings {
  const names = [
    config.get('output', 'assetModuleFilename'),
    ...rulesOf(config).map(({ value }) => get(value, 'generator', 'filename')),
  ];
  let files: Map<Value | undefined, Set<string>> | undefined;
  for (const name of names.filter(isText)) {
    if (name.assumed || UNIQUE.test(name.value)) continue;
    files ??= assetsByName(config);
    const output = clashAmong(files.get(name) ?? [], name.value, config);
    if (output === undefined) continue;
    const hashed = name.value.includes('[name]')
      ? replaceInString(name, '[name]', '[name].[contenthash]')
      : undefined;
    yield {
      code,
      at: name.site,
      message: `Several assets are written to the same file, ${quoted(output)}. Add '[contenthash]' to the name.`,
      fixes: [fix("Add '[contenthash]'", hashed)],
    };
  }
}

/** The files that are written as assets, by the option that names them. */
function assetsByName(config: WebpackConfig): Map<Value | undefined, Set<string>> {
  const shared = config.get('output', 'assetModuleFilename');
  const isDiverted = (rule: Rule): boolean =>
    ['emit', 'outputPath'].some((key) => get(rule.value, 'generator', key));
  const files = new Map<Value | undefined, Set<string>>();
  for (const { resource } of edgesOf(config)) {
    if (!resource) continue;
    const { sure, type, rules } = chainFor(resource, config);
    if (!sure || stringOf(type) !== 'asset/resource' || rules.some(isDiverted)) continue;
    const own = rules.map(({ value }) => get(value, 'generator', 'filename')).findLast(Boolean);
    const name = own ?? shared;
    files.set(name, (files.get(name) ?? new Set<string>()).add(resource.file));
  }
  return files;
}

/** The name that `pattern` gives to two of the files, unless they are copies of each other. */
function clashAmong(
  files: Iterable<string>,
  pattern: string,
  { project }: WebpackConfig,
): string | undefined {
  const taken = new Map<string, string>();
  for (const file of files) {
    const { name, base, ext, dir } = path.parse(file);
    const parts = new Map(Object.entries({ name, base, ext, path: dir }));
    const output = pattern.replace(/\[(\w+)\]/g, (whole, key: string) => parts.get(key) ?? whole);
    const other = taken.get(output);
    const areCopies = (first: string): boolean =>
      path.basename(first) === base && project.text(first) === project.text(file);
    if (other !== undefined && !areCopies(other)) return output;
    taken.set(output, file);
  }
  return undefined;
}

function* sourceMaps(config: WebpackConfig): Findings {
  const devtool = config.property('devtool');
  const kind = stringOf(config.get('devtool')) ?? '';
  if (!devtool || !kind.includes('source-map') || /inline|eval/.test(kind)) return;
  const name = config.get('output', 'sourceMapFilename');
  if (isFixed(name) && entriesOf(config).list.length > 1) {
    yield {
      code,
      at: name.site,
      message: `The source maps of all entries are written to the same file, ${quoted(name.value)}. Use '[file].map'.`,
      fixes: [fix("Change to '[file].map'", setString(name, '[file].map'))],
    };
  }
  const rival = config
    .pluginsNamed('SourceMapDevToolPlugin')
    .find(
      ({ options }) =>
        !name && /^\[file\]\.map(\[query\])?$/.test(stringOf(get(options, 'filename')) ?? ''),
    );
  if (rival) {
    yield {
      code,
      at: devtool.value.site,
      message:
        "'devtool' and SourceMapDevToolPlugin both write the same source maps. Set 'devtool' to false.",
      related: [{ at: rival.instance.site, message: 'The plugin is added here.' }],
      fixes: [fix('Change to false', setValue(devtool, 'false'))],
    };
  }
}

/** Before version 6, `[path]` was the whole name of the file. */
function* compressed(config: WebpackConfig): Findings {
  const id = 'compression-webpack-plugin';
  for (const { options } of config.pluginsNamed(id)) {
    const name = get(options, 'filename');
    if (!isFixed(name) || !name.value.includes('[path]')) continue;
    if (config.majorOf(id) < 6) continue;
    yield {
      code,
      at: name.site,
      leftover: true,
      message:
        "'[path]' is only the folder, so all files in a folder get the same name. Add '[base]'.",
      fixes: [fix("Add '[base]'", replaceInString(name, '[path]', '[path][base]'))],
    };
  }
}

/** Copying the folder that holds the page's template also copies the template over the page. */
function* copiedPages(config: WebpackConfig): Findings {
  const context = config.root;
  const pages = config.pluginsNamed('html-webpack-plugin');
  if (context === undefined || config.major < 5) return;
  for (const { options } of config.pluginsNamed('copy-webpack-plugin')) {
    for (const pattern of listOf(get(options, 'patterns'))) {
      const from = pattern.kind === 'object' ? get(pattern, 'from') : pattern;
      const to = get(pattern, 'to');
      const isNarrowed = ['globOptions', 'filter', 'context', 'force'].some((key) =>
        get(pattern, key),
      );
      if (!isText(from) || isNarrowed || (to && !/^\.?\/?$/.test(stringOf(to) ?? 'x'))) continue;
      for (const { options: page, instance } of pages) {
        const filename = get(page, 'filename');
        const name = filename ? stringOf(filename) : 'index.html';
        if (!name || !config.project.files.stat(path.resolve(context, from.value, name))) continue;
        yield {
          code,
          at: from.site,
          message: `This also copies ${quoted(name)}, which conflicts with the page from html-webpack-plugin. Exclude it with 'globOptions.ignore'.`,
          related: [{ at: instance.site, message: 'The page is generated here.' }],
          fixes: [fix(`Leave ${quoted(name)} out`, leaveOut(name, pattern))],
        };
      }
    }
  }
}

function leaveOut(name: string, pattern: Value): Change {
  const ignored = `[${literal(pattern.site.source, `**/${name}`)}]`;
  if (pattern.kind === 'object')
    return addOption(pattern, ['globOptions', 'ignore'], () => ignored);
  const element = elementFor(pattern);
  return element?.node === pattern.site.node
    ? wrap(element, '{ from: ', `, globOptions: { ignore: ${ignored} } }`)
    : undefined;
}
