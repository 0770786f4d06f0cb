// Whether a change has broken a file's syntax. These parsers are not the project's, so they only
// compare: a text that they could not parse before is never held against the change.
import path from 'node:path';
import { parse as parseScript, type ParserPlugin } from '@babel/parser';
import { tokenize, TokenType } from '@csstools/css-tokenizer';
import { parse as parseJson, printParseErrorCode, type ParseError } from 'jsonc-parser';
import { parseAllDocuments } from 'yaml';
import { messageOf } from '../core/errors';
import { blocksIn } from './html';

/** Returns the faults by their kinds. A text that it cannot get through has the kind `fatal`. */
type Parser = (text: string) => Map<string, string>;

const DECORATORS: ParserPlugin[][] = [['decorators-legacy'], ['decorators']];
const PROPOSALS: ParserPlugin[] = [
  'decoratorAutoAccessors',
  'deferredImportEvaluation',
  'deprecatedImportAssert',
  'sourcePhaseImports',
];
const CLOSING_BRACKETS = new Map(Object.entries({ '(': ')', '[': ']', '{': '}' }));

/** The first syntax error that `after` has and `before` has not. */
export function newSyntaxError(file: string, before: string, after: string): string | undefined {
  let error: string | undefined;
  // A change is sound if it is in any dialect that the file was valid in.
  for (const parse of parsersFor(path.extname(file).slice(1).toLowerCase())) {
    const faults = parse(after);
    if (faults.size === 0) return undefined;
    const old = parse(before);
    if (old.has('fatal')) continue;
    const added = [...faults].find(([kind]) => !old.has(kind));
    if (!added) return undefined;
    error ??= added[1];
  }
  return error;
}

function parsersFor(extension: string): Parser[] {
  const scripts = (...dialects: ParserPlugin[][]): Parser[] =>
    dialects.flatMap((dialect) => DECORATORS.map((each) => scriptParser([...dialect, ...each])));
  if (/^[cm]?jsx?$/.test(extension)) return scripts(['jsx'], ['jsx', 'flow']);
  if (/^[cm]?ts$/.test(extension)) return scripts(['typescript']);
  if (extension === 'tsx') return scripts(['typescript', 'jsx']);
  if (/^jsonc?$/.test(extension)) return [json];
  if (/^ya?ml$/.test(extension)) return [yaml];
  if (extension === 'css') return [css];
  if (/^(vue|svelte|astro)$/.test(extension))
    return scripts(['typescript'], ['typescript', 'jsx']).map((parse) =>
      inScripts(extension, parse),
    );
  return [];
}

function scriptParser(plugins: ParserPlugin[]): Parser {
  return catching((text) => {
    const { errors } = parseScript(text, {
      sourceType: 'unambiguous',
      errorRecovery: true,
      attachComment: false,
      allowReturnOutsideFunction: true,
      allowUndeclaredExports: true,
      plugins: [...plugins, ...PROPOSALS],
    });
    // To TypeScript, a name that is declared twice is a type error, or no error at all.
    const isSyntax = (kind: string): boolean =>
      kind !== 'VarRedeclaration' || !plugins.includes('typescript');
    return new Map(
      (errors ?? [])
        .filter(({ reasonCode }) => isSyntax(reasonCode))
        .map((error) => [error.reasonCode, messageOf(error)]),
    );
  });
}

/** For a component. Its template is parsed again by the tools that can change it. */
function inScripts(extension: string, parse: Parser): Parser {
  return (text) => {
    const frontMatter = extension === 'astro' ? /^\s*---\r?\n(.*?)\n---/s.exec(text) : null;
    const blocks = blocksIn({ file: `.${extension}`, text }).flatMap(({ name, body }) =>
      name === 'script' && body ? text.slice(body.start, body.end) : [],
    );
    return new Map([frontMatter?.[1] ?? '', ...blocks].flatMap((code) => [...parse(code)]));
  };
}

/** CSS recovers from every error but an unclosed string, comment or bracket. */
const css = catching((text) => {
  const open: string[] = [];
  const onParseError = (error: Error): never => {
    throw error;
  };
  for (const [type, written] of tokenize({ css: text }, { onParseError })) {
    const bracket = type === TokenType.Function ? '(' : written;
    const closing = CLOSING_BRACKETS.get(bracket);
    if (closing) open.push(closing);
    else if (/^[)\]}]$/.test(bracket) && open.pop() !== bracket)
      throw new Error(`Unexpected ${bracket}`);
  }
  if (open.length > 0) throw new Error(`Expected ${String(open.pop())}`);
  return new Map();
});

const json = catching((text) => {
  const errors: ParseError[] = [];
  parseJson(text, errors, { allowTrailingComma: true });
  if (errors[0]) throw new Error(printParseErrorCode(errors[0].error));
  return new Map();
});

const yaml = catching((text) => {
  const errors = parseAllDocuments(text, { prettyErrors: false }).flatMap((each) => each.errors);
  if (errors[0]) throw errors[0];
  return new Map();
});

function catching(parse: Parser): Parser {
  return (text) => {
    try {
      return parse(text);
    } catch (error) {
      return new Map([['fatal', messageOf(error)]]);
    }
  };
}
