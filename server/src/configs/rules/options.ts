// Holds options against a schema, for a kind that has little to add to what the schema says.
import { fix } from '../edits/patch';
import { renameKey } from '../edits/properties';
import { LIMITS } from '../evaluate/limits';
import { is, isFalsy, stringOf, type Value } from '../evaluate/values';
import { branchesOf, nameOfPath, schemaAt } from '../options/schema';
import type { Key, OptionSet, Schema } from '../options/schema';
import { validate, type Violation } from '../options/validate';
import { quoted } from '../spelling';
import { refusedValue } from './invalid-value';
import type { Finding, Findings } from './rule';
import { unknownKey, type Vocabulary } from './unknown-option';

export interface OptionRules extends Vocabulary {
  /** Is asked first. `null` means that nothing is wrong. */
  explain?(violation: Violation, set: OptionSet): Finding | null | undefined;
}

/** `unknown-option`, `invalid-value` and `missing-option`. In an advisory set they are warnings. */
export function* optionProblems(set: OptionSet, rules: OptionRules = {}): Findings {
  for (const violation of validate(set.value, set.schema)) {
    const own = rules.explain?.(violation, set);
    if (own) yield own;
    // Types leave out `null`, which the code takes as not set.
    const isUnset = set.advisory && violation.kind === 'value' && is(violation.value, null);
    if (own !== undefined || isUnset) continue;
    yield { ...explain(violation, set, rules), severity: severityOf(violation, set) };
  }
}

function explain(violation: Violation, set: OptionSet, vocabulary: Vocabulary): Finding {
  if (violation.kind === 'value') return refusedValue(violation, set);
  if (violation.kind === 'missing') return missingOption(violation, set.title);
  const holder = violation.path.slice(0, -1);
  const title = holder.length > 0 ? `${quoted(nameOfPath(holder))} in ${set.title}` : set.title;
  return unknownKey(violation, set, title, vocabulary);
}

export function missingOption(violation: Violation & { kind: 'missing' }, title: string): Finding {
  const subject = violation.path.length > 0 ? quoted(nameOfPath(violation.path)) : title;
  return {
    code: 'missing-option',
    at: violation.parent.site,
    message: `${subject} is missing the required option ${quoted(violation.key)}.`,
  };
}

function severityOf(violation: Violation, { advisory }: OptionSet): Finding['severity'] {
  if (violation.kind === 'key' && violation.schema.watchesSpelling) return 'warning';
  if (!advisory) return undefined;
  if (violation.kind !== 'value') return 'warning';
  // Code that checks nothing takes `false` for off, and `'3000'` for a number.
  const { value, schema } = violation;
  const isNumeral =
    /^\d+$/.test(stringOf(value) ?? '') && branchesOf(schema).some(({ type }) => type === 'number');
  return isFalsy(value) || isNumeral ? 'info' : 'warning';
}

/** Options that the schema takes and marks as deprecated. They still work, so these are hints. */
export function* deprecatedKeys({ value: root, schema }: OptionSet): Findings {
  function* within(holder: Value, parent: Schema, path: Key[]): Findings {
    if (holder.kind !== 'object' || path.length > LIMITS.depth / 8) return;
    for (const property of holder.properties.values()) {
      const { key, keySite: at, value } = property;
      const option = schemaAt(parent, [key]);
      if (option) yield* within(value, option, [...path, key]);
      if (!option?.deprecated) continue;
      const { deprecation = '' } = option;
      const heir = /^use `(\w+)` instead/i.exec(deprecation)?.[1] ?? '';
      const takesOver = schemaAt(parent, [heir]);
      const isSame =
        takesOver && !holder.properties.has(heir) && !validate(value, takesOver).length;
      const advice = deprecation.replaceAll('`', "'").replace(/^./, (c) => ` ${c.toUpperCase()}`);
      yield {
        code: 'deprecated',
        severity: 'hint',
        leftover: true,
        at,
        message: `${quoted(key)} is deprecated.${advice.replace(/(?<=[^.])$/, '.')}`,
        fixes: [
          fix(
            `Change to ${quoted(heir)}`,
            isSame ? renameKey(property, heir) : undefined,
            'alternative',
          ),
        ],
      };
    }
  }
  yield* within(root, schema, []);
}
