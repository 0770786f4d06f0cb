// How many bytes of an asset each module accounts for. A minified asset does not say, and a source
// map cannot be asked for without changing the build, so each unit is minified again on its own.
import { createHash } from 'node:crypto';
import { createRequire } from 'node:module';
import { gzipSync } from 'node:zlib';
import { decodedMappings, TraceMap } from '@jridgewell/trace-mapping';
import type { CapturedAsset, Unit } from './module-graph';

export interface Share {
  minified: number;
  gzip: number;
}

/** A module's code as it appears in an asset. `gzip` is its size when it is compressed alone. */
export interface Piece extends Share {
  text: string;
}

/** webpack wraps a module in a function like this, and the call keeps that from being dropped. */
const OPEN = 'keep(function(module,exports,__webpack_exports__,__webpack_require__){\n';
const CLOSE = '\n})';
/** Every gzip stream has a header and a trailer. */
const GZIP_FRAME = 18;

/** Caches the last build's results, because most units don't change between rebuilds. */
export class Measurer {
  private known = new Map<string, Piece[]>();
  private used = new Map<string, Piece[]>();

  /** One piece for each of the unit's members. */
  async measure(unit: Unit, form: CapturedAsset['form']): Promise<Piece[]> {
    const code = unit.code();
    const key = createHash('sha256').update(form).update(code).digest('base64');
    const pieces = this.known.get(key) ?? (await piecesOf(unit, code, form)).map(measured);
    this.known.set(key, pieces);
    this.used.set(key, pieces);
    return pieces;
  }

  forgetUnused(): void {
    [this.known, this.used] = [this.used, new Map<string, Piece[]>()];
  }
}

export function gzipSize(text: string): number {
  return text ? gzipSync(text).length - GZIP_FRAME : 0;
}

function measured(text: string): Piece {
  return { text, minified: Buffer.byteLength(text), gzip: gzipSize(text) };
}

/** For each member, its text as it appears in the asset. */
export async function piecesOf(
  unit: Unit,
  code: string,
  form: CapturedAsset['form'],
): Promise<string[]> {
  const lines = code.split(/\r\n|[\n\r\u2028\u2029]/);
  const owners = ownersOf(lines, unit);
  const pieces = unit.members.map((): string[] => []);
  const minified = form === 'minified' ? await minify(code, unit) : undefined;

  if (!minified) {
    for (const [line, text] of lines.entries()) {
      pieces[owners[line] ?? 0]?.push(
        form === 'eval' ? JSON.stringify(text).slice(1) + 'n' : `${text}\n`,
      );
    }
  } else if (!minified.map) pieces[0]?.push(minified.code.replace(/^keep\(+|\)+;?$/g, ''));
  else {
    const mappings = decodedMappings(new TraceMap(minified.map));
    for (const [line, text] of minified.code.split('\n').entries()) {
      const segments = mappings[line] ?? [];
      for (const [index, [column, , sourceLine = 0]] of segments.entries()) {
        // The first line is the wrapper, which belongs to no module.
        pieces[owners[sourceLine - 1] ?? -1]?.push(text.slice(column, segments[index + 1]?.[0]));
      }
    }
  }
  return pieces.map((texts) => texts.join(''));
}

/** For each line of a unit's code, the index of the member that it came from. */
function ownersOf(lines: string[], { members, host }: Unit): number[] {
  const byMarker = new Map(members.map(({ marker }, index) => [marker, index]));
  const hostIndex = Math.max(
    members.findIndex(({ node }) => node === host),
    0,
  );
  let owner = hostIndex;
  return lines.map((line) => {
    const [, kind, name = ''] = /^;?\/\/ (?:([A-Z][A-Z ]+): )?(.+)$/.exec(line) ?? [];
    owner = byMarker.get(name) ?? (kind === 'EXTERNAL MODULE' ? hostIndex : owner);
    return owner;
  });
}

async function minify(
  code: string,
  unit: Unit,
): Promise<{ code: string; map?: string } | undefined> {
  const terser = createRequire(__filename)('terser') as typeof import('terser');
  try {
    // Code that still has `import` or `export` can't be wrapped in a function.
    const isModule = unit.exported && unit.members.length === 1 && /^(import|export) /m.test(code);
    const result = await terser.minify(isModule ? code : OPEN + code + CLOSE, {
      module: isModule,
      compress: { passes: 2, unused: !unit.exported },
      format: { comments: false },
      sourceMap: unit.members.length > 1,
    });
    return { code: result.code ?? '', map: result.map as string | undefined };
  } catch {
    // Only the project's minifier knows this syntax, so the code is counted unminified.
    return undefined;
  }
}
