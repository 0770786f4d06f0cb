// An import that Vite cannot resolve, and why.
import path from 'node:path';
import { inNodeModules } from '../../../../project/paths';
import { fix, replace } from '../../../edits/patch';
import type { Span } from '../../../evaluate/source';
import { stringOf } from '../../../evaluate/values';
import { isRelative, packageNameOf } from '../../../packages/packages';
import { absentPackage, seesPackages } from '../../../rules/missing-package';
import { changeTo, type Finding, type Findings } from '../../../rules/rule';
import { STYLE_SHEET } from '../../../sources/file-types';
import { inCaseOf, requestFor, similarPath } from '../../../sources/similar-path';
import { didYouMean, quoted } from '../../../spelling';
import { isPage } from '../discover';
import type { Config } from '../model/config';
import type { Edge } from '../model/graph';
import { resolverOf, withoutQuery, type Resolution } from '../model/resolver';
import { addAlias, faultOf, missingAlias } from './alias-mismatch';
import { mayBeGenerated } from './missing-path';

type Missing = Resolution & { kind: 'missing' };

/** Files that are often imported without their extension, which only webpack setups add. */
const OMITTED = ['.vue', '.svelte', '.css', '.scss', '.ts', '.tsx', '.jsx', '.js', '.json'];

export function* unresolvedImport(edge: Edge, at: Span, config: Config): Findings {
  const {
    resolution,
    from,
    import: { kind },
  } = edge;
  const resolver = resolverOf(config);
  const isMapped = resolution.kind === 'file' && resolution.mapped && !config.may('resolve');
  const unmapped = isMapped && resolver.complete && missingAlias(edge, at, config);
  if (unmapped) yield unmapped;
  if (resolution.kind !== 'missing' || !resolver.complete) return;
  const alias = resolver.aliases[resolution.alias ?? -1];
  // The config is told of a fault in the alias itself.
  if (alias && faultOf(alias, config)) return;
  // Preprocessors have their own ways to find files.
  const isPreprocessed = STYLE_SHEET.test(from) && !from.endsWith('.css');
  const finding =
    webpackRequest(edge, at, config) ??
    (isPreprocessed ? undefined : explain(edge, resolution, at, config));
  // Vite leaves such a URL as it is, for the server to answer.
  const isLeft = kind === 'url' || (kind === 'style' && isPage(from));
  const served =
    config.publicDir && path.join(config.publicDir, resolution.target.replace(/^[./]+/, ''));
  if (isLeft && served && config.project.files.stat(served)) return;
  const isMended = finding?.fixes?.some((each) => each && each.kind !== 'alternative');
  if (finding) yield isLeft ? { ...finding, severity: isMended ? 'warning' : 'info' } : finding;
}

/** `~package` in a style sheet, and `loader!./file`. */
function webpackRequest(
  { from, import: { request, kind } }: Edge,
  at: Span,
  config: Config,
): Finding | undefined {
  if (config.may('resolve')) return undefined;
  const finding = { code: 'webpack-syntax', severity: 'error', at } as const;
  const [, loader, file] = /^-?!*([\w-]+)-loader[^!]*!(.*)$/.exec(request) ?? [];
  if (loader && file) {
    const query = { raw: 'raw', file: 'url', url: 'url', worker: 'worker' }[loader];
    const fixes = query ? [changeTo(`${file}?${query}`, replace(at, `${file}?${query}`))] : [];
    return {
      ...finding,
      message: 'Vite has no loaders. It takes a query, such as ?raw or ?url.',
      fixes,
    };
  }
  const rest = request.slice(1);
  if (!request.startsWith('~') || !(kind === 'style' || STYLE_SHEET.test(from))) return undefined;
  const isPackage = config.project.packages.find(packageNameOf(rest) ?? '-', path.dirname(from));
  const isKnown = isPackage ?? resolverOf(config).resolve(rest, from, kind).kind === 'file';
  if (!isKnown || config.get('css', 'preprocessorOptions', 'scss', 'importers')) return undefined;
  const message = "The '~' is webpack's. Vite finds packages and aliases without it.";
  return { ...finding, message, fixes: [fix("Remove the '~'", replace(at, rest))] };
}

function explain(
  edge: Edge,
  { target, alias }: Missing,
  at: Span,
  config: Config,
): Finding | undefined {
  const {
    from,
    import: { request, kind },
  } = edge;
  const { project, root = '' } = config;
  const resolver = resolverOf(config);
  const written = withoutQuery(request);
  const folder = path.dirname(from);
  const { inTag } = edge.import;
  const code = inTag && kind === 'static' ? 'unresolved-entry' : 'unresolved-import';
  const rewriting = (better: string | undefined, fixKind?: 'safe'): Finding['fixes'] =>
    better
      ? [changeTo(better, replace({ ...at, end: at.start + written.length }, better), fixKind)]
      : [];
  const finding = (message: string, better?: string): Finding => ({
    code,
    at,
    message,
    fixes: rewriting(better),
  });
  const leads = (other: string): boolean =>
    /^(file|public)$/.test(resolver.resolve(other, from, kind).kind);

  const cased = resolver.resolve(request, from, kind, true);
  const recased = cased.kind === 'file' ? inCaseOf(written, cased.file) : written;
  if (recased !== written) {
    const message = `On disk this is ${quoted(recased)}, and letter case counts on Linux.`;
    return { code: 'import-case', at, message, fixes: rewriting(recased, 'safe') };
  }

  const isPath = isRelative(target) || path.isAbsolute(target) || kind === 'url' || inTag;
  // A plugin may resolve anything, but hardly a misspelt name of a file that is there.
  const isOpen = config.may('resolve');
  if (isOpen && !isPath) return undefined;

  if (isPath) {
    const fromRoot = target.startsWith('/') && !target.startsWith(config.project.root);
    const file = fromRoot ? path.join(root, target) : path.resolve(folder, target);
    if (project.files.stat(`${file}.d.ts`) || mayBeGenerated(file, config)) return undefined;
    const whole = [...OMITTED, '/index.vue'].map((end) => written + end).find(leads);
    if (whole && !isOpen)
      return finding(`Vite does not add this ending by itself.${didYouMean(whole)}`, whole);
    const base = stringOf(config.get('base')) ?? '/';
    const unbased =
      written.startsWith(base) && base.startsWith('/')
        ? `/${written.slice(base.length).replace(/^\//, '')}`
        : written;
    if (unbased !== written && leads(unbased))
      return kind === 'static' ? finding("Vite adds 'base' by itself.", unbased) : undefined;
    const similar = whole ? undefined : similarPath(file, project, resolver.extensions);
    const better = similar && requestTo(similar, written, file, edge, alias !== undefined, config);
    if (isOpen && !(better && path.dirname(similar) === path.dirname(file))) return undefined;
    return finding(`${quoted(written)} does not exist.${didYouMean(better)}`, better);
  }
  const unmapped = alias === undefined ? missingAlias(edge, at, config) : undefined;
  if (unmapped) return unmapped;
  if (target.includes(':') || target.startsWith('#')) {
    const isServed = config.plugins.some(({ callee }) => !callee?.request.startsWith('@vitejs/'));
    return target.startsWith('virtual:') && !isServed
      ? {
          ...finding(`No plugin in the config provides ${quoted(target)}.`),
          code: 'missing-plugin',
        }
      : undefined;
  }
  if (alias === undefined && leads(`./${target}`))
    return finding(
      `Without './', Vite looks for ${quoted(target)} among the installed packages.`,
      `./${target}`,
    );
  const [, prefix = '', rest = ''] = /^([@~]|src)\/(.*)$/.exec(target) ?? [];
  if (prefix && leads(path.join(root, 'src', rest))) {
    const fixes = [addAlias(prefix, path.join(root, 'src'), config)];
    return {
      ...finding(`Vite has no alias ${quoted(prefix)} unless the config gives it one.`),
      fixes,
    };
  }
  return inPackage(target, finding, at, edge, config);
}

function inPackage(
  target: string,
  finding: (message: string) => Finding,
  at: Span,
  { from }: Edge,
  config: Config,
): Finding | undefined {
  const { project } = config;
  const folder = path.dirname(from);
  const home = { folder: project.disk.packageFolder(folder) ?? config.origin.folder, project };
  const name = packageNameOf(target);
  // Vite serves modules of its own, such as its polyfill for preloading.
  if (!seesPackages(home) || name === 'vite') return undefined;
  if (!name) return finding(`${quoted(target)} does not resolve.`);
  const installed = project.packages.find(name, folder);
  if (!installed) {
    const rename = (better: string): ReturnType<typeof replace> =>
      replace({ ...at, end: at.start + name.length }, better);
    return absentPackage(name, at, rename, home, false);
  }
  // A package of the same repository may be built first, and Vite is lenient with patterns in `exports`.
  const hasPatterns = JSON.stringify(
    project.disk.manifest(installed.folder)?.exports ?? '',
  ).includes('*');
  const isFixed =
    inNodeModules(installed.folder) && !hasPatterns && !config.get('resolve', 'conditions');
  return isFixed
    ? finding(
        `${name} ${installed.version} has no ${quoted(target.slice(name.length + 1))} to import.`,
      )
    : undefined;
}

/** A request for `meant` in the style of the one that is written, which led to `missing`. */
function requestTo(
  meant: string,
  written: string,
  missing: string,
  { from }: Edge,
  isAliased: boolean,
  config: Config,
): string {
  const { root = '', publicDir } = config;
  if (
    publicDir &&
    meant.startsWith(publicDir + path.sep) &&
    (isPage(from) || STYLE_SHEET.test(from))
  )
    return requestFor(meant, publicDir).slice(1);
  if (path.dirname(meant) === path.dirname(missing) && written.endsWith(path.basename(missing)))
    return written.slice(0, -path.basename(missing).length) + path.basename(meant);
  return written.startsWith('/') && !isAliased
    ? requestFor(meant, root).replace(/^\.\//, '/')
    : requestFor(meant, path.dirname(from));
}
