// Functions, classes and calls.
import type { Class, Function as FunctionNode, Node } from '@babel/types';
import { builtinMethod } from './builtin-methods';
import { packageFunction } from './builtin-packages';
import { evaluate, evaluateKey } from './expressions';
import { LIMITS } from './limits';
import { readMember, writeMember } from './members';
import { bindItems } from './patterns';
import { Scope } from './scope';
import { walk, writtenName, type Site } from './source';
import { executeAll } from './statements';
import { array, derived, escape, object, primitive, unknown } from './values';
import type { Call, FunctionValue, ObjectValue, Value } from './values';

export function isClass(node: Node): node is Class {
  return node.type === 'ClassDeclaration' || node.type === 'ClassExpression';
}

export function functionValue(node: FunctionNode | Class, scope: Scope): FunctionValue {
  const value: FunctionValue = {
    kind: 'function',
    site: scope.at(node),
    body: { node, scope },
    properties: new Map(),
    open: isClass(node) && Boolean(node.superClass),
  };
  if (isClass(node)) addMembers(value, node, scope, true);
  return value;
}

function addMembers(
  target: FunctionValue | ObjectValue,
  node: Class,
  outer: Scope,
  statics: boolean,
): void {
  const scope = new Scope(outer.pass, outer.source, outer);
  scope.declare('this', target);
  if (statics && node.id) scope.declare(node.id.name, target);
  for (const member of node.body.body) {
    if (member.type === 'StaticBlock' && statics) executeAll(member.body, scope);
    if (member.type !== 'ClassMethod' && member.type !== 'ClassProperty') continue;
    const isMethod = member.type === 'ClassMethod';
    if (member.static !== statics || (isMethod && member.kind === 'set')) continue;
    const value = isMethod
      ? functionValue(member, outer)
      : member.value && evaluate(member.value, scope);
    const getter = isMethod && member.kind === 'get';
    const at = { site: scope.at(member), keySite: scope.at(member.key), getter };
    if (value)
      writeMember(target, evaluateKey(member.key, member.computed, scope), value, at, scope);
  }
}

export function call(callee: Value, how: Call): Value {
  const { pass } = how.scope;
  if (callee.kind === 'import') {
    const known = packageFunction(callee) ?? pass.host.helper?.(callee, 'call');
    if (!known || !callee.request.startsWith('node:'))
      pass.note({ kind: 'call', callee, args: how.args, site: how.site });
    return known ? known(how) : notFollowed(callee, how);
  }
  if (callee.kind !== 'function') return notFollowed(callee, how);
  const { body } = callee;
  return nested(callee, how, () => {
    if (typeof body === 'function') return body(how);
    return isClass(body.node) ? unknown(how.site) : invoke(callee, body.node, body.scope, how);
  });
}

function nested(callee: Value, how: Call, work: () => Value): Value {
  const { pass } = how.scope;
  if (pass.exhausted || pass.depth >= LIMITS.depth) return notFollowed(callee, how);
  pass.steps++;
  pass.depth++;
  try {
    return work();
  } finally {
    pass.depth--;
  }
}

function invoke(
  callee: Value,
  node: FunctionNode,
  outer: Scope,
  { args, self, site, scope: caller }: Call,
): Value {
  if (node.generator) return unknown(site);
  // A package's functions are defined in the run that read it, and may be called from another.
  const scope = new Scope(caller.pass, outer.source, outer);
  const list = array(args, site);
  if (node.type === 'FunctionExpression' && node.id) scope.declare(node.id.name, callee);
  if (node.type !== 'ArrowFunctionExpression') {
    scope.declare('this', self ?? primitive(undefined, site));
    scope.declare('arguments', list);
  }
  const params = node.params.filter(
    (param) => param.type !== 'Identifier' || param.name !== 'this',
  );
  bindItems(params, list, scope, (name, value) => scope.declare(name, value));
  if (node.body.type !== 'BlockStatement') return evaluate(node.body, scope);
  const exit = executeAll(node.body.body, scope);
  return exit?.kind === 'return' ? exit.value : primitive(undefined, site);
}

export function notFollowed(callee: Value, { args, self, site, scope }: Call): Value {
  scope.pass.used(callee);
  escape([...args, self, ...args.flatMap(changedBy)]);
  return derived(site, 'call', [callee, ...args]);
}

/** @param calleeSite Where `target.key` is written. */
export function callMethod(target: Value, key: Value, how: Call, calleeSite: Site): Value {
  const name = key.kind === 'primitive' ? String(key.value) : '';
  const own = 'properties' in target && target.properties.has(name);
  const bound = { args: how.args, scope: how.scope, site: how.site, self: target };
  const builtin = own ? undefined : builtinMethod(target, name, bound);
  return builtin ?? call(readMember(target, key, calleeSite, how.scope, key.site), bound);
}

export function construct(callee: Value, how: Call): Value {
  const { args, site, scope } = how;
  if (callee.kind === 'import') {
    const known = callee.request.startsWith('node:')
      ? packageFunction(callee)
      : scope.pass.host.helper?.(callee, 'new');
    if (known) return known(how);
    scope.pass.note({ kind: 'new', callee, args, site });
    return { kind: 'instance', of: callee, args, site };
  }
  if (callee.kind !== 'function') return notFollowed(callee, how);
  const { body } = callee;
  if (typeof body === 'function') return call(callee, how);

  return nested(callee, how, () => {
    const self: ObjectValue = { ...object(site), constructed: true, open: true };
    if (isClass(body.node)) addMembers(self, body.node, body.scope, false);
    const initialise = isClass(body.node) ? self.properties.get('constructor')?.value : callee;
    if (initialise) call(initialise, { ...how, self });
    return self;
  });
}

const changedNames = new WeakMap<Node, string[]>();

/** What a callback may change of the things around it, when code that is not followed calls it. */
function changedBy(callback: Value): Value[] {
  if (callback.kind !== 'function' || typeof callback.body === 'function') return [];
  const { node, scope } = callback.body;
  if (!changedNames.has(node)) {
    const targets: (Node | undefined)[] = [];
    walk(node, (each) => {
      if (each.type === 'AssignmentExpression') targets.push(each.left);
      if (each.type !== 'CallExpression' || each.callee.type !== 'MemberExpression') return;
      const method = writtenName(each.callee.property) ?? '';
      if (/^(push|unshift|splice)$/.test(method)) targets.push(each.callee);
      else if (/^(assign|defineProperty)$/.test(method)) targets.push(each.arguments[0]);
    });
    changedNames.set(node, targets.flatMap(rootOf));
  }
  return changedNames.get(node)?.flatMap((name) => scope.lookUp(name) ?? []) ?? [];
}

/** The `a` of `a.b[c]`. */
function rootOf(node: Node | undefined): string[] {
  if (node?.type === 'MemberExpression') return rootOf(node.object);
  return node?.type === 'Identifier' ? [node.name] : [];
}
