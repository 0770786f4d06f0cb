// Adds to and removes from the comma-separated lists of array and object literals.

import type { Node } from '@babel/types';
import { spanOf, type Site, type Span } from '../evaluate/source';
import type { ArrayValue, Value } from '../evaluate/values';
import { indentAt, insert, replace, startsLine, type Change, type Patch } from './patch';

function elementsOf(list: Node | undefined): Node[] | undefined {
  if (list?.type === 'ObjectExpression') return list.properties;
  return list?.type === 'ArrayExpression'
    ? list.elements.filter((each) => each !== null)
    : undefined;
}

/** What separates an element from the next one: a line break if it has a line of its own. */
export function gapBefore({ source, start }: Span): string {
  return startsLine(source, start) ? `\n${indentAt(source, start)}` : ' ';
}

export function insertBefore(element: Site, code: string): Patch[] {
  const span = spanOf(element);
  return insert(span.source, span.start, `${code},${gapBefore(span)}`);
}

export function insertAfter(element: Site, code: string): Patch[] {
  const span = spanOf(element);
  const gap = gapBefore(span);
  // A comment at the end of the line stays with the element that it is about.
  const rest =
    gap === ' ' ? null : /^,[ \t]*(\/\/.*)?(?=[\r\n])/.exec(span.source.text.slice(span.end));
  return rest
    ? insert(span.source, span.end + rest[0].length, `${gap}${code},`)
    : insert(span.source, span.end, `,${gap}${code}`);
}

export function append(list: Site, code: string): Change {
  const elements = elementsOf(list.node);
  const last = elements?.at(-1);
  if (last) return insertAfter({ source: list.source, node: parenthesised(last) }, code);
  const padded = list.node.type === 'ObjectExpression' ? ` ${code} ` : code;
  return elements && insert(list.source, spanOf(list).start + 1, padded);

  /** The parser leaves parentheses out of a node's range. */
  function parenthesised(node: Node): Node {
    const closing = node.extra?.parenthesized
      ? /^\s*\)+/.exec(list.source.text.slice(node.end ?? 0))
      : null;
    return closing ? { ...node, end: (node.end ?? 0) + closing[0].length } : node;
  }
}

export function prepend(list: Site, code: string): Change {
  const first = elementsOf(list.node)?.[0];
  if (first?.extra?.parenthesized) return undefined;
  return first ? insertBefore({ source: list.source, node: first }, code) : append(list, code);
}

/** The element of an array literal that gives `value`, with any condition that guards it. */
export function elementFor({ site }: Pick<Value, 'site'>): Site | undefined {
  const { source } = site;
  let { node } = site;
  for (let parent = source.parentOf(node); parent; parent = source.parentOf(node)) {
    if (parent.type === 'ArrayExpression')
      return node.extra?.parenthesized ? undefined : { source, node };
    if (parent.type !== 'LogicalExpression' || parent.operator !== '&&' || parent.right !== node)
      break;
    node = parent;
  }
  return undefined;
}

/** Removes an element or a property, or the statement that does nothing but add it. */
export function remove(site: Site): Change {
  const { source, node } = elementFor({ site }) ?? site;
  const parent = source.parentOf(node);
  const siblings = elementsOf(parent);
  if (siblings && parent) return removeElement({ source, node }, siblings, parent);

  const pushed =
    parent?.type === 'CallExpression' &&
    parent.arguments.length === 1 &&
    /\.(push|unshift)$/.test(source.text.slice(parent.callee.start ?? 0, parent.callee.end ?? 0));
  const statement = pushed
    ? source.parentOf(parent)
    : node.type === 'AssignmentExpression'
      ? parent
      : undefined;
  return statement?.type === 'ExpressionStatement'
    ? removeStatement({ source, node: statement })
    : undefined;
}

export function removeStatement(statement: Site): Change {
  const holder = statement.source.parentOf(statement.node)?.type;
  const alone = holder !== 'BlockStatement' && holder !== 'Program';
  return alone ? replace(statement, '{}') : replace(withItsLine(spanOf(statement)), '');
}

function removeElement(element: Site, siblings: Node[], list: Node): Change {
  const span = spanOf(element);
  const { source } = span;
  const comma = /^\s*,[ \t]*/.exec(source.text.slice(span.end));
  const whole = { ...span, end: span.end + (comma?.[0].length ?? 0) };
  const inside = { source, start: (list.start ?? 0) + 1, end: (list.end ?? 0) - 1 };
  const around =
    source.text.slice(inside.start, whole.start) + source.text.slice(whole.end, inside.end);
  if (around.trim() === '') return replace(inside, '');
  if (comma) return replace(withItsLine(whole), '');
  // The last element takes the comma before it along, unless a comment is in between.
  const previous = siblings[siblings.indexOf(element.node) - 1]?.end ?? span.start;
  const between = source.text.slice(previous, span.start);
  if (between.trim() === ',') return replace({ ...span, start: previous }, '');
  return siblings.at(-1) === element.node ? replace(withItsLine(span), '') : undefined;
}

/** Widens a span that has its lines to itself, so that removing it leaves no empty line. */
function withItsLine(span: Span): Span {
  const { source, start, end } = span;
  const rest = /^[ \t]*(\r\n|\r|\n)/.exec(source.text.slice(end));
  if (!rest || !startsLine(source, start)) return span;
  return { source, start: start - indentAt(source, start).length, end: end + rest[0].length };
}

/** Where an item is listed, as against where its value was made. */
export function elementAt(list: ArrayValue, index: number): Site | undefined {
  const { source, node } = list.site;
  const elements: (Node | null)[] = node.type === 'ArrayExpression' ? node.elements : [];
  const parallel =
    elements.length === list.items.length &&
    elements.every((each) => each?.type !== 'SpreadElement');
  const element = parallel ? elements[index] : undefined;
  return element ? { source, node: element } : undefined;
}
