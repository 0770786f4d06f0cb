// Reads the files in templates/. Its README describes the notation.
import fs from 'node:fs';
import path from 'node:path';
import { Disk } from '../project/disk';
import { entriesOf } from '../project/walk';
import { stripTypes } from './strip-types';

export const TEMPLATES = path.join(new Disk().packageFolder(__dirname) ?? '', 'templates');

export interface Variant {
  /** The words that hold in conditions. */
  tags: ReadonlySet<string>;
  /** What each `$word$` stands for. */
  values: Readonly<Record<string, string>>;
}

/** `path` is relative to the project, with forward slashes. An image is copied as it is. */
export type Rendered =
  { path: string; text: string; executable?: boolean } | { path: string; copyOf: string };

const BINARY = /\.(png|jpg)$/;
const DIRECTIVE = /^(.*?)\s*(?:\/\/|#|<!--|\{\/\*) @(?:if (\S+)|end)(?: -->| \*\/\})?$/;

/** The files of every folder in templates/`kind` whose name, as a condition, holds. */
export function renderTemplates(kind: string, variant: Variant): Rendered[] {
  const home = path.join(TEMPLATES, kind);
  return fs
    .readdirSync(home)
    .filter((layer) => layer === 'always' || holds(layer, variant.tags))
    .flatMap((layer) =>
      filesIn(path.join(home, layer)).map((file) =>
        renderFile(path.join(home, layer, file), file, variant),
      ),
    )
    .sort((a, b) => (a.path < b.path ? -1 : 1));
}

/** `a+!b|c` holds with a and without b, or else with c. */
function holds(condition: string, tags: Variant['tags']): boolean {
  const has = (tag: string): boolean => (tag[0] === '!' ? !tags.has(tag.slice(1)) : tags.has(tag));
  return condition.split('|').some((all) => all.split('+').every(has));
}

function filesIn(folder: string): string[] {
  return entriesOf(folder).flatMap((entry) =>
    entry.isDirectory()
      ? filesIn(path.join(folder, entry.name)).map((file) => `${entry.name}/${file}`)
      : entry.name,
  );
}

function renderFile(source: string, name: string, { tags, values }: Variant): Rendered {
  const target = substitute(name.replace(/(^|\/)_/g, '$1'), values);
  if (BINARY.test(name)) return { path: target, copyOf: source };
  const text = substitute(selectLines(fs.readFileSync(source, 'utf8'), tags), values);
  return tags.has('javascript') && /\.tsx?$/.test(target)
    ? { path: target.replace(/\.ts(x?)$/, '.js$1'), text: stripTypes(text) }
    : { path: target, text };
}

function selectLines(text: string, tags: Variant['tags']): string {
  const blocks: boolean[] = [];
  const kept: string[] = [];
  for (const line of text.split(/\r?\n/)) {
    const [directive, code = line, condition] = DIRECTIVE.exec(line) ?? [];
    const wanted = condition === undefined || holds(condition, tags);
    if (!directive || code) {
      if (wanted && blocks.every(Boolean)) kept.push(code);
    } else if (condition) blocks.push(wanted);
    else blocks.pop();
  }
  return kept.join('\n');
}

function substitute(text: string, values: Variant['values']): string {
  return text.replace(/\$(\w+)\$/g, (placeholder, word: string) => {
    const value = values[word];
    if (value === undefined) throw new Error(`A template uses ${placeholder}, which has no value.`);
    return value;
  });
}
