// The steps that a file goes through in a build. The last is what is left of it in the bundle.
import path from 'node:path';
import { TraceMap } from '@jridgewell/trace-mapping';
import { piecesBySource } from '../../source-maps/pieces';

/** What a file looks like after one step of the build. */
export interface Stage {
  /** The name of the loader or plugin, or `minified`. */
  step: string;
  /** The file extension that suits `text`. */
  extension: string;
  text: string;
  /** True if the step failed or could not be followed. `text` then says why. */
  unavailable?: boolean;
}

export const NO_EXCERPT: Stage = {
  step: 'minified',
  extension: '.txt',
  text: 'The minified bundle has no code from this file. Tree shaking removed it, or it is emitted as a separate file.\n',
  unavailable: true,
};

/** Uses the asset that has the most code from `file`. Asset names are relative to `folder`. */
export function excerptOf(
  file: string,
  assets: { name: string; code: string; map?: string }[],
  folder: string,
): Stage | undefined {
  const excerpts = assets.flatMap(({ name, code, map }) => {
    if (!map) return [];
    const trace = new TraceMap(map);
    // Two modules of one file are told apart by a query.
    const isWanted = (source?: string | null): boolean =>
      path.resolve(folder, path.dirname(name), source?.replace(/\?.*/, '') ?? '') === file;
    const pieces = piecesBySource(code, trace).filter((_, index) => isWanted(trace.sources[index]));
    const text = pieces
      .flat()
      .map((piece) => `${piece.trimEnd()}\n`)
      .join('');
    return text
      ? { step: 'minified', extension: path.extname(name.replace(/\?.*/, '')), text }
      : [];
  });
  return excerpts.sort((a, b) => b.text.length - a.text.length)[0];
}
