// Where a config writes, and what package.json says that those files are for.
import path from 'node:path';
import { get, is, isFalsy, isText, stringOf } from '../../../configs/evaluate/values';
import { isRecord } from '../../../core/errors';
import { ancestors, isInside, relativePath } from '../../../project/paths';
import type { Cleaning } from '../../view';
import { matches } from './conditions';
import type { WebpackConfig } from './config';
import { entriesOf, type NamedEntry } from './entries';

export function outputFolder(config: WebpackConfig): string | undefined {
  const folder = config.get('output', 'path');
  return folder ? stringOf(folder) : path.join(config.reading.script?.cwd ?? config.folder, 'dist');
}

/** The script of each entry, where its name is known. */
export function entryFiles(config: WebpackConfig): { entry: NamedEntry; file: string }[] {
  const folder = outputFolder(config);
  const filename = config.get('output', 'filename');
  const isUnknown = filename
    ? !isText(filename) || /hash|\[id/.test(filename.value)
    : config.get('output', 'module');
  if (folder === undefined || isUnknown) return [];
  return entriesOf(config)
    .list.filter(
      ({ filename: own, requests }) =>
        !own && !requests.some(({ value }) => /\.(s?css|less|html)$/.test(value)),
    )
    .map((entry) => ({
      entry,
      file: path.join(folder, (stringOf(filename) ?? '[name].js').replaceAll('[name]', entry.name)),
    }));
}

/** The entries whose scripts other packages get when they import this one. */
export function publishedEntries(
  config: WebpackConfig,
): { entry: NamedEntry; file: string; field: string }[] {
  const { folder } = config.origin;
  const manifest = config.project.disk.manifest(folder) ?? {};
  const pathsIn = (value: unknown): string[] =>
    typeof value === 'string'
      ? [path.resolve(folder, value)]
      : isRecord(value)
        ? Object.values(value).flatMap(pathsIn)
        : [];
  const fields = ['main', 'module', 'exports'].filter((field) => manifest[field]);
  return (fields.length > 0 ? entryFiles(config) : []).flatMap((output) => {
    const field = fields.find((each) =>
      pathsIn(manifest[each]).some((file) => file === output.file || `${file}.js` === output.file),
    );
    return field ? { ...output, field } : [];
  });
}

/** How the bundle exports: `umd`, `module` and so on. Nothing for an app, and `unknown` where that is so. */
export function libraryType(config: WebpackConfig): string | undefined {
  const library = config.get('output', 'library');
  const type = config.get('output', 'library', 'type') ?? config.get('output', 'libraryTarget');
  const entry = config.get('entry');
  const perEntry =
    entry?.kind === 'object' &&
    [...entry.properties.values()].some(
      ({ value }) => value.kind === 'object' && value.properties.has('library'),
    );
  if (type !== undefined || perEntry) return stringOf(type) ?? 'unknown';
  return library && (config.get('output', 'module') ? 'unknown' : 'var');
}

/** `output.clean` or clean-webpack-plugin empties `output.path`. */
export function cleaningOf(config: WebpackConfig): Cleaning | undefined {
  const output = config.get('output', 'path');
  if (!isText(output) || !path.isAbsolute(output.value)) return undefined;
  const { value: folder, site: at } = output;
  const clean = config.get('output', 'clean');
  const byOption = is(clean, true) || (clean?.kind === 'object' && isFalsy(get(clean, 'dry')));
  const major = config.majorOf('clean-webpack-plugin');
  const plugin = config
    .pluginsNamed('clean-webpack-plugin')
    .find(
      ({ options }) =>
        major >= 2 && !get(options, 'cleanOnceBeforeBuildPatterns') && isFalsy(get(options, 'dry')),
    );
  const turnedOn = byOption ? config.property('output', 'clean')?.site : plugin?.instance.site;
  const inputs = config
    .pluginsNamed('html-webpack-plugin')
    .flatMap(({ options }) =>
      ['template', 'favicon'].flatMap((key) => stringOf(get(options, key)) ?? []),
    )
    .map((file) => path.resolve(config.root ?? config.folder, file));
  const keep = get(clean, 'keep');
  const keeps = (file: string): boolean =>
    keep !== undefined &&
    ancestors(file).some(
      (each) => isInside(folder, each) && matches(keep, relativePath(folder, each)) !== false,
    );
  return turnedOn && { folder, at, turnedOn, inputs, keeps };
}
