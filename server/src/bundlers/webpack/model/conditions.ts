// Whether a rule applies to a file. `undefined` is the answer where that is not known.
import { LIMITS } from '../../../configs/evaluate/limits';
import { get, isText, type ObjectValue, type Value } from '../../../configs/evaluate/values';

export interface Resource {
  file: string;
  /** With its `?`. */
  query?: string;
  issuer?: string;
  /** webpack's name for the kind of import: `esm`, `commonjs` or `url`. */
  dependency?: string;
}

type Answer = boolean | undefined;

/** Conditions on things that only a build knows. */
const UNKNOWABLE = [
  'assert',
  'with',
  'compiler',
  'descriptionData',
  'descriptionRelativePath',
  'glob',
  'issuerLayer',
  'mimetype',
  'phase',
  'scheme',
];

export function applies(
  rule: ObjectValue,
  { file, query = '', issuer, dependency }: Resource,
): Answer {
  const subjects = [
    ['test', file],
    ['include', file],
    ['resource', file],
    ['realResource', file],
    ['resourceQuery', query],
    ['resourceFragment', ''],
    ['issuer', issuer],
    ['dependency', dependency],
  ] as const;
  const answers: Answer[] = [];
  for (const [key, subject] of subjects) {
    const condition = get(rule, key);
    const answer = !condition || (subject === undefined ? undefined : matches(condition, subject));
    // Most rules are out at their first condition.
    if (answer === false) return false;
    answers.push(answer);
  }
  const exclude = get(rule, 'exclude');
  const knowable = UNKNOWABLE.some((key) => rule.properties.has(key)) ? undefined : true;
  return every([...answers, !exclude || not(matches(exclude, file)), knowable]);
}

export function matches(condition: Value, subject: string, depth = 0): Answer {
  const inner = (part: Value): Answer =>
    depth > LIMITS.depth / 8 ? undefined : matches(part, subject, depth + 1);
  if (isText(condition))
    return condition.value === '' ? subject === '' : subject.startsWith(condition.value);
  if (condition.kind === 'regexp') return subject.search(condition.value) >= 0;
  if (condition.kind === 'array')
    return some([...condition.items.map(inner), condition.open && undefined]);
  if (condition.kind !== 'object' || condition.open) return undefined;
  return every(
    [...condition.properties.values()].map(({ key, value }) => {
      if (key === 'not' || key === 'exclude') return not(inner(value));
      if (key === 'and')
        return value.kind === 'array' && !value.open ? every(value.items.map(inner)) : undefined;
      return ['or', 'test', 'include'].includes(key) ? inner(value) : undefined;
    }),
  );
}

function not(answer: Answer): Answer {
  return answer === undefined ? undefined : !answer;
}

function every(answers: Answer[]): Answer {
  return answers.includes(false) ? false : answers.includes(undefined) ? undefined : true;
}

function some(answers: Answer[]): Answer {
  return not(every(answers.map(not)));
}
