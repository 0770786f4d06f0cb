// What stands in `plugins`, and what stands in `use` although it is a plugin.
import { elementAt } from '../../../configs/edits/lists';
import { fix, insert, wrap } from '../../../configs/edits/patch';
import { memberNames } from '../../../configs/evaluate/builtin-packages';
import { isClass as isClassNode } from '../../../configs/evaluate/calls';
import { textOf } from '../../../configs/evaluate/source';
import { get, isText, type Value } from '../../../configs/evaluate/values';
import type { Findings } from '../../../configs/rules/rule';
import { unknownExport } from '../../../configs/rules/unknown-export';
import type { WebpackConfig } from '../model/config';
import { loadersOf } from '../model/loaders';

export function* pluginItems(config: WebpackConfig): Findings {
  const { exports } = config.project.packages;
  const isClass = (value: Value): boolean => {
    const found = value.kind === 'import' ? exports.find(value) : undefined;
    const target = found?.kind === 'found' ? found.value : value;
    return target.kind === 'function' && isClassNode(target.site.node);
  };
  for (const list of [config.get('plugins'), config.get('optimization', 'minimizer')]) {
    if (list?.kind !== 'array') continue;
    for (const [index, item] of list.items.entries()) {
      const element = elementAt(list, index);
      const finding = { code: 'invalid-plugin', at: element ?? item.site } as const;
      if (isClass(item)) {
        const plain =
          element &&
          !textOf(element).includes('(') &&
          /^(Identifier|MemberExpression)$/.test(element.node.type);
        yield {
          ...finding,
          message:
            "'plugins' needs an instance of this plugin, not its class. Create one with 'new'.",
          fixes: [fix("Add 'new'", plain ? wrap(element, 'new ', '()') : undefined)],
        };
      } else if (list !== config.get('plugins')) continue;
      else if (item.kind === 'import' && memberNames(item).at(-1) === 'loader') {
        yield { ...finding, message: "This is a loader, not a plugin. Move it to a rule's 'use'." };
      } else if (item.kind === 'array') {
        const plain = element && /^(Identifier|ArrayExpression)$/.test(element.node.type);
        yield {
          ...finding,
          message: "'plugins' cannot hold another array. Spread it with '...'.",
          fixes: [
            fix(
              'Spread it',
              plain ? insert(element.source, element.node.start ?? 0, '...') : undefined,
            ),
          ],
        };
      } else if (item.kind === 'object' && !item.constructed && !get(item, 'apply')) {
        const message = get(item, 'test')
          ? "This is a rule, not a plugin. Move it to 'module.rules'."
          : 'This is not a plugin, because it has no apply() method.';
        yield { ...finding, message };
      }
    }
  }

  for (const { value, rule } of loadersOf(config)) {
    const missing = value.kind === 'import' && unknownExport(value, config.project);
    if (missing) yield missing;
    if (value.kind !== 'instance' && !isClass(value)) continue;
    const imported = value.kind === 'instance' ? value.of : value;
    const hasLoader = imported.kind === 'import' && isText(loaderOf(imported));
    const written = get(rule.value, 'use');
    const at =
      (written?.kind === 'array' ? elementAt(written, written.items.indexOf(value)) : undefined) ??
      value.site;
    const change = hasLoader && at.node.type === 'Identifier' ? wrap(at, '', '.loader') : undefined;
    const message = `This is a plugin, not a loader.${hasLoader ? " Add '.loader' to use its loader." : " Move it to 'plugins'."}`;
    yield { code: 'invalid-plugin', at, message, fixes: [fix("Use its 'loader'", change)] };
  }

  function loaderOf(imported: Value & { kind: 'import' }): Value | undefined {
    const found = exports.find({ ...imported, path: [...imported.path, { name: 'loader' }] });
    return found.kind === 'found' ? found.value : undefined;
  }
}
