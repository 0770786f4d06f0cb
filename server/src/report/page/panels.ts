// The lists beside the treemap.
import { count, formatBytes, formatChange } from '../format';
import { importChain, sizesByModule, type Report, type Sizes } from '../model';
import { button, h } from './dom';
import { editorLink, inEditor, openFile } from './host';
import { descendants, lineage, type Box } from './tree';

export interface PanelContext {
  report: Report;
  metric: keyof Sizes;
  /** The largest box of each module that is in an asset. */
  boxOf: Map<number, Box>;
  reveal: (box: Box) => void;
}

const MAX_ROWS = 200;

export const SIZE_NAMES: Record<keyof Sizes, string> = {
  raw: 'Raw',
  minified: 'Minified',
  gzip: 'Gzip',
};

const LOADS = {
  initial: 'Loads with the entry point.',
  lazy: 'Loads on demand.',
  other: 'Not part of any chunk.',
};

export function details(box: Box, context: PanelContext): Node[] {
  const { report, metric } = context;
  const module = box.module === undefined ? undefined : report.modules[box.module];
  const sizes = Object.entries(SIZE_NAMES).map(([size, name]) =>
    h('div', {}, h('dt', {}, name), h('dd', {}, formatBytes(box[size as keyof Sizes]))),
  );
  const asset = lineage(box).find(({ kind }) => kind === 'asset');
  const facts = [
    module?.package && `From ${module.package}.`,
    asset && asset !== box && `In ${asset.label}.`,
    box.load && LOADS[box.load],
    box.kind === 'runtime' && "The bundler's own code, comments and inline source maps.",
  ];
  const top = [
    h('h2', {}, module?.file ? fileLink(module.name, module.file) : (module?.name ?? box.label)),
    h('dl', {}, ...sizes),
    note(facts.filter(Boolean).join(' ')),
  ];
  if (box.module === undefined) {
    const modules = descendants(box).filter(({ kind }) => kind === 'module');
    const largest = modules.sort((a, b) => b[metric] - a[metric]);
    if (largest.length === 0) return top;
    return [
      ...top,
      h('h3', {}, `Largest of ${count(modules.length, 'module')}`),
      boxList(largest, context),
    ];
  }
  return [
    ...top,
    h('h3', {}, 'Why is this here?'),
    chain(box.module, report),
    ...(module?.untrimmed ? [h('h3', {}, 'Not trimmed'), note(module.untrimmed)] : []),
  ];
}

export function searchResults(found: Box[], context: PanelContext): Node[] {
  const total = found.reduce(
    (sum, box) => sum + (box.children.length ? 0 : box[context.metric]),
    0,
  );
  const sorted = found.toSorted((a, b) => b[context.metric] - a[context.metric]);
  return [
    h('h3', { role: 'status' }, `${count(found.length, 'result')}, ${formatBytes(total)}`),
    boxList(sorted, context),
  ];
}

export function duplicates({ report, boxOf, reveal }: PanelContext): Node[] {
  if (report.duplicates.length === 0) return [note('No package is bundled twice.')];
  return report.duplicates.flatMap(({ name, copies }) => [
    h('h3', {}, `${name}, ${copies.length} times`),
    list(copies, ({ version, folder, minified, module }) => {
      const box = boxOf.get(module);
      return row(`${version} in ${folder}`, formatBytes(minified), box && (() => reveal(box)));
    }),
  ]);
}

export function untrimmedBoxes({ report, boxOf }: PanelContext): Box[] {
  return [...boxOf].flatMap(([index, box]) =>
    report.modules[index]?.untrimmed && box.minified > 0 ? box : [],
  );
}

export function untrimmed(context: PanelContext): Node[] {
  const { report, metric } = context;
  if (!report.treeShaken)
    return [note('This build does no tree shaking. Build in production mode.')];
  const boxes = untrimmedBoxes(context).sort((a, b) => b[metric] - a[metric]);
  const reasonOf = (box: Box): string => report.modules[box.module ?? -1]?.untrimmed ?? '';
  if (boxes.length === 0) return [note('No module prevented tree shaking.')];
  return [...new Set(boxes.map(reasonOf))].flatMap((reason) => [
    h('p', { class: 'reason' }, reason),
    boxList(
      boxes.filter((box) => reasonOf(box) === reason),
      context,
    ),
  ]);
}

export function changes({ report, boxOf, reveal }: PanelContext): Node[] {
  const { previous } = report;
  if (!previous) return [note('There is no earlier build to compare with.')];
  const boxes = new Map([...boxOf].map(([index, box]) => [report.modules[index]?.name, box]));
  const section = (title: string, now: Map<string, number>, then: [string, number][]): Node[] => {
    const before = new Map(then.filter(([name]) => !/\.(map|LICENSE\.txt)\b/.test(name)));
    const changed = [...new Set([...now.keys(), ...before.keys()])]
      .map((name) => ({ name, change: (now.get(name) ?? 0) - (before.get(name) ?? 0) }))
      .filter(({ change }) => change !== 0)
      .sort((a, b) => Math.abs(b.change) - Math.abs(a.change));
    const total = changed.reduce((sum, { change }) => sum + change, 0);
    return [
      h('h3', {}, `${title}: ${changed.length > 0 ? formatChange(total) : 'no change'}`),
      list(changed, ({ name, change }) => {
        const state = !before.has(name) ? ' (new)' : now.has(name) ? '' : ' (gone)';
        const box = boxes.get(name);
        return row(name + state, formatChange(change), box && (() => reveal(box)));
      }),
    ];
  };
  const assets = new Map(report.assets.map(({ key, minified }) => [key, minified]));
  return [
    ...section('Assets', assets, previous.assets),
    ...(previous.modules
      ? section('Modules', sizesByModule(report), previous.modules)
      : [note("The previous build had no report, so its modules can't be compared.")]),
  ];
}

function chain(index: number, report: Report): Node {
  const steps = importChain(report, index).map((at) => report.modules[at]);
  const items = steps.map((module, position) => {
    const next = steps[position + 1]?.importer;
    const { name = '', file, entry } = module ?? {};
    const how = next && `${next.lazy ? 'loads on demand' : 'imports'} ${next.request}`;
    const said = [position === 0 && entry !== undefined && `entry ${entry}`, how].filter(Boolean);
    return h(
      'li',
      {},
      file ? fileLink(name, file, next?.request) : name,
      h('small', {}, said.join(', ')),
    );
  });
  return h('ol', { class: 'chain' }, ...items);
}

function fileLink(name: string, file: string, request?: string): Node {
  return inEditor
    ? button({ class: 'link' }, () => openFile({ file, request }), name)
    : h('a', { class: 'link', href: editorLink(file) }, name);
}

function boxList(boxes: Box[], { report, metric, reveal }: PanelContext): Node {
  return list(boxes, (box) => {
    const name = box.kind === 'module' ? report.modules[box.module ?? -1]?.name : undefined;
    return row(name ?? box.label, formatBytes(box[metric]), () => reveal(box));
  });
}

function list<T>(items: T[], render: (item: T) => Node): Node {
  const rows = items.slice(0, MAX_ROWS).map((item) => h('li', {}, render(item)));
  const left = items.length - rows.length;
  return h(
    'ul',
    {},
    ...rows,
    left > 0 && h('li', { class: 'note' }, `and ${left.toLocaleString('en')} more`),
  );
}

function row(name: string, size: string, onClick?: () => void): Node {
  const cells = [h('span', {}, name), h('small', {}, size)];
  return onClick
    ? button({ class: 'row' }, onClick, ...cells)
    : h('div', { class: 'row' }, ...cells);
}

function note(text: string): Node {
  return h('p', { class: 'note' }, text);
}
