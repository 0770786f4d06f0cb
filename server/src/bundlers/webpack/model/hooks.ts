// The hooks of the installed webpack, read from the classes that declare them.
import path from 'node:path';
import type { Node } from '@babel/types';
import { textOf, walk, writtenName, SourceFile } from '../../../configs/evaluate/source';
import type { Package, Packages } from '../../../configs/packages/packages';

export interface Hook {
  /** It takes `tap` only. */
  sync: boolean;
  deprecated: boolean;
}

/** The keys of `this.hooks = { … }`. */
export function hooksOf(
  webpack: Package,
  owner: 'Compiler' | 'Compilation',
  { disk }: Packages,
): Map<string, Hook> {
  const file = path.join(webpack.folder, 'lib', `${owner}.js`);
  // These files are large, so their syntax trees are not kept.
  return disk.once(`hooks ${file}`, () => hooksIn(new SourceFile(file, disk.text(file) ?? '')));
}

function hooksIn(source: SourceFile | undefined): Map<string, Hook> {
  const hooks = new Map<string, Hook>();
  const add = (member: Node): void => {
    const name = 'key' in member && writtenName(member.key);
    const code = source ? textOf({ source, node: member }) : '';
    if (name)
      hooks.set(name, {
        sync: /\bnew Sync\w*Hook\(/.test(code),
        deprecated: /deprecated\w+\(|DEP_WEBPACK/.test(code),
      });
  };
  if (!source?.root) return hooks;
  walk(source.root, (node) => {
    if (
      node.type === 'AssignmentExpression' &&
      textOf({ source, node: node.left }) === 'this.hooks'
    ) {
      const table = node.right.type === 'CallExpression' ? node.right.arguments[0] : node.right;
      if (table?.type === 'ObjectExpression') table.properties.forEach(add);
    }
    return hooks.size === 0;
  });
  return hooks;
}
