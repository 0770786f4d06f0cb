// Names taken from a package, held against what it really exports.
import type { Node } from '@babel/types';
import type { Fix } from '../../core/problem';
import { fix, replace, type Change } from '../edits/patch';
import { memberNames } from '../evaluate/builtin-packages';
import { lineageOf, spanOf, textOf, type Site } from '../evaluate/source';
import type { FunctionValue, Imported, ObjectValue } from '../evaluate/values';
import { exportedNames } from '../packages/exports';
import type { ProjectFiles } from '../sources/project-files';
import { closest, didYouMean, quoted } from '../spelling';
import { changeTo, type Finding } from './rule';

export function unknownExport(imported: Imported, project: ProjectFiles): Finding | undefined {
  const found = project.packages.exports.find(imported);
  const step = found.kind === 'missing' ? imported.path[found.index] : undefined;
  if (found.kind !== 'missing' || !step) return undefined;
  const { owner } = found;
  const { name, site } = step;
  const holder = [
    imported.request,
    ...memberNames({ ...imported, path: imported.path.slice(0, found.index) }),
  ].join('.');
  const finding = { code: 'unknown-export', at: site } as const;
  const names = exportedNames(owner);
  const nested = names.find(
    (section) =>
      !owner.properties.get(section)?.getter && ownerAt(owner, section)?.properties.has(name),
  );
  const similar = closest(name, names) ?? names.find((each) => each === `${name}Plugin`);
  const isMember = site.source.parentOf(site.node)?.type === 'MemberExpression';

  if (nested && !closest(name, names, 0)) {
    const message = `${name} is exported as ${quoted(`${holder}.${nested}.${name}`)}.`;
    return {
      ...finding,
      message,
      fixes: [
        isMember ? changeTo(`${nested}.${name}`, replace(site, `${nested}.${name}`)) : undefined,
      ],
    };
  }
  // A function with many members, such as a bundler's main export, is a namespace too.
  const isItself =
    owner.kind === 'function' && found.index === imported.path.length - 1 && names.length < 20;
  if (isItself && !similar && (name === 'default' || /plugin$/i.test(name) || name === 'merge')) {
    const message = `${quoted(holder)} has no export named ${quoted(name)}. Import the whole module instead.`;
    return { ...finding, message, fixes: [fix('Import the whole module', wholeImport(site))] };
  }
  const message = `${quoted(holder)} does not export ${quoted(name)}.${didYouMean(similar)}`;
  return {
    ...finding,
    message,
    fixes: [similar === undefined ? undefined : renaming(site, name, similar)],
  };
}

function ownerAt(
  { properties }: ObjectValue | FunctionValue,
  name: string,
): ObjectValue | undefined {
  const value = properties.get(name)?.value;
  return value?.kind === 'object' ? value : undefined;
}

export function renaming(site: Site, name: string, better: string): Fix | undefined {
  const parent = site.source.parentOf(site.node);
  const isShorthand =
    parent &&
    spanOf({ ...site, node: parent }).end === spanOf(site).end &&
    spanOf({ ...site, node: parent }).start === spanOf(site).start;
  const code = !isShorthand
    ? better
    : parent.type === 'ImportSpecifier'
      ? `${better} as ${name}`
      : `${better}: ${name}`;
  return changeTo(better, site.node.type === 'Identifier' ? replace(site, code) : undefined);
}

/** `{ Plugin }` becomes `Plugin`, and `require('x').Plugin` loses its last part. */
export function wholeImport(site: Site): Change {
  const { source } = site;
  const [, parent, list] = lineageOf(site);
  if (parent?.type === 'MemberExpression')
    return replace({ source, start: parent.object.end ?? 0, end: parent.end ?? 0 }, '');
  if (
    parent?.type === 'ObjectProperty' &&
    list?.type === 'ObjectPattern' &&
    list.properties.length === 1
  ) {
    return replace({ source, node: list }, textOf({ source, node: parent.value }));
  }
  if (
    parent?.type !== 'ImportSpecifier' ||
    list?.type !== 'ImportDeclaration' ||
    list.specifiers.length > 1
  )
    return undefined;
  const [start, end] = [
    source.text.indexOf('{', list.start ?? 0),
    source.text.indexOf('}', parent.end ?? 0) + 1,
  ];
  return replace({ source, start, end }, parent.local.name);
}

/** The whole module is used where one of its exports was meant. */
export function notCallable(callee: Imported, module: ObjectValue, use: 'call' | 'new'): Finding {
  const { source } = callee.origin;
  const [, call, declarator] = lineageOf(callee.origin);
  const whole = memberNames(callee).length === 0;
  const binding: Node | undefined = !whole
    ? undefined
    : declarator?.type === 'VariableDeclarator'
      ? declarator.id
      : call?.type === 'ImportDeclaration' && call.specifiers.length === 1
        ? call.specifiers[0]
        : undefined;
  const local =
    binding?.type === 'Identifier'
      ? binding.name
      : binding?.type === 'ImportDefaultSpecifier'
        ? binding.local.name
        : undefined;
  const names = exportedNames(module);
  const fitting = names.filter(
    (each) => each !== 'default' && /^[A-Z]/.test(each) === (use === 'new'),
  );
  const plugins = fitting.filter((each) => each.endsWith('Plugin'));
  const name =
    fitting.find((each) => each.toLowerCase() === local?.toLowerCase()) ??
    [plugins, fitting].find((list) => list.length === 1)?.[0] ??
    fitting.find((each) => callee.request.endsWith(`-${each}`)) ??
    (fitting.length === 0 ? names.find((each) => each === 'default') : undefined);
  const noun = use === 'new' ? 'class' : 'function';
  const message = `${quoted([callee.request, ...memberNames(callee)].join('.'))} is not a ${noun}.${name ? ` Import its ${quoted(name)} export.` : ''}`;
  const at = binding && local ? { source, node: binding } : callee.site;
  const separator = binding?.type === 'Identifier' ? ': ' : ' as ';
  const change =
    name && local
      ? replace(at, name === local ? `{ ${name} }` : `{ ${name}${separator}${local} }`)
      : undefined;
  return {
    code: 'unknown-export',
    at,
    message,
    leftover: true,
    fixes: [fix(`Import ${quoted(name ?? '')} by name`, change)],
  };
}
