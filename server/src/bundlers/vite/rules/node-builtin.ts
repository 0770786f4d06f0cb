// Node's modules and globals in code for the browser. Vite has stand-ins for none of them.
import type { Node } from '@babel/types';
import { fix, replace } from '../../../configs/edits/patch';
import { lineageOf, walk, type SourceFile, type Span } from '../../../configs/evaluate/source';
import { installFix } from '../../../configs/rules/missing-package';
import type { Findings } from '../../../configs/rules/rule';
import { CONDITIONAL } from '../../../configs/sources/imports';
import { quoted } from '../../../configs/spelling';
import type { SyntaxRule } from '../../syntax-rules';
import { isReference } from '../../variable-reads';
import type { Edge } from '../../view';
import type { ViteConfig } from '../model/config';
import { occursInSources } from '../model/graph';
import { resolverOf } from '../model/resolver';

/** These have a package of the same name for browsers. */
const PORTED = ['events', 'buffer', 'util', 'url', 'assert', 'process', 'punycode', 'querystring'];

export function* nodeModules(
  { resolution, import: each }: Edge,
  at: Span,
  config: ViteConfig,
): Findings {
  if (resolution.kind !== 'builtin' || config.pluginsMay('resolve') || !resolverOf(config).complete)
    return;
  const { request, kind } = each;
  if (kind !== 'static' || config.project.disk.manifest(config.folder)?.browser) return;
  const advice = config.isLibrary ? " If this library is for Node, add it to 'external'." : '';
  yield {
    code: 'node-builtin',
    reason: 'node-module',
    severity: isUsed(at) ? 'warning' : 'info',
    at,
    message: `${quoted(request)} is a Node module, which Vite replaces with an empty one for the browser.${advice || ' Use a browser alternative.'}`,
    fixes: PORTED.includes(request) ? [installFix(request, config.origin, false)] : [],
  };
}

/** Whether a name that the import declares occurs again. */
function isUsed({ source: { text }, start }: Span): boolean {
  const from = Math.max(text.lastIndexOf('import', start), text.lastIndexOf('export', start));
  const names = text.slice(from, start).match(/[\w$]+(?!\s+as\b)\b/g) ?? [];
  const rest = text.slice(0, from) + text.slice(text.indexOf('\n', start));
  const words = new Set(rest.match(/[\w$]+/g));
  return (
    names[0] === 'export' ||
    names.some((name) => !/^(import|from|as|type)$/.test(name) && words.has(name))
  );
}

/** Whether a node is under a condition, so that the browser may never get to it. */
export function isGuarded(lineage: Node[]): boolean {
  return lineage.some(({ type }) => CONDITIONAL.test(type));
}

const GLOBALS = /^(global|Buffer|__dirname|__filename)$/;

export const nodeGlobals: SyntaxRule<ViteConfig> = {
  sign: /\b(global\.|Buffer\b|__dirname|__filename)/,
  *check(site, config) {
    const { source, node } = site;
    if (node.type !== 'Identifier' || !GLOBALS.test(node.name) || !isReference(site)) return;
    const { name } = node;
    if (config.isLibrary || config.pluginsMay('configure') || isGuarded(lineageOf(site))) return;
    if (config.get('define', name) ?? config.bundler('transform', 'inject')) return;
    // Vite replaces this by itself.
    if (source.text.startsWith('global.process.env', node.start ?? 0)) return;
    if (isDeclaredOrTested(name, source)) return;
    const setting = new RegExp(`\\b${name}\\b['"\\]\\s]*(\\?\\?|\\|\\|)?=(?!=)|polyfill`, 'i');
    if (occursInSources(setting, config)) return;
    yield {
      code: 'node-builtin',
      reason: 'node-global',
      severity: 'warning',
      at: site,
      message: `${quoted(name)} is a Node global that does not exist in a browser. Replace it, or add a polyfill.`,
      fixes: name === 'global' ? [fix("Change to 'globalThis'", replace(site, 'globalThis'))] : [],
    };
  },
};

/** Any other use of the name than to read it may declare it. */
function isDeclaredOrTested(name: string, source: SourceFile): boolean {
  let found = false;
  if (source.root) {
    walk(source.root, (node, parent) => {
      const isName = node.type === 'Identifier' && node.name === name;
      found ||= isName && parent?.type !== 'TSTypeReference' && !isReference({ source, node });
    });
  }
  return found;
}
