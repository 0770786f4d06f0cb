// TypeScript's operations on types, done on schemas. Where the exact result is not known, each allows more.
import { branchesOf, optionsIn, schemaAt, type Schema } from '../options/schema';

export const ANY: Schema = {};
export const NEVER: Schema = { enum: [] };

const MAX_BRANCHES = 64;

/** A schema that is worked out when it is first looked into. */
export function lazy(compute: () => Schema, notes: Schema = {}): Schema {
  let target: Schema | undefined;
  return {
    ...notes,
    get target() {
      if (!target) {
        // That is what a type sees of itself while it is being worked out.
        target = ANY;
        target = compute();
      }
      return target;
    },
  };
}

export function closedObject(properties: Schema['properties'], rest?: Schema): Schema {
  return { type: 'object', properties, additionalProperties: rest ?? false };
}

/** `a & b`, and an interface with what it extends. Of a member that both have, `b` has the say. */
export function both(a: Schema, b: Schema): Schema {
  const [left, right] = [branchesOf(a), branchesOf(b)];
  if (left.length * right.length > MAX_BRANCHES) return ANY;
  return { anyOf: left.flatMap((first) => right.map((second) => joined(first, second))) };
}

function joined(a: Schema, b: Schema): Schema {
  if (a.properties && b.properties) {
    const rest = b.additionalProperties === false ? a : b;
    return { ...rest, properties: { ...a.properties, ...b.properties } };
  }
  const [object, other] = a.properties ? [a, b] : [b, a];
  if (!object.properties) return isAny(a) ? b : a;
  if (!isAny(other) && other.type !== 'object') return other;
  return { type: 'object', properties: object.properties, watchesSpelling: true };
}

function isAny(branch: Schema): boolean {
  return !branch.type && !branch.enum && !branch.instanceof;
}

/** The names that a type such as `'a' | 'b'` consists of. */
export function namesOf(schema: Schema): string[] | undefined {
  const branches = branchesOf(schema);
  return branches.every((branch) => branch.enum)
    ? branches.flatMap((branch) => branch.enum ?? []).map(String)
    : undefined;
}

export function keysOf(schema: Schema): Schema {
  const branches = branchesOf(schema).filter((branch) => branch.enum?.length !== 0);
  return branches.every((branch) => branch.additionalProperties === false)
    ? { enum: branches.flatMap(({ properties = {} }) => Object.keys(properties)) }
    : { type: 'string' };
}

/** `Record`, and a mapped type. */
export function mapped(keys: Schema, value: (key: Schema) => Schema): Schema {
  const names = namesOf(keys);
  return names
    ? closedObject(Object.fromEntries(names.map((name) => [name, value({ enum: [name] })])))
    : closedObject({}, value(ANY));
}

/** `T[K]` */
export function indexed(owner: Schema, key: Schema): Schema {
  const steps = branchesOf(key)[0]?.type === 'number' ? [0] : namesOf(key);
  if (!steps || branchesOf(owner).some(isAny)) return ANY;
  return { anyOf: steps.map((step) => schemaAt(owner, [step]) ?? ANY) };
}

function filtered(owner: Schema, keys: Schema, keeps: boolean): Schema {
  const names = namesOf(keys);
  if (!names) return owner;
  const anyOf = branchesOf(owner).map((branch) => {
    const entries = Object.entries(branch.properties ?? {});
    const kept = entries.filter(([key]) => names.includes(key) === keeps);
    return branch.properties ? { ...branch, properties: Object.fromEntries(kept) } : branch;
  });
  return { anyOf };
}

const first = (schema: Schema): Schema => schema;
const list = (items: Schema): Schema => ({ type: 'array', items });

/** The global types that options are made of. The evaluator takes a promise for its result. */
export const GLOBAL_TYPES = new Map<string, (a: Schema, b: Schema) => Schema>([
  ...['Partial', 'Required', 'Readonly', 'NonNullable', 'Exclude', 'Extract', 'NoInfer']
    .concat('Promise', 'PromiseLike', 'Awaited')
    .map((name) => [name, first] as const),
  ['Array', list],
  ['ReadonlyArray', list],
  ['Record', (keys, value) => mapped(keys, () => value)],
  ['Omit', (owner, keys) => filtered(owner, keys, false)],
  ['Pick', (owner, keys) => filtered(owner, keys, true)],
  ['RegExp', () => ({ instanceof: 'RegExp' })],
  ['Function', () => ({ instanceof: 'Function' })],
]);

/**
 * Types often allow less than the code does. This accepts any key that is not a typo, and with
 * `values`, checks only the values that hold no further object.
 */
export function lenient(schema: Schema, { values = false } = {}): Schema {
  const options = [...optionsIn(schema)].map(([key, each]) => {
    const { description } = each;
    return [key, lazy(() => lenient(each, { values }), { description })] as const;
  });
  if (options.length > 0) return { properties: Object.fromEntries(options), watchesSpelling: true };
  return values && branchesOf(schema).every(({ type }) => type !== 'object' && type !== 'array')
    ? schema
    : ANY;
}
