// Aliases that webpack and TypeScript do not agree on.
import path from 'node:path';
import { fix } from '../../../configs/edits/patch';
import { addOption } from '../../../configs/edits/properties';
import type { Place } from '../../../configs/evaluate/source';
import { get, isText, type Property } from '../../../configs/evaluate/values';
import { isRelative } from '../../../configs/packages/packages';
import type { Findings } from '../../../configs/rules/rule';
import { mapRequest, readJson, type Tsconfig } from '../../../configs/sources/tsconfig';
import { quoted } from '../../../configs/spelling';
import type { Fix } from '../../../core/problem';
import { relativePath } from '../../../project/paths';
import { TYPESCRIPT_RESOLVES } from '../../rules/aliases';
import type { WebpackConfig } from '../model/config';
import type { WebpackEdge } from '../model/graph';
import { resolverOf } from '../model/requests';

/** webpack finds the module through an alias, and TypeScript finds another one or none. */
export function* aliasAgreement(
  { from, import: { request }, resource }: WebpackEdge,
  at: Place,
  config: WebpackConfig,
): Findings {
  const alias =
    resource && /\.[cm]?tsx?$/.test(from) && !isRelative(request)
      ? aliasFor(request, config)
      : undefined;
  const resolver = resolverOf(config);
  const tsconfig = alias && resolver.tsconfig;
  // Swapping one package for another is no business of TypeScript's, and neither are styles and images.
  if (
    !resource ||
    !alias ||
    !tsconfig ||
    !isText(alias.value) ||
    !path.isAbsolute(alias.value.value) ||
    !/\.[cm]?tsx?$/.test(resource.file)
  )
    return;
  if (
    config.project.disk.findUp(path.dirname(from), ['tsconfig.json']) !== tsconfig.file ||
    tsconfig.hasReferences
  )
    return;
  const theirs = resolver.throughTsconfig(request, {
    ...TYPESCRIPT_RESOLVES,
    extensionAlias: { '.js': ['.ts', '.tsx', '.js'] },
  });
  const mapping = mapRequest(request, tsconfig)?.mapping;
  if (
    theirs === resource.file ||
    (mapping && !theirs && mapping.targets.some((target) => target.endsWith('.d.ts')))
  )
    return;
  const [ours, other] = [config.origin.file, tsconfig.file].map((file) => path.basename(file));
  const shown = (file: string): string => quoted(relativePath(config.folder, file));
  const related = [
    { at: alias.keySite, message: `${config.title}'s alias.` },
    ...(mapping ? [{ at: mapping.property.keySite, message: "TypeScript's mapping." }] : []),
  ];
  if (theirs) {
    yield {
      code: 'alias-mismatch',
      at,
      related,
      message: `${ours ?? ''} takes this for ${shown(resource.file)}, but ${other ?? ''} for ${shown(theirs)}.`,
    };
  } else if (mapping || !config.project.host().resolve(request, path.dirname(from), 'import')) {
    const message = `${ours ?? ''} has the alias ${quoted(alias.key)}, but the 'paths' of ${other ?? ''} do not lead there.`;
    yield {
      code: 'alias-mismatch',
      at,
      related,
      message,
      fixes: [
        mapping ? undefined : pathsFix(alias.key, alias.value.value, request, tsconfig, config),
      ],
    };
  }
}

export function aliasFor(request: string, config: WebpackConfig): Property | undefined {
  const table = config.get('resolve', 'alias');
  return [...(table?.kind === 'object' ? table.properties.values() : [])].find(
    ({ key }) => request === key.replace(/\$$/, '') || request.startsWith(`${key}/`),
  );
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
