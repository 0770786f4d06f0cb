// Rules that check the nodes of a bundled script, and not just its imports.
import { SourceFile, walk, type Site } from '../configs/evaluate/source';
import type { Findings } from '../configs/rules/rule';
import { SCRIPT, STYLE_SHEET } from '../configs/sources/file-types';
import { embeddedScript } from '../configs/sources/imports';

export interface SyntaxRule<C> {
  /** A script is parsed only if this matches its text. */
  sign: RegExp;
  check(site: Site, config: C): Findings;
}

const CHECKED =
  /^((Optional)?(Member|Call|Await|Import)Expression|Identifier|JSX(Element|Fragment)|ImportDeclaration|VariableDeclarator)$/;

/** Every reading of a config checks the same text, which is parsed once. */
const parsed = new WeakMap<SourceFile, Site[]>();

/** All of `rules` as one rule for a source file. */
export function inSyntax<C>(
  ...rules: SyntaxRule<C>[]
): (source: SourceFile, config: C) => Findings {
  return (source, config) => {
    const wanted = STYLE_SHEET.test(source.file)
      ? []
      : rules.filter(({ sign }) => sign.test(source.text));
    if (wanted.length === 0) return [];
    const sites = parsed.get(source) ?? sitesIn(source);
    parsed.set(source, sites);
    return sites.flatMap((site) => wanted.flatMap((rule) => [...rule.check(site, config)]));
  };
}

function sitesIn({ file, text }: SourceFile): Site[] {
  const source = SCRIPT.test(file) ? new SourceFile(file, text) : embeddedScript(file, text);
  const sites: Site[] = [];
  if (source.root)
    walk(source.root, (node) => {
      if (CHECKED.test(node.type)) sites.push({ source, node });
    });
  return sites;
}
