// A config function has to tell Babel for how long its result holds, and only once.
import type { Node } from '@babel/types';
import { all, fix, indentAt, insert } from '../../edits/patch';
import { removeStatement } from '../../edits/lists';
import { spanOf, textOf, walk, type Site } from '../../evaluate/source';
import { get } from '../../evaluate/values';
import type { Findings } from '../../rules/rule';
import type { TranspilerConfig } from '../../transpilers/kind';

export function* caching({ reading, origin }: TranspilerConfig): Findings {
  const exports = get(reading.pass.modules.get(origin.file), 'exports');
  const exported = exports?.kind === 'object' ? get(exports, 'default') : exports;
  if (exported?.kind !== 'function' || typeof exported.body === 'function') return;
  const { source, node } = exported.site;
  if (!('params' in node && 'body' in node) || Array.isArray(node.body)) return;
  const [parameter] = node.params;
  if (parameter && parameter.type !== 'Identifier') return;
  const api = parameter?.name ?? 'api';
  const uses: Site[] = [];
  walk(node.body, (each, parent) => {
    if (each.type === 'Identifier' && [api, 'arguments'].includes(each.name))
      uses.push({ source, node: parent ?? each });
  });
  if (uses.length === 0) yield* unconfigured(exported.site, node.body, parameter?.name);
  if (node.body.type !== 'BlockStatement') return;

  const fixed = node.body.body.find((each) =>
    /^\.cache(\((true|false)\)|\.(forever|never)\(\));?$/.test(
      textOf({ source, node: each }).replace(api, ''),
    ),
  );
  const late =
    fixed &&
    uses.find((use) => spanOf(use).start > (fixed.end ?? 0) && /\.(env|caller)$/.test(textOf(use)));
  if (!late) return;
  yield {
    code: 'conflicting-options',
    at: late,
    message: `${textOf(late)}() also configures caching, so Babel throws if it is called after ${api}.cache(). Remove the call of ${api}.cache().`,
    fixes: [fix(`Remove ${api}.cache()`, removeStatement({ source, node: fixed }))],
  };
}

function* unconfigured(exported: Site, body: Node, parameter: string | undefined): Findings {
  const { source } = exported;
  const head = { ...spanOf(exported), end: body.start ?? 0 };
  const first = body.type === 'BlockStatement' ? body.body[0]?.start : undefined;
  const opening = head.start + textOf(head).indexOf('(') + 1;
  // The result is not kept, which is right whatever the function depends on.
  const call = `${parameter ?? 'api'}.cache.never();`;
  const change =
    first == null
      ? undefined
      : all(
          parameter ? [] : insert(source, opening, 'api'),
          insert(source, first, `${call}\n${indentAt(source, first)}`),
        );
  yield {
    code: 'missing-option',
    at: { ...head, end: head.start + textOf(head).replace(/[\s(]*$/, '').length },
    message: 'A Babel config function must configure caching. Call api.cache() or api.env().',
    fixes: [fix(`Call ${call.slice(0, -1)}`, change)],
  };
}
