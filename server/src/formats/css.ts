// Finds the files that a style sheet refers to, in CSS, Sass, Less and Stylus. It needs only tokens,
// which these languages share, and which an unfinished file has too. A parser would reject it.
import {
  isTokenAtKeyword,
  isTokenFunction,
  isTokenIdent,
  isTokenString,
  isTokenURL,
  tokenizer,
  TokenType,
  type CSSToken,
} from '@csstools/css-tokenizer';
import type { OffsetRange } from './range';

/** The range is that of the URL, inside any quotes. */
export interface StyleReference extends OffsetRange {
  /** `import` is the target of `@import`, `@use` or `@forward`, and `url` is any other `url()`. */
  kind: 'import' | 'url';
  /** With CSS escapes decoded. */
  url: string;
  /** The block comments before it, since the previous statement ended. */
  comments: string[];
  /** Less's options for the import, as in `@import (optional) 'a'`. */
  options: string[];
}

type Token = OffsetRange & { token: CSSToken };

/** Most sheets have these only at the top, if at all, so the rest need not be tokenized. */
const CANDIDATE = /@(import|use|forward)|url\(/gi;
const IMPORTING = /^(import|use|forward)$/i;
/** A `url()` in the condition of these rules is only compared, and never loaded. */
const COMPARING = /^(namespace|supports|(-moz-)?document)$/i;
const SEPARATORS = [TokenType.Semicolon, TokenType.OpenCurly, TokenType.CloseCurly];

export function referencesIn({ file, text }: { file: string; text: string }): StyleReference[] {
  const last = [...text.matchAll(CANDIDATE)].at(-1)?.index ?? -1;
  const found: StyleReference[] = [];
  for (const statement of statementsOf(text, /\.(sass|styl)$/i.test(file))) {
    if ((statement[0]?.start ?? 0) > last) break;
    const code = statement.filter(({ token }) => token[0] !== TokenType.Comment);
    const first = code[0]?.token;
    const rule = isTokenAtKeyword(first) ? first[4].value : '';
    if (COMPARING.test(rule)) continue;
    const urls = IMPORTING.test(rule) ? importedBy(code) : urlsIn(code);
    for (const each of urls) {
      const comments = statement
        .filter(({ token, end }) => token[0] === TokenType.Comment && end <= each.start)
        .map(({ token }) => token[1]);
      found.push({ ...each, comments });
    }
  }
  return found;
}

type Found = Omit<StyleReference, 'comments'>;

function urlsIn(code: Token[]): Found[] {
  return code.flatMap((_, index) => {
    const url = urlAt(code, index);
    return url ? { ...url, kind: 'url', options: [] } : [];
  });
}

/** Sass imports several files with one rule, as in `@import 'a', 'b'`. */
function importedBy(code: Token[]): Found[] {
  const typeAt = (index: number): TokenType | undefined => code[index]?.token[0];
  const hasOptions = typeAt(1) === TokenType.OpenParen;
  let index = hasOptions ? code.findIndex(({ token }) => token[0] === TokenType.CloseParen) + 1 : 1;
  const options = code
    .slice(1, index)
    .flatMap(({ token }) => (isTokenIdent(token) ? token[1] : []));
  const found: Found[] = [];
  for (; ; index += 2) {
    const url = stringAt(code, index) ?? urlAt(code, index);
    // With an operator after it, the string is only the start of a name that Stylus computes.
    if (url && typeAt(index + 1) !== TokenType.Delim)
      found.push({ ...url, kind: 'import', options });
    if (!url || typeAt(index + 1) !== TokenType.Comma) break;
  }
  // The values in `@use 'theme' with (...)` may have URLs of their own.
  return [...found, ...urlsIn(code.slice(index + 1))];
}

type Url = OffsetRange & { url: string };

function stringAt(code: Token[], index: number): Url | undefined {
  const each = code[index];
  return each && isTokenString(each.token)
    ? { url: each.token[4].value, start: each.start + 1, end: each.end - 1 }
    : undefined;
}

/** `url(a.png)` is one token, and `url('a.png')` is three. */
function urlAt(code: Token[], index: number): Url | undefined {
  const each = code[index];
  if (!each) return undefined;
  const { token, start } = each;
  if (isTokenURL(token)) {
    const [from, to] = /^[^(]*\(\s*(.*?)\s*\)$/ds.exec(token[1])?.indices?.[1] ?? [0, 0];
    return to > from ? { url: token[4].value, start: start + from, end: start + to } : undefined;
  }
  const isCall = isTokenFunction(token) && token[4].value.toLowerCase() === 'url';
  return isCall && code[index + 2]?.token[0] === TokenType.CloseParen
    ? stringAt(code, index + 1)
    : undefined;
}

/** @param isIndented Whether a line break ends a statement too. */
function* statementsOf(text: string, isIndented: boolean): Generator<Token[]> {
  let statement: Token[] = [];
  for (const each of tokensOf(text)) {
    const [type, written] = each.token;
    const endsLine =
      isIndented &&
      type === TokenType.Whitespace &&
      /[\r\n]/.test(written) &&
      statement.at(-1)?.token[0] !== TokenType.Comment;
    if (endsLine || SEPARATORS.includes(type)) {
      yield statement;
      statement = [];
    } else if (type !== TokenType.Whitespace) statement.push(each);
  }
  yield statement;
}

/** The tokenizer knows only CSS, so it starts again after each `//` comment. */
function* tokensOf(text: string): Generator<Token> {
  let offset = 0;
  let stream = tokenizer({ css: text });
  for (let token = stream.nextToken(); token[0] !== TokenType.EOF; token = stream.nextToken()) {
    const start = offset + token[2];
    if (text.startsWith('//', start)) {
      offset = start + text.slice(start).search(/[\r\n]|$/);
      stream = tokenizer({ css: text.slice(offset) });
    } else yield { token, start, end: offset + token[3] + 1 };
  }
}
