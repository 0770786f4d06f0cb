// Draws the boxes. Those too small to see get no element, which keeps a huge bundle responsive.
import { hierarchy, treemap, type HierarchyRectangularNode } from 'd3-hierarchy';
import { formatBytes } from '../format';
import type { Sizes } from '../model';
import { h } from './dom';
import { lineage, type Box } from './tree';

export interface View {
  /** The box that fills the map. */
  zoom: Box;
  selected: Box;
  metric: keyof Sizes;
  /** During a search: the boxes that match, or hold one that does. */
  matches?: Set<Box>;
}

export interface Actions {
  select(box: Box): void;
  /** Zooms into a box, or opens its file. */
  activate(box: Box): void;
  zoomOut(): void;
}

type Cell = HierarchyRectangularNode<Box>;

const HEADER = 19;
const MIN_AREA = 260;

const width = (cell: Cell): number => cell.x1 - cell.x0;
const height = (cell: Cell): number => cell.y1 - cell.y0;
const hasHeader = (cell: Cell): boolean => width(cell) >= 44 && height(cell) >= 2 * HEADER;

export class Treemap {
  readonly element = h('div', {
    class: 'treemap',
    role: 'tree',
    tabindex: '0',
    'aria-label': 'Treemap. Arrow keys move, Enter zooms in or opens the file, Escape zooms out.',
  });
  private readonly boxes = new WeakMap<EventTarget, Box>();
  private cells = new Map<Box, Cell>();
  private readonly outline = h('div', {
    class: 'outline',
    id: 'selection',
    role: 'treeitem',
    'aria-selected': 'true',
  });
  private view?: View;

  constructor(private readonly actions: Actions) {
    this.element.addEventListener('click', ({ target }) => {
      const box = target && this.boxes.get(target);
      if (box) actions.activate(box);
    });
    this.element.addEventListener('keydown', (event) => {
      if (this.onKey(event.key)) event.preventDefault();
    });
    new ResizeObserver(() => this.draw()).observe(this.element);
  }

  show(view: View): void {
    const before = this.view;
    this.view = view;
    const sameMap =
      before?.zoom === view.zoom &&
      before.metric === view.metric &&
      before.matches === view.matches;
    if (sameMap) this.markSelection(view);
    else this.draw();
  }

  private draw(): void {
    const { view } = this;
    if (!view) return;
    const sized = hierarchy(view.zoom)
      .sum((box) => (box.children.length > 0 ? 0 : Math.max(box[view.metric], 0)))
      .sort((a, b) => (b.value ?? 0) - (a.value ?? 0));
    const root = treemap<Box>()
      .size([this.element.clientWidth, this.element.clientHeight])
      .round(true)
      .paddingInner((cell) => (cell.depth === 0 ? 4 : 1))
      .paddingOuter((cell) => (cell.depth > 0 && hasHeader(cell) ? 3 : 0))
      .paddingTop((cell) => (cell.depth > 0 && hasHeader(cell) ? HEADER : 0))(sized);

    const all = root.descendants();
    this.cells = new Map(all.map((cell) => [cell.data, cell]));
    const visible = all.slice(1).filter((cell) => width(cell) * height(cell) >= MIN_AREA);
    // A folder of thousands of tiny modules would otherwise be an empty map.
    const shown = visible.length > 0 ? visible : all.slice(1, 3000);
    this.element.replaceChildren(...shown.map((cell) => this.elementOf(cell, view)), this.outline);
    this.markSelection(view);
  }

  private elementOf(cell: Cell, { metric, matches }: View): HTMLElement {
    const box = cell.data;
    const size = formatBytes(box[metric]);
    const isLeaf = box.children.length === 0;
    const labelled = isLeaf ? width(cell) >= 36 && height(cell) >= 16 : hasHeader(cell);
    const note =
      box.kind === 'chunk' && box.load !== 'other' ? `${box.load ?? ''} chunk, ${size}` : size;
    const state = matches && (matches.has(box) ? 'match' : 'faded');
    const shape = isLeaf && (width(cell) >= 80 && height(cell) >= 90 ? 'leaf roomy' : 'leaf');
    const element = h(
      'div',
      {
        class: ['cell', box.kind, box.load, shape, state].filter(Boolean).join(' '),
        role: 'treeitem',
        title: `${box.label}\n${note}`,
      },
      labelled && h('span', {}, box.label),
      labelled && (!isLeaf || height(cell) >= 34) && h('small', {}, note),
    );
    this.boxes.set(element, box);
    return place(element, cell);
  }

  private markSelection({ selected, zoom, metric }: View): void {
    const cell = selected === zoom ? undefined : this.cells.get(selected);
    this.outline.hidden = !cell;
    if (cell) place(this.outline, cell);
    this.outline.setAttribute('aria-label', `${selected.label}, ${formatBytes(selected[metric])}`);
    this.element.setAttribute('aria-activedescendant', cell ? this.outline.id : '');
  }

  /** As in any tree: up and down go through the siblings, largest first; right goes in, left out. */
  private onKey(key: string): boolean {
    if (!this.view) return false;
    const { selected, zoom } = this.view;
    const cell =
      (lineage(selected).includes(zoom) && this.cells.get(selected)) || this.cells.get(zoom);
    if (!cell) return false;
    const siblings = cell.parent?.children ?? cell.children ?? [];
    const index = siblings.indexOf(cell);
    const moves: Record<string, Cell | null | undefined> = {
      ArrowDown: siblings[index + 1],
      ArrowUp: siblings[Math.max(index - 1, 0)],
      ArrowRight: cell.children?.[0],
      ArrowLeft: cell.parent,
      Home: siblings[0],
      End: siblings.at(-1),
    };
    const next = moves[key];
    if (next) this.actions.select(next.data);
    else if (key === 'Enter') this.actions.activate(cell.data);
    else if (key === 'Escape' || key === 'Backspace') this.actions.zoomOut();
    else return key in moves;
    return true;
  }
}

/** Sets properties, because the content security policy forbids style attributes. */
function place(element: HTMLElement, cell: Cell): HTMLElement {
  const [left, top] = [`${cell.x0}px`, `${cell.y0}px`];
  Object.assign(element.style, {
    left,
    top,
    width: `${width(cell)}px`,
    height: `${height(cell)}px`,
  });
  return element;
}
