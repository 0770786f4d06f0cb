// Holds evaluated values against a schema. A validator for data cannot do this: parts of a value are
// unknown, and of a failed union only the branch that the author had in mind is worth reporting.
import path from 'node:path';
import { LIMITS } from '../config/limits';
import {
  is,
  isOpaque,
  type ArrayValue,
  type ObjectValue,
  type Primitive,
  type Property,
  type Value,
} from '../config/values';
import { closest } from '../spelling';
import { branchesOf, memberOf, type Schema, type Step } from './schema';

/** What is wrong with a value of the right type. */
export type Flaw = 'relative' | 'absolute' | 'empty' | 'range' | 'pattern';

export type Violation = { path: Step[] } & (
  | { kind: 'key'; property: Property; parent: ObjectValue; schema: Schema }
  | { kind: 'value'; value: Value; property?: Property; schema: Schema; flaw?: Flaw }
  | { kind: 'missing'; key: string; parent: ObjectValue }
);

export function validate(root: Value, rootSchema: Schema): Violation[] {
  // A value can contain itself.
  let budget: number = LIMITS.steps;

  function check(value: Value, schema: Schema, steps: Step[], property?: Property): Violation[] {
    if (!isJudged(value) || steps.length > LIMITS.depth || budget-- < 0) return [];
    const wrong = (flaw?: Flaw): Violation[] => [
      { kind: 'value', path: steps, value, property, schema, flaw },
    ];
    let best: Violation[] | undefined;
    for (const branch of branchesOf(schema).filter((each) => hasType(value, each))) {
      const flaw = flawIn(value, branch);
      const found = flaw ? wrong(flaw) : members(value, branch, steps);
      if (found.length === 0) return [];
      if (!best || weightOf(found) < weightOf(best)) best = found;
    }
    return best ?? wrong();
  }

  function members(value: Value, branch: Schema, steps: Step[]): Violation[] {
    if (value.kind === 'array') return items(value, branch, steps);
    return value.kind === 'object' && !value.constructed ? properties(value, branch, steps) : [];
  }

  function items(list: ArrayValue, branch: Schema, steps: Step[]): Violation[] {
    return list.items.flatMap((item, index) => {
      const schema = memberOf(branch, index);
      return schema ? check(item, schema, [...steps, index]) : [];
    });
  }

  function properties(parent: ObjectValue, branch: Schema, steps: Step[]): Violation[] {
    const found = [...parent.properties.values()].flatMap((property): Violation[] => {
      const { key, value, getter } = property;
      const schema = memberOf(branch, key);
      if (schema) return getter ? [] : check(value, schema, [...steps, key], property);
      const refused = branch.additionalProperties === false || isSlip(key, parent, branch);
      return refused
        ? [{ kind: 'key', path: [...steps, key], property, parent, schema: branch }]
        : [];
    });
    // An unknown key is most often the missing one, misspelt.
    if (parent.open || found.some((each) => each.kind === 'key' && each.parent === parent))
      return found;
    const missing = (branch.required ?? []).filter((key) => !parent.properties.has(key));
    return [
      ...found,
      ...missing.map((key) => ({ kind: 'missing' as const, path: steps, key, parent })),
    ];
  }

  return check(root, rootSchema, []);
}

function isJudged(value: Value): boolean {
  return (
    !isOpaque(value) && !is(value, undefined) && !(value.kind === 'primitive' && value.guessed)
  );
}

function isSlip(key: string, parent: ObjectValue, branch: Schema): boolean {
  if (!branch.watchesSpelling) return false;
  const unset = Object.keys(branch.properties ?? {}).filter((name) => !parent.properties.has(name));
  return closest(key, unset, key.length < 5 ? 0 : 1) !== undefined;
}

/** A wrong value may be what tells branches apart, as `cache.type` does, so it counts for more. */
function weightOf(violations: Violation[]): number {
  return violations.reduce((sum, { kind }) => sum + (kind === 'key' ? 2 : 3), 0);
}

function hasType(value: Value, branch: Schema): boolean {
  const choices = 'const' in branch ? [branch.const] : branch.enum;
  if (choices) return value.kind === 'primitive' && choices.includes(value.value);
  if (branch.instanceof === 'Function') return value.kind === 'function';
  if (branch.instanceof === 'RegExp') return value.kind === 'regexp';
  if (branch.instanceof === 'Array') return value.kind === 'array';
  if (branch.instanceof)
    return (
      value.kind === 'object' && (branch.instanceof === 'Object' || Boolean(value.constructed))
    );
  return [branch.type ?? 'any']
    .flat()
    .some((type) => type === 'any' || typesOf(value, branch).includes(type));
}

function typesOf(value: Value, branch: Schema): string[] {
  // To a validator a regular expression is an object with no keys.
  if (value.kind === 'regexp') return branch.required?.length ? [] : ['object'];
  if (value.kind !== 'primitive') return [value.kind];
  if (value.value === null) return ['null'];
  return Number.isInteger(value.value) ? ['number', 'integer'] : [typeof value.value];
}

function flawIn(value: Value, branch: Schema): Flaw | undefined {
  if (value.kind === 'primitive') return flawInPrimitive(value, branch);
  const empty = value.kind === 'array' && !value.open && value.items.length === 0;
  return empty && branch.minItems ? 'empty' : undefined;
}

function flawInPrimitive({ value }: Primitive, branch: Schema): Flaw | undefined {
  const { minimum = -Infinity, maximum = Infinity, minLength, absolutePath, pattern } = branch;
  if (typeof value === 'number') return value < minimum || value > maximum ? 'range' : undefined;
  if (typeof value !== 'string') return undefined;
  if (value === '' && minLength) return 'empty';
  if (absolutePath === true && !isAbsolute(value)) return 'relative';
  if (absolutePath === false && isAbsolute(value)) return 'absolute';
  return pattern && !new RegExp(pattern).test(value) ? 'pattern' : undefined;
}

/** webpack takes the paths of any system, on any system. */
function isAbsolute(file: string): boolean {
  return path.win32.isAbsolute(file) || file.startsWith('file:');
}
