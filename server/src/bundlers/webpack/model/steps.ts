// What each loader on a script's way does with the syntax in it, given the configs that it reads.
import path from 'node:path';
import { get, is, isFalsy, propertiesOf, stringOf } from '../../../configs/evaluate/values';
import type { Value } from '../../../configs/evaluate/values';
import { tsconfigAt, type Tsconfig } from '../../../configs/sources/tsconfig';
import { babelItemsIn } from '../../../configs/transpilers/babel';
import { nearestConfig } from '../../../configs/transpilers/files';
import { contentsOf } from '../../../configs/transpilers/read';
import { inNodeModules } from '../../../project/paths';
import { babelFilesOf, babelItemsOf, hasOtherBabelFiles, type BabelItem } from './babel';
import type { WebpackConfig } from './config';
import { chainFor, type Chain, type Loader } from './loaders';
import { perConfig } from './memo';
import type { Syntax } from './traits';

/** Nothing stands for a treatment that is not known. */
export type Treatment = 'compiles' | 'keeps' | 'refuses' | undefined;

export interface Step {
  loader: Loader;
  tool: 'Babel' | 'TypeScript' | 'SWC' | 'esbuild';
  treats: Partial<Record<Syntax, Treatment>>;
  /** It turns JSX into calls of `React.createElement`, and imports nothing for them. */
  needsReact?: boolean;
  /** What it does to the module format: nothing, or it adds imports of helpers or polyfills. */
  modules?: 'keeps' | 'adds imports';
  /** The setting that decides what becomes of JSX, where one is written. */
  jsxSetting?: Value;
}

/** The step at which a script's way ends. With no `step`, no loader touches the syntax. */
export interface Obstacle {
  step?: Step;
}

/** These only look at a script, or pass it on as it is. */
const ONLOOKERS = /^(thread|cache|source-map|eslint|tslint)-loader$/;

/** The loaders of a script, unless a condition or a plugin may make them others. */
export function certainChain(file: string, config: WebpackConfig): Chain | undefined {
  const chain = chainFor({ file, dependency: 'esm' }, config);
  const isCertain = chain.sure && !chain.type && !config.hasFlag('--module-bind');
  return isCertain && !config.pluginsMay('transform') ? chain : undefined;
}

/** The steps in running order. The list ends with nothing at a loader that is not known. */
export function stepsFor(
  file: string,
  { loaders }: Chain,
  config: WebpackConfig,
): (Step | undefined)[] {
  const steps = loaders
    .filter(({ name = '' }) => !ONLOOKERS.test(name))
    .reverse()
    .map((loader) => (loader.query === undefined ? stepOf(loader, file, config) : undefined));
  const gap = steps.indexOf(undefined);
  return gap < 0 ? steps : steps.slice(0, gap + 1);
}

/** What keeps `syntax` from getting into the bundle, if that is certain. */
export function obstacleTo(
  syntax: Syntax,
  steps: (Step | undefined)[],
  config: WebpackConfig,
): Obstacle | undefined {
  for (const step of steps) {
    const treatment = step?.treats[syntax];
    if (treatment === 'refuses') return { step };
    if (treatment !== 'keeps') return undefined;
  }
  const isUnreadable = syntax === 'jsx' || (syntax === 'es2020' && config.major < 5);
  return isUnreadable ? { step: steps.at(-1) } : undefined;
}

function stepOf(loader: Loader, file: string, config: WebpackConfig): Step | undefined {
  switch (loader.name) {
    case 'babel-loader':
      return babelStep(loader, file, config);
    case 'ts-loader':
      return typescriptStep(loader, file, config);
    case 'swc-loader':
      return swcStep(loader, file, config);
    case 'esbuild-loader':
      return esbuildStep(loader, file, config);
    default:
      return undefined;
  }
}

function babelStep(loader: Loader, file: string, config: WebpackConfig): Step | undefined {
  const items = babelItemsOf(loader, config, path.dirname(file));
  const isOpaque = ({ kind, name }: BabelItem): boolean =>
    !name?.startsWith('@babel/') &&
    (!name ||
      kind === 'preset' ||
      /jsx|inferno|solid|htm|syntax|typescript|decorator|react-require|import/.test(name));
  if (dependsOnEnvironment(loader, path.dirname(file), config)) return undefined;
  // With no script, nothing says in which folder Babel starts.
  if (items.some(isOpaque) || (!config.reading.script && hasOtherBabelFiles(file, config)))
    return undefined;
  const find = (pattern: RegExp): BabelItem | undefined =>
    items.find(({ name = '' }) => pattern.test(name));
  const react =
    find(/^@babel\/plugin-transform-react-jsx(-development)?$/) ?? find(/^@babel\/preset-react$/);
  const typescript = find(/typescript/);
  const { packages } = config.project;
  const isClassic = (item: BabelItem): boolean => {
    const runtime = get(item.options, 'runtime');
    const byDefault = packages.find(item.name ?? '', config.folder)?.major === 7;
    return (runtime ? is(runtime, 'classic') : byDefault) && !get(item.options, 'pragma');
  };
  return {
    loader,
    tool: 'Babel',
    treats: {
      jsx: react ? 'compiles' : (typescript ?? find(/syntax-jsx|flow/)) ? 'keeps' : 'refuses',
      typescript: (typescript ?? find(/flow/)) ? 'compiles' : 'refuses',
      decorators: find(/decorators/) ? 'compiles' : 'refuses',
      es2020: items.every((item) => item === react) ? 'keeps' : undefined,
    },
    modules: babelModules(items, loader, config),
    needsReact: react && isClassic(react),
    jsxSetting: react?.value,
  };
}

/** Unless the script names Babel's environment, any section but that for tests may be in force. */
function dependsOnEnvironment(loader: Loader, folder: string, config: WebpackConfig): boolean {
  const { BABEL_ENV, NODE_ENV } = config.reading.script?.variables ?? {};
  const sections = [loader.options, ...babelFilesOf(loader, config, folder)].flatMap((layer) => {
    const table = get(layer, 'env');
    return propertiesOf(table);
  });
  const matters = ({ kind, name = '' }: BabelItem): boolean =>
    kind === 'preset' || /jsx|typescript|decorators|module|runtime/.test(name);
  return (
    (BABEL_ENV ?? NODE_ENV) === undefined &&
    sections.some(
      ({ key, value }) =>
        key !== 'test' && babelItemsIn(value, config.project.packages).some(matters),
    )
  );
}

function babelModules(items: BabelItem[], loader: Loader, config: WebpackConfig): Step['modules'] {
  const converts = ({ name = '', options }: BabelItem): boolean => {
    const format = get(options, 'modules');
    return /module|commonjs/.test(name) || !(isFalsy(format) || is(format, 'auto'));
  };
  const layers = [loader.options, ...babelFilesOf(loader, config)];
  if (items.some(converts) || layers.some((layer) => get(layer, 'sourceType'))) return undefined;
  const isImporting = ({ name, options }: BabelItem): boolean =>
    name === '@babel/plugin-transform-runtime' || is(get(options, 'useBuiltIns'), 'usage');
  // Which helpers a file gets depends on the browsers. With none named, it gets them all.
  const hasTargets =
    [...layers, ...items.map(({ options }) => options)].some((layer) => get(layer, 'targets')) ||
    nearestConfig('browserslist', config.folder, config.project.disk) !== undefined;
  const lowers = items.some(({ name }) => name === '@babel/preset-env') && !hasTargets;
  return lowers && items.some(isImporting) ? 'adds imports' : 'keeps';
}

const tsconfigs = perConfig(() => new Map<string, Tsconfig>());

/** The options with which ts-loader compiles the files in `folder`. Nothing, where they are not known. */
export function compilerOptionsOf(
  { options, query }: Loader,
  folder: string,
  config: WebpackConfig,
): ((name: string) => Value | undefined) | undefined {
  const { project } = config;
  const given = get(options, 'configFile');
  const name = given ? stringOf(given) : 'tsconfig.json';
  if (name === undefined || name.startsWith('.') || query !== undefined) return undefined;
  // ts-loader keeps the tsconfig of the first file that it meets, so only a sole one is certain.
  const [file, ...others] = path.isAbsolute(name)
    ? [name]
    : project.disk.findAllUp(inNodeModules(folder + path.sep) ? config.folder : folder, [name]);
  if (!file || others.some((other) => path.dirname(other) === config.folder)) return undefined;
  const tsconfig = tsconfigs(config).get(file) ?? tsconfigAt(file, project);
  tsconfigs(config).set(file, tsconfig);
  return tsconfig.complete
    ? (key) => get(options, 'compilerOptions', key) ?? tsconfig.option(key)?.value
    : undefined;
}

function typescriptStep(loader: Loader, file: string, config: WebpackConfig): Step | undefined {
  const option = compilerOptionsOf(loader, path.dirname(file), config);
  if (!option || get(loader.options, 'getCustomTransformers')) return undefined;
  const jsxSetting = option('jsx');
  const jsx = jsxSetting ? stringOf(jsxSetting)?.toLowerCase() : 'preserve';
  const target = stringOf(option('target')) ?? '';
  return {
    loader,
    tool: 'TypeScript',
    treats: {
      jsx: jsx === 'preserve' || jsx === 'react-native' ? 'keeps' : 'compiles',
      es2020: /^es(202[2-9]|next)$/i.test(target) ? 'keeps' : undefined,
    },
    needsReact:
      jsx === 'react' && !['jsxFactory', 'reactNamespace', 'jsxImportSource'].some(option),
    jsxSetting,
  };
}

function swcStep(
  loader: Loader,
  file: string,
  { project, reading }: WebpackConfig,
): Step | undefined {
  const own = nearestConfig('swc', path.dirname(file), project.disk);
  const written = own && contentsOf('swc', own, project, reading.pass.assumptions.mode);
  const chooses = ['swcrc', 'configFile', 'rootMode'].some((key) => get(loader.options, key));
  if (chooses || (written && written.kind !== 'object') || (own && !written)) return undefined;
  const jsc = (...keys: string[]): Value | undefined =>
    get(loader.options, 'jsc', ...keys) ?? (written ? get(written, 'jsc', ...keys) : undefined);
  const syntax = jsc('parser', 'syntax');
  const isScript = syntax ? is(syntax, 'ecmascript') : /\.[cm]?js$/.test(file);
  const runtime = jsc('transform', 'react', 'runtime');
  return {
    loader,
    tool: 'SWC',
    treats: {
      jsx:
        isScript && isFalsy(jsc('parser', 'jsx')) && !file.endsWith('x') ? 'refuses' : 'compiles',
      decorators: syntax && isFalsy(jsc('parser', 'decorators')) ? 'refuses' : undefined,
    },
    needsReact:
      (!runtime || is(runtime, 'classic')) &&
      !jsc('transform', 'react', 'pragma') &&
      !jsc('experimental'),
    jsxSetting: runtime,
  };
}

function esbuildStep(
  loader: Loader,
  file: string,
  { project, origin }: WebpackConfig,
): Step | undefined {
  const language = get(loader.options, 'loader');
  const major = project.packages.find('esbuild-loader', origin.folder)?.major;
  // Since version 3 it goes by the extension, and before that it took all for plain JavaScript.
  const fallback = major === undefined ? undefined : major < 3 ? 'js' : path.extname(file).slice(1);
  const name = language ? stringOf(language) : fallback;
  if (name === undefined || name === 'default') return undefined;
  return {
    loader,
    tool: 'esbuild',
    treats: {
      jsx: name.endsWith('x') ? 'compiles' : 'refuses',
      typescript: name.includes('ts') ? 'compiles' : 'refuses',
    },
    jsxSetting: language,
  };
}
