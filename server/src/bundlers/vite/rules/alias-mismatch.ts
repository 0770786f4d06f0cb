// Aliases that do not lead where they were meant to, and `paths` that Vite does not follow.
import path from 'node:path';
import gte from 'semver/functions/gte';
import { all, fix, literal, replace, replaceInString } from '../../../configs/edits/patch';
import { setOption } from '../../../configs/edits/properties';
import type { Span } from '../../../configs/evaluate/source';
import { get, isFalsy, isText, type ObjectValue } from '../../../configs/evaluate/values';
import type { Findings } from '../../../configs/rules/rule';
import { mapRequest, readJson, type Tsconfig } from '../../../configs/sources/tsconfig';
import { quoted } from '../../../configs/spelling';
import { edgesOf } from '../../graph';
import type { Edge } from '../../view';
import type { ViteConfig } from '../model/config';
import { resolverOf, withoutQuery } from '../model/resolver';

/** Keys in the spelling of tsconfig or webpack, which Vite takes letter for letter. */
export function* aliasShapes(config: ViteConfig): Findings {
  const { aliases } = resolverOf(config);
  for (const { find, replacement, site } of aliases) {
    if (typeof find !== 'string' || !isText(replacement)) continue;
    const ending =
      /(?<=.)(\/\*|\$)$/.exec(find)?.[0] ??
      (find.endsWith('/') && !replacement.value.endsWith('/') ? '/' : '');
    const better = find.slice(0, find.length - ending.length);
    if (!ending || !better || aliases.some((other) => other.find === better)) continue;
    const starred = replacement.value.endsWith('*') ? replaceInString(replacement, '/*', '') : [];
    const renaming =
      site.node.type === 'StringLiteral' ? replace(site, literal(site.source, better)) : undefined;
    const isNeeded = edgesOf(config).some(
      ({ resolution, import: { request } }) =>
        resolution.kind === 'missing' && `${request}/`.startsWith(`${better}/`),
    );
    yield {
      code: 'alias-mismatch',
      severity: isNeeded ? 'warning' : 'info',
      at: site,
      message: `${quoted(find)} never matches, because Vite takes an alias key literally. Use ${quoted(better)}.`,
      fixes: [fix(`Change to ${quoted(better)}`, all(renaming, starred))],
    };
  }
}

/** Vite 8 follows the `paths` of a tsconfig in a build, and its dev server only when told to. */
export function* devServerPaths(
  { from, resolution, import: { request } }: Edge,
  at: Span,
  config: ViteConfig,
): Findings {
  const resolver = resolverOf(config);
  if (resolution.kind !== 'file' || !resolution.mapped || config.uses(/config-paths$/)) return;
  const tsconfig = resolver.mapped(withoutQuery(request), from)?.tsconfig;
  if (!tsconfig || !resolver.complete || config.pluginsMay('resolve')) return;
  const mapping = mapRequest(withoutQuery(request), tsconfig)?.mapping;
  const cause = mapping?.property ?? tsconfig.option('baseUrl');
  const subject = `${path.basename(tsconfig.file)} maps ${quoted(mapping?.pattern ?? request)}`;
  const related = cause && [
    { at: cause.keySite, message: 'TypeScript resolves the import with this.' },
  ];
  const json = leavesOut(from, tsconfig, config);
  if (json) {
    const message = `${subject}, but Vite applies that to JavaScript files only if 'allowJs' is on. Set it.`;
    const fixes = [fix("Set 'allowJs'", setOption(json, ['compilerOptions', 'allowJs'], true))];
    yield { code: 'alias-mismatch', severity: 'error', at, message, related, fixes };
  }
  if (json ?? resolver.servesTsconfig) return;
  yield {
    code: 'alias-mismatch',
    severity: 'info',
    at,
    cause: subject,
    message: `${subject}. Builds follow that, but the dev server needs 'resolve.tsconfigPaths'.`,
    related,
    fixes: [fix("Set 'resolve.tsconfigPaths'", config.set(['resolve', 'tsconfigPaths'], true))],
  };
}

/** The tsconfig's JSON, if it certainly does not cover `file`. Earlier releases than 8.4 are untested. */
function leavesOut(
  file: string,
  tsconfig: Tsconfig,
  { project, installed }: ViteConfig,
): ObjectValue | undefined {
  if (!/\.[cm]?jsx?$/.test(file) || !gte(installed.version, '8.4.0') || !tsconfig.complete)
    return undefined;
  const isOnly =
    project.disk.findUp(path.dirname(file), ['jsconfig.json', 'tsconfig.json']) === tsconfig.file;
  const json =
    isOnly && tsconfig.file.endsWith('tsconfig.json')
      ? readJson(tsconfig.file, project)
      : undefined;
  const mayCover =
    tsconfig.hasReferences ||
    [get(json, 'compilerOptions', 'allowJs'), tsconfig.option('allowJs')?.value].some(
      (each) => !isFalsy(each),
    ) ||
    get(json, 'files');
  return json?.kind === 'object' && !mayCover ? json : undefined;
}
