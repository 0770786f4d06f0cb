// Aliases that webpack and TypeScript do not agree on.
import path from 'node:path';
import { fix } from '../../../configs/edits/patch';
import { addOption } from '../../../configs/edits/properties';
import type { Place } from '../../../configs/evaluate/source';
import { get, stringOf } from '../../../configs/evaluate/values';
import { isRelative } from '../../../configs/packages/packages';
import type { Findings } from '../../../configs/rules/rule';
import { mapRequest, readJson, type Tsconfig } from '../../../configs/sources/tsconfig';
import { quoted } from '../../../configs/spelling';
import type { Fix } from '../../../core/problem';
import { relativePath } from '../../../project/paths';
import { TYPESCRIPT_RESOLVES } from '../../rules/aliases';
import { missing } from '../../view';
import type { WebpackConfig } from '../model/config';
import type { WebpackEdge } from '../model/graph';
import { resolverOf } from '../model/requests';

/** webpack finds the module through an alias, and TypeScript finds another one or none. */
export function* aliasAgreement(
  { from, import: { request }, resource }: WebpackEdge,
  at: Place,
  config: WebpackConfig,
): Findings {
  // Swapping one package for another is no business of TypeScript's, and neither are styles and images.
  const isTyped = [from, resource?.file ?? ''].every((file) => /\.[cm]?tsx?$/.test(file));
  if (!resource || !isTyped || isRelative(request)) return;
  const alias = config.aliases[missing(request, config.aliases).alias ?? -1];
  const [key, target = ''] = [String(alias?.find), stringOf(alias?.replacement)];
  const resolver = resolverOf(config);
  const tsconfig = alias && path.isAbsolute(target) ? resolver.tsconfig : undefined;
  if (!alias || !tsconfig || tsconfig.hasReferences) return;
  if (config.project.disk.findUp(path.dirname(from), ['tsconfig.json']) !== tsconfig.file) return;
  const theirs = resolver.throughTsconfig(request, {
    ...TYPESCRIPT_RESOLVES,
    extensionAlias: { '.js': ['.ts', '.tsx', '.js'] },
  });
  const mapping = mapRequest(request, tsconfig)?.mapping;
  if (
    theirs === resource.file ||
    (mapping && !theirs && mapping.targets.some((each) => each.endsWith('.d.ts')))
  )
    return;
  const [ours, other] = [config.origin.file, tsconfig.file].map((file) => path.basename(file));
  const shown = (file: string): string => quoted(relativePath(config.folder, file));
  const related = [
    { at: alias.site, message: `${config.title}'s alias is defined here.` },
    ...(mapping
      ? [{ at: mapping.property.keySite, message: "TypeScript's path mapping is defined here." }]
      : []),
  ];
  if (theirs) {
    yield {
      code: 'alias-mismatch',
      at,
      related,
      message: `${ours ?? ''} resolves this import to ${shown(resource.file)}, but ${other ?? ''} resolves it to ${shown(theirs)}. Make the alias and 'paths' agree.`,
    };
  } else if (mapping || !config.project.host().resolve(request, path.dirname(from), 'import')) {
    const message = `${ours ?? ''} has the alias ${quoted(key)}, but TypeScript can't resolve it. Add it to 'paths' in ${other ?? ''}.`;
    yield {
      code: 'alias-mismatch',
      at,
      related,
      message,
      fixes: [mapping ? undefined : pathsFix(key, target, request, tsconfig, config)],
    };
  }
}

function pathsFix(
  key: string,
  target: string,
  request: string,
  tsconfig: Tsconfig,
  { project }: WebpackConfig,
): Fix | undefined {
  const root = readJson(tsconfig.file, project);
  // New `paths` here would hide those of a file that this one extends.
  if (
    root?.kind !== 'object' ||
    (tsconfig.paths.length > 0 && !get(root, 'compilerOptions', 'paths'))
  )
    return undefined;
  const rest = request.startsWith(`${key}/`) ? '/*' : '';
  const pattern = key.replace(/\$$/, '') + rest;
  const place = `./${relativePath(tsconfig.baseUrl ?? path.dirname(tsconfig.file), target)}${rest}`;
  return fix(
    `Add ${quoted(pattern)} to 'paths'`,
    addOption(root, ['compilerOptions', 'paths', pattern], () => JSON.stringify([place])),
  );
}
