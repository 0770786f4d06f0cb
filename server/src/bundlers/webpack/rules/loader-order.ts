// The loaders that one file goes through: their order, and links that are doubled.
import path from 'node:path';
import { elementAt, elementFor, remove } from '../../../configs/edits/lists';
import { all, fix, replace, type Change } from '../../../configs/edits/patch';
import { textOf, type Site } from '../../../configs/evaluate/source';
import { get, type Value } from '../../../configs/evaluate/values';
import type { Finding, Findings } from '../../../configs/rules/rule';
import { babelItemsOf, hasOtherBabelFiles } from '../model/babel';
import type { WebpackConfig } from '../model/config';
import { examplesFor } from '../model/example-files';
import { EXTRACT_LOADER, INJECTORS, labelOf, stageOf } from '../model/known-loaders';
import { rulesOf, type Loader } from '../model/loaders';
import { missingLinks } from './missing-loader';
import { scriptAsAsset, scriptAsInput } from './overlapping-rules';

/** Running one of these twice fails, or makes nonsense. Others, such as babel-loader, only waste time. */
const ONCE_ONLY = /^(css|sass|less|stylus|html|file|url|raw|vue)-loader$/;
const EMITTERS = ['file-loader', 'url-loader', 'raw-loader'];

export function* loaderChains(config: WebpackConfig): Findings {
  for (const rule of rulesOf(config).filter(({ loaders }) => loaders.length > 0)) {
    const own = [...doubled(rule.loaders), ...misordered(rule.loaders)];
    yield* own;
    if (own.length > 0) continue;
    for (const example of examplesFor(rule, config).filter(({ chain }) => chain.sure)) {
      const { loaders } = example.chain;
      const several = new Set(loaders.map((loader) => loader.rule)).size > 1;
      const overlaps = several ? [...doubled(loaders, example.extension)] : [];
      const across =
        overlaps.length > 0 ? overlaps.slice(0, 1) : several ? [...misordered(loaders)] : [];
      yield* across;
      yield* scriptAsAsset(example);
      if (across.length === 0) yield* scriptAsInput(example);
      if (/^\.tsx?$/.test(example.extension)) yield* babelBeforeTypeScript(loaders, config);
      if (across.length === 0 && loaders[0]?.rule === rule) yield* missingLinks(example, config);
    }
  }
}

function* doubled(loaders: Loader[], extension = ''): Generator<Finding> {
  for (const [index, later] of loaders.entries()) {
    const clashes = ({ name = '' }: Loader): boolean =>
      name === later.name
        ? ONCE_ONLY.test(name) || INJECTORS.includes(name)
        : [INJECTORS, EMITTERS].some(
            (group) => group.includes(name) && group.includes(later.name ?? ''),
          );
    const earlier = loaders.slice(0, index).find(clashes);
    if (!earlier) continue;
    const same = earlier.name === later.name;
    if (earlier.rule !== later.rule) {
      const message = `Another rule also passes ${extension} files to ${labelOf(earlier)}, so the loader runs twice. Remove one rule, or make them match different files.`;
      const identical =
        textOf(earlier.rule.value.site).replace(/\s/g, '') ===
        textOf(later.rule.value.site).replace(/\s/g, '');
      const removal =
        identical && earlier.rule.value.site.node !== later.rule.value.site.node
          ? remove(later.rule.value.site)
          : undefined;
      yield {
        code: 'overlapping-rules',
        at: (get(later.rule.value, 'test') ?? later.value).site,
        message,
        related: [{ at: earlier.rule.value.site, message: 'The other rule is here.' }],
        fixes: [fix('Remove this rule', removal)],
      };
      continue;
    }
    // Of the two ways to deliver styles, the one that took more setting up was meant.
    const spare = later.name === EXTRACT_LOADER && !same ? earlier : later;
    const message = same
      ? `${labelOf(later)} is listed twice. Remove one.`
      : `${labelOf(earlier)} and ${labelOf(later)} do the same job, and don't work together. Remove one.`;
    yield {
      code: 'duplicate-loader',
      at: spare.value.site,
      message,
      fixes: [fix(`Remove ${labelOf(spare)}`, elementFor(spare.item) && remove(spare.item.site))],
    };
  }
}

function* misordered(loaders: Loader[]): Generator<Finding> {
  const staged = loaders.filter((loader) => stageOf(loader, loaders) !== undefined);
  const sorted = staged.toSorted((a, b) => (stageOf(a, loaders) ?? 0) - (stageOf(b, loaders) ?? 0));
  yield* outOfOrder(staged, sorted);
}

/** Babel can go first only if it is able to read TypeScript. */
function* babelBeforeTypeScript(loaders: Loader[], config: WebpackConfig): Findings {
  const [typescript, babel] = loaders.slice(-2);
  if (typescript?.name !== 'ts-loader' || babel?.name !== 'babel-loader') return;
  const isPlain = babelItemsOf(babel, config).every(
    ({ name = '' }) => name.startsWith('@babel/') && !name.includes('typescript'),
  );
  const source = path.join(config.folder, 'src/x.ts');
  if (isPlain && !hasOtherBabelFiles(source, config))
    yield* outOfOrder([typescript, babel], [babel, typescript]);
}

function* outOfOrder(staged: Loader[], sorted: Loader[]): Generator<Finding> {
  const index = staged.findIndex((loader, position) => loader !== sorted[position]);
  const [found, wanted] = [staged[index], sorted[index]];
  if (!found || !wanted) return;
  const message = `Loaders run from last to first, so ${labelOf(wanted)} must be listed before ${labelOf(found)}.`;
  const list = found.rule === wanted.rule ? get(found.rule.value, 'use') : undefined;
  const change =
    list && staged.every(({ rule }) => rule === found.rule)
      ? reorder(list, staged, sorted)
      : undefined;
  yield {
    code: 'loader-order',
    at: placeOf(found, list),
    message,
    fixes: [fix('Put the loaders in order', change)],
  };
}

/** Where an item of `use` is listed. */
function listed(item: Value, list: Value | undefined): Site | undefined {
  return list?.kind === 'array' ? elementAt(list, list.items.indexOf(item)) : undefined;
}

function placeOf({ item, value }: Loader, list: Value | undefined): Value['site'] {
  const element = listed(item, list);
  return element && element.node.type !== 'ObjectExpression' ? element : value.site;
}

function reorder(list: Value, found: Loader[], wanted: Loader[]): Change {
  const siteOf = (loader: Loader | undefined): Value['site'] | undefined =>
    loader && (listed(loader.item, list) ?? elementFor(loader.item));
  return all(
    ...found.map((loader, index) => {
      const [from, to] = [siteOf(loader), siteOf(wanted[index])];
      const inList = [from, to].every(
        (site) => site?.source.parentOf(site.node) === list.site.node,
      );
      return from && to && inList ? replace(from, textOf(to)) : undefined;
    }),
  );
}
