// Rspack checks no options. It ignores a key that it does not know, and fails inside on a wrong value.
import { remove } from '../../configs/edits/lists';
import { all, fix, setString, type Change } from '../../configs/edits/patch';
import { codeOf, moveOption, setValue } from '../../configs/edits/properties';
import { get, isFalsy, propertyOf, stringOf, type Property } from '../../configs/evaluate/values';
import { nameOfPath, schemaAt, type OptionSet } from '../../configs/options/schema';
import { validate, type Violation } from '../../configs/options/validate';
import { optionProblems } from '../../configs/rules/options';
import { changeTo, hasSureFix, type Finding, type Findings } from '../../configs/rules/rule';
import { closest, quoted } from '../../configs/spelling';
import { swcOptions } from '../../configs/transpilers/swc';
import { edgesOf } from '../graph';
import type { WebpackConfig } from '../webpack/model/config';
import { chainFor } from '../webpack/model/loaders';
import { optionSetsOf } from '../webpack/model/options';
import { invalidValue } from '../webpack/rules/invalid-value';
import { removedOption } from '../webpack/rules/removed-option';
import { SWC_LOADER } from './builtins';

/** The parts of `output.library`, by the names that they had beside it. */
const LIBRARY_PARTS = new Map([
  ['libraryTarget', 'type'],
  ['libraryExport', 'export'],
  ['umdNamedDefine', 'umdNamedDefine'],
  ['auxiliaryComment', 'auxiliaryComment'],
]);
const EQUIVALENTS = new Map([
  ['input', ['entry']],
  ['source.entry', ['entry']],
  ['alias', ['resolve.alias']],
  ['server', ['devServer']],
  ['base', ['output.publicPath']],
  ['output.assetPrefix', ['output.publicPath']],
  ['output.dir', ['output.path']],
  ['output.file', ['output.filename']],
  ['sourceMap', ['devtool']],
  ['resolve.tsConfigPath', ['resolve.tsConfig']],
  ['optimization.minify', ['optimization.minimize']],
  ['module.loaders', ['module.rules']],
]);
/** Options of webpack that change what is built, so that being ignored makes it wrong. */
const MISSED = new Map([
  ['resolve.plugins', "To use the paths in tsconfig.json, set 'resolve.tsConfig'."],
  ['builtins', 'Use the matching plugin, or an option of builtin:swc-loader.'],
]);
const SECTIONS = ['output', 'module', 'resolve', 'optimization', 'devServer'];

export function* rspackOptions(config: WebpackConfig): Findings {
  for (const set of optionSetsOf(config)) {
    if (set.owner === SWC_LOADER) yield* swcOptions(set, { isLoader: true });
    else if (set.owner === 'webpack') yield* ownOptions({ ...set, advisory: true }, config);
    else if (set.owner.endsWith('RspackPlugin') || set.owner.startsWith('builtin:'))
      yield* builtinOptions(set);
    // Rspack does not hold a loader to its schema, and a plugin may take several shapes.
    else if (!set.reshapes && !set.owner.startsWith('rule.')) yield* typosIn(set);
  }
}

function* ownOptions(set: OptionSet, config: WebpackConfig): Findings {
  const explain = (violation: Violation): Finding | null | undefined => {
    const { path } = violation;
    // What stands in `plugins` is for a rule of its own.
    if (path.length > 1 && /^(plugins|optimization\.minimizer)\[/.test(nameOfPath(path)))
      return null;
    if (violation.kind === 'key')
      return leftover(violation, set, config) ?? ofWebpack(violation, set, config);
    if (violation.kind === 'missing') return isWebpacks(violation, config) ? null : undefined;
    if (isWebpacks(violation, config)) return null;
    const isChain = violation.property?.key === 'loader';
    return isChain ? invalidValue(violation, set, config) : undefined;
  };
  const vocabulary = { explain, equivalents: EQUIVALENTS, sections: SECTIONS, apart: ['stats'] };
  yield* optionProblems(set, vocabulary);
}

/** Whether webpack takes what is written. Rspack mostly does too, whatever its types say. */
function isWebpacks({ path }: Violation, { project, value: root }: WebpackConfig): boolean {
  const schema = project.newestSchema;
  const name = nameOfPath(path);
  // webpack's schema leaves this one open.
  if (!schema || path[0] === 'devServer') return false;
  return !validate(root, schema).some((other) => {
    const own = nameOfPath(other.path);
    return own.startsWith(name) || name.startsWith(own);
  });
}

function leftover(
  violation: Violation & { kind: 'key' },
  set: OptionSet,
  config: WebpackConfig,
): Finding | undefined {
  const { property, path } = violation;
  const name = nameOfPath(path);
  const finding = {
    code: 'removed-option',
    severity: 'warning',
    at: property.keySite,
    leftover: true,
  } as const;
  const part = path[0] === 'output' && path.length === 2 && LIBRARY_PARTS.get(property.key);
  if (part) {
    const message = `${set.title} ignores ${quoted(property.key)}. Use 'library.${part}' instead.`;
    return {
      ...finding,
      message,
      fixes: [fix(`Move to 'library.${part}'`, intoLibrary(property, part, config))],
    };
  }
  if (
    name === 'experiments.outputModule' &&
    !isFalsy(property.value) &&
    !config.get('output', 'module')
  ) {
    const message = `${set.title} ignores this option. To output ES modules, set 'output.module'.`;
    return {
      ...finding,
      message,
      fixes: [changeTo('output.module', moveOption(config.value, property, ['output', 'module']))],
    };
  }
  const advice = MISSED.get(name);
  if (advice && (property.value.kind !== 'array' || property.value.items.length > 0))
    return { ...finding, message: `${set.title} ignores ${quoted(name)}. ${advice}` };
  // webpack 4's names, and those of the dev server's older releases.
  const old = isWebpacks(violation, config) ? undefined : removedOption(violation, set, set.title);
  const isMoved =
    old?.data?.suggestion !== undefined && /^(module|devServer\.(contentBase|https))/.test(name);
  return old && { ...old, severity: isMoved ? 'warning' : 'info' };
}

function intoLibrary(property: Property, part: string, { value: root }: WebpackConfig): Change {
  const library = propertyOf(get(root, 'output'), 'library');
  if (!library || (library.value.kind === 'object' && library.value.properties.has('name')))
    return moveOption(root, property, ['output', 'library', part]);
  const [name, code] = [library, property].map(codeOf);
  const isName = library.value.kind === 'array' || stringOf(library.value) !== undefined;
  return isName && name && code
    ? all(setValue(library, `{ name: ${name}, ${part}: ${code} }`), remove(property.site))
    : moveOption(root, property, ['output', 'library', part]);
}

/** A key that does no harm: webpack's, or an experiment that has come to an end. */
function ofWebpack(
  violation: Violation & { kind: 'key' },
  set: OptionSet,
  config: WebpackConfig,
): Finding | undefined {
  const { property, path, schema } = violation;
  const { key } = property;
  const isTypo = closest(key, Object.keys(schema.properties ?? {}), 1) !== undefined;
  const isMoved =
    path[0] === 'experiments' && /^(cache|incremental|lazyCompilation|outputModule)$/.test(key);
  const isOver = /^(experiments|stats|cache|snapshot)\b/.test(nameOfPath(path.slice(0, -1)));
  if (isTypo || !(isOver || isWebpacks(violation, config))) return undefined;
  const heir = isMoved && (key === 'outputModule' ? 'output.module' : key);
  const advice =
    heir && schemaAt(set.schema, heir.split('.')) ? ` Use ${quoted(heir)} instead.` : '';
  return {
    code: 'unknown-option',
    reason: 'unrecognized',
    severity: 'info',
    at: property.keySite,
    message: `${set.title} ignores ${quoted(nameOfPath(path))}.${advice}`,
    fixes: [fix(`Remove ${quoted(key)}`, remove(property.site), 'alternative')],
  };
}

/** The built-in plugins have fewer options than webpack's, and ignore the rest. */
function* builtinOptions(set: OptionSet): Findings {
  for (const finding of optionProblems(set)) {
    const isWhole = finding.at === set.value.site;
    yield hasSureFix(finding) || isWhole ? finding : { ...finding, severity: 'info' };
  }
}

function* typosIn(set: OptionSet): Findings {
  for (const finding of optionProblems({ ...set, advisory: true }))
    if (finding.data?.suggestion !== undefined) yield finding;
}

export function* diskCache(config: WebpackConfig): Findings {
  const type = config.get('cache', 'type');
  if (config.installed.major < 2 || !type || stringOf(type) !== 'filesystem') return;
  const message = "Rspack has no 'filesystem' cache. Use 'persistent'.";
  yield {
    code: 'invalid-value',
    at: type.site,
    message,
    fixes: [changeTo('persistent', setString(type, 'persistent'))],
  };
}

/** In Rspack 2 only a rule turns style sheets on. */
export function* cssExperiment(config: WebpackConfig): Findings {
  const property = config.property('experiments', 'css');
  if (config.installed.major < 2 || !property || isFalsy(property.value)) return;
  const isLost = edgesOf(config).some(({ resource }) => {
    const chain = resource?.file.endsWith('.css') ? chainFor(resource, config) : undefined;
    return chain?.sure && !chain.type && !chain.loaders.some(({ name }) => name === 'css-loader');
  });
  yield {
    code: 'removed-option',
    severity: isLost ? 'error' : 'info',
    at: property.site,
    leftover: true,
    message: "Rspack 2 ignores this option. To bundle CSS, add a rule with type: 'css/auto'.",
    fixes: [
      isLost
        ? fix('Add the rule', config.addRule("{ test: /\\.css$/, type: 'css/auto' }"))
        : undefined,
    ],
  };
}
