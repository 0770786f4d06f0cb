// Turns findings into problems: a tight range, a link to the rule's page, and disable comments.
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Fix, Problem, Source } from '../../core/problem';
import { fix, indentAt, insert } from '../edits/patch';
import { locationOf, spanOf, type Place, type Span } from '../evaluate/source';
import { CODES } from './codes';
import type { Finding } from './rule';

/** A longer place is marked on its first line only. */
const MAX_MARKED_LINES = 3;
const DIRECTIVE =
  /(?:\/\/|\/\*|<!--)\s*packwright-(disable-next-line|disable-line|disable|enable)(?![\w-])(.*?)(?:\s--\s|\*\/|-->|$)/gm;

export function problemsOf(findings: Finding[], source: Source): Problem[] {
  return findings.flatMap((finding) => {
    const { code, reason, message, severity = CODES[code], related = [], leftover } = finding;
    const at = tight(finding.at);
    if (code !== 'syntax' && isDisabled(finding)) return [];
    const fixes = [
      ...(finding.fixes ?? []),
      code === 'syntax' ? undefined : disablingFix(reason ? `${code}/${reason}` : code, at),
    ];
    return {
      ...locationOf(at),
      source,
      severity,
      code,
      reason,
      message,
      url: urlOf(code),
      tag:
        code === 'syntax' ? 'syntax' : leftover && code === 'deprecated' ? 'deprecated' : undefined,
      related:
        related.length > 0
          ? related.map((each) => ({ ...locationOf(tight(each.at)), message: each.message }))
          : undefined,
      fixes: fixes.filter((each) => each !== undefined),
    };
  });
}

function tight(place: Place): Span {
  const span = spanOf(place);
  const { lines } = span.source;
  const { start, end } = lines.rangeAt(span.start, span.end);
  if (end.line - start.line < MAX_MARKED_LINES) return span;
  return { ...span, end: lines.offsetAt({ line: start.line, character: Infinity }) };
}

export function isDisabled({ code, reason, at }: Finding): boolean {
  const { source, start } = spanOf(at);
  const { line } = source.lines.positionAt(start);
  let disabled = false;
  for (const { 1: kind, 2: list = '', index } of source.text.matchAll(DIRECTIVE)) {
    const codes = list.split(/[\s,]+/).filter(Boolean);
    if (codes.length > 0 && !codes.includes(code) && !codes.includes(`${code}/${reason ?? ''}`))
      continue;
    const own = source.lines.positionAt(index).line;
    if (
      (kind === 'disable-line' && own === line) ||
      (kind === 'disable-next-line' && own === line - 1)
    )
      return true;
    if (index < start && (kind === 'disable' || kind === 'enable')) disabled = kind === 'disable';
  }
  return disabled;
}

function disablingFix(code: string, { source, start }: Span): Fix | undefined {
  if (source.file.endsWith('package.json')) return undefined;
  const { lines } = source;
  const { line } = lines.positionAt(start);
  const title = `Disable ${code} for this line`;
  const above = /^\s*\/\/\s*packwright-disable-next-line\s+[\w/-]+/.exec(lines.line(line - 1))?.[0];
  if (above)
    return fix(
      title,
      insert(source, lines.offsetAt({ line: line - 1, character: above.length }), `, ${code}`),
      'alternative',
    );
  const directive = `packwright-disable-next-line ${code}`;
  const comment = source.file.endsWith('.css')
    ? `/* ${directive} */`
    : isMarkup(source, start)
      ? `<!-- ${directive} -->`
      : `// ${directive}`;
  return fix(
    title,
    insert(
      source,
      lines.offsetAt({ line, character: 0 }),
      `${indentAt(source, start)}${comment}\n`,
    ),
    'alternative',
  );
}

/** Whether a place is in a page or a component, and outside its scripts. */
function isMarkup({ file, text }: Span['source'], offset: number): boolean {
  const before = text.slice(0, text.lastIndexOf('\n', offset) + 1);
  return (
    /\.(html|vue|svelte)$/.test(file) &&
    before.lastIndexOf('<script') <= before.lastIndexOf('</script')
  );
}

let page: { url: string; lines: string[] } | undefined;

/** The page ships with Packwright. Editors open a file link at a line, but not at a heading. */
function urlOf(code: string): string | undefined {
  if (!page) {
    const file = ['..', '../../../..']
      .map((up) => path.join(__dirname, up, 'docs/rules.md'))
      .find((each) => fs.existsSync(each));
    if (!file) return undefined;
    page = { url: pathToFileURL(file).href, lines: fs.readFileSync(file, 'utf8').split(/\r?\n/) };
  }
  return `${page.url}#L${page.lines.indexOf(`### ${code}`) + 1}`;
}
