import type { Compilation, Module } from 'webpack';
import { fileOf, isWebpack4, rspackVersion } from '../compat';

/** Why tree shaking had to keep a whole module, or undefined if it did not. */
export function whyUntrimmed(module: Module, compilation: Compilation): string | undefined {
  const isScript =
    module.type.startsWith('javascript/') && /\.[cm]?[jt]sx?$/.test(fileOf(module) ?? '');
  if (!isScript || !compilation.options.optimization.usedExports) return undefined;

  if (rspackVersion(compilation.compiler)) {
    const exportsType = (module.buildMeta as Module['buildMeta'] | null)?.exportsType;
    return exportsType === 'dynamic'
      ? 'It is CommonJS, not an ES module, so Rspack cannot tell which parts are used.'
      : undefined;
  }
  const used: unknown = isWebpack4(compilation)
    ? (module as { usedExports?: unknown }).usedExports
    : compilation.moduleGraph.getUsedExports(module, undefined);
  const isEsm = module.buildMeta?.exportsType === 'namespace';
  const isEmpty =
    used === false || (typeof used === 'object' && used !== null && [...(used as [])].length === 0);
  if (isEmpty) {
    return 'Nothing is imported from it. It is kept for its side effects, or because its package does not declare "sideEffects": false.';
  }
  if (isEsm) {
    return used === true
      ? 'It is used as a whole, by import(), require() or a namespace that is passed on, so every export stays.'
      : undefined;
  }
  // webpack 5 can follow plain assignments to `exports`, and says when it could not.
  const followed = !isWebpack4(compilation) && used !== true && !hasBailedOut(module, compilation);
  return followed
    ? undefined
    : 'It is CommonJS, not an ES module, so webpack cannot tell which parts are used.';
}

function hasBailedOut(module: Module, { moduleGraph, requestShortener }: Compilation): boolean {
  return (
    module.buildMeta?.exportsType === undefined ||
    moduleGraph
      .getOptimizationBailout(module)
      .map((reason) => (typeof reason === 'function' ? reason(requestShortener) : reason))
      .some((reason) => reason.startsWith('CommonJS bailout'))
  );
}
