// Aliases that do not lead where they were meant to, and `paths` that Vite does not follow.
import path from 'node:path';
import { all, fix, literal, replace, replaceInString } from '../../../configs/edits/patch';
import type { Span } from '../../../configs/evaluate/source';
import { isText } from '../../../configs/evaluate/values';
import type { Findings } from '../../../configs/rules/rule';
import { mapRequest } from '../../../configs/sources/tsconfig';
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
      message: `No import matches ${quoted(find)}: Vite looks for the key itself, or the key and a slash.`,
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
  if (resolution.kind !== 'file' || !resolution.mapped || resolver.servesTsconfig) return;
  const tsconfig = resolver.mapped(withoutQuery(request), from)?.tsconfig;
  if (!tsconfig || !resolver.complete || config.pluginsMay('resolve')) return;
  const mapping = mapRequest(withoutQuery(request), tsconfig)?.mapping;
  const cause = mapping?.property ?? tsconfig.option('baseUrl');
  const subject = `${path.basename(tsconfig.file)} maps ${quoted(mapping?.pattern ?? request)}`;
  yield {
    code: 'alias-mismatch',
    severity: 'info',
    at,
    cause: subject,
    message: `${subject}. Builds follow that, but the dev server needs 'resolve.tsconfigPaths'.`,
    related: cause && [{ at: cause.keySite, message: 'TypeScript resolves the import with this.' }],
    fixes: [
      fix(
        "Set 'resolve.tsconfigPaths'",
        config.add(['resolve', 'tsconfigPaths'], () => 'true'),
      ),
    ],
  };
}
