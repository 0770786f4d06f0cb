// What stands in `plugins` and is no plugin of Vite's, and what is taken from packages that lack it.
import { remove, removeStatement } from '../../../configs/edits/lists';
import { all, fix, literal, replace } from '../../../configs/edits/patch';
import { lineageOf, textOf } from '../../../configs/evaluate/source';
import { isText, type Imported, type Value } from '../../../configs/evaluate/values';
import { exportOf, isFunction } from '../../../configs/packages/type-schemas';
import { changeTo, type Finding, type Findings } from '../../../configs/rules/rule';
import { notCallable, unknownExport, wholeImport } from '../../../configs/rules/unknown-export';
import { quoted } from '../../../configs/spelling';
import type { Fix } from '../../../core/problem';
import { uncalled } from '../../plugins';
import type { ViteConfig } from '../model/config';

const OF_POSTCSS = /^(autoprefixer|tailwindcss|cssnano|@tailwindcss\/postcss|postcss-[\w-]+)$/;
const OF_WEBPACK = /^webpack$|(^|[/-])webpack-|-webpack$|^mini-css-extract-plugin$/;

export function* pluginItems(config: ViteConfig): Findings {
  for (const { value, callee } of config.plugins) {
    const finding = { code: 'invalid-plugin', at: value.site } as const;
    const request = (value.kind === 'instance' ? value.of : callee)?.request ?? '';
    if (isText(value) && !value.assumed) {
      yield {
        ...finding,
        message: "A Vite plugin can't be given by name. Import the plugin and call it here.",
      };
    } else if (OF_POSTCSS.test(request)) {
      const instead = request.includes('tailwind') ? ', or use @tailwindcss/vite' : '';
      const message = `${quoted(request)} is a PostCSS plugin, not a Vite plugin. Move it to 'css.postcss.plugins'${instead}.`;
      const better = '@tailwindcss/vite';
      const isThere = instead && callee && config.project.packages.find(better, config.folder);
      const change = isThere
        ? replace(callee.origin, literal(callee.origin.source, better))
        : undefined;
      yield { ...finding, severity: 'warning', message, fixes: [changeTo(better, change)] };
    } else if (value.kind === 'instance' && OF_WEBPACK.test(request)) {
      const message = `This plugin from ${quoted(request)} is for webpack, and does not work with Vite.`;
      yield { ...finding, message, fixes: [fix('Remove it', remove(value.site), 'alternative')] };
    } else if (isFactory(value, config)) yield uncalled(value, config);
  }
}

function isFactory(value: Value, config: ViteConfig): boolean {
  if (value.kind === 'function') return !value.properties.has('name');
  if (value.kind !== 'import' || !value.file) return false;
  if (isFunction(exportOf(value), config.project.packages)) return true;
  const found = config.project.packages.exports.find(value);
  return found.kind === 'found' && found.value.kind === 'function';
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
