// The causes of an unresolved import that are particular to Vite.
import path from 'node:path';
import { fix, replace } from '../../../configs/edits/patch';
import type { Span } from '../../../configs/evaluate/source';
import { stringOf } from '../../../configs/evaluate/values';
import { isRelative, packageNameOf } from '../../../configs/packages/packages';
import { changeTo, hasSureFix, type Finding } from '../../../configs/rules/rule';
import { STYLE_SHEET } from '../../../configs/sources/file-types';
import { didYouMean, quoted } from '../../../configs/spelling';
import { missingAlias } from '../../rules/aliases';
import { explainImport, type FailedImport } from '../../rules/unresolved-import';
import type { Edge } from '../../view';
import type { ViteConfig } from '../model/config';
import { isPage } from '../model/pages';
import { resolverOf } from '../model/resolver';

export function unresolvedImport(edge: Edge, at: Span, config: ViteConfig): Finding | undefined {
  const {
    resolution,
    from,
    import: { kind },
  } = edge;
  if (resolution.kind !== 'missing' || !resolverOf(config).complete) return undefined;
  // Preprocessors have their own ways to find files.
  const isPreprocessed = STYLE_SHEET.test(from) && !from.endsWith('.css');
  const finding =
    webpackRequest(edge, at, config) ??
    (isPreprocessed
      ? undefined
      : explainImport(edge, at, config, (failed) => ownCause(failed, config)));
  // Vite leaves such a URL as it is, for the server to answer.
  const isLeft = kind === 'url' || (kind === 'style' && isPage(from));
  if (!finding || !isLeft) return finding;
  if (config.serves(resolution.target.replace(/^[./]+/, ''))) return undefined;
  return { ...finding, severity: hasSureFix(finding) ? 'warning' : 'info' };
}

/** `~package` in a style sheet, and `loader!./file`. */
function webpackRequest(
  { from, import: { request, kind } }: Edge,
  at: Span,
  config: ViteConfig,
): Finding | undefined {
  if (config.pluginsMay('resolve')) return undefined;
  const finding = { code: 'webpack-syntax', severity: 'error', at } as const;
  const [, loader, file] = /^-?!*([\w-]+)-loader[^!]*!(.*)$/.exec(request) ?? [];
  if (loader && file) {
    const query = { raw: 'raw', file: 'url', url: 'url', worker: 'worker' }[loader];
    const fixes = query ? [changeTo(`${file}?${query}`, replace(at, `${file}?${query}`))] : [];
    return {
      ...finding,
      reason: 'inline-loader',
      message: "Vite does not support webpack's inline loaders. Use a query such as ?raw or ?url.",
      fixes,
    };
  }
  const rest = request.slice(1);
  if (!request.startsWith('~') || !(kind === 'style' || STYLE_SHEET.test(from))) return undefined;
  const isPackage = config.project.packages.find(packageNameOf(rest) ?? '-', path.dirname(from));
  const isKnown = isPackage ?? resolverOf(config).resolve(rest, from, kind).kind === 'file';
  if (!isKnown || config.get('css', 'preprocessorOptions', 'scss', 'importers')) return undefined;
  const message =
    "Vite does not support the '~' prefix. Remove it: packages and aliases resolve without it.";
  return {
    ...finding,
    reason: 'tilde',
    message,
    fixes: [fix("Remove the '~'", replace(at, rest))],
  };
}

function ownCause(failed: FailedImport, config: ViteConfig): Finding | null | undefined {
  const { written, target, folder, edge, resolves, report } = failed;
  const base = stringOf(config.get('base')) ?? '/';
  const unbased = `/${written.slice(base.length).replace(/^\//, '')}`;
  if (base.startsWith('/') && written.startsWith(base) && unbased !== written && resolves(unbased))
    return edge.import.kind === 'static'
      ? report(
          `Don't include 'base' in this URL, because Vite adds it.${didYouMean(unbased)}`,
          unbased,
        )
      : null;
  if (isRelative(target) || path.isAbsolute(target) || edge.import.kind === 'url') return undefined;

  if (
    target.includes(':') ||
    (target.startsWith('#') && !missingAlias(target, edge.from, failed.at, config))
  ) {
    const isServed = config.plugins.some(({ callee }) => !callee?.request.startsWith('@vitejs/'));
    if (!target.startsWith('virtual:') || isServed || failed.unsure) return null;
    const message = `No plugin provides ${quoted(target)}. Add the one that does to 'plugins'.`;
    return { ...report(message), code: 'missing-plugin' };
  }
  const name = packageNameOf(target);
  const installed = name && config.project.packages.find(name, folder);
  if (!installed || resolves(`./${target}`)) return undefined;
  // Vite serves modules of its own, and is lenient with patterns in `exports`.
  const hasPatterns = JSON.stringify(
    config.project.disk.manifest(installed.folder)?.exports ?? '',
  ).includes('*');
  return name === 'vite' || hasPatterns || config.get('resolve', 'conditions') ? null : undefined;
}
