// Aliases that lead nowhere, and the `paths` of a tsconfig that the bundler has no alias for.
import path from 'node:path';
import { fix, insert, literal } from '../../configs/edits/patch';
import { spanOf, type Place } from '../../configs/evaluate/source';
import { isText, type Text } from '../../configs/evaluate/values';
import { isRelative, packageNameOf } from '../../configs/packages/packages';
import { missingPackage, seesPackages } from '../../configs/rules/missing-package';
import type { Finding, Findings } from '../../configs/rules/rule';
import { mapRequest, placesFor, type PathMapping } from '../../configs/sources/tsconfig';
import { quoted } from '../../configs/spelling';
import type { Fix } from '../../core/problem';
import { edgesOf } from '../graph';
import type { Alias, BundleView } from '../view';
import { absoluteFix, missingPath } from './missing-path';

export const TYPESCRIPT_RESOLVES = {
  extensions: ['.ts', '.tsx', '.js', '.jsx', '.json', '.vue', '.mjs'],
};

export function* aliasTargets(view: BundleView): Findings {
  for (const [index, alias] of view.aliases.entries()) {
    const finding = faultOf(alias, view);
    if (!finding) continue;
    // An alias that no import uses breaks nothing.
    const fails = edgesOf(view).some(
      ({ resolution, optional }) =>
        resolution.kind === 'missing' && resolution.alias === index && !optional,
    );
    yield fails ? finding : { ...finding, severity: 'info' };
  }
}

/** What is wrong with the target of an alias, whatever is imported through it. */
export function faultOf(
  { find, replacement: value, base }: Alias,
  view: BundleView,
): Finding | undefined {
  // `$1`, `*` and queries are filled in or cut off later, so such a target is no plain path.
  if (!isText(value) || value.assumed || /^$|[$?*]/.test(value.value)) return undefined;
  const { value: target, site: at } = value;
  const { project, root, extensions, title } = view;
  const { cwd } = view.reading.pass;
  const exists = (file: string): boolean =>
    project.files.stat(file) !== undefined || view.resolve(file, cwd, 'require').kind !== 'missing';

  if (path.isAbsolute(target) || (base && isRelative(target))) {
    const file = path.resolve(base ?? cwd, target);
    if (exists(file)) return lostSlash(find, value, view);
    // These bundlers also try a path that starts with '/' from the project's root.
    const mayBeFromRoot = root ? exists(path.join(root, target)) : !file.startsWith(project.root);
    return mayBeFromRoot
      ? undefined
      : missingPath(value, file, view, { base: base ?? cwd, extensions });
  }
  // One relative path for another is a way to swap a file wherever it is imported.
  if (String(find).startsWith('.')) return undefined;
  const name = isRelative(target) ? undefined : packageNameOf(target);
  if (!isRelative(target) && (!name || mayResolve(target, name, find, view))) return undefined;

  const local = [path.dirname(view.origin.file), cwd]
    .map((each) => path.resolve(each, target))
    .find(exists);
  if (!local) return name && seesPackages(view) ? missingPackage(name, at, view) : undefined;
  const cause = name
    ? `looks for ${quoted(target)} in node_modules`
    : 'resolves a relative alias from the folder of each importing file';
  return {
    code: 'relative-path',
    at,
    message: `${title} ${cause}. Use an absolute path.`,
    fixes: [absoluteFix(value, view, local)],
  };
}

/** Whether a target that is no path may be a package, another alias, or in `resolve.modules`. */
function mayResolve(target: string, name: string, own: Alias['find'], view: BundleView): boolean {
  const { cwd } = view.reading.pass;
  const found = view.resolve(target, cwd, 'require');
  return (
    found.kind !== 'missing' ||
    found.unsure === true ||
    view.project.packages.find(name, cwd) !== undefined ||
    view.aliases.some(({ find }) => find === name && find !== own) ||
    view.get('resolve', 'modules') !== undefined
  );
}

/** `/^@\//` matches the slash too, so its replacement has to end in one. */
function lostSlash(
  find: Alias['find'],
  { value, site }: Text,
  { project }: BundleView,
): Finding | undefined {
  const takesSlash = typeof find !== 'string' && find.source.endsWith('\\/');
  if (!takesSlash || /[\\/]$/.test(value) || !project.files.stat(value)?.isDirectory())
    return undefined;
  const adding = insert(site.source, spanOf(site).end, ` + ${literal(site.source, '/')}`);
  return {
    code: 'alias-mismatch',
    severity: 'warning',
    at: site,
    message: "The pattern also replaces the '/' after the alias. End this path with '/'.",
    fixes: [fix('Add the slash', site.node.type === 'CallExpression' ? adding : undefined)],
  };
}

/** TypeScript finds the module through `paths` or `baseUrl`, and the bundler does not. */
export function missingAlias(
  request: string,
  from: string,
  at: Place,
  view: BundleView,
): Finding | undefined {
  const resolve = view.project.files.resolver(TYPESCRIPT_RESOLVES);
  const tsconfig = (view.readsTsconfig ? [] : view.tsconfigsFor(from)).find((each) =>
    placesFor(request, each).some((place) => resolve(place, path.dirname(from))),
  );
  if (!tsconfig) return undefined;
  const mapping = mapRequest(request, tsconfig)?.mapping;
  const cause = mapping?.property ?? tsconfig.option('baseUrl');
  const aliasing = mapping && aliasFix(mapping, view);
  const following = view.followTsconfig?.(tsconfig);
  return {
    code: 'alias-mismatch',
    severity: 'error',
    at,
    message: `${path.basename(tsconfig.file)} maps ${quoted(mapping?.pattern ?? request)}, but ${path.basename(view.origin.file)} has no such alias. Add it to 'resolve.alias'.`,
    related: cause && [{ at: cause.keySite, message: 'TypeScript resolves the import with this.' }],
    fixes: [aliasing, following && aliasing ? { ...following, kind: 'alternative' } : following],
  };
}

export function aliasFix(
  { pattern, targets: [target, ...others] }: Pick<PathMapping, 'pattern' | 'targets'>,
  view: BundleView,
): Fix | undefined {
  const name = pattern.replace(/\/\*$/, '');
  const place = target?.replace(/[\\/]\*$/, '');
  if (!place || others.length > 0 || `${name}${place}`.includes('*')) return undefined;
  return fix(`Add the alias ${quoted(name)}`, view.addAlias(pattern, place));
}
