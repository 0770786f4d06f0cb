// Options, judged by the schemas of what is installed.
import { imported, importedByName } from '../../../configs/edits/imports';
import { remove } from '../../../configs/edits/lists';
import { all, fix, replace, spanInString } from '../../../configs/edits/patch';
import { is, isFalsy, type Property } from '../../../configs/evaluate/values';
import { allows, nameOfPath, optionsIn, schemaAt } from '../../../configs/options/schema';
import type { OptionSet } from '../../../configs/options/schema';
import { validate, type Violation } from '../../../configs/options/validate';
import { missingOption } from '../../../configs/rules/options';
import { changeTo, type Finding, type Findings } from '../../../configs/rules/rule';
import { closest, didYouMean, quoted } from '../../../configs/spelling';
import type { Fix } from '../../../core/problem';
import { inNodeModules } from '../../../project/paths';
import type { WebpackConfig } from '../model/config';
import { ANY_KEY } from '../model/drivers';
import { fileOfLoader, loadersOf } from '../model/loaders';
import { perConfig } from '../model/memo';
import { optionSetsOf } from '../model/options';
import { loaderSchema } from '../model/schemas';
import { invalidValue } from './invalid-value';
import { addPlugin } from './missing-plugin';
import { laterOption, removedOption } from './removed-option';
import { oldShape } from './removed-option.shapes';
import { unknownOption } from './unknown-option';

export function* optionSchemas(config: WebpackConfig): Findings {
  for (const set of optionSetsOf(config)) {
    const violations = validate(set.value, set.schema);
    const extra =
      set.takesOne && set.call?.node.type === 'NewExpression' && set.call.node.arguments[1];
    // An old form of the first argument has a fix that takes in the others.
    if (extra && set.call && !violations.some(({ path }) => path.length === 0)) {
      const message = `${set.title} takes only one argument, so this one is ignored.`;
      yield {
        code: 'invalid-value',
        severity: 'warning',
        at: { ...set.call, node: extra },
        message,
      };
    }
    for (const violation of violations) {
      const isArgument = violation.path.length === 0 && violation.kind === 'value';
      if (isArgument && set.reshapes) continue;
      if (violation.path.some((step) => config.changedKeys?.has(String(step)))) continue;
      const finding = explain(violation, set, config);
      if (finding && !isEnforced(violation, set, config)) {
        yield { ...finding, severity: 'info' };
        continue;
      }
      const tolerated =
        violation.kind === 'key' ? violation.schema.watchesSpelling : set.advisory && !isArgument;
      if (finding) yield tolerated ? { ...finding, severity: 'warning' } : finding;
    }
  }
}

/**
 * With validation off, webpack passes over what it does not know; the dev server never does. Nor
 * does it see a config that a script first makes something else of.
 */
function isEnforced({ path }: Violation, { owner }: OptionSet, config: WebpackConfig): boolean {
  if (owner === 'webpack' && config.changedKeys?.has(ANY_KEY)) return false;
  if (!config.supports(['validate']) || (owner === 'webpack' && path[0] === 'devServer'))
    return true;
  const setting = config.property('validate');
  const looksAhead = !isFalsy(config.property('experiments', 'futureDefaults')?.value);
  return setting ? is(setting.value, true) : !looksAhead || config.statedMode === 'development';
}

/** `css-loader?modules` is checked by the same schema as `options`. */
export function* queryOptions(config: WebpackConfig): Findings {
  for (const loader of loadersOf(config)) {
    const { query, name = '', value } = loader;
    const file = query && !query.startsWith('{') && fileOfLoader(loader, config);
    const schema =
      file && inNodeModules(file) && loaderSchema(file, config.project.packages)?.schema;
    if (!schema) continue;
    for (const [, key = ''] of query.matchAll(/(?:^|[&,])[+-]?(\w+)(?=$|[=&[])/g)) {
      if (allows(schema, [key])) continue;
      const at = spanInString(value, key);
      const better = closest(key, optionsIn(schema).keys());
      yield {
        code: 'unknown-option',
        reason: better ? 'misspelled' : 'unrecognized',
        at: at ?? value.site,
        message: `${quoted(key)} is not an option of ${name}.${didYouMean(better)}`,
        fixes: better && at ? [changeTo(better, replace(at, better))] : [],
      };
    }
  }
}

const unknownOptionsOf = perConfig(() => new Map<string, Finding>());

/** Every reading of a file meets the same key, and the search for what was meant is slow. */
const unknownOptionOnce: typeof unknownOption = (violation, set, title, config) => {
  const known = unknownOptionsOf(config.origin.configs[0] ?? config);
  const { source, node } = violation.property.keySite;
  const key = [source.file, node.start, title, nameOfPath(violation.path)].join();
  const finding = known.get(key) ?? unknownOption(violation, set, title, config);
  known.set(key, finding);
  return finding;
};

function explain(violation: Violation, set: OptionSet, config: WebpackConfig): Finding | undefined {
  const { server } = config.toolchain;
  const inServer = set.owner === 'webpack' && violation.path[0] === 'devServer' && server;
  const title = inServer ? `${server.name} ${server.major}` : set.title;
  switch (violation.kind) {
    case 'key':
      return (
        removedOption(violation, set, title) ??
        tooNew(violation, set, config) ??
        laterOption(violation, set, title) ??
        unknownOptionOnce(violation, set, title, config)
      );
    case 'value':
      // What stands in `plugins` is for a rule of its own, which can say more.
      if (isPluginItem(violation, set) && violation.value.kind !== 'primitive') return undefined;
      return (
        oldShape(violation, set) ??
        tooNew(violation, set, config) ??
        invalidValue(violation, set, config)
      );
    case 'missing':
      return isPluginItem(violation, set) ? undefined : missingOption(violation, title);
  }
}

function isPluginItem({ path }: Violation, { owner }: OptionSet): boolean {
  return owner === 'webpack' && path.length === 2 && path[0] === 'plugins';
}

/** Something from webpack 5's documentation, in a project that has webpack 4. */
function tooNew(
  violation: Violation & { kind: 'key' | 'value' },
  set: OptionSet,
  config: WebpackConfig,
): Finding | undefined {
  const { path, property } = violation;
  if (config.major >= 5 || set.owner !== 'webpack' || path[0] === 'devServer') return undefined;
  const value = violation.kind === 'key' ? violation.property.value : violation.value;
  const newer = schemaAt(config.project.newestSchema, path);
  if (!newer || validate(value, newer).length > 0) return undefined;
  const isText = value.kind === 'primitive' && typeof value.value === 'string';
  // webpack 5 takes any string in some places where 4 has a list, so a typo would pass for new.
  if (
    violation.kind === 'value' &&
    isText &&
    !/^(asset(\/(resource|inline|source))?|\.\.\.|deterministic|auto|browserslist.*|es\d+|node[\d.]+|(commonjs-)?module)$/.test(
      String(value.value),
    )
  )
    return undefined;
  const what =
    violation.kind === 'key'
      ? quoted(nameOfPath(path))
      : isText
        ? quoted(String(value.value))
        : `This form of ${quoted(nameOfPath(path))}`;
  const at = violation.kind === 'key' && property ? property.keySite : value.site;
  return {
    code: 'needs-webpack-5',
    at,
    message: `${what} needs webpack 5, but ${config.installed.version} is installed.`,
    fixes: [
      nameOfPath(path) === 'output.clean' && property ? cleaningFix(property, config) : undefined,
    ],
  };
}

/** In webpack 4 a plugin does the cleaning. Without it, the build can at least go on. */
function cleaningFix({ site, value }: Property, config: WebpackConfig): Fix | undefined {
  const name = 'clean-webpack-plugin';
  const major = config.majorOf(name);
  if (major < 2 || !is(value, true) || config.pluginsNamed(name).length > 0)
    return fix("Remove 'clean'", remove(site));
  const adding = addPlugin(config, site, (source) =>
    major < 3
      ? imported(source, name, 'CleanWebpackPlugin')
      : importedByName(source, name, 'CleanWebpackPlugin'),
  );
  return fix(`Use ${name}`, all(remove(site), adding));
}
