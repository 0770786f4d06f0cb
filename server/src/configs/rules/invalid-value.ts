// A value that a schema refuses.
import type { Fix } from '../../core/problem';
import { elementFor, remove } from '../edits/lists';
import { fix, isWrittenOut, replace, setString, wrap } from '../edits/patch';
import { expressionOf } from '../edits/properties';
import { textOf } from '../evaluate/source';
import { array, isText, primitive, type Text, type Value } from '../evaluate/values';
import { choicesOf, expectation, shown } from '../options/describe';
import { nameOfPath, type OptionSet, type Schema } from '../options/schema';
import { validate, type Violation } from '../options/validate';
import { didYouMean, meant, quoted } from '../spelling';
import { changeTo, type Finding } from './rule';

export type RefusedValue = Violation & { kind: 'value' };

export function subjectOf({ path }: Violation, { title }: OptionSet): string {
  return path.length > 0 ? quoted(nameOfPath(path)) : `The argument of ${title}`;
}

/** @param reshape A fix that the kind knows to be better than a change of the value's shape. */
export function refusedValue(violation: RefusedValue, set: OptionSet, reshape?: Fix): Finding {
  const { value, schema, flaw } = violation;
  const subject = subjectOf(violation, set);
  const finding = { code: 'invalid-value', at: value.site } as const;
  if (flaw === 'empty') {
    const removal = elementFor(value) && fix('Remove it', remove(value.site));
    return { ...finding, message: `${subject} cannot be empty.`, fixes: [removal] };
  }

  const names = choicesOf(schema).filter((choice) => typeof choice === 'string');
  const name = isText(value) && !converted(value, schema) ? meant(value.value, names) : undefined;
  if (isText(value) && name) {
    const message = `${quoted(value.value)} is not a valid value for ${subject}.${didYouMean(name)}`;
    return {
      ...finding,
      data: { suggestion: name },
      message,
      fixes: [changeTo(name, setString(value, name))],
    };
  }
  const message =
    isText(value) && flaw === 'pattern'
      ? `${quoted(value.value)} is not a valid value for ${subject}.`
      : `${subject} must be ${expectation(schema) || 'something else'}, not ${described(value)}.`;
  return { ...finding, message, fixes: [reshape ?? reshaping(violation)] };
}

function described(value: Value): string {
  if (value.kind === 'primitive') return shown(value.value);
  return value.kind === 'regexp'
    ? 'a regular expression'
    : `${value.kind === 'function' ? 'a' : 'an'} ${value.kind}`;
}

/** `'false'` for `false` and `'3000'` for `3000`, where the schema takes that. */
function converted(value: Text, schema: Schema): string | undefined {
  const text = value.value === 'none' ? 'false' : value.value;
  if (!/^(true|false|\d+)$/.test(text)) return undefined;
  return validate(primitive(JSON.parse(text) as boolean | number, value.site), schema).length === 0
    ? text
    : undefined;
}

function reshaping({ value, schema, property }: RefusedValue): Fix | undefined {
  const code = isText(value) && isWrittenOut(value) ? converted(value, schema) : undefined;
  if (code) return fix(`Change to ${code}`, replace(value.site, code));
  const expression = property && expressionOf(property);
  if (!expression || expression.node !== value.site.node) return undefined;
  if (value.kind !== 'array' && validate(array([value], value.site), schema).length === 0) {
    return fix('Put it in an array', wrap(expression, '[', ']'));
  }
  const [only, ...others] = value.kind === 'array' && !value.open ? value.items : [];
  const fits =
    only &&
    others.length === 0 &&
    elementFor(only)?.node === only.site.node &&
    validate(only, schema).length === 0;
  return fits ? fix('Take it out of the array', replace(expression, textOf(only.site))) : undefined;
}
