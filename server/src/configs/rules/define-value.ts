// Bundlers paste the strings of a `define` table into the code as they are.
import { parseExpression } from '@babel/parser';
import { fix } from '../edits/patch';
import { codeOf, expressionOf, setValue } from '../edits/properties';
import { LIMITS } from '../evaluate/limits';
import { textOf } from '../evaluate/source';
import { isText, propertyOf, type Property, type Value } from '../evaluate/values';
import type { Findings } from './rule';
import { quoted } from '../spelling';

const GLOBALS =
  /^(window|self|document|globalThis|global|navigator|location|process|undefined|require|module|exports|this|NaN|Infinity|__\w+|[_$].*|React|Vue|Zepto)$/;

/** A date, or what a command prints. */
const GIVES_TEXT = /^new Date\(.*\)\.to\w+String\([^()]*\)$|^(\w+\.)?execSync\(['"`]git /;

export function definitionsIn(
  table: Value | undefined,
  prefix = '',
  depth = 0,
): [name: string, Property][] {
  if (table?.kind !== 'object' || table.constructed || depth > LIMITS.depth / 16) return [];
  return [...table.properties.values()].flatMap((property) => [
    [prefix + property.key, property],
    ...definitionsIn(property.value, `${prefix}${property.key}.`, depth + 1),
  ]);
}

/**
 * `define-value` and `exposed-environment`.
 * @param subject What the table is called in messages.
 * @param nested Whether the strings within its objects are code too.
 */
export function* definitionProblems(
  table: Value | undefined,
  subject: string,
  { nested = true } = {},
): Findings {
  yield* exposedEnvironment(table);
  for (const [name, property] of definitionsIn(table)) {
    yield* exposedEnvironment(property.value, expressionOf(property));
    if (!nested && propertyOf(table, name) !== property) continue;
    const { value } = property;
    const fromEnvironment =
      value.kind === 'unknown' &&
      /^((process\.env|loadEnv)\.(NODE_ENV|\w*(URL|URI|HOST|KEY|TOKEN|VERSION|version|NAME))|argv\.mode)$/.test(
        value.key,
      );
    const code = codeOf(property);
    const problem = isText(value)
      ? misreading(value.value, name)
      : fromEnvironment || GIVES_TEXT.test(code ?? '')
        ? 'code, not as a string'
        : undefined;
    if (!problem || code === undefined) continue;
    const message = `${subject} inserts ${isText(value) && !value.assumed ? quoted(value.value) : 'this value'} as ${problem}. Wrap it in JSON.stringify().`;
    const at =
      property.site.node.type === 'ObjectProperty'
        ? { ...property.site, node: property.site.node.value }
        : value.site;
    yield {
      code: 'define-value',
      at,
      message,
      fixes: [fix('Wrap in JSON.stringify()', setValue(property, `JSON.stringify(${code})`))],
    };
  }
}

/** All of `process.env`: itself, as JSON, as a list of names, or spread into an object. */
export function* exposedEnvironment(value: Value | undefined, site = value?.site): Findings {
  const isWhole =
    value?.kind === 'unknown' &&
    /^(process\.env|(stringify|(Object\.)?keys)\(process\.env\))$/.test(value.key);
  const spreads = (value?.kind === 'object' ? value.literals : []).flatMap(({ source, node }) =>
    node.properties
      .map((each) => ({ source, node: each }))
      .filter((each) => textOf(each) === '...process.env'),
  );
  for (const at of isWhole && site ? [site] : spreads) {
    const message =
      'This can put every environment variable of the build machine into the bundle, including secrets. List only the variables that you need.';
    yield { code: 'exposed-environment', at, message };
  }
}

/** How text that was meant as a string is taken instead. Nothing, if it looks like code. */
function misreading(text: string, name: string): string | undefined {
  // Nearly all have been through JSON.stringify, and parsing them again and again takes time.
  if (/^"[^"\\\n]*"$/.test(text)) return undefined;
  try {
    const node = parseExpression(text, { allowImportExportEverywhere: true, sourceType: 'module' });
    // One variable may well stand for another.
    const isSetting = /^[A-Z_\d]+$|^(process\.env|import\.meta\.env)\.|^[a-z]+[A-Z]\w*$/.test(name);
    const isVariable = GLOBALS.test(text) || text in globalThis || /[a-z][A-Z]/.test(text);
    if (node.type === 'Identifier')
      return isSetting && !isVariable ? 'a variable name, not as a string' : undefined;
    if (/^(\/[\w-]+)+\/(\w\w+)?$/.test(text) && !/pattern|regex/i.test(name))
      return 'code, not as a string';
    return /^(\d+(-\d+){2}|[a-z]+(-[a-z\d]+)+|[a-z\d-]+(\.[a-z\d-]+)*\.(com|org|net|io|dev))$/.test(
      text,
    )
      ? 'code, not as a string'
      : undefined;
  } catch {
    return text.trim() === '' || text.trimEnd().endsWith(';')
      ? undefined
      : 'code, where it is a syntax error';
  }
}
