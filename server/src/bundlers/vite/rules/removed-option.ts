// Options in a form that another release or another tool takes.
import { fix, literal, replace, wrap } from '../../../configs/edits/patch';
import { expressionOf, setValue } from '../../../configs/edits/properties';
import { dataOf, is, stringOf, type Property } from '../../../configs/evaluate/values';
import { nameOfPath } from '../../../configs/options/schema';
import type { Violation } from '../../../configs/options/validate';
import { isRelative } from '../../../configs/packages/packages';
import type { Finding } from '../../../configs/rules/rule';
import type { Fix } from '../../../core/problem';
import type { ViteConfig } from '../model/config';

export function otherForm(violation: Violation, config: ViteConfig): Finding | undefined {
  if (violation.kind === 'missing' || !violation.property) return undefined;
  const { property } = violation;
  const { key, keySite: at, value } = property;
  const name = nameOfPath(violation.path);
  if (key === 'pathRewrite' && name.includes('.proxy.')) {
    const message =
      "Vite ignores 'pathRewrite', which is a webpack-dev-server option. Use a 'rewrite' function.";
    return {
      code: 'unknown-option',
      reason: 'other-name',
      severity: 'warning',
      at,
      message,
      fixes: [rewriting(property)],
    };
  }
  if (violation.kind === 'key' || violation.value !== value) return undefined;
  if (key === 'manualChunks' && value.kind === 'object' && config.major >= 8) {
    const message =
      "Vite 8 does not support the object form of 'manualChunks'. Use 'codeSplitting.groups'.";
    return { code: 'removed-option', at, message, fixes: [grouping(property)] };
  }
  if (name === 'worker.plugins' && value.kind === 'array') {
    const list = expressionOf(property);
    const isOwn = list?.node.type === 'ArrayExpression';
    return {
      code: 'deprecated',
      severity: 'info',
      at,
      message: "'worker.plugins' should be a function that returns the array.",
      fixes: [fix('Make it a function', isOwn ? wrap(list, '() => ', '') : undefined)],
    };
  }
  if (name.startsWith('resolve.alias.') && is(value, false)) {
    const message = 'Vite does not support false as an alias. Point the alias to an empty file.';
    return { code: 'invalid-value', severity: 'warning', at: value.site, message };
  }
  if (name === 'server.https' && is(value, true)) {
    const message =
      "Vite does not generate a certificate for 'https: true'. Set 'key' and 'cert', or use @vitejs/plugin-basic-ssl.";
    return { code: 'removed-option', severity: 'warning', at, message };
  }
  if (name === 'server.allowedHosts' && stringOf(value) === 'all') {
    return {
      code: 'invalid-value',
      severity: 'warning',
      at: value.site,
      message: "Vite does not support 'all' here. To allow every host, use true.",
      fixes: [fix('Change to true', setValue(property, 'true'))],
    };
  }
  if (name === 'css.postcss.plugins' && value.kind === 'object') {
    const message =
      "'css.postcss.plugins' must be an array of imported plugins. Only a PostCSS config file accepts their names.";
    return { code: 'invalid-value', at, message };
  }
  return undefined;
}

function entriesOf({ value, site }: Property): [string, unknown][] {
  const known = site.node.type === 'ObjectProperty' && value.kind === 'object' && dataOf(value);
  return known ? Object.entries(known.data as object) : [];
}

function rewriting(property: Property): Fix | undefined {
  const { source } = property.site;
  const entries = entriesOf(property);
  const calls = entries.flatMap(([pattern, text]) =>
    typeof text === 'string' && pattern !== ''
      ? `.replace(/${pattern.replace(/\\?\//g, '\\/')}/, ${literal(source, text)})`
      : [],
  );
  // webpack applies only the first rule that matches, which a chain of calls would not.
  const isSingle = entries.length === 1 && calls.length === 1;
  const change = isSingle
    ? replace(property.site, `rewrite: (path) => path${calls.join('')}`)
    : undefined;
  return fix("Change to 'rewrite'", change);
}

function grouping(property: Property): Fix | undefined {
  const { source } = property.site;
  const isPackage = (name: unknown): name is string =>
    typeof name === 'string' &&
    /^[@\w][\w./-]*$/.test(name) &&
    !isRelative(name) &&
    !/^(@|src)\//.test(name);
  const groups = entriesOf(property).map(([name, members]) => {
    if (!Array.isArray(members) || members.length === 0 || !members.every(isPackage))
      return undefined;
    const names = members.map((each) => each.replaceAll('.', '\\.').replaceAll('/', '[\\\\/]'));
    return `{ name: ${literal(source, name)}, test: /node_modules[\\\\/](${names.join('|')})[\\\\/.]/ }`;
  });
  const code = `codeSplitting: { groups: [${groups.join(', ')}] }`;
  const isWhole = groups.length > 0 && groups.every(Boolean);
  return fix("Change to 'codeSplitting'", isWhole ? replace(property.site, code) : undefined);
}
