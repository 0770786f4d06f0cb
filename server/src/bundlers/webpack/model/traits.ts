// What a script is written in and what it relies on, noted during the walk that finds its imports.
import type { Node } from '@babel/types';
import { lineageOf, textOf, walk, type SourceFile } from '../../../configs/evaluate/source';
import { CONDITIONAL } from '../../../configs/sources/imports';
import type { OffsetRange } from '../../../formats/range';

/** What some parser on a script's way may not know. `es2020` stands for all that webpack 4 cannot read. */
export type Syntax = 'typescript' | 'jsx' | 'decorators' | 'es2020';

export interface Traits {
  /** The first place of each. */
  syntax: Partial<Record<Syntax, OffsetRange>>;
  /** Its JSX finds `React` in scope, or it names a factory of its own. */
  hasJsxFactory: boolean;
  /** Of the names that old code expects of its surroundings, the first sure use of each that it does not declare. */
  expects: Map<string, OffsetRange & { onLoad: boolean; code: string }>;
  /** Those of them that it sets on some object, perhaps the global one. */
  shares: string[];
  /** Where it assigns to `module.exports` or `exports`, and whether it has `import` or `export` too. */
  commonJsExport?: OffsetRange;
  isEsModule: boolean;
  /** It speaks of `window` or `document`. */
  usesPage: boolean;
  /** It exports something, and loading it does nothing else. */
  onlyExports: boolean;
  /** Each `process.env.NAME` that it reads. */
  variables: Set<string>;
  /** The names that it takes as conditions, as in `if (DEBUG)`. */
  flags: Set<string>;
}

const NEWER_NODES = /^(Optional(Member|Call)Expression|Class(Private)?Property|StaticBlock)$/;
const DECLARES = /^(Import|Export|Function|Class|Variable|TS)\w*Declaration$/;
const AMBIENT = ['React', 'jQuery', '$', 'Buffer', 'process', '__dirname'];
const SHARED = /[.'"](React|jQuery|\$|Buffer|process)['"]?\]?\s*=[^=]/g;

/** All that needs no walk. `noteTraits` adds the rest. */
export function traitsOf(source: SourceFile): Traits {
  const { root, text } = source;
  const body = root?.type === 'Program' ? root.body : [];
  const isCommonJs = (node: Node): boolean =>
    node.type === 'ExpressionStatement' &&
    /^(module\.exports|exports\.\w+)\s*=/.test(text.slice(node.start ?? 0, (node.start ?? 0) + 80));
  const isExport = (node: Node): boolean => node.type.startsWith('Export') || isCommonJs(node);
  const commonJs = body.find(isCommonJs);
  const isInert = (node: Node): boolean =>
    DECLARES.test(node.type) &&
    !(node.type === 'ImportDeclaration' && node.specifiers.length === 0);
  return {
    syntax: {},
    hasJsxFactory: /@jsx|\b(import|as|const|let|var|default:)\s+React\b|[{,(]\s*React\s*[},)]/.test(
      text,
    ),
    expects: new Map(),
    shares: /Object\.assign\((window|global|self)/.test(text)
      ? AMBIENT
      : [...text.matchAll(SHARED)].map(([, name = '']) => name),
    commonJsExport: commonJs && {
      start: commonJs.start ?? 0,
      end: text.indexOf('exports', commonJs.start ?? 0) + 'exports'.length,
    },
    isEsModule: body.some(
      (node) => /^(Import|Export)/.test(node.type) && !/^\w+ type/.test(textOf({ source, node })),
    ),
    usesPage: /\b(window|document)\b/.test(text),
    onlyExports: body.some(isExport) && body.every((node) => isExport(node) || isInert(node)),
    variables: new Set(),
    flags: new Set(),
  };
}

export function noteTraits(
  traits: Traits,
  node: Node,
  parent: Node | undefined,
  source: SourceFile,
): void {
  const syntax = syntaxOf(node);
  if (syntax) traits.syntax[syntax] ??= { start: node.start ?? 0, end: node.end ?? 0 };
  if (node.type !== 'Identifier' && node.type !== 'MemberExpression') return;
  if (node.type === 'Identifier' && AMBIENT.includes(node.name)) noteAmbient(traits, node, source);
  const isVariable =
    node.type === 'MemberExpression' && source.text.startsWith('process.env.', node.start ?? 0);
  const isTested = isCondition(node, parent);
  const name = isVariable || isTested ? textOf({ source, node }) : '';
  const isAssigned = parent?.type === 'AssignmentExpression' && parent.left === node;
  if (/^process\.env\.\w+$/.test(name) && !isAssigned) traits.variables.add(name);
  if (isTested && /[A-Z]{2}/.test(name)) traits.flags.add(name);
}

function noteAmbient({ expects }: Traits, node: Node & { name: string }, source: SourceFile): void {
  const { name } = node;
  const code =
    /^[\w$.]+/.exec(source.text.slice(node.start ?? 0, (node.start ?? 0) + 80))?.[0] ?? name;
  const isDefined = name === 'React' || code.startsWith('process.env.NODE_ENV');
  if (isDefined || expects.get(name)?.onLoad || !isFree(name, source)) return;
  const lineage = lineageOf({ source, node });
  const [, parent] = lineage;
  const isName =
    parent &&
    'computed' in parent &&
    !parent.computed &&
    ('property' in parent ? parent.property : parent.key) === node;
  const isGuarded = lineage.some(({ type }) => CONDITIONAL.test(type));
  const onLoad = lineage.every((each) => !('params' in each) && each.type !== 'ClassBody');
  if (isName || isGuarded || (expects.has(name) && !onLoad)) return;
  expects.set(name, { start: node.start ?? 0, end: node.end ?? 0, onLoad, code });
}

const declaredNames = new WeakMap<SourceFile, Set<string>>();

/** Whether no scope of the file declares `name`, and nothing tests for it. */
function isFree(name: string, source: SourceFile): boolean {
  let declared = declaredNames.get(source);
  if (!declared && source.root) {
    const names = (declared = new Set<string>());
    const add = (pattern: Node): void =>
      walk(pattern, (each) => {
        if (each.type === 'Identifier') names.add(each.name);
      });
    walk(source.root, (node) => {
      if ('params' in node) (node.params as Node[]).forEach(add);
      if ('local' in node) add(node.local);
      if ('id' in node && node.id) add(node.id);
      if (node.type === 'AssignmentExpression' && node.left.type === 'Identifier') add(node.left);
      if (node.type === 'UnaryExpression' && node.operator === 'typeof') add(node.argument);
    });
    declaredNames.set(source, names);
  }
  return !declared?.has(name);
}

function syntaxOf(node: Node): Syntax | undefined {
  const { type } = node;
  if (type.startsWith('TS')) return 'typescript';
  if (type === 'JSXElement' || type === 'JSXFragment') return 'jsx';
  if (type === 'Decorator') return 'decorators';
  const isNewer =
    NEWER_NODES.test(type) ||
    (type === 'MetaProperty' && node.meta.name === 'import') ||
    ('operator' in node && /^(\?\?=?|\|\|=|&&=)$/.test(node.operator));
  return isNewer ? 'es2020' : undefined;
}

function isCondition(node: Node, parent: Node | undefined): boolean {
  switch (parent?.type) {
    case 'IfStatement':
    case 'ConditionalExpression':
      return parent.test === node;
    case 'LogicalExpression':
      return parent.operator === '&&' && parent.left === node;
    case 'UnaryExpression':
      return parent.operator === '!';
    default:
      return false;
  }
}
