// What the evaluator works out. Every value remembers where it was written.
import type { Class, Function as FunctionNode, ObjectExpression } from '@babel/types';
import { LIMITS } from './limits';
import type { Scope } from './scope';
import { encloses, type Site } from './source';

export type Plain = string | number | boolean | null | undefined;

export interface Primitive<T extends Plain = Plain> {
  kind: 'primitive';
  site: Site;
  value: T;
  /** It follows from an assumption about a condition, so it is nobody's mistake. */
  assumed?: boolean;
  /** How a string was put together, such as by `path.resolve`, and from what. */
  made?: { by: string; parts: Value[] };
  /** It is `undefined` because an object, all of which is known, has no such member. */
  absent?: Absence;
}

export interface Absence {
  owner: ObjectValue;
  name: string;
  /** Where the name is written. */
  site: Site;
}

export type Text = Primitive<string>;

export interface Pattern {
  kind: 'regexp';
  site: Site;
  value: RegExp;
}

export interface Property {
  key: string;
  value: Value;
  /** The whole property, or the assignment that made it. */
  site: Site;
  keySite: Site;
  /** `value` is a function that gives the real value. */
  getter?: boolean;
}

interface Container {
  site: Site;
  /** It may hold more than is known. */
  open: boolean;
}

export interface ObjectValue extends Container {
  kind: 'object';
  properties: Map<string, Property>;
  /** The literals that it was written as: several, once objects are merged. */
  literals: Site<ObjectExpression>[];
  /** It is no plain data but was made with `new`. */
  constructed?: boolean;
}

export interface ArrayValue extends Container {
  kind: 'array';
  items: Value[];
  /** Some of the items may have replaced others, so they cannot be judged against each other. */
  unordered?: boolean;
}

export interface Call {
  args: Value[];
  self?: Value;
  /** The scope of the caller. */
  scope: Scope;
  site: Site;
}

export type Native = (call: Call) => Value;

export interface FunctionValue extends Container {
  kind: 'function';
  properties: Map<string, Property>;
  body: Native | { node: FunctionNode | Class; scope: Scope };
}

/** A package, or something taken from it. Packages are named here, never run. */
export interface Imported {
  kind: 'import';
  site: Site;
  request: string;
  /** Where `request` is written. */
  origin: Site;
  /** Missing where the package is not installed. */
  file?: string;
  /** `import` makes `default` mean the whole of a CommonJS module; `require` does not. */
  style: 'require' | 'import';
  /** The members taken from it, in order: `optimize`, `LimitChunkCountPlugin`. */
  path: { name: string; site: Site }[];
}

/** `new` of something from a package. */
export interface Instance {
  kind: 'instance';
  site: Site;
  of: Imported;
  args: Value[];
}

export interface Unknown {
  kind: 'unknown';
  site: Site;
  /** Equal for two values that must be the same, so that one assumption serves for both. */
  key: string;
  /** It comes from how the tool is started: the environment, `env` or `argv`. */
  input?: boolean;
  /** It is a string with something in it. */
  text?: boolean;
}

export type Value =
  Primitive | Pattern | ObjectValue | ArrayValue | FunctionValue | Imported | Instance | Unknown;

export function primitive<T extends Plain>(value: T, site: Site): Primitive<T> {
  return { kind: 'primitive', value, site };
}

export function unknown(site: Site, key = `${site.source.file}@${site.node.start ?? 0}`): Unknown {
  return { kind: 'unknown', site, key };
}

/** The result of a computation on `parts`. */
export function computed(value: Plain, site: Site, by: string, parts: Value[]): Value {
  if (typeof value === 'string' && value.length > LIMITS.stringLength) return unknown(site);
  const assumed = parts.some((part) => part.kind === 'primitive' && part.assumed);
  return { kind: 'primitive', value, site, assumed, made: { by, parts } };
}

export function array(items: Value[], site: Site, open = false): ArrayValue {
  const fits = items.length <= LIMITS.items;
  return { kind: 'array', items: fits ? items : [], site, open: open || !fits };
}

export function object(site: Site, entries?: Record<string, Value>): ObjectValue {
  const properties = new Map<string, Property>();
  for (const [key, value] of entries ? Object.entries(entries) : []) {
    properties.set(key, { key, value, site, keySite: site });
  }
  return { kind: 'object', site, properties, literals: [], open: false };
}

export function native(body: Native, site: Site): FunctionValue {
  return { kind: 'function', body, site, properties: new Map(), open: true };
}

export function isText(value: Value | undefined): value is Text {
  return value?.kind === 'primitive' && typeof value.value === 'string';
}

export function stringOf(value: Value | undefined): string | undefined {
  return isText(value) ? value.value : undefined;
}

export function is(value: Value | undefined, expected: Plain): boolean {
  return value?.kind === 'primitive' ? value.value === expected : !value && expected === undefined;
}

export function isFalsy(value: Value | undefined): boolean {
  return !value || (value.kind === 'primitive' && !value.value);
}

/** Nothing can be said about what it holds. */
export function isOpaque(value: Value | undefined): value is Unknown | Imported | Instance {
  return value?.kind === 'unknown' || value?.kind === 'import' || value?.kind === 'instance';
}

export function propertyOf(value: Value | undefined, key: string): Property | undefined {
  const property = value?.kind === 'object' ? value.properties.get(key) : undefined;
  return property && !is(property.value, undefined) ? property : undefined;
}

export function propertiesOf(value: Value | undefined): Property[] {
  return value?.kind === 'object' ? [...value.properties.values()] : [];
}

/** The value at a path. Nothing means that it is certainly not set. */
export function get(value: Value | undefined, ...keys: string[]): Value | undefined {
  let found = value;
  for (const key of keys) {
    if (!found) break;
    const property = propertyOf(found, key);
    if (property) found = property.getter ? unknown(property.site) : property.value;
    else if (isOpaque(found) || (found.kind === 'object' && found.open))
      found = unknown(found.site);
    else found = undefined;
  }
  return found;
}

/** One value or a list of them, as a list without its falsy items. Gaps show as unknown items. */
export function listOf(value: Value | undefined): Value[] {
  if (!value) return [];
  const items = value.kind === 'array' ? value.items : [value];
  const gap = value.kind === 'array' && value.open ? [unknown(value.site)] : [];
  return items.filter((item) => !isFalsy(item)).concat(gap);
}

/** Code that is not followed has got hold of these, and may have added to them. */
export function escape(values: readonly (Value | undefined)[]): void {
  const seen = new Set(values);
  for (const value of seen) {
    if (value?.kind === 'array') {
      value.open = true;
      for (const item of value.items) seen.add(item);
    } else if (value?.kind === 'object' || value?.kind === 'function') {
      value.open = true;
      for (const property of value.properties.values()) seen.add(property.value);
    }
  }
}

/** `roots` and all that is written within them, each once. */
export function partsOf(roots: readonly Value[]): Set<Value> {
  const parts = new Set(roots);
  for (const value of parts) {
    if (value.kind === 'array') for (const item of value.items) parts.add(item);
    if (value.kind === 'instance') for (const argument of value.args) parts.add(argument);
    if (value.kind === 'object')
      for (const property of value.properties.values()) parts.add(property.value);
  }
  return parts;
}

const NOT_DATA = new Error('Not plain data.');

/** The plain data that `value` stands for, if all of it is known. */
export function dataOf(value: Value): { data: unknown } | undefined {
  let budget = LIMITS.items * 5;
  const convert = (part: Value, depth: number): unknown => {
    if (budget-- < 0 || depth > LIMITS.depth) throw NOT_DATA;
    if (part.kind === 'primitive' || part.kind === 'regexp') return part.value;
    if (part.kind === 'array' && !part.open) return part.items.map((v) => convert(v, depth + 1));
    if (part.kind !== 'object' || part.open || part.constructed) throw NOT_DATA;
    return Object.fromEntries(
      [...part.properties].map(([key, property]) => [key, convert(property.value, depth + 1)]),
    );
  };
  try {
    return { data: convert(value, 0) };
  } catch {
    return undefined;
  }
}

export function fromData(data: unknown, site: Site, depth = 0): Value {
  if (depth > LIMITS.depth) return unknown(site);
  const convert = (item: unknown): Value => fromData(item, site, depth + 1);
  if (Array.isArray(data)) return array(Array.from(data, convert), site);
  if (typeof data !== 'object' || data === null) return computed(data as Plain, site, 'data', []);
  const entries = Object.entries(data).map(([key, item]) => [key, convert(item)] as const);
  return object(site, Object.fromEntries(entries));
}

/** A name for `value` within the key of an unknown that is computed from it. */
export function keyOf(value: Value): string {
  if (value.kind === 'primitive' || value.kind === 'regexp') return String(value.value);
  if (value.kind === 'import') return [value.request, ...value.path.map((p) => p.name)].join('.');
  return value.kind === 'unknown' ? value.key : unknown(value.site).key;
}

const MAX_KEY_LENGTH = 400;

/** The unknown result of `operation`. The same operation on the same values gives the same key. */
export function derived(site: Site, operation: string, parts: readonly Value[]): Unknown {
  const key = `${operation}(${parts.map(keyOf).join()})`;
  const input =
    parts.some((part) => part.kind === 'unknown') &&
    parts.every((part) => (part.kind === 'unknown' ? part.input : !isOpaque(part)));
  return Object.assign(unknown(site, key.length > MAX_KEY_LENGTH ? undefined : key), { input });
}

/**
 * Where the telling part of a string is written. For `inApp('src')`, that is the argument, not the
 * `path.resolve` in the helper, which every other path goes through too.
 */
export function originOf(value: Value, depth = 0): Site {
  const parts = value.kind === 'primitive' && depth < LIMITS.depth ? (value.made?.parts ?? []) : [];
  const last = parts.findLast(
    (part) => isText(part) && part.value !== '' && !/^\.\w+$/.test(part.value),
  );
  const inner = last && originOf(last, depth + 1);
  const isPassedIn =
    inner && /^(String|Template)Literal$/.test(inner.node.type) && !encloses(value.site, inner);
  return isPassedIn ? inner : value.site;
}

/** Whether a path is built from the place of a file, and so does not depend on where the tool starts. */
export function isAnchored(value: Value, depth = 0): boolean {
  const made = value.kind === 'primitive' && depth < LIMITS.depth ? value.made : undefined;
  return (
    made !== undefined &&
    (made.by === 'location' || made.parts.slice(0, 2).some((part) => isAnchored(part, depth + 1)))
  );
}
