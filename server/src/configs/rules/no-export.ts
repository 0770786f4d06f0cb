// A config that gives its tool nothing.
import type { Node } from '@babel/types';
import { fix, replace, wrap } from '../edits/patch';
import type { Reading } from '../evaluate/read';
import { spanOf, textOf, walk } from '../evaluate/source';
import { get } from '../evaluate/values';
import type { EvaluatedFile } from '../sources/project-files';
import { didYouMean, distance } from '../spelling';
import { causeAt, type Findings } from './rule';

export function* missingReturn({ pass }: Reading, { file, started }: EvaluatedFile): Findings {
  const exports = get(pass.modules.get(file), 'exports');
  const exported = exports?.kind === 'object' ? get(exports, 'default') : exports;
  if (!started || exported?.kind !== 'function') return;
  const { source, node } = exported.site;
  if (!('params' in node && 'body' in node) || node.body.type !== 'BlockStatement') return;
  const returns: Node[] = [];
  walk(node.body, (each) => {
    if (each.type === 'ReturnStatement') returns.push(each);
    return returns.length === 0 && !('params' in each) && !each.type.endsWith('Expression');
  });
  if (returns.length > 0) return;
  const body = { source, node: node.body };
  const isObject =
    node.type === 'ArrowFunctionExpression' && node.body.body[0]?.type === 'LabeledStatement';
  yield {
    code: 'no-export',
    at: { ...spanOf(exported.site), end: spanOf(body).start + 1 },
    message: "This function does not return the config. Add a 'return'.",
    fixes: [isObject ? fix('Return the object', wrap(body, '(', ')')) : undefined],
  };
}

export function exportsNothing({ pass }: Reading, file: string): boolean {
  const exported = get(pass.modules.get(file), 'exports');
  if (exported?.kind !== 'object' || exported.open || pass.exhausted) return false;
  return exported.literals.length === 0 && exported.properties.size === 0;
}

/** `module.export = …` and the like. */
export function* misspeltExport(reading: Reading, { file, sources }: EvaluatedFile): Findings {
  const source = sources.get(file);
  if (source?.root?.type !== 'Program' || !exportsNothing(reading, file)) return;
  for (const statement of source.root.body) {
    const target =
      statement.type === 'ExpressionStatement' &&
      statement.expression.type === 'AssignmentExpression'
        ? statement.expression.left
        : undefined;
    const at = target && { source, node: target };
    const written = at ? textOf(at) : '';
    if (
      !at ||
      written === 'module.exports' ||
      (written !== 'exports' && distance(written, 'module.exports') > 2)
    )
      continue;
    const message = `This config is never exported.${didYouMean('module.exports')}`;
    yield {
      code: 'no-export',
      at,
      cause: causeAt(at),
      message,
      fixes: [fix("Change to 'module.exports'", replace(at, 'module.exports'))],
    };
    return;
  }
}
