// A key that a schema does not know: misspelt, in the wrong object, or another tool's.
import { remove } from '../edits/lists';
import { fix } from '../edits/patch';
import { moveOption, renameKey } from '../edits/properties';
import type { ObjectValue, Property } from '../evaluate/values';
import { nameOfPath, optionsIn, schemaAt } from '../options/schema';
import type { Key, OptionSet, Schema } from '../options/schema';
import { validate, type Violation } from '../options/validate';
import { closest, didYouMean, meant, quoted } from '../spelling';
import { changeTo, type Finding } from './rule';

export type UnknownKey = Violation & { kind: 'key' };

export interface OptionHome {
  root: ObjectValue;
  keys: string[];
}

/** What a kind knows of its options, beyond their schema. */
export interface Vocabulary {
  /** Near misses that spelling does not explain, each with the key of the same object that it means. */
  synonyms?: ReadonlyMap<string, string>;
  /** Other tools' options, each with this tool's, as dotted paths. The first that the schema has counts. */
  equivalents?: ReadonlyMap<string, readonly string[]>;
  /** Where a key that several sections have most likely belongs. */
  sections?: readonly string[];
  /** Sections into which no key is moved from outside. */
  apart?: readonly string[];
  /** Where the key belongs, if that is outside the schema. */
  home?(): OptionHome | undefined;
  /** Where it may belong, if nothing else explains it. */
  possibleHome?(): OptionHome | undefined;
}

const MAX_SEARCH_DEPTH = 3;

/** @param title What the key is not an option of. */
export function unknownKey(
  violation: UnknownKey,
  set: OptionSet,
  title: string,
  vocabulary: Vocabulary = {},
): Finding {
  const { property, parent, path, schema } = violation;
  const { key } = property;
  const finding = { code: 'unknown-option', at: property.keySite } as const;
  const removal = fix(`Remove ${quoted(key)}`, remove(property.site), 'alternative');
  const other = equivalent(property, nameOfPath(path), set, vocabulary);
  const data = { key, parent: nameOfPath(path.slice(0, -1)) };
  if (other)
    return {
      ...finding,
      ...other,
      reason: 'other-name',
      data: { ...data, ...other.data },
      fixes: [...(other.fixes ?? []), removal],
    };

  const options = optionsIn(schema);
  const unset = [...options.keys()].filter((name) => !parent.properties.has(name));
  const fits = (name: string): boolean => accepts(options.get(name), property);
  // A value is tried only on names that are in question, since that may mean reading their types.
  const near = unset.filter((name) => meant(key, [name]) !== undefined).filter(fits);
  const synonym = unset.find((name) => name === vocabulary.synonyms?.get(key) && fits(name));
  const typo = closest(key, near, 1) ?? closest(key, unset, key.length < 5 ? 0 : 1);
  // At the top, a synonym such as 'server' is more likely an option that has left its section.
  const isMisnamed = typo ?? (path.length > 1 ? synonym : undefined);
  const home = isMisnamed
    ? undefined
    : (vocabulary.home?.() ?? schemaHome(violation, set, vocabulary));
  if (home) {
    const target =
      home.keys.length > 1 ? quoted(home.keys.slice(0, -1).join('.')) : 'the top level';
    const message = `${quoted(key)} belongs ${home.keys.length > 1 ? 'in' : 'at'} ${target}.`;
    return {
      ...finding,
      reason: 'misplaced',
      data: { ...data, suggestion: home.keys.join('.') },
      message,
      fixes: [fix(`Move to ${target}`, moveOption(home.root, property, home.keys))],
    };
  }

  const name = typo ?? synonym ?? meant(key, near) ?? closest(key, unset);
  const isCaseOnly = name?.toLowerCase() === key.toLowerCase();
  const renaming =
    name === undefined
      ? undefined
      : changeTo(name, renameKey(property, name), isCaseOnly ? 'safe' : 'preferred');
  const nest = name ? undefined : vocabulary.possibleHome?.();
  const moving =
    nest &&
    fix(
      `Move to ${quoted(nest.keys[0] ?? '')}`,
      moveOption(nest.root, property, nest.keys),
      'alternative',
    );
  return {
    ...finding,
    reason: name ? 'misspelled' : 'unrecognized',
    data: { ...data, suggestion: name },
    message: `${quoted(key)} is not an option of ${title}.${didYouMean(name)}`,
    fixes: [renaming, moving, removal],
  };
}

function accepts(schema: Schema | undefined, { value }: Property): boolean {
  return schema !== undefined && validate(value, schema).every(({ path }) => path.length > 0);
}

/** Another tool's option. One of its sections, such as `output`, is moved an option at a time. */
function equivalent(
  property: Property,
  name: string,
  set: OptionSet,
  vocabulary: Vocabulary,
): Pick<Finding, 'data' | 'message' | 'fixes'> | undefined {
  const { value: root, schema, title } = set;
  const target = vocabulary.equivalents
    ?.get(name)
    ?.find((each) => schemaAt(schema, each.split('.')));
  if (target === undefined) {
    const { value } = property;
    const isSection = vocabulary.equivalents && value.kind === 'object' && !name.includes('.');
    const found = [...(isSection ? value.properties.values() : [])].flatMap(
      (member) => equivalent(member, `${name}.${member.key}`, set, vocabulary) ?? [],
    );
    return found.find(({ fixes }) => fixes?.[0]) ?? found[0];
  }
  const keys = target.split('.');
  const movable = root.kind === 'object' && accepts(schemaAt(schema, keys), property);
  return {
    data: { suggestion: target },
    message: `${quoted(name)} is not an option of ${title}. Use ${quoted(target)} instead.`,
    fixes: [changeTo(target, movable ? moveOption(root, property, keys) : undefined)],
  };
}

/** The nearest other place in the schema that takes this key with this value. */
function schemaHome(
  { property, path, parent, schema }: UnknownKey,
  set: OptionSet,
  { sections = [], apart = [] }: Vocabulary,
): OptionHome | undefined {
  // Nothing in a list has one path from the top, so there the search stays within the item.
  const inList = path.some((step) => typeof step === 'number');
  const root = inList ? parent : set.value;
  const from: Key[] = inList ? [] : path.slice(0, -1);
  const homes: { keys: string[]; cost: number }[] = [];
  const search = (within: Schema, above: string[], deprecated: boolean): void => {
    for (const [name, option] of optionsIn(within)) {
      const keys = [...above, name];
      const [section = ''] = keys;
      if (above.length > 0 && apart.includes(section) && from[0] !== section) return;
      const shared = keys.findIndex((key, index) => key !== from[index]);
      const isOld = deprecated || (shared >= 0 && option.deprecated === true);
      if (name === property.key && accepts(option, property)) {
        const rank = sections.indexOf(section);
        const unlikely = keys.length === 1 ? 0 : rank < 0 ? 0.9 : rank / 10;
        const cost = from.length + keys.length - 2 * shared + unlikely + (isOld ? 0.05 : 0);
        homes.push({ keys, cost });
      }
      // The search also goes one level below the key's own object, however deep that is.
      const isNear = shared < 0 || (shared === from.length && keys.length === shared + 1);
      if (keys.length < MAX_SEARCH_DEPTH || isNear) search(option, keys, isOld);
    }
  };
  search(inList ? schema : set.schema, [], false);
  const [best] = homes.sort((a, b) => a.cost - b.cost);
  return best && root.kind === 'object' ? { root, keys: best.keys } : undefined;
}
