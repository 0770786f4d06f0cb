// A request that fails only because `resolve.extensions` lacks the file's extension.
import path from 'node:path';
import { append } from '../../../configs/edits/lists';
import { fix, literal } from '../../../configs/edits/patch';
import { addOption } from '../../../configs/edits/properties';
import type { Finding } from '../../../configs/rules/rule';
import { quoted } from '../../../configs/spelling';
import type { RequestKind } from '../../view';
import type { WebpackConfig } from '../model/config';
import { resolverOf } from '../model/requests';

const COMMON = '.js .jsx .ts .tsx .mjs .cjs .mts .json .vue .svelte .coffee .css .scss .less'.split(
  ' ',
);

export function extensionFix(
  request: string,
  folder: string,
  kind: RequestKind,
  config: WebpackConfig,
): Pick<Finding, 'message' | 'fixes'> | undefined {
  const resolver = resolverOf(config);
  const file = resolver.whatIf(request, folder, kind, { extensions: COMMON });

  if (file) {
    const extension = path.extname(file);
    const message = `${quoted(request)} is a ${extension} file, which 'resolve.extensions' does not list.`;
    return {
      message,
      fixes: [
        fix(`Add ${quoted(extension)} to 'resolve.extensions'`, config.addExtension(extension)),
      ],
    };
  }
  const typed =
    config.supports(['resolve', 'extensionAlias']) &&
    resolver.whatIf(request, folder, kind, { extensionAlias: { '.js': ['.ts', '.tsx'] } });
  if (!typed) return undefined;
  const change = addOption(
    config.value,
    ['resolve', 'extensionAlias', '.js'],
    (source) => `[${['.ts', '.tsx', '.js'].map((each) => literal(source, each)).join(', ')}]`,
  );
  return {
    message: `${quoted(request)} is a TypeScript file, which webpack finds only with 'resolve.extensionAlias'.`,
    fixes: [fix("Set 'resolve.extensionAlias'", change)],
  };
}

/** A list of `resolve.modules` replaces the default, so packages are found only if it names their folder. */
export function modulesFix(
  request: string,
  folder: string,
  kind: RequestKind,
  config: WebpackConfig,
): Pick<Finding, 'message' | 'fixes' | 'related'> | undefined {
  const list = config.get('resolve', 'modules');
  if (!list || !resolverOf(config).whatIf(request, folder, kind, { modules: ['node_modules'] }))
    return undefined;
  return {
    message: `${quoted(request)} is installed, but 'resolve.modules' does not list 'node_modules'.`,
    related: [{ at: list.site, message: 'The list.' }],
    fixes: [
      fix("Add 'node_modules'", append(list.site, literal(list.site.source, 'node_modules'))),
    ],
  };
}
