// What `define` and `envPrefix` put into the bundle, and the sources that use it.
import { replace } from '../../../configs/edits/patch';
import { SourceFile, textOf, walk } from '../../../configs/evaluate/source';
import { is, isText, propertiesOf, type Value } from '../../../configs/evaluate/values';
import { definitionProblems } from '../../../configs/rules/define-value';
import { changeTo, type Findings } from '../../../configs/rules/rule';
import { closest, didYouMean, quoted } from '../../../configs/spelling';
import type { SyntaxRule } from '../../syntax-rules';
import { isReference } from '../../variable-reads';
import type { ViteConfig } from '../model/config';
import { occursInSources } from '../model/graph';

export function* definitions(config: ViteConfig): Findings {
  // Vite turns an object into JSON, so only the strings at the top are code.
  yield* definitionProblems(config.get('define'), "'define'", { nested: false });
  if (config.major < 8) yield* expressions(config.get('define'));
  const prefix = config.get('envPrefix');
  const empty = (prefix?.kind === 'array' ? prefix.items : [prefix]).find((each) => is(each, ''));
  if (prefix && empty) {
    const message =
      "Vite rejects an empty 'envPrefix', because it would expose every environment variable. Use a prefix such as 'VITE_'.";
    yield { code: 'exposed-environment', severity: 'error', at: empty.site, message };
  }
}

/** esbuild takes a name or a literal, and no other code. */
function* expressions(table: Value | undefined): Findings {
  for (const { value } of propertiesOf(table)) {
    const root = isText(value) && !value.made && new SourceFile('value.json', value.value).root;
    if (!root || !/^(Call|New|Logical|Conditional|Object|Array)Expression$/.test(root.type))
      continue;
    const names: unknown[] = [];
    walk(root, (node, parent) => {
      const isKey = parent?.type === 'ObjectProperty' && parent.key === node;
      if (node.type === 'Identifier' && !isKey) names.push(node);
    });
    const message = "Before Vite 8, a 'define' value must be JSON or a single identifier.";
    if (names.length > 0)
      yield { code: 'define-value', severity: 'error', at: value.site, message };
  }
}

/** A constant is replaced where its name stands alone, and spelt as in the config. */
export const constants: SyntaxRule<ViteConfig> = {
  sign: /\b__[A-Z]\w*__\b/,
  *check({ source, node }, config) {
    const table = config.get('define');
    if (node.type !== 'Identifier' || !/^__[A-Z]\w*__$/.test(node.name)) return;
    if (table?.kind !== 'object' || table.open || config.pluginsMay('configure') || !config.builds)
      return;
    const { name } = node;
    const parent = source.parentOf(node);
    const isMember =
      parent?.type === 'MemberExpression' && parent.property === node && !parent.computed;
    const at = { source, node: isMember ? parent : node };
    const better = isMember ? name : closest(name, table.properties.keys(), 2);
    if (!better || !table.properties.has(better) || table.properties.has(textOf(at))) return;
    if (isMember ? !/^(window|globalThis|self)\./.test(textOf(at)) : !isReference({ source, node }))
      return;
    if (occursInSources(new RegExp(`${name}['"\\]\\s]*=(?![=>])|typeof ${name}`), config)) return;
    yield {
      code: 'unset-variable',
      at,
      message: isMember
        ? `A build replaces ${quoted(name)} only where it is a plain identifier, so this works in the dev server only. Write ${name} by itself.`
        : `${quoted(name)} is not in 'define'.${didYouMean(better)}`,
      fixes: [changeTo(better, replace(at, better))],
    };
  },
};
