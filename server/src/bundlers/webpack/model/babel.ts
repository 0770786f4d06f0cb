// What babel-loader is told to do: by its own options, and by Babel's config files.
import path from 'node:path';
import { get, is, unknown, type Value } from '../../../configs/evaluate/values';
import { babelItemsIn, type BabelItem } from '../../../configs/transpilers/babel';
import {
  BABEL_PROJECT_NAMES,
  BABEL_RELATIVE_NAMES,
  babelConfigsFor,
} from '../../../configs/transpilers/files';
import { contentsOf } from '../../../configs/transpilers/read';
import type { WebpackConfig } from './config';
import type { Loader } from './loaders';
import { perConfig } from './memo';

export type { BabelItem };

const FILES = [...BABEL_PROJECT_NAMES, ...BABEL_RELATIVE_NAMES].filter(
  (name) => name !== 'package.json',
);

/** With one of these, more is in force than is read here. */
const WIDENING = [
  'overrides',
  'extends',
  'rootMode',
  'root',
  'cwd',
  'babelrcRoots',
  'envName',
  'customize',
];

const readFiles = perConfig(() => new Map<string, Value>());

/** @param folder That of the file that Babel is given. */
function configFilesOf(config: WebpackConfig, folder: string): Value[] {
  const { project, origin, reading, value: root } = config;
  const read = readFiles(config);
  const start = folder === origin.folder ? folder : (reading.script?.cwd ?? origin.folder);
  const files = project.disk.once(`babel ${start} ${folder}`, () =>
    babelConfigsFor(folder, start, project.disk),
  );
  return files.map((file) => {
    const { mode } = reading.pass.assumptions;
    const value = read.get(file) ?? contentsOf('babel', file, project, mode) ?? unknown(root.site);
    read.set(file, value);
    return value;
  });
}

/** Only the package's own are read. One nearer to `file`, or at the top of a monorepo, may add to them. */
export function hasOtherBabelFiles(
  file: string,
  { project: { disk }, origin }: WebpackConfig,
): boolean {
  return (
    disk.findAllUp(origin.folder, ['package.json']).length > 1 ||
    disk.findAllUp(path.dirname(file), FILES).some((each) => path.dirname(each) !== origin.folder)
  );
}

function choosesFiles({ options }: Loader): boolean {
  return ['babelrc', 'configFile', 'extends'].some(
    (key) => get(options, key) && !is(get(options, key), true),
  );
}

/** What the config files that are in force export. */
export function babelFilesOf(
  loader: Loader,
  config: WebpackConfig,
  folder = config.folder,
): Value[] {
  return choosesFiles(loader) ? [] : configFilesOf(config, folder);
}

/** The presets and plugins in force. Of two with one name, the later replaces the earlier. */
export function babelItemsOf(loader: Loader, config: WebpackConfig, folder?: string): BabelItem[] {
  const { options, query } = loader;
  const files = babelFilesOf(loader, config, folder);
  const environment =
    config.reading.script?.variables.BABEL_ENV ?? config.reading.script?.variables.NODE_ENV;
  const layers = [...files, ...(options ? [options] : [])].flatMap((layer) => {
    const special = get(layer, 'env', environment ?? config.reading.pass.assumptions.mode);
    return special ? [layer, special] : layer;
  });
  const items = layers.flatMap((layer) => babelItemsIn(layer, config.project.packages));
  const kept = items.filter(
    ({ name }, index) => !name || !items.slice(index + 1).some((later) => later.name === name),
  );
  const hidden =
    choosesFiles(loader) ||
    query !== undefined ||
    layers.some((layer) => WIDENING.some((key) => get(layer, key)));
  return hidden ? [...kept, { kind: 'preset', value: unknown(config.value.site) }] : kept;
}
