// Values whose shape has changed between releases.
import { remove } from '../../../configs/edits/lists';
import {
  all,
  fix,
  literal,
  replace,
  setString,
  wrap,
  type Change,
} from '../../../configs/edits/patch';
import { expressionOf } from '../../../configs/edits/properties';
import { spanOf, textOf } from '../../../configs/evaluate/source';
import { is, isText, type ObjectValue, type Value } from '../../../configs/evaluate/values';
import { choicesOf } from '../../../configs/options/describe';
import { branchesOf, nameOfPath, schemaAt, type OptionSet } from '../../../configs/options/schema';
import { validate, type Violation } from '../../../configs/options/validate';
import type { Finding } from '../../../configs/rules/rule';
import { quoted } from '../../../configs/spelling';

type Refused = Violation & { kind: 'value' };

export function oldShape(violation: Refused, set: OptionSet): Finding | undefined {
  const { value, property } = violation;
  const where = `${set.owner} ${nameOfPath(violation.path)}`.trim();
  const found = (message: string, title: string, change: Change, at = value.site): Finding => ({
    code: 'removed-option',
    leftover: true,
    at,
    message,
    fixes: [fix(title, change)],
  });

  if (where === 'webpack devtool' && isText(value)) {
    const words = (text: string): string =>
      text
        .replace(/^[#@]+/, '')
        .split('-')
        .sort()
        .join();
    const name = choicesOf(violation.schema).find(
      (choice) => words(String(choice)) === words(value.value),
    );
    if (typeof name === 'string') {
      return found(
        `In ${set.title}, this devtool is called ${quoted(name)}.`,
        `Change to ${quoted(name)}`,
        setString(value, name),
      );
    }
  }
  if (where === 'webpack devServer.proxy' && value.kind === 'object') {
    const message =
      "'proxy' must be an array in this version of the dev server, with each item's paths in 'context'.";
    return found(message, 'Convert to an array', proxyList(value));
  }
  if (/^webpack optimization\.splitChunks.*\.name$/.test(where) && is(value, true) && property) {
    return found(
      `${set.title} no longer supports 'name: true', because it names split chunks automatically. Remove it.`,
      "Remove 'name'",
      remove(property.site),
    );
  }
  if (where === 'IgnorePlugin' && value.kind === 'regexp') {
    const [first, second] = argumentsOf(set);
    const close = second ? wrap(second, 'contextRegExp: ', ' }') : [];
    const change = first && all(wrap(first, '{ resourceRegExp: ', second ? '' : ' }'), close);
    return found(
      "IgnorePlugin now expects one object, with 'resourceRegExp' and 'contextRegExp'.",
      'Pass an object',
      change,
      first,
    );
  }
  if (where === 'clean-webpack-plugin' && value.kind !== 'object') {
    const [first, ...rest] = argumentsOf(set);
    const change =
      first && replace({ ...spanOf(first), end: spanOf(rest.at(-1) ?? first).end }, '');
    const trailing =
      first && /^\s*,/.test(first.source.text.slice(spanOf(rest.at(-1) ?? first).end));
    return found(
      `${set.title} no longer accepts a list of folders, and always cleans 'output.path'. Remove the arguments.`,
      'Remove the arguments',
      trailing ? undefined : change,
      first,
    );
  }
  const key = violation.path.length === 0 && set.call ? soleKeyFor(value, violation) : undefined;
  if (key) {
    const [first, second] = argumentsOf(set);
    const change = first && !second ? wrap(first, `{ ${key}: `, ' }') : undefined;
    return found(
      `${set.title} expects an object. Move this array into its ${quoted(key)} option.`,
      `Move into ${quoted(key)}`,
      change,
      first,
    );
  }
  return undefined;
}

function argumentsOf({ call }: OptionSet): Value['site'][] {
  return call?.node.type === 'NewExpression'
    ? call.node.arguments.map((node) => ({ source: call.source, node }))
    : [];
}

/** The one option that a plugin requires, if it takes a list such as `value`. */
function soleKeyFor(value: Value, { schema }: Refused): string | undefined {
  const [key, ...others] = branchesOf(schema).flatMap(({ required = [] }) => required);
  const wanted = key !== undefined && others.length === 0 && schemaAt(schema, [key]);
  return wanted &&
    value.kind === 'array' &&
    validate(value, wanted).every(({ path }) => path.length > 0)
    ? key
    : undefined;
}

/** `{ '/api': { target } }` becomes `[{ context: ['/api'], target }]`. */
export function proxyList(table: ObjectValue): Change {
  const { source, node } = table.site;
  if (
    node.type !== 'ObjectExpression' ||
    table.open ||
    node.properties.length !== table.properties.size
  )
    return undefined;
  if (table.properties.has('target')) return wrap(table.site, '[', ']');
  const entries = [...table.properties.values()].map((property) => {
    const expression = expressionOf(property);
    if (!expression || property.site.node.type !== 'ObjectProperty' || property.site.node.shorthand)
      return undefined;
    const key = property.site.node.computed
      ? textOf(property.keySite)
      : literal(source, property.key);
    const { start, end } = spanOf(expression);
    const head = { ...spanOf(property.site), end: start };
    const context = `context: [${key}],`;
    if (expression.node.type === 'ObjectExpression') {
      const gap = /^\s*/.exec(source.text.slice(start + 1))?.[0] ?? '';
      return replace({ ...head, end: start + 1 }, `{${gap}${context}`);
    }
    const isTarget = isText(property.value) || expression.node.type === 'TemplateLiteral';
    if (!isTarget && property.value.kind !== 'object') return undefined;
    return all(
      replace(head, `{ ${context} ${isTarget ? 'target: ' : '...'}`),
      replace({ source, start: end, end }, ' }'),
    );
  });
  const { start, end } = spanOf(table.site);
  const inline = !textOf(table.site).startsWith('{\n') && !textOf(table.site).startsWith('{\r');
  const [open, close] = inline
    ? [/^\{ */, / *\}$/].map((edge) => edge.exec(textOf(table.site))?.[0].length ?? 1)
    : [];
  return all(
    replace({ source, start, end: start + (open ?? 1) }, '['),
    ...entries,
    replace({ source, start: end - (close ?? 1), end }, ']'),
  );
}
