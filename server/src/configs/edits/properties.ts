// Renames, sets and moves options.
import { encloses, lineageOf, spanOf, textOf } from '../evaluate/source';
import type { Site, SourceFile } from '../evaluate/source';
import { is, propertyOf, type ObjectValue, type Plain, type Property } from '../evaluate/values';
import { append, remove } from './lists';
import { all, isJson, literal, replace, type Change } from './patch';

export function keyCode(source: SourceFile, key: string): string {
  return /^[A-Za-z_$][\w$]*$/.test(key) && !isJson(source) ? key : literal(source, key);
}

export function renameKey({ site: { node }, keySite, key }: Property, name: string): Change {
  if (node.type === 'ObjectProperty' && node.shorthand) return replace(keySite, `${name}: ${key}`);
  if (keySite.node.type === 'StringLiteral') return replace(keySite, literal(keySite.source, name));
  return keySite.node.type === 'Identifier' && keySite.node.name === key
    ? replace(keySite, name)
    : undefined;
}

/** The expression after the colon or the equals sign. The value itself may be written elsewhere. */
export function expressionOf({ site: { source, node } }: Property): Site | undefined {
  if (node.type === 'AssignmentExpression') return { source, node: node.right };
  return node.type === 'ObjectProperty' ? { source, node: node.value } : undefined;
}

export function codeOf(property: Property): string | undefined {
  const expression = expressionOf(property);
  return expression && textOf(expression);
}

export function setValue(property: Property, code: string): Change {
  const { node } = property.site;
  const expression = expressionOf(property);
  const shorthand = node.type === 'ObjectProperty' && node.shorthand;
  return expression && replace(expression, shorthand ? `${property.key}: ${code}` : code);
}

/** `a: { b: code }` */
function nested(source: SourceFile, keys: readonly string[], code: string): string {
  const [key = '', ...rest] = keys;
  return `${keyCode(source, key)}: ${rest.length > 0 ? `{ ${nested(source, rest, code)} }` : code}`;
}

/** The deepest object that exists on the way to an option, and the keys that lead on from it. */
function descend(
  root: ObjectValue,
  keys: readonly string[],
): { holder: ObjectValue; rest: string[] } {
  const [key = '', ...rest] = keys;
  const next = rest.length > 0 ? propertyOf(root, key)?.value : undefined;
  return next?.kind === 'object' ? descend(next, rest) : { holder: root, rest: [...keys] };
}

/** Of the literals that an object was merged from, the one closest to `near`. */
function literalOf({ literals }: ObjectValue, near?: Site): Site | undefined {
  const own = literals.filter(({ source }) => source === near?.source);
  return own.find((each) => near && encloses(each, near)) ?? own.at(-1) ?? literals.at(-1);
}

/** Like `addOption`, for a string, a number or a boolean. */
export function setOption(root: ObjectValue, keys: readonly string[], value: Plain): Change {
  return addOption(root, keys, (source) =>
    typeof value === 'string' ? literal(source, value) : String(value),
  );
}

/** Sets an option that is not set yet. `code` is given the file that it goes into. */
export function addOption(
  root: ObjectValue,
  keys: readonly string[],
  code: (source: SourceFile) => string,
  near?: Site,
): Change {
  const { holder, rest } = descend(root, keys);
  const [key = '', ...deeper] = rest;
  const existing = propertyOf(holder, key);
  if (!existing) {
    const target = literalOf(holder, near);
    return target && append(target, nested(target.source, rest, code(target.source)));
  }
  // `modules: true` stands for an object with nothing in it.
  const { source } = existing.site;
  const expands = deeper.length > 0 && is(existing.value, true) && codeOf(existing) === 'true';
  return expands ? setValue(existing, `{ ${nested(source, deeper, code(source))} }`) : undefined;
}

/** Moves `property` to another place below `root`, by default with the value that it has. */
export function moveOption(
  root: ObjectValue,
  property: Property,
  keys: readonly string[],
  code = codeOf(property),
): Change {
  const { site } = property;
  const { source } = site;
  const { holder, rest } = descend(root, keys);
  const [key = ''] = rest;
  const isSibling = holder.properties.get(property.key)?.site === site;
  const isRenamed = isSibling && !holder.properties.has(key) && rest.length === 1;
  if (isRenamed && code === codeOf(property)) return renameKey(property, key);
  if (code === undefined) return undefined;
  if (isRenamed && site.node.type === 'AssignmentExpression') {
    return all(renameKey(property, key), setValue(property, code));
  }

  const own = source.parentOf(site.node);
  if (own?.type !== 'ObjectExpression') return undefined;
  // An object that held nothing else goes too.
  const outer = own.properties.length === 1 && !isSibling ? source.parentOf(own) : undefined;
  const emptied =
    outer?.type === 'ObjectProperty' && !keys.includes(textOf({ source, node: outer.key }));
  const old = emptied ? { source, node: outer } : site;
  const target = literalOf(holder, site);
  if (target && target.node === source.parentOf(old.node) && !holder.properties.has(key)) {
    // Rewriting the brace keeps apart two fixes that would each add this key.
    const brace = { ...spanOf(target), end: spanOf(target).start + 1 };
    return all(replace(brace, '{'), replace(old, nested(source, rest, code)));
  }
  const isConstant = /^(true|false|\d+|'[^']*'|"[^"]*")$/.test(code);
  if (!target || !(isConstant || sameScope(target, site))) return undefined;
  return all(
    remove(old),
    addOption(root, keys, () => code, site),
  );
}

/** Whether an expression means the same in both places. */
function sameScope(a: Site, b: Site): boolean {
  const scopeOf = (site: Site): unknown =>
    lineageOf(site).find((node) => 'params' in node || node.type === 'BlockStatement');
  return a.source === b.source && scopeOf(a) === scopeOf(b);
}
