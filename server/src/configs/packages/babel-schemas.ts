// Babel 7 ships no types, so its options are read from the tables by which it validates them.
import path from 'node:path';
import { dataOf, type Plain } from '../evaluate/values';
import { choicesOf } from '../options/describe';
import { optionsIn, type Schema } from '../options/schema';
import type { Package, Packages } from './packages';
import { typeSchema } from './type-schemas';

export interface BabelOptions {
  /** For `babel.config.*`, and for all other files. */
  project: Schema;
  relative: Schema;
  /** The options that only Babel's caller may pass. */
  callerOnly: string[];
  /** Those of Babel 5 and 6. */
  removed: string[];
}

const STRING = { type: 'string' };
const BOOLEAN = { type: 'boolean' };
const FUNCTION = { instanceof: 'Function' };
const PATTERN = { anyOf: [STRING, FUNCTION, { instanceof: 'RegExp' }] };
const listOf = (items: Schema): Schema => ({ anyOf: [{ type: 'array', items }, { type: 'null' }] });

/** What each of Babel's assertions lets through. Others are taken to allow anything. */
const ASSERTIONS: Record<string, Schema | undefined> = {
  String: STRING,
  Boolean: BOOLEAN,
  Function: FUNCTION,
  Object: { type: 'object' },
  Compact: { enum: [true, false, 'auto'] },
  SourceMaps: { enum: [true, false, 'inline', 'both'] },
  SourceType: { enum: ['module', 'commonjs', 'script', 'unambiguous'] },
  IgnoreList: listOf(PATTERN),
  PluginList: listOf({}),
  ConfigApplicableTest: { anyOf: [PATTERN, { type: 'array', items: PATTERN }] },
  ConfigFileSearch: { anyOf: [BOOLEAN, STRING] },
};

const PRESET_REACT: Schema = {
  type: 'object',
  properties: {
    runtime: {
      enum: ['automatic', 'classic'],
      description:
        'The automatic runtime imports the JSX functions for you. The classic one needs React in scope.',
    },
    ...tableFrom(['development', 'importSource', 'pragma', 'pragmaFrag', 'throwIfNamespace']),
  },
  watchesSpelling: true,
};

const DESCRIPTIONS: Record<string, string | undefined> = {
  presets: 'The presets to apply. They run from last to first.',
  plugins: 'The plugins to apply. They run in order, before any preset.',
  targets: 'The browsers and runtimes to compile for. The default comes from browserslist.',
  env: 'More options for each value of `BABEL_ENV` or `NODE_ENV`.',
  overrides: 'More options for the files that `test`, `include` and `exclude` select.',
  assumptions: 'Assumptions about your code that let Babel generate smaller output.',
  extends: 'The path of another config to extend.',
  ignore: 'The files that Babel does not compile.',
  only: 'The only files that Babel compiles.',
  sourceType: 'Whether files are parsed as ES modules or as scripts.',
  babelrc: 'Whether Babel looks for .babelrc files.',
  configFile: "The path of Babel's project-wide config, or false for none.",
  babelrcRoots: 'The packages whose `.babelrc` files are loaded.',
};

export function babelOptions(core: Package, packages: Packages): BabelOptions | undefined {
  return packages.disk.once(`babel options ${core.folder}`, () => {
    const text = validatorsOf(core, packages);
    const tableOf = (name: string): [string, string][] => {
      const body = new RegExp(`${name}_VALIDATORS(?: =|,) \\{[^}]*`, 'g');
      const entries = (text.match(body)?.join() ?? '').matchAll(/(\w+): (?:\w+\.)?assert(\w+)/g);
      return [...entries].map(([, key = '', assertion = '']) => [key, assertion]);
    };
    const common = [...tableOf('COMMON'), ...tableOf('NONPRESET')];
    if (!common.some(([key]) => key === 'presets')) return undefined;

    const assumptions = /(?:knownAssumptions|assumptionsNames) = [^[;]*\[([^\]]+)/.exec(text)?.[1];
    const special: Record<string, Schema | undefined> = {
      Assumptions: assumptions ? closed(tableFrom(assumptions.match(/\w+/g) ?? [], BOOLEAN)) : {},
      Targets: targetsSchema(core, packages),
    };
    const layer = (table: [string, string][], nested: Record<string, Schema | undefined>): Schema =>
      closed(
        Object.fromEntries(
          table
            .filter(([key]) => !(key in nested) || nested[key])
            .map(([key, assertion]) => [
              key,
              {
                ...(nested[key] ?? special[assertion] ?? ASSERTIONS[assertion]),
                description: DESCRIPTIONS[key],
              },
            ]),
        ),
      );
    const fileOf = (table: [string, string][]): Schema => {
      const inEnv = layer(table, { env: undefined, overrides: undefined });
      const env = { type: 'object', additionalProperties: { anyOf: [inEnv, { enum: [] }] } };
      const overrides = listOf(layer(table, { env, overrides: undefined }));
      return layer([...table, ['$schema', 'String']], { env, overrides });
    };
    const removed = packages.disk.text(path.join(core.folder, 'lib/config/validation/removed.js'));
    return {
      project: fileOf([...common, ...tableOf('BABELRC')]),
      relative: fileOf(common),
      callerOnly: tableOf('ROOT').map(([key]) => key),
      removed: (removed ?? text).match(/\w+(?=: \{\s+(version: \d,\s+)?message:)/g) ?? [],
    };
  });
}

/** Babel 8 has them in one of its bundles. */
function validatorsOf({ folder }: Package, { disk }: Packages): string {
  const lib = path.join(folder, 'lib');
  const bundles = [...disk.list(lib)].filter((name) => /^config.*\.js$/.test(name));
  const texts = ['config/validation/options.js', ...bundles].map((name) =>
    disk.text(path.join(lib, name)),
  );
  return texts.find((text) => text?.includes('COMMON_VALIDATORS')) ?? '';
}

function closed(properties: Schema['properties']): Schema {
  return { type: 'object', properties, additionalProperties: false };
}

function tableFrom(keys: readonly string[], schema: Schema = {}): Record<string, Schema> {
  return Object.fromEntries(keys.map((key) => [key, schema]));
}

/** The keys of an object that a package's code has under `name`, with those that it assigns to it. */
function keysOfTable(name: string, { folder }: Package, { disk }: Packages): string[] | undefined {
  const tables = new RegExp(`\\b${name}(?: =|,) \\{[^}]*`, 'g');
  return ['lib/options.js', 'lib/index.js']
    .map((file) => disk.text(path.join(folder, file))?.match(tables)?.join())
    .find(Boolean)
    ?.match(/\w+(?=:)/g)
    ?.slice();
}

function targetsSchema(user: Package, packages: Packages): Schema {
  const helper = packages.find('@babel/helper-compilation-targets', user.folder);
  const names = helper && keysOfTable('TargetNames', helper, packages);
  if (!names) return {};
  const queries = { anyOf: [STRING, { type: 'array', items: STRING }] };
  const table = closed({ ...tableFrom([...names, 'esmodules', 'uglify']), browsers: queries });
  return { anyOf: [...queries.anyOf, table, { enum: [false, null] }] };
}

/** The options of a preset or a plugin, as far as its code or its types list them. */
export function itemSchema(item: Package, packages: Packages): Schema | undefined {
  return packages.disk.once(`babel item ${item.folder}`, () => {
    if (!item.name.startsWith('@babel/')) return undefined;
    const { name: request, folder } = item;
    const typed = optionsIn(typeSchema({ request, folder, name: 'Options' }, packages));
    const known = optionsIn(presetSchema(item, packages));
    const listed = keysOfTable('TopLevelOptions', item, packages);
    const keys = listed ?? [...(typed.size > 0 ? typed : known).keys()];
    if (keys.length === 0) return undefined;
    const properties = tableFrom(keys);
    for (const key of keys) properties[key] = known.get(key) ?? choicesIn(typed.get(key)) ?? {};
    if ('targets' in properties) properties.targets = targetsSchema(item, packages);
    // preset-env looks these up by their text.
    for (const key of ['modules', 'useBuiltIns']) {
      const choices = properties[key]?.enum;
      if (choices) properties[key] = { ...properties[key], enum: [...choices, 'false'] };
    }
    const isStrict = listed && (item.major > 7 || request === '@babel/preset-env');
    return isStrict ? closed(properties) : { type: 'object', properties, watchesSpelling: true };
  });
}

/** Of the types, only lists of names are trusted: elsewhere the code allows more. */
function choicesIn(schema: Schema | undefined): Schema | undefined {
  return schema && choicesOf(schema).some((choice) => typeof choice === 'string')
    ? schema
    : undefined;
}

/** What a loader passes on to Babel. Only the keys are checked, since it may convert the values. */
export function callerSchema(core: Package, packages: Packages): Schema {
  const options = babelOptions(core, packages);
  const keys = options
    ? [...optionsIn(options.project).keys(), ...options.callerOnly]
    : Object.keys(DESCRIPTIONS);
  const properties = tableFrom([...keys, 'metadataSubscribers']);
  for (const key of keys)
    properties[key] = {
      type: /^(presets|plugins)$/.test(key) ? 'array' : undefined,
      description: DESCRIPTIONS[key],
    };
  return options ? closed(properties) : { type: 'object', properties, watchesSpelling: true };
}

export function presetSchema(
  { name: preset, folder }: Package,
  packages: Packages,
): Schema | undefined {
  if (preset !== '@babel/preset-env')
    return preset === '@babel/preset-react' ? PRESET_REACT : undefined;
  const file = path.join(folder, 'lib/options.js');
  const table = (name: string): Plain[] | undefined => {
    const found = packages.exports.find({ file, style: 'require', path: [{ name }] });
    const known = found.kind === 'found' && found.value.kind === 'object' && dataOf(found.value);
    return known ? Object.values(known.data as Record<string, Plain>) : undefined;
  };
  const keys = table('TopLevelOptions');
  if (!keys) return undefined;
  const properties = {
    ...tableFrom(keys.map(String)),
    modules: { enum: table('ModulesOption'), description: 'The module format that Babel outputs.' },
    useBuiltIns: { enum: table('UseBuiltInsOption'), description: 'How polyfills are added.' },
  };
  return closed(properties);
}
