// Options of Babel's own presets and plugins that do not go together, or that need a package.
import { elementFor, remove } from '../../edits/lists';
import { all, fix, literal, replace, styled, wrap, type Change } from '../../edits/patch';
import { addOption, keyCode, setValue } from '../../edits/properties';
import { textOf, type SourceFile } from '../../evaluate/source';
import { get, is, isFalsy, propertyOf, stringOf, type Value } from '../../evaluate/values';
import { isDeclared, missingPackage, seesPackages } from '../../rules/missing-package';
import type { Finding, Findings } from '../../rules/rule';
import { quoted } from '../../spelling';
import type { BabelItem } from '../../transpilers/babel';
import type { TranspilerConfig } from '../../transpilers/kind';
import { namedPackage } from '../../transpilers/project';
import { entryOf, everyItem, itemsOf, layersOf, packageOf } from './model';

type ItemRule = (item: BabelItem, major: number, config: TranspilerConfig) => Findings;

const RULES: Record<string, ItemRule | undefined> = {
  '@babel/preset-env': polyfills,
  '@babel/preset-react': jsxRuntime,
  '@babel/plugin-transform-react-jsx': jsxRuntime,
  '@babel/preset-typescript': tsx,
  '@babel/plugin-proposal-decorators': decorators,
  '@babel/plugin-transform-runtime': runtime,
};

export function* itemOptions(config: TranspilerConfig): Findings {
  for (const item of everyItem(config)) {
    const owner = item.name?.startsWith('@babel/') ? packageOf(item, config) : undefined;
    if (owner && !is(item.options, false))
      yield* RULES[owner.name]?.(item, owner.major, config) ?? [];
  }
}

/** Sets an option of an item, which may have had none. `code` has its strings in single quotes. */
export function setting({ value, options }: BabelItem, key: string, code: string): Change {
  const written = (source: SourceFile): string => styled(source, code);
  if (options) return options.kind === 'object' ? addOption(options, [key], written) : undefined;
  const { source, node } = value.site;
  const list = source.parentOf(node);
  const isInTuple = list && source.parentOf(list)?.type === 'ArrayExpression';
  const object = `, { ${keyCode(source, key)}: ${written(source)} }`;
  if (elementFor(value)?.node !== node) return undefined;
  return isInTuple ? wrap(value.site, '', object) : wrap(value.site, '[', `${object}]`);
}

function majorIn(value: Value | undefined): number | undefined {
  const version = value?.kind === 'object' ? get(value, 'version') : value;
  return version?.kind === 'primitive' ? Number(/\d+/.exec(String(version.value))?.[0]) : undefined;
}

function* polyfills(item: BabelItem, major: number, config: TranspilerConfig): Findings {
  const { options } = item;
  if (major > 7 || options?.kind !== 'object' || options.open) return;
  const [corejs, use] = ['corejs', 'useBuiltIns'].map((key) => propertyOf(options, key));
  if (corejs && !use && majorIn(corejs.value)) {
    yield {
      code: 'missing-option',
      severity: 'warning',
      at: corejs.keySite,
      message: "'corejs' has no effect by itself. Set 'useBuiltIns' to add polyfills.",
      fixes: [fix("Set useBuiltIns to 'usage'", setting(item, 'useBuiltIns', "'usage'"))],
    };
  }
  // With 'entry', nothing happens unless a source imports core-js itself.
  if (!use || stringOf(use.value) !== 'usage' || !seesPackages(config)) return;
  const wanted = corejs ? majorIn(corejs.value) : 2;
  const installed = namedPackage('core-js', config.folder, config.project);
  if (!installed) {
    yield { ...missingPackage('core-js', use.value.site, config, false), severity: 'warning' };
  } else if (wanted && wanted !== installed.major) {
    const version = `'${installed.version.split('.').slice(0, 2).join('.')}'`;
    const change = corejs
      ? setValue(corejs, styled(corejs.site.source, version))
      : setting(item, 'corejs', version);
    yield {
      code: corejs ? 'invalid-value' : 'missing-option',
      // A dependency may have brought the copy that is found here, beside the right one.
      severity: isDeclared('core-js', config) ? undefined : 'info',
      at: (corejs?.value ?? use.value).site,
      message: `Babel will import polyfills from core-js ${wanted}, but ${installed.version} is installed. Set 'corejs' to ${version}.`,
      fixes: [
        fix(`Set corejs to ${version}`, corejs?.value.kind === 'object' ? undefined : change),
      ],
    };
  }
}

function* jsxRuntime(item: BabelItem, major: number): Findings {
  const { options } = item;
  const chosen = get(options, 'runtime');
  const runtime = chosen ? stringOf(chosen) : major > 7 ? 'automatic' : 'classic';
  const other = runtime === 'classic' ? 'automatic' : 'classic';
  const keys =
    runtime === 'classic'
      ? ['importSource']
      : runtime === 'automatic'
        ? ['pragma', 'pragmaFrag']
        : [];
  const [property] = keys.flatMap((key) => propertyOf(options, key) ?? []);
  if (!property || !stringOf(property.value)) return;
  yield {
    code: 'conflicting-options',
    at: property.keySite,
    message: `${quoted(property.key)} only works with the ${other} JSX runtime, but the ${runtime ?? ''} one is in use.`,
    fixes: [
      chosen
        ? fix(`Remove ${quoted(property.key)}`, remove(property.site), 'alternative')
        : fix(`Set runtime to '${other}'`, setting(item, 'runtime', `'${other}'`)),
    ],
  };
}

function* tsx(item: BabelItem, major: number): Findings {
  const property = propertyOf(item.options, 'isTSX');
  if (
    major > 7 ||
    !property ||
    !is(property.value, true) ||
    !isFalsy(get(item.options, 'allExtensions'))
  )
    return;
  yield {
    code: 'missing-option',
    at: property.keySite,
    message: "'isTSX' only works together with 'allExtensions'. For .tsx files you need neither.",
    fixes: [fix("Set 'allExtensions'", setting(item, 'allExtensions', 'true'))],
  };
}

function* decorators(item: BabelItem, major: number): Findings {
  const keys = major > 7 ? ['version'] : ['version', 'legacy', 'decoratorsBeforeExport'];
  if (keys.some((key) => get(item.options, key))) return;
  const legacy = propertyOf(item.options, 'legacy');
  const versioned = (version: string): Change => setting(item, 'version', `'${version}'`);
  const source = item.value.site.source;
  yield {
    code: 'missing-option',
    at: item.value.site,
    message: "The decorators plugin needs a 'version', such as 'legacy' or '2023-11'.",
    fixes: legacy
      ? [
          fix(
            "Set version to 'legacy'",
            replace(legacy.site, `${keyCode(source, 'version')}: ${literal(source, 'legacy')}`),
          ),
        ]
      : [
          fix("Set version to 'legacy'", versioned('legacy')),
          fix("Set version to '2023-11'", versioned('2023-11'), 'alternative'),
        ],
  };
}

function* runtime({ value, options }: BabelItem, _: number, config: TranspilerConfig): Findings {
  const corejs = get(options, 'corejs');
  const version = isFalsy(corejs) ? '' : majorIn(corejs);
  const isElsewhere = ['absoluteRuntime', 'moduleName', 'helpers'].some((key) => get(options, key));
  if (version === undefined || isElsewhere || !seesPackages(config)) return;
  const name = `@babel/runtime${version && `-corejs${version}`}`;
  if (namedPackage(name, config.folder, config.project)) return;
  const finding: Finding = missingPackage(name, value.site, config, false);
  yield {
    ...finding,
    severity: 'warning',
    message: `This plugin makes the compiled code import ${name}, which is not installed.`,
  };
}

/** Decorators have to be compiled while the fields that they are on are still there. */
export function* decoratorOrder(config: TranspilerConfig): Findings {
  for (const layer of layersOf(config)) {
    const items = itemsOf(layer, config);
    const index = items.findIndex(({ name }) => name === '@babel/plugin-proposal-decorators');
    const later = items[index];
    const fields = items
      .slice(0, Math.max(index, 0))
      .find(({ name = '' }) => /^@babel\/plugin-(proposal|transform)-class-properties$/.test(name));
    const list = get(layer.value, 'plugins');
    if (!later || !fields || list?.kind !== 'array' || list.unordered) continue;
    const [a, b] = [fields, later].map(({ value }) => entryOf(value, list));
    const swap =
      a && b && elementFor(a) && elementFor(b)
        ? all(replace(a.site, textOf(b.site)), replace(b.site, textOf(a.site)))
        : undefined;
    yield {
      code: 'conflicting-options',
      severity: 'warning',
      at: later.value.site,
      message:
        'The decorators plugin must come before the class properties plugin, or decorated fields break. Swap them.',
      fixes: [fix('Swap them', swap)],
    };
  }
}
