// A source map has the name at a position, but a frame needs the function around that position.
import { parse } from '@babel/parser';
import type { Node } from '@babel/types';
import { isRecord } from '../core/errors';
import { Lines, type Position } from '../core/text';

/** The names of the functions in one source. */
export class FunctionNames {
  private readonly program: Node;
  private readonly lines: Lines;

  /** Throws if `text` does not parse. */
  constructor(name: string, text: string) {
    const typed = /\.[cm]?tsx?$/.test(name);
    this.lines = new Lines(text);
    this.program = parse(text, {
      sourceType: 'unambiguous',
      errorRecovery: true,
      plugins: [
        'decorators-legacy',
        typed ? 'typescript' : 'flow',
        ...(/\.[cm]?ts$/.test(name) ? [] : (['jsx'] as const)),
      ],
    }).program;
  }

  /** Empty at the top level, and in a function without a name. */
  at(position: Position): string {
    const offset = this.lines.offsetAt(position);
    const trail: Node[] = [];
    for (let node: Node | undefined = this.program; node; node = childAt(node, offset)) {
      trail.push(node);
    }
    const index = trail.findLastIndex(
      ({ type }) =>
        /Function(Declaration|Expression)$|Method$/.test(type) && !type.startsWith('TS'),
    );
    const [inner, parent] = [trail[index], trail[index - 1]];
    if (!inner || !parent) return '';

    const holder = 'key' in inner ? inner : parent;
    const own = 'id' in inner ? nameOf(inner.id) : '';
    if (own || !('key' in holder)) return own || boundName(parent);

    // For a member, go up to the class or object and use its name.
    const at = trail.indexOf(holder);
    const isClass = trail[at - 1]?.type === 'ClassBody';
    const owner = boundName(trail[at - 2]) || (isClass ? boundName(trail[at - 3]) : '');
    const key = nameOf(holder.key);
    return isClass && key === 'constructor' ? owner : [owner, key].filter(Boolean).join('.');
  }
}

function childAt(node: Node, offset: number): Node | undefined {
  return Object.entries(node)
    .flatMap(([key, value]): unknown => (key.endsWith('Comments') ? [] : value))
    .find((child): child is Node => {
      const { type, start, end } = isRecord(child) ? child : ({} as Record<string, unknown>);
      return typeof type === 'string' && Number(start) <= offset && offset < Number(end);
    });
}

/** The name that a declaration or an assignment gives to its value. */
function boundName(node: Node | undefined): string {
  if (node?.type === 'AssignmentExpression') return nameOf(node.left).replace('.prototype.', '.');
  if (node?.type === 'ExportDefaultDeclaration') return 'default';
  const binds =
    node?.type === 'VariableDeclarator' ||
    node?.type === 'ClassDeclaration' ||
    node?.type === 'ClassExpression';
  return binds ? nameOf(node.id) : '';
}

function nameOf(node: Node | null | undefined): string {
  switch (node?.type) {
    case 'Identifier':
      return node.name;
    case 'StringLiteral':
      return node.value;
    case 'PrivateName':
      return `#${node.id.name}`;
    case 'MemberExpression':
      return [nameOf(node.object), nameOf(node.property)].filter(Boolean).join('.');
    default:
      return '';
  }
}
