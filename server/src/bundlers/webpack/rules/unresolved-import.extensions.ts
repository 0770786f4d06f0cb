// A request that fails only because `resolve.extensions` lacks the file's extension.
import path from 'node:path';
import { append } from '../../../configs/edits/lists';
import { fix, literal } from '../../../configs/edits/patch';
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
    const message = `${quoted(request)} is a ${extension} file, and 'resolve.extensions' does not list that extension. Add it there.`;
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
  const change = config.add(
    ['resolve', 'extensionAlias', '.js'],
    (source) => `[${['.ts', '.tsx', '.js'].map((each) => literal(source, each)).join(', ')}]`,
  );
  return {
    message: `${quoted(request)} does not exist, but a TypeScript file of that name does. Set 'resolve.extensionAlias' to resolve it.`,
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
    message: `${quoted(request)} is installed, but 'resolve.modules' does not list 'node_modules'. Add it there.`,
    related: [{ at: list.site, message: "'resolve.modules' is set here." }],
    fixes: [
      fix("Add 'node_modules'", append(list.site, literal(list.site.source, 'node_modules'))),
    ],
  };
}
