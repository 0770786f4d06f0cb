// The comments within `import()`, which webpack evaluates as the inside of an object.
import { parseExpression } from '@babel/parser';
import type { Node, ObjectProperty } from '@babel/types';
import { fix, literal, replace } from '../../../configs/edits/patch';
import { spanOf, writtenName, writtenString } from '../../../configs/evaluate/source';
import type { Place, Span } from '../../../configs/evaluate/source';
import type { Finding, Findings } from '../../../configs/rules/rule';
import { closest, didYouMean, either, quoted } from '../../../configs/spelling';
import type { WebpackEdge } from '../model/graph';
import { MAGIC_KEYS, type MagicKey } from '../model/magic-comments';

const TYPES: Record<string, MagicKey['types'][number] | undefined> = {
  StringLiteral: 'string',
  TemplateLiteral: 'string',
  BooleanLiteral: 'boolean',
  NumericLiteral: 'number',
  UnaryExpression: 'number',
  RegExpLiteral: 'regexp',
  ArrayExpression: 'array',
  ObjectExpression: 'object',
};
const NOUNS = {
  string: 'a string in quotes',
  boolean: 'true or false',
  number: 'a number',
  regexp: 'a regular expression',
  array: 'an array',
  object: 'an object',
};

export function* magicComments(edge: WebpackEdge, at: Place): Findings {
  const { source } = spanOf(at);
  for (const { text, start, end } of edge.import.comments ?? []) {
    if (!/^[\s*]*web-?pack\w+\s*[:=]|^\s*webpack[A-Z]\w+\s*(["']|$)/i.test(text)) continue;
    const properties = parse(text);
    if (properties) {
      // The brace that was put in front shifts every offset by one.
      const spanFor = (node: Node): Span => ({
        source,
        start: start + (node.start ?? 0) - 1,
        end: start + (node.end ?? 0) - 1,
      });
      yield* properties.flatMap((property) => judgeSetting(property, spanFor) ?? []);
      continue;
    }
    const mended = text
      .replace(/^\*/, '')
      .replace(/(webpack\w+)\s*=\s*|(webpack\w+)\s+(?=["'])/g, '$1$2: ')
      .replace(
        /(webpackChunkName:\s*)([^\s"',]+)/,
        (_, key: string, name: string) => key + literal(source, name),
      )
      .replace(/(["'\w]);?(\s+webpack[A-Z])/g, '$1,$2')
      .replace(/;(\s*)$/, '$1');
    const span = { source, start, end };
    yield {
      code: 'magic-comment',
      at: span,
      message:
        "webpack can't parse this magic comment. Write it as 'key: value' pairs, separated by commas.",
      fixes: [parse(mended) && fix('Correct the comment', replace(span, mended))],
    };
  }
}

function parse(text: string): ObjectProperty[] | undefined {
  try {
    const node = parseExpression(`{${text}\n}`);
    return node.type === 'ObjectExpression'
      ? node.properties.filter((each) => each.type === 'ObjectProperty')
      : undefined;
  } catch {
    return undefined;
  }
}

function judgeSetting(
  { key, value, shorthand }: ObjectProperty,
  spanFor: (node: Node) => Span,
): Finding | undefined {
  const name = writtenName(key) ?? '';
  const known = MAGIC_KEYS.get(name);
  const changing = (at: Span, message: string, code: string | undefined): Finding => ({
    code: 'magic-comment',
    at,
    message,
    fixes: code === undefined ? [] : [fix(`Change to ${code}`, replace(at, code))],
  });
  if (!known) {
    // A newer webpack may know more keys, so only a typo is marked.
    const better =
      name === 'webpackChunk' || name === 'webpackName'
        ? 'webpackChunkName'
        : closest(name, MAGIC_KEYS.keys(), 2);
    return better === undefined
      ? undefined
      : changing(spanFor(key), `webpack ignores ${quoted(name)}.${didYouMean(better)}`, better);
  }
  const at = spanFor(value);
  const text = writtenString(value);
  const type = TYPES[value.type];
  if (type && known.types.includes(type)) {
    if (!known.choices || text === undefined || known.choices.includes(text)) return undefined;
    const better = closest(text, known.choices);
    return changing(
      at,
      `${name} must be ${either(known.choices.map(quoted))}.`,
      better && literal(at.source, better),
    );
  }
  const written = at.source.text.slice(at.start, at.end);
  const unquoted =
    known.types.includes('boolean') && /^(true|false)$/.test(text ?? '') ? text : undefined;
  const code = shorthand
    ? known.types.includes('boolean')
      ? `${name}: true`
      : undefined
    : known.types.includes('string') && !type
      ? literal(at.source, written)
      : unquoted;
  return changing(at, `${name} must be ${either(known.types.map((each) => NOUNS[each]))}.`, code);
}
