// Reads the tags of an HTML page, or of a Vue, Svelte or Astro component, with their positions.
// htmlparser2 reports only tags that are written, and tolerates template syntax and unfinished text.
import { Parser } from 'htmlparser2';
import type { OffsetRange } from './range';

export interface Markup {
  /** Its extension tells a page from a component. */
  file: string;
  text: string;
}

/** The range is that of the value, inside any quotes. */
export interface Attribute extends OffsetRange {
  /** With character references such as `&amp;` decoded. */
  value: string;
}

/** The range is that of the opening tag. Tag and attribute names are in lower case. */
export interface Tag extends OffsetRange {
  name: string;
  attributes: Map<string, Attribute>;
  /** The code in a `<script>` or `<style>` that has a closing tag. */
  body?: OffsetRange;
  /** Where the closing tag starts, if there is one. */
  closing?: number;
}

const COMPONENT = /\.(vue|svelte|astro)$/;
const BEFORE_VALUE = /.[^\s=/>]*(?:\s*=\s*["']?)?/sy;
/** Code outside tags, in which `<` opens no tag: Astro's front matter and Vue's interpolations. */
const EXPRESSIONS = /^\s*---\r?\n.*?\n---|\{\{[^{}\n]*\}\}/gs;

/** All opening tags, in order. What is in a comment, a `<textarea>` or a script is not a tag. */
export function tagsIn({ file, text }: Markup): Tag[] {
  const isComponent = COMPONENT.test(file);
  const tags: Tag[] = [];
  const open: Tag[] = [];
  let current: Tag | undefined;
  const parser: Parser = new Parser(
    {
      onopentagname(name) {
        const start = text.lastIndexOf('<', parser.endIndex - 1);
        current = { name, attributes: new Map(), start, end: start };
        open.push(current);
      },
      onattribute(name, value, quote) {
        // Of two attributes with one name, browsers use the first.
        if (!current || current.attributes.has(name)) return;
        BEFORE_VALUE.lastIndex = parser.startIndex;
        const start = parser.startIndex + (BEFORE_VALUE.exec(text)?.[0].length ?? 0);
        const end = quote === undefined ? start : parser.endIndex - (quote ? 1 : 0);
        current.attributes.set(name, { value, start, end });
      },
      onopentag(_name, _attributes, isImplied) {
        if (current && !isImplied) tags.push(Object.assign(current, { end: parser.endIndex + 1 }));
        current = undefined;
      },
      onclosetag(name, isImplied) {
        const tag = open.pop();
        if (!tag || isImplied) return;
        tag.closing = text.lastIndexOf('</', parser.endIndex);
        if (name === 'script' || name === 'style') tag.body = { start: tag.end, end: tag.closing };
      },
    },
    { recognizeSelfClosing: isComponent },
  );
  parser.end(isComponent ? text.replace(EXPRESSIONS, (code) => code.replaceAll('<', ' ')) : text);
  return tags;
}

/** The top-level tags of a component. A `<script>` in its template is not part of its code. */
export function blocksIn(component: Markup): Tag[] {
  let enclosedUntil = 0;
  return tagsIn(component).filter(({ start, closing }) => {
    if (start < enclosedUntil) return false;
    // A tag that is never closed encloses nothing, so a half-typed template hides no script.
    enclosedUntil = closing ?? 0;
    return true;
  });
}

export function isModuleScript({ name, attributes }: Tag): boolean {
  return name === 'script' && attributes.get('type')?.value === 'module';
}
