// What stands in `plugins` and is no plugin of Vite's, and what is taken from packages that lack it.
import { remove, removeStatement } from '../../../configs/edits/lists';
import { all, fix, insert, literal, replace } from '../../../configs/edits/patch';
import { lineageOf, spanOf, textOf, walk, type Site } from '../../../configs/evaluate/source';
import { isText, type Imported, type Value } from '../../../configs/evaluate/values';
import { exportOf, isFunction } from '../../../configs/packages/type-schemas';
import { changeTo, type Finding, type Findings } from '../../../configs/rules/rule';
import { notCallable, unknownExport, wholeImport } from '../../../configs/rules/unknown-export';
import { quoted } from '../../../configs/spelling';
import type { Fix } from '../../../core/problem';
import type { ViteConfig } from '../model/config';

const OF_POSTCSS = /^(autoprefixer|tailwindcss|cssnano|@tailwindcss\/postcss|postcss-[\w-]+)$/;
const OF_WEBPACK = /^webpack$|(^|[/-])webpack-|-webpack$|^mini-css-extract-plugin$/;

export function* pluginItems(config: ViteConfig): Findings {
  for (const { value, callee } of config.plugins) {
    const finding = { code: 'invalid-plugin', at: value.site } as const;
    const request = (value.kind === 'instance' ? value.of : callee)?.request ?? '';
    if (isText(value) && !value.assumed) {
      yield { ...finding, message: 'Vite takes no names of plugins. Import it, and call it here.' };
    } else if (OF_POSTCSS.test(request)) {
      const instead = request.includes('tailwind') ? ', or use @tailwindcss/vite' : '';
      const message = `${quoted(request)} is for PostCSS. List it in 'css.postcss.plugins'${instead}.`;
      const better = '@tailwindcss/vite';
      const isThere = instead && callee && config.project.packages.find(better, config.folder);
      const change = isThere
        ? replace(callee.origin, literal(callee.origin.source, better))
        : undefined;
      yield { ...finding, severity: 'warning', message, fixes: [changeTo(better, change)] };
    } else if (value.kind === 'instance' && OF_WEBPACK.test(request)) {
      const message = `This plugin of ${quoted(request)} is for webpack.`;
      yield { ...finding, message, fixes: [fix('Remove it', remove(value.site), 'alternative')] };
    } else if (isFactory(value, config)) yield* uncalled(value, config);
  }
}

function isFactory(value: Value, config: ViteConfig): boolean {
  if (value.kind === 'function') return !value.properties.has('name');
  if (value.kind !== 'import' || !value.file) return false;
  if (isFunction(exportOf(value), config.project.packages)) return true;
  const found = config.project.packages.exports.find(value);
  return found.kind === 'found' && found.value.kind === 'function';
}

/** A value's site is where it is declared, so its name is looked for in the lists. */
function* uncalled(value: Value, config: ViteConfig): Findings {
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
  yield {
    code: 'invalid-plugin',
    at,
    message: 'This function makes a plugin, and has to be called.',
    fixes: [fix('Call it', isName ? insert(at.source, spanOf(at).end, '()') : undefined)],
  };
}

export function* pluginExports(config: ViteConfig): Findings {
  const { project, plugins, reading } = config;
  const ofVite = reading.pass.events.flatMap((event) =>
    event.kind === 'call' && event.callee.request === 'vite' ? [event.callee] : [],
  );
  // Reading a package takes time, so that is spent only where its types do not vouch for the name.
  for (const callee of new Set([...ofVite, ...plugins.flatMap((each) => each.callee ?? [])])) {
    if (isFunction(exportOf(callee), project.packages)) continue;
    const found = project.packages.exports.find(callee);
    const finding: Finding | undefined =
      found.kind === 'found' && found.value.kind === 'object' && !found.value.open
        ? notCallable(callee, found.value, 'call')
        : unknownExport(callee, project);
    if (finding)
      yield finding.fixes?.some(Boolean)
        ? finding
        : { ...finding, fixes: [otherImport(callee, config)] };
  }
}

/** Takes a plugin's default export in place of a name that it lacks, or drops one that Vite has removed. */
function otherImport(callee: Imported, config: ViteConfig): Fix | undefined {
  const [step, ...others] = callee.path;
  const [, specifier, declaration] = step ? lineageOf(step.site) : [];
  if (
    !step ||
    others.length > 0 ||
    specifier?.type !== 'ImportSpecifier' ||
    declaration?.type !== 'ImportDeclaration'
  )
    return undefined;
  const { source } = step.site;
  if (callee.request !== 'vite') {
    const hasDefault = isFunction(
      { ...exportOf(callee), name: 'default' },
      config.project.packages,
    );
    return fix('Import the default', hasDefault ? wholeImport(step.site) : undefined);
  }
  const use = config.plugins.find((each) => each.callee === callee)?.value.site;
  const kept = declaration.specifiers.filter((each) => each !== specifier);
  const names = kept.map((node) => textOf({ source, node })).join(', ');
  const list = {
    source,
    start: declaration.specifiers[0]?.start ?? 0,
    end: declaration.specifiers.at(-1)?.end ?? 0,
  };
  const dropping =
    kept.length > 0 ? replace(list, names) : removeStatement({ source, node: declaration });
  return fix(
    `Remove ${quoted(step.name)}`,
    use && kept.every(({ type }) => type === 'ImportSpecifier')
      ? all(remove(use), dropping)
      : undefined,
  );
}
