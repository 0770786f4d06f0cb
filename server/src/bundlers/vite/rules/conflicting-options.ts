// Chunks and syntax that the format or the target of a build cannot have.
import path from 'node:path';
import { remove } from '../../../configs/edits/lists';
import { fix, setString } from '../../../configs/edits/patch';
import { lineageOf, type Span } from '../../../configs/evaluate/source';
import { get, is, isText, listOf, propertyOf, stringOf } from '../../../configs/evaluate/values';
import { packageNameOf } from '../../../configs/packages/packages';
import { missingPackage, seesPackages } from '../../../configs/rules/missing-package';
import type { Findings } from '../../../configs/rules/rule';
import { quoted } from '../../../configs/spelling';
import { graphOf } from '../../graph';
import type { SyntaxRule } from '../../syntax-rules';
import type { Edge } from '../../view';
import type { ViteConfig } from '../model/config';
import { inputsIn } from '../model/graph';
import { resolverOf } from '../model/resolver';

export function* manualChunks(config: ViteConfig): Findings {
  const output = config.bundler('output');
  const chunks = propertyOf(output, 'manualChunks');
  if (!chunks || !config.builds || !/^(function|object)$/.test(chunks.value.kind)) return;
  const formats = [get(output, 'format'), ...listOf(config.get('build', 'lib', 'formats'))];
  const isUmd =
    config.isLibrary &&
    !config.get('build', 'lib', 'formats') &&
    isText(config.get('build', 'lib', 'entry'));
  const format = isUmd
    ? 'umd'
    : formats.map(stringOf).find((each) => each === 'umd' || each === 'iife');
  const inlines = is(get(output, 'inlineDynamicImports'), true);
  if (inlines || format) {
    yield {
      code: 'conflicting-options',
      at: chunks.keySite,
      message: `'manualChunks' can't be used with ${quoted(inlines ? 'inlineDynamicImports' : (format ?? ''))}, which outputs a single file. Remove it.`,
      fixes: [fix("Remove 'manualChunks'", remove(chunks.site))],
    };
  }
  const resolver = resolverOf(config);
  if (config.major >= 8 || chunks.value.kind !== 'object' || !resolver.complete) return;
  for (const member of inputsIn(chunks.value).flatMap(listOf).filter(isText)) {
    const found = resolver.resolve(
      member.value,
      path.join(config.root ?? '', 'index.html'),
      'static',
    );
    const removal = fix(`Remove ${quoted(member.value)}`, remove(member.site));
    const name = packageNameOf(member.value);
    if (found.kind === 'external') {
      const message = `${quoted(member.value)} is external, so it can't be put in a chunk. Remove it from this list.`;
      yield { code: 'conflicting-options', at: member.site, message, fixes: [removal] };
    } else if (found.kind === 'missing' && name === member.value && found.alias === undefined) {
      if (config.pluginsMay('resolve') || !seesPackages(config.origin)) continue;
      const finding = missingPackage(name, member.site, config.origin, false);
      yield finding.cause ? finding : { ...finding, fixes: [removal, ...(finding.fixes ?? [])] };
    }
  }
}

/** Until Vite 8, a worker is one classic script unless `worker.format` says otherwise. */
export function* splitWorkers(
  { resolution, from, import: each }: Edge,
  at: Span,
  config: ViteConfig,
): Findings {
  const before = at.source.text.slice(Math.max(at.start - 60, 0), at.start);
  const isWorker =
    /\?(shared)?worker\b(?!&inline)/.test(each.request) || /Worker\(\s*new URL\(\s*.$/.test(before);
  if (!isWorker || resolution.kind !== 'file' || config.major >= 8 || !config.builds) return;
  if (config.get('worker') ?? config.pluginsMay('configure')) return;
  const splits = graphOf(config)
    .get(resolution.file)
    ?.edges.some(
      (edge) =>
        edge.import.kind === 'dynamic' &&
        !edge.import.optional &&
        /^(file|package)$/.test(edge.resolution.kind) &&
        edge.import.comments !== undefined,
    );
  if (!splits || from === resolution.file) return;
  yield {
    code: 'conflicting-options',
    at,
    message:
      "This worker uses import(), which the default worker format does not support. Set 'worker.format' to 'es'.",
    fixes: [fix("Set 'worker.format'", config.set(['worker', 'format'], 'es'))],
  };
}

export const topLevelAwait: SyntaxRule<ViteConfig> = {
  sign: /^(?:(?:export )?(?:const|let|var) [^=\n]+= *\(?)?await\b/m,
  *check(site, config) {
    if (site.node.type !== 'AwaitExpression' || config.major >= 8 || !config.builds) return;
    // The compiler of a component turns its script into a function.
    if (
      /\.(vue|svelte)$/.test(site.source.file) ||
      lineageOf(site).some((node) => 'params' in node)
    )
      return;
    if (
      config.pluginsMay('transform') ||
      config.get('esbuild') ||
      config.hasFlag('--target') ||
      config.uses(/legacy$/)
    )
      return;
    const target = config.get('build', 'target');
    const isOld = target
      ? /^(modules|es6|es201\d|es202[01])$/i.test(stringOf(target) ?? '')
      : config.major < 7;
    if (!isOld) return;
    const change = target ? setString(target, 'es2022') : config.set(['build', 'target'], 'es2022');
    yield {
      code: 'conflicting-options',
      at: site,
      cause: `await ${site.source.file}`,
      message:
        "The build target does not support top-level await. Set 'build.target' to 'es2022' or later.",
      fixes: [fix("Set 'build.target' to 'es2022'", change)],
    };
  },
};
