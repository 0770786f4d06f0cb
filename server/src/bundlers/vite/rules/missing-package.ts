// Packages that Vite loads when an option or a file asks for them, and does not bring along.
import path from 'node:path';
import { fix } from '../../../configs/edits/patch';
import { setValue } from '../../../configs/edits/properties';
import type { Place, SourceFile, Span } from '../../../configs/evaluate/source';
import { listOf, stringOf } from '../../../configs/evaluate/values';
import { missingPackage, seesPackages } from '../../../configs/rules/missing-package';
import type { Finding, Findings } from '../../../configs/rules/rule';
import { STYLE_SHEET } from '../../../configs/sources/file-types';
import { blocksIn } from '../../../formats/html';
import type { Edge } from '../../view';
import type { ViteConfig } from '../model/config';

const SASS = ['sass', 'sass-embedded'];
const PREPROCESSORS = new Map([
  ['scss', SASS],
  ['sass', SASS],
  ['less', ['less']],
  ['styl', ['stylus']],
  ['stylus', ['stylus']],
]);

/** Any of `names` will do. */
function absent(names: string[], at: Place, config: ViteConfig): Finding | undefined {
  const { origin, installed: vite, project } = config;
  const [name] = names;
  const isThere = names.some((each) =>
    [origin.folder, config.root ?? origin.folder, vite.folder].some((folder) =>
      project.packages.find(each, folder),
    ),
  );
  if (!name || isThere || !seesPackages(origin)) return undefined;
  const finding = missingPackage(name, at, origin);
  return { ...finding, message: `${finding.message} Vite ${vite.major} needs it for this.` };
}

export function* optionalPackages(config: ViteConfig): Findings {
  for (const keys of [
    ['build', 'minify'],
    ['build', 'cssMinify'],
    ['css', 'transformer'],
  ]) {
    const property = config.property(...keys);
    const name = stringOf(property?.value) ?? '';
    if (!property || !['terser', 'esbuild', 'lightningcss'].includes(name)) continue;
    // Vite does not hand a library's ES module to terser.
    const formats = listOf(config.get('build', 'lib', 'formats')).map(stringOf);
    if (name === 'terser' && formats.join() === 'es') continue;
    const finding = absent([name], property.value.site, config);
    const usual = keys[0] === 'build' ? setValue(property, 'true') : undefined;
    const kind =
      (config.get('build', 'terserOptions') ?? config.get('esbuild')) ? 'alternative' : 'preferred';
    if (finding)
      yield {
        ...finding,
        fixes: [fix("Use Vite's own minifier", usual, kind), ...(finding.fixes ?? [])],
      };
  }
}

export function* preprocessors(edge: Edge, at: Span, config: ViteConfig): Findings {
  const {
    resolution,
    from,
    import: { request },
  } = edge;
  if (resolution.kind !== 'file' || STYLE_SHEET.test(from) || /[?&]raw\b/.test(request)) return;
  const names = PREPROCESSORS.get(path.extname(resolution.file).slice(1));
  const finding = names && absent(names, at, config);
  if (finding) yield finding;
}

export function* styleBlocks(source: SourceFile, config: ViteConfig): Findings {
  if (!source.file.endsWith('.vue') || !source.text.includes('<style')) return;
  for (const { name, attributes } of blocksIn(source)) {
    const lang = name === 'style' ? attributes.get('lang') : undefined;
    const names = lang && PREPROCESSORS.get(lang.value);
    const finding = names && absent(names, { source, start: lang.start, end: lang.end }, config);
    if (finding) yield finding;
  }
}
