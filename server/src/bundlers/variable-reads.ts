// Where a script reads a variable of the environment.
import { textOf, writtenName, type Site } from '../configs/evaluate/source';

export interface Read {
  owner: 'import.meta.env' | 'process.env';
  name: string;
  /** The whole expression, or the property of a pattern. */
  at: Site;
  /** Where `owner` and `name` are written. */
  ownerSite: Site;
  nameSite: Site;
  /** The code copes with its absence: it has a default, or only asks whether it is set. */
  isOptional: boolean;
}

function ownerIn(site: Site): Read['owner'] | undefined {
  if (!site.node.type.endsWith('MemberExpression')) return undefined;
  const text = textOf(site).replace(/[\s?]/g, '');
  return text === 'import.meta.env' || text === 'process.env' ? text : undefined;
}

export function readsAt(site: Site): Read[] {
  const { source, node } = site;
  if (node.type === 'MemberExpression' || node.type === 'OptionalMemberExpression') {
    const ownerSite = { source, node: node.object };
    const owner = ownerIn(ownerSite);
    const name = writtenName(node.property, node.computed);
    const parent = owner && source.parentOf(node);
    if (!owner || !name || (parent?.type === 'AssignmentExpression' && parent.left === node))
      return [];
    const isOptional =
      (parent?.type === 'LogicalExpression' && parent.left === node) ||
      (parent?.type === 'BinaryExpression' && parent.operator.includes('=')) ||
      parent?.type === 'UnaryExpression' ||
      (parent !== undefined && 'test' in parent && parent.test === node);
    return [
      { owner, name, at: site, ownerSite, nameSite: { source, node: node.property }, isOptional },
    ];
  }
  if (node.type !== 'VariableDeclarator' || node.id.type !== 'ObjectPattern' || !node.init)
    return [];
  const ownerSite = { source, node: node.init };
  const owner = ownerIn(ownerSite);
  return node.id.properties.flatMap((property) => {
    const name = property.type === 'ObjectProperty' && writtenName(property.key, property.computed);
    if (!owner || !name) return [];
    const isOptional = property.value.type === 'AssignmentPattern';
    const nameSite = { source, node: property.key };
    return [{ owner, name, at: { source, node: property }, ownerSite, nameSite, isOptional }];
  });
}

/** Whether an identifier reads a variable, as against naming a key, a member, a type or a declaration. */
export function isReference({ source, node }: Site): boolean {
  const parent = source.parentOf(node);
  if (parent?.type === 'MemberExpression' || parent?.type === 'OptionalMemberExpression')
    return parent.object === node;
  if (parent?.type === 'VariableDeclarator') return parent.init === node;
  if (parent?.type === 'ObjectProperty')
    return parent.value === node && source.parentOf(parent)?.type === 'ObjectExpression';
  return /^((Call|New|Binary|Array|Logical|Conditional)Expression|TemplateLiteral|JSXExpressionContainer|(Return|If)Statement)$/.test(
    parent?.type ?? '',
  );
}
