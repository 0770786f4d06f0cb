// The files of public/ are served as they are, from the root. All others reach a build only by import.
import path from 'node:path';
import { fix, insert, replace } from '../../../configs/edits/patch';
import { SourceFile, type Span } from '../../../configs/evaluate/source';
import { changeTo, type Findings } from '../../../configs/rules/rule';
import { SCRIPT, STYLE_SHEET } from '../../../configs/sources/file-types';
import { quoted } from '../../../configs/spelling';
import { isInside, relativePath } from '../../../project/paths';
import type { Edge } from '../../view';
import type { ViteConfig } from '../model/config';
import { isPage } from '../model/pages';

export function* publicImports(edge: Edge, at: Span, config: ViteConfig): Findings {
  const {
    resolution,
    from,
    import: { request, kind },
  } = edge;
  if (resolution.kind !== 'public' || kind === 'url' || isPage(from) || STYLE_SHEET.test(from))
    return;
  const { file } = resolution;
  const isCode = SCRIPT.test(file) || STYLE_SHEET.test(file) || file.endsWith('.json');
  if (!isCode || request.includes('?') || config.pluginsMay('resolve')) return;
  yield {
    code: 'public-file',
    at,
    message: `${quoted(relativePath(config.folder, file))} is in the public folder, so it can't be imported. Move it to your source folder, or load it from the HTML page.`,
    fixes: [fix('Import its URL', insert(at.source, at.end, '?url'), 'alternative')],
  };
}

/** `src="…"` in JSX or in a string of HTML, `image.src = '…'`, `fetch('…')` and `new Audio('…')`. */
const ADDRESS =
  /(?:(?:[ .](?:src|poster)|<\w+ [^<>]{0,200}\bhref) ?= ?|\b(?:fetch|Audio)\()["'`]([./]*((?:src|public)\/[^?#"'`$]+\.\w+))["'`]/dg;

/** The dev server has every file of the project, so such an address fails only once it is built. */
export function* sourceUrls(source: SourceFile, config: ViteConfig): Findings {
  const { root, publicDir, project } = config;
  if (!SCRIPT.test(source.file) || !/(src|public)\//.test(source.text)) return;
  if (!root || !publicDir || !config.builds || config.isLibrary || config.pluginsMay('transform'))
    return;
  let comments: readonly { start?: number; end?: number }[] | undefined;
  for (const { 2: url = '', indices } of source.text.matchAll(ADDRESS)) {
    const file = path.join(root, url);
    if (!project.files.stat(file) || project.files.stat(path.join(publicDir, url))) continue;
    const [start, end] = indices?.[1] ?? [0, 0];
    comments ??= new SourceFile(source.file, source.text).comments;
    if (comments.some((each) => (each.start ?? 0) < start && end < (each.end ?? 0))) continue;
    const at = { source, start, end };
    const better = isInside(publicDir, file) ? `/${relativePath(publicDir, file)}` : undefined;
    yield {
      code: 'public-file',
      severity: config.mayCopy ? 'info' : 'warning',
      at,
      message: better
        ? `After a build, this file is served at ${quoted(better)}. Use that URL.`
        : 'This URL only works in the dev server. Import the file, so that the build includes it.',
      fixes: better ? [changeTo(better, replace(at, better))] : [],
    };
  }
}
