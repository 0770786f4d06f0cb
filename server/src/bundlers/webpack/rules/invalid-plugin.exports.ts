// What a config calls or constructs of a package's exports.
import { fix, insert } from '../../../configs/edits/patch';
import { memberNames } from '../../../configs/evaluate/builtin-packages';
import { isClass } from '../../../configs/evaluate/calls';
import type { Reading } from '../../../configs/evaluate/read';
import { spanOf, textOf } from '../../../configs/evaluate/source';
import type { Findings } from '../../../configs/rules/rule';
import { notCallable, unknownExport } from '../../../configs/rules/unknown-export';
import type { EvaluatedFile } from '../../../configs/sources/project-files';
import { REMOVED_PLUGINS } from './removed-plugin';

export function* packageExports({ pass }: Reading, { project }: EvaluatedFile): Findings {
  for (const event of pass.events) {
    if (event.kind !== 'call' && event.kind !== 'new') continue;
    const { callee, site } = event;
    // Reading a package takes time, so that is spent only on what belongs to a build.
    if (event.kind === 'call' && !/webpack|plugin|loader/.test(callee.request)) continue;
    const isRemoved =
      callee.request === 'webpack' && REMOVED_PLUGINS.has(memberNames(callee).at(-1) ?? '');
    const missing = isRemoved ? undefined : unknownExport(callee, project);
    if (missing) yield missing;
    const found = project.packages.exports.find(callee);
    if (found.kind !== 'found') continue;
    const { value } = found;
    if (value.kind === 'object' && !value.open && !value.constructed)
      yield notCallable(callee, value, event.kind);
    if (event.kind === 'call' && value.kind === 'function' && isClass(value.site.node)) {
      const message = "This plugin is a class. Create it with 'new'.";
      const direct =
        site.node.type === 'CallExpression' &&
        !textOf({ ...site, node: site.node.callee }).includes('(');
      yield {
        code: 'invalid-plugin',
        at: site,
        message,
        fixes: [
          fix("Add 'new'", direct ? insert(site.source, spanOf(site).start, 'new ') : undefined),
        ],
      };
    }
  }
}
