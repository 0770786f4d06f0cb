import type { Compilation } from 'webpack';
import { piecesOf } from '../../../../report/measure';
import { excerptOf, NO_EXCERPT, type Stage } from '../../../observing/stages';
import { collectAssets } from '../capture/assets';
import { captureBundle } from '../capture/capture';

/** The parts of the finished assets that their source maps trace back to `file`. */
export async function minifiedStage(compilation: Compilation, file: string): Promise<Stage> {
  const mapped = mappedExcerpt(compilation, file);
  if (mapped) return mapped;

  // Minifiers lose the trail of code that they inline, and some pass on no map at all.
  const standIn = await minifiedByTerser(compilation, file);
  if (standIn) return { step: 'minified by Terser', extension: '.js', text: `${standIn}\n` };
  return NO_EXCERPT;
}

export function mappedExcerpt(compilation: Compilation, file: string): Stage | undefined {
  const textOf = (name: string): string | undefined =>
    (compilation.assets as Partial<Compilation['assets']>)[name]?.source().toString();
  const names = [...compilation.chunks].flatMap((chunk) => [...chunk.files]);
  const assets = names.map((name) => ({
    name,
    code: textOf(name) ?? '',
    map: textOf(`${name}.map`),
  }));
  return excerptOf(file, assets, process.cwd());
}

async function minifiedByTerser(
  compilation: Compilation,
  file: string,
): Promise<string | undefined> {
  const { assets } = captureBundle(compilation, collectAssets(compilation));
  for (const unit of assets.flatMap(({ form, units }) => (form === 'minified' ? units : []))) {
    const member = unit.members.findIndex(({ node }) => node.file === file);
    if (member >= 0) return (await piecesOf(unit, unit.code(), 'minified'))[member];
  }
  return undefined;
}
