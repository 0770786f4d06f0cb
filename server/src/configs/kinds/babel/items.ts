// The lists of presets and plugins: their shape, and the names in them.
import type { Severity } from '../../../core/problem';
import { append, elementFor, remove } from '../../edits/lists';
import { all, fix, insert, replace, setString } from '../../edits/patch';
import { addOption } from '../../edits/properties';
import { spanOf, textOf } from '../../evaluate/source';
import { get, is, isFalsy, isText, stringOf, type ArrayValue } from '../../evaluate/values';
import { isDeclared } from '../../rules/missing-package';
import { changeTo, type Finding, type Findings } from '../../rules/rule';
import { quoted } from '../../spelling';
import { babelItemOf, strayOptions, type BabelItem } from '../../transpilers/babel';
import type { TranspilerConfig } from '../../transpilers/kind';
import { fileNamed, unloadable } from '../../transpilers/names';
import { coreOf, entryOf, itemsOf, layersOf, packageOf, requestOf, type Layer } from './model';

const KINDS = ['preset', 'plugin'] as const;
/** Babel 6's presets, which `env`, `react` and `flow` under `@babel` have replaced. */
const OLD_PRESET =
  /^(?:babel-preset-|@babel\/preset-(?=stage|es2))(env|react|flow|latest|es201\d|stage-\d)$/;

function listsOf(config: TranspilerConfig): { kind: BabelItem['kind']; list: ArrayValue }[] {
  return layersOf(config).flatMap(({ value }) =>
    KINDS.flatMap((kind) => {
      const list = get(value, `${kind}s`);
      return list?.kind === 'array' ? { kind, list } : [];
    }),
  );
}

export function* itemShapes(config: TranspilerConfig): Findings {
  for (const { kind, list } of listsOf(config)) {
    const items = list.items.map((item) => babelItemOf(kind, item, config.project.packages));
    for (const [index, item] of items.entries()) {
      const written = list.items[index];
      if (written?.kind === 'array') yield* badTuple(kind, written);
      else yield* strayOptions(item, items[index - 1]);
    }
  }
}

function* badTuple(kind: string, tuple: ArrayValue): Findings {
  const [, options, third] = tuple.items;
  const isMisplaced =
    options &&
    (options.kind === 'array' ||
      (options.kind === 'primitive' &&
        !options.assumed &&
        !is(options, false) &&
        !is(options, undefined)));
  const wrong = isMisplaced
    ? options
    : (tuple.items[3] ?? (third?.kind === 'object' || third?.kind === 'array' ? third : undefined));
  if (!wrong || tuple.open) return;
  const { source, start, end } = spanOf(tuple.site);
  const isList =
    tuple.items.every((item) => isText(item) || item.kind === 'array') && elementFor(tuple);
  const inside = source.text
    .slice(start + 1, end - 1)
    .trim()
    .replace(/,$/, '');
  yield {
    code: 'invalid-value',
    at: wrong.site,
    message: `A nested array must hold one ${kind} followed by its options object. List each ${kind} separately.`,
    fixes: [fix('Take them out of the array', isList ? replace(tuple.site, inside) : undefined)],
  };
}

/** Babel refuses what a condition leaves in place of an item. */
export function* emptyItems(config: TranspilerConfig): Findings {
  for (const { kind, list } of listsOf(config)) {
    const { source, node } = list.site;
    const gap = !list.open && list.items.find(isFalsy);
    if (!gap || node.type !== 'ArrayExpression' || node.elements.length !== list.items.length)
      continue;
    const element = node.elements[list.items.indexOf(gap)];
    const isCode = source.root?.type === 'Program';
    yield {
      code: 'invalid-value',
      at: element ? { source, node: element } : list.site,
      message: `Babel does not accept ${String(gap.kind === 'primitive' && gap.value)} as a ${kind}. Remove it, or add .filter(Boolean) to the array.`,
      fixes: [
        fix(
          'Filter the list',
          isCode ? insert(source, node.end ?? 0, '.filter(Boolean)') : undefined,
        ),
      ],
    };
  }
}

export function* itemNames(config: TranspilerConfig): Findings {
  for (const layer of layersOf(config)) {
    const items = itemsOf(layer, config);
    for (const [index, item] of items.entries()) {
      const finding =
        misplaced(item, layer, config) ??
        outdated(item, config) ??
        missing(item, config) ??
        repeated(item, items.slice(0, index), layer);
      if (finding) yield { ...finding, severity: severityIn(layer, config) };
    }
  }
}

/** Babel loads an environment's presets and plugins only when it runs in it. */
function severityIn({ env }: Layer, config: TranspilerConfig): Severity | undefined {
  if (env === undefined) return undefined;
  const { scripts } = config.project.disk.manifest(config.folder) ?? {};
  const isSet = new RegExp(`(_ENV=|--env-name[= ])${env.replace(/\W/g, '.')}\\b`).test(
    JSON.stringify(scripts ?? ''),
  );
  const isImplied = env === 'test' ? isDeclared('jest', config) : env === 'development';
  return isSet || isImplied ? undefined : 'info';
}

function misplaced(item: BabelItem, layer: Layer, config: TranspilerConfig): Finding | undefined {
  const { kind, value } = item;
  const other = kind === 'preset' ? 'plugin' : 'preset';
  const written = value.kind === 'import' ? value.request : (stringOf(value) ?? '');
  if (!new RegExp(`^(@babel/|babel-)${other}-[^/]+$`).test(written)) return undefined;
  if (isText(value) && fileNamed(requestOf(item) ?? '', config)) return undefined;
  const entry = entryOf(value, get(layer.value, `${kind}s`));
  const target = get(layer.value, `${other}s`);
  const code =
    entry && elementFor(entry)?.node === entry.site.node ? textOf(entry.site) : undefined;
  const adding =
    code && layer.value.kind === 'object'
      ? target
        ? append(target.site, code)
        : addOption(layer.value, [`${other}s`], () => `[${code}]`)
      : undefined;
  return {
    code: 'invalid-value',
    at: value.site,
    message: `${quoted(written)} is a ${other}. Move it to '${other}s'.`,
    fixes: [fix(`Move to '${other}s'`, entry && all(remove(entry.site), adding))],
  };
}

/** What is made for another major version of Babel. */
function outdated(item: BabelItem, config: TranspilerConfig): Finding | undefined {
  const { name = '', value } = item;
  const core = coreOf(config);
  const owner = packageOf(item, config);
  if (!core) return undefined;
  if (
    owner &&
    name.startsWith('@babel/') &&
    owner.major > core.major &&
    isDeclared(core.name, config)
  ) {
    const message = `${name} ${owner.version} needs Babel ${owner.major}, but ${core.version} is installed.`;
    return { code: 'invalid-plugin', at: value.site, message };
  }
  const old = OLD_PRESET.exec(name)?.[1];
  const isHarmless = owner && (name.startsWith('@') ? !old?.startsWith('stage') : owner.major > 6);
  if (!old || isHarmless) return undefined;
  const heir = /^(react|flow)$/.test(old) ? `@babel/preset-${old}` : '@babel/preset-env';
  const isThere = fileNamed(heir, config) !== undefined;
  // webpack reports a name that is not installed under this code too.
  const code = owner ? 'removed-plugin' : 'missing-package';
  const isStage = old.startsWith('stage');
  return {
    code,
    at: value.site,
    leftover: true,
    message: `${quoted(name)} is a Babel 6 preset. Use ${heir}${isStage ? ', and add a plugin for each proposal that you need' : ''}.`,
    fixes: [
      isStage
        ? fix('Remove it', remove(value.site))
        : changeTo(heir, setString(value, heir), isThere ? 'preferred' : 'alternative'),
    ],
  };
}

function missing(item: BabelItem, config: TranspilerConfig): Finding | undefined {
  const { kind, value } = item;
  const request = requestOf(item);
  const written = stringOf(value) ?? '';
  if (!request) return undefined;
  // Babel 6, Next and Parcel also try a name as it is written.
  const isLenient = !coreOf(config) || isDeclared('next', config) || isDeclared('parcel', config);
  if (isLenient && fileNamed(written, config) && written.includes('babel')) return undefined;
  const stem = request.replace(/^(@?babel[/-])+(plugin-|preset-|babel[/-])*/, '');
  const feature = stem.replace(/^(transform|proposal)-(es2015-)?/, '');
  const similar = [
    `@babel/${kind}-${stem}`,
    ...['transform', 'proposal'].map((stage) => `@babel/${kind}-${stage}-${feature}`),
    `babel-${kind}-${stem}`,
    ...(written.includes('babel') && !written.startsWith('module:') ? [`module:${written}`] : []),
  ];
  const rename = (better: string): ReturnType<typeof setString> => setString(value, better);
  return unloadable({ request, site: value.site, rename }, config, similar);
}

function repeated(item: BabelItem, earlier: BabelItem[], layer: Layer): Finding | undefined {
  const { kind, name, value } = item;
  const list = get(layer.value, `${kind}s`);
  if (!name || list?.kind !== 'array' || list.unordered) return undefined;
  // A third member tells two uses of one plugin apart.
  const isPlain = (each: BabelItem): boolean => {
    const entry = entryOf(each.value, list);
    const isNamed = isText(each.value) && !each.value.made;
    return isNamed && (entry?.kind !== 'array' || (entry.items.length < 3 && !entry.open));
  };
  const first = earlier.find((each) => each.kind === kind && each.name === name && isPlain(each));
  if (!first || !isPlain(item)) return undefined;
  const spare = [item, first].find(({ options }) => !options);
  return {
    code: 'invalid-plugin',
    at: value.site,
    message: `${name} is listed twice, which Babel does not allow. Remove one.`,
    related: [{ at: first.value.site, message: 'It is first listed here.' }],
    fixes: [
      fix(
        'Remove the duplicate',
        spare && remove((entryOf(spare.value, list) ?? spare.value).site),
      ),
    ],
  };
}
