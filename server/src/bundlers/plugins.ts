// The items of a `plugins` option, for bundlers whose plugins are made by calling a function.
import { imported, importedByName } from '../configs/edits/imports';
import { fix, insert } from '../configs/edits/patch';
import { LIMITS } from '../configs/evaluate/limits';
import type { Pass } from '../configs/evaluate/pass';
import { lineageOf, spanOf, textOf, walk, type Site } from '../configs/evaluate/source';
import { listOf, type Imported, type Value } from '../configs/evaluate/values';
import { installFix } from '../configs/rules/missing-package';
import type { Finding } from '../configs/rules/rule';
import type { Fix } from '../core/problem';
import type { BundleView } from './view';

/** Package names that say which bundler a plugin is for. */
export const FOR_VITE = /^(@vitejs\/|vite-)plugin-|\/vite$/;
export const FOR_RSBUILD = /^@?rsbuild[/-]plugin-/;

export interface PluginItem {
  value: Value;
  /** The function of a package that made it, and what that was given. */
  callee?: Imported;
  args: Value[];
}

/** Nested arrays are flattened. */
export function pluginItemsIn(list: Value | undefined, pass: Pass, depth = 0): PluginItem[] {
  return listOf(list).flatMap((value): PluginItem[] => {
    if (value.kind === 'array' && depth < LIMITS.depth / 8)
      return pluginItemsIn(value, pass, depth + 1);
    const made = pass.events.find(
      (each) => each.kind === 'call' && each.site.node === value.site.node,
    );
    return [
      made?.kind === 'call' ? { value, callee: made.callee, args: made.args } : { value, args: [] },
    ];
  });
}

/** The fix that lists a package's plugin, or installs the package first. `binding` is `name` or `{ name }`. */
export function pluginFix(request: string, binding: string, view: BundleView): Fix | undefined {
  if (!view.project.packages.find(request, view.folder)) return installFix(request, view);
  const name = binding.replace(/\W/g, '');
  const change = view.addPlugin((source) => {
    const made = (name === binding ? imported : importedByName)(source, request, name);
    return made && { ...made, code: `${made.code}()` };
  });
  return fix(`Add ${request} to 'plugins'`, change);
}

/** A value's site is where it is declared, so its name is looked for in the lists. */
export function uncalled(value: Value, config: BundleView): Finding {
  const list = config.get('plugins')?.site;
  const named = lineageOf(value.site)
    .slice(0, 2)
    .flatMap((node) => ('local' in node ? node.local : 'id' in node && node.id ? node.id : []));
  const names = named.map((node) => textOf({ ...value.site, node }));
  const places: Site[] = [];
  if (list) {
    walk(list.node, (node, parent) => {
      const isItem = /^(Array|Logical|Conditional)Expression$/.test(parent?.type ?? '');
      const isIt =
        node === value.site.node || (node.type === 'Identifier' && names.includes(node.name));
      if (isItem && isIt) places.push({ ...list, node });
      return node.type !== 'CallExpression' || node.callee.type === 'MemberExpression';
    });
  }
  const [at = value.site] = places;
  const isName = places.length > 0 && /^(Identifier|MemberExpression)$/.test(at.node.type);
  return {
    code: 'invalid-plugin',
    at,
    message: 'This is a function that creates a plugin. Call it.',
    fixes: [fix('Call it', isName ? insert(at.source, spanOf(at).end, '()') : undefined)],
  };
}
