// Options that an older webpack, dev server, loader or plugin had.
import { isBuiltin } from 'node:module';
import { remove } from '../../../configs/edits/lists';
import { fix, literal, type Change } from '../../../configs/edits/patch';
import { moveOption, renameKey } from '../../../configs/edits/properties';
import {
  is,
  isFalsy,
  propertyOf,
  get,
  stringOf,
  type Property,
} from '../../../configs/evaluate/values';
import { allows, optionsIn, type OptionSet, type Key } from '../../../configs/options/schema';
import { validate, type Violation } from '../../../configs/options/validate';
import { changeTo, type Finding } from '../../../configs/rules/rule';
import { quoted } from '../../../configs/spelling';
import { MOVED_OPTIONS, type Migration } from './removed-option.table';

type Refused = Violation & { kind: 'key' };

export function removedOption(
  violation: Refused,
  set: OptionSet,
  title: string,
): Finding | undefined {
  const { property, parent, path } = violation;
  const migration = MOVED_OPTIONS[set.owner]?.[tableKey(path)] ?? nodePolyfill(violation, set);
  if (!migration) return undefined;
  const name = quoted(property.key);
  const finding = { code: 'removed-option', at: property.keySite, leftover: true } as const;
  const removal = fix(`Remove ${name}`, remove(property.site));
  if (migration.advice)
    return { ...finding, message: `${title} no longer has ${name}. ${migration.advice}` };
  if (!migration.to)
    return {
      ...finding,
      message: `${title} no longer has ${name}. Remove it: nothing is needed in its place.`,
      fixes: [removal],
    };

  const relative = migration.to.startsWith('./');
  const keys = migration.to.replace('./', '').split('.');
  // The installed release may be older than the one that brought the new option.
  if (!allows(relative ? violation.schema : set.schema, keys)) return undefined;
  const root = relative ? parent : set.value;
  const message = `${title} has replaced ${name} with ${quoted(keys.join('.'))}.`;
  const replaced = { ...finding, message, data: { suggestion: keys.join('.') } };
  if (root.kind !== 'object') return replaced;
  const needless = migration.values && is(property.value, false) && !('false' in migration.values);
  const taken = propertyOf(get(root, ...keys.slice(0, -1)), keys.at(-1) ?? '');
  if (needless) return { ...replaced, fixes: [removal] };
  const code = migration.values ? newValue(property, migration.values) : undefined;
  const change: Change =
    migration.values && !code ? undefined : moveOption(root, property, keys, code);
  const moving = fix(`Replace with ${quoted(keys.join('.'))}`, change);
  // `hot: true` with `hotOnly: true` was the usual pair, and either of them will do.
  return { ...replaced, fixes: [taken && migration.values ? removal : moving] };
}

/** The table read backwards: an option from the documentation of a later release. */
export function laterOption(
  { property, path, schema }: Refused,
  { owner }: OptionSet,
  title: string,
): Finding | undefined {
  const holder = tableKey(path).slice(0, -property.key.length);
  const old = Object.entries(MOVED_OPTIONS[owner] ?? {})
    .filter(([key, migration]) => migration?.to === tableKey(path) && key.startsWith(holder))
    .map(([key]) => key.slice(holder.length))
    .find((key) => optionsIn(schema).has(key));
  if (!old) return undefined;
  const fits = validate(property.value, optionsIn(schema).get(old) ?? {}).length === 0;
  return {
    code: 'unknown-option',
    reason: 'other-name',
    at: property.keySite,
    message: `${quoted(property.key)} needs a newer version than ${title}. Use ${quoted(old)}.`,
    fixes: [changeTo(old, fits ? renameKey(property, old) : undefined)],
  };
}

/** Rules nest and are numbered, so the table knows all of them as `rule`, and their loaders as `use`. */
function tableKey(path: Key[]): string {
  const keys = path.filter((step) => typeof step === 'string');
  const inRule =
    keys[0] === 'module' &&
    keys.length > 2 &&
    ['rules', 'oneOf', 'use'].includes(keys.at(-2) ?? '');
  return (inRule ? [keys.at(-2) === 'use' ? 'use' : 'rule', keys.at(-1)] : keys).join('.');
}

function nodePolyfill({ path, property }: Refused, { owner }: OptionSet): Migration | undefined {
  const { key, value } = property;
  if (owner !== 'webpack' || path.length !== 2 || path[0] !== 'node' || !isBuiltin(key))
    return undefined;
  if (stringOf(value) === 'empty' || isFalsy(value))
    return { to: `resolve.fallback.${key}`, values: { empty: false, false: false } };
  return { advice: `Add a polyfill in ${quoted(`resolve.fallback.${key}`)}.` };
}

function newValue(
  { value, site }: Property,
  values: NonNullable<Migration['values']>,
): string | undefined {
  const old = value.kind === 'primitive' && !value.assumed ? String(value.value) : '';
  if (!Object.hasOwn(values, old)) return undefined;
  const next = values[old];
  return typeof next === 'string' ? literal(site.source, next) : String(next);
}
