// What a source file imports: scripts, the scripts of Vue components, and style sheets.
import type { ImportDeclaration, Node } from '@babel/types';
import { referencesIn } from '../../formats/css';
import { blocksIn, isModuleScript, tagsIn } from '../../formats/html';
import type { OffsetRange } from '../../formats/range';
import {
  lineageOf,
  SourceFile,
  textOf,
  walk,
  writtenName,
  writtenString,
} from '../evaluate/source';
import { SCRIPT, STYLE_SHEET } from './file-types';

export interface Import extends OffsetRange {
  /** The range is that of the request, within any quotes. */
  request: string;
  /** A `folder` is that of `require.context`, and a `variable` is `process.env.NAME`. */
  kind: 'static' | 'dynamic' | 'require' | 'style' | 'url' | 'folder' | 'variable';
  /** It is the address in a tag of a page. */
  inTag?: boolean;
  /** Nothing is taken from the module. */
  bare?: boolean;
  /** What an `import` statement takes from it and uses: `default`, `*` or a name. */
  names?: string[];
  /** The bundler may never look at it: it is under a condition or in a `try`, or may be only a type. */
  optional?: boolean;
  /** The comments within an `import()`, without their delimiters. */
  comments?: (OffsetRange & { text: string })[];
}

export interface Imports {
  list: Import[];
  /** What keeps it from being parsed as plain JavaScript. */
  syntax?: 'jsx' | 'typescript' | 'other';
}

export interface ScanOptions {
  /** Matches the comment that hides an import from the bundler. */
  ignore?: RegExp;
  /** Gives a visitor for the nodes of a script, so that a bundler can note more in the same walk. */
  visitorFor?: (source: SourceFile) => (node: Node, parent?: Node) => void;
}

export function importsIn(file: string, text: string, how: ScanOptions = {}): Imports {
  if (STYLE_SHEET.test(file))
    return { list: styleImports(file, text, how.ignore), syntax: 'other' };
  if (!file.endsWith('.vue')) {
    const source = new SourceFile(file, text);
    // A script that does not parse is being typed, and has its own error.
    return source.root
      ? importsOfScript(source, how)
      : { list: [], syntax: SCRIPT.test(file) ? undefined : 'other' };
  }
  return { ...importsOfScript(embeddedScript(file, text), how), syntax: 'other' };
}

/** A component's scripts, or a page's module scripts, as one source that keeps their offsets. */
export function embeddedScript(file: string, text: string): SourceFile {
  const scripts = file.endsWith('.html')
    ? tagsIn({ file, text }).filter(isModuleScript)
    : blocksIn({ file, text }).filter(({ name }) => name === 'script');
  let [code, language] = ['', '.js'];
  for (const { body, attributes } of scripts) {
    if (!body) continue;
    code = `${code}\n;`.padEnd(body.start) + text.slice(body.start, body.end);
    language = `.${attributes.get('lang')?.value ?? language.slice(1)}`;
  }
  return new SourceFile(file, text, code, language);
}

export const CONDITIONAL = /^(If|Try|Switch)Statement$|^(Conditional|Logical)Expression$/;
/** The file tests for `process`, or has one of its own. */
export const OWN_PROCESS = /\b(typeof|import|as|const|let|var) process\b|\.process\b/;
const TYPES_ONLY =
  /^TS(TypeAnnotation|TypeAliasDeclaration|InterfaceDeclaration|TypeReference|TypeQuery|ExpressionWithTypeArguments|ModuleDeclaration)$/;

export function importsOfScript(
  source: SourceFile,
  { ignore, visitorFor }: ScanOptions = {},
): Imports {
  const result: Imports = { list: [] };
  const used = new Set<string>();
  const named = new Map<Import, ImportDeclaration['specifiers']>();
  const add = (
    target: Node | null | undefined,
    kind: Import['kind'],
    more: Partial<Import> = {},
  ): Import | undefined => {
    const request = writtenString(target);
    if (!target || request === undefined) return undefined;
    const found = {
      request,
      kind,
      start: (target.start ?? 0) + 1,
      end: (target.end ?? 0) - 1,
      ...more,
    };
    result.list.push(found);
    return found;
  };
  const isGuarded = (node: Node): boolean =>
    lineageOf({ source, node }).some(({ type }) => CONDITIONAL.test(type));

  const readsEnvironment = source.text.includes('process.env.') && !OWN_PROCESS.test(source.text);

  if (!source.root) return result;
  const visit = visitorFor?.(source);
  walk(source.root, (node, parent) => {
    visit?.(node, parent);
    if (node.type.startsWith('TS')) result.syntax = 'typescript';
    if (node.type.startsWith('JSX')) result.syntax ??= 'jsx';
    if (parent?.type === 'MemberExpression' && !parent.computed && parent.property === node)
      return false;
    if (node.type === 'Identifier' || node.type === 'JSXIdentifier') used.add(node.name);
    else if (node.type === 'ImportDeclaration') {
      const found =
        node.importKind === 'type' || node.attributes?.length
          ? undefined
          : add(node.source, 'static', { bare: node.specifiers.length === 0 });
      if (found && !found.bare) named.set(found, node.specifiers);
      return false;
    } else if (node.type === 'ExportNamedDeclaration' || node.type === 'ExportAllDeclaration') {
      if (node.exportKind !== 'type') add(node.source, 'static');
    } else if (node.type === 'ImportExpression' && !node.options) {
      const comments = source.comments
        .filter(({ start = 0, end = 0 }) => start > (node.start ?? 0) && end < (node.end ?? 0))
        .map(({ start = 0, value }) => ({
          start: start + 2,
          end: start + 2 + value.length,
          text: value,
        }));
      const ignored = comments.some(({ text }) => ignore?.test(text));
      // The comments of a computed request are judged all the same.
      if (!ignored && !add(node.source, 'dynamic', { comments, optional: isGuarded(node) })) {
        result.list.push({
          request: '',
          kind: 'dynamic',
          start: node.start ?? 0,
          end: node.start ?? 0,
          comments,
        });
      }
    } else if (
      node.type === 'CallExpression' &&
      node.callee.type === 'Identifier' &&
      node.callee.name === 'require'
    ) {
      const ignored = ignore?.test(textOf({ source, node }));
      if (node.arguments.length === 1 && !ignored) {
        add(node.arguments[0], 'require', {
          bare: parent?.type === 'ExpressionStatement',
          optional: isGuarded(node) || isShadowed(node, source),
        });
      }
    } else if (node.type === 'NewExpression' && isFileUrl(node, source)) {
      // A worker's script is bundled, and any other file is emitted as it is.
      const isWorker =
        parent?.type === 'NewExpression' &&
        textOf({ source, node: parent.callee }).endsWith('Worker');
      add(node.arguments[0], isWorker ? 'dynamic' : 'url', { optional: isGuarded(node) });
    } else if (
      node.type === 'CallExpression' &&
      node.callee.type === 'MemberExpression' &&
      textOf({ source, node: node.callee }) === 'require.context'
    ) {
      add(node.arguments[0], 'folder', { optional: isGuarded(node) });
    } else if (readsEnvironment && node.type === 'MemberExpression') {
      const request = textOf({ source, node });
      if (/^process\.env\.\w+$/.test(request) && runsOnLoad(node, source))
        result.list.push({ request, kind: 'variable', start: node.start ?? 0, end: node.end ?? 0 });
    }
    return !TYPES_ONLY.test(node.type);
  });
  // TypeScript drops an import of which nothing is used as a value.
  const dropsUnused = /\.[cm]?tsx?$/.test(source.file) || result.syntax === 'typescript';
  for (const [found, specifiers] of named) {
    found.names = specifiers.filter(({ local }) => used.has(local.name)).map(importedName);
    found.optional = dropsUnused && found.names.length === 0;
  }
  return result;
}

function importedName(specifier: ImportDeclaration['specifiers'][number]): string {
  if (specifier.type === 'ImportSpecifier') return writtenName(specifier.imported) ?? '';
  return specifier.type === 'ImportDefaultSpecifier' ? 'default' : '*';
}

/** `new URL('./a.png', import.meta.url)` */
function isFileUrl(node: Node, source: SourceFile): boolean {
  return /^new URL\(\s*(['"`])\.\.?\/[^'"`]*\.\w+\1,\s*import\.meta\.url,?\s*\)$/.test(
    textOf({ source, node }),
  );
}

/** Whether `node` is in no function and under no condition. */
function runsOnLoad(node: Node, source: SourceFile): boolean {
  return lineageOf({ source, node }).every((each, index, lineage) => {
    if (!CONDITIONAL.test(each.type)) return !('params' in each) && each.type !== 'ClassBody';
    const first = 'test' in each ? each.test : 'left' in each ? each.left : undefined;
    return first === lineage[index - 1];
  });
}

/** Bundles and AMD modules have a `require` of their own. */
function isShadowed(node: Node, source: SourceFile): boolean {
  const isRequire = (name: Node): boolean => name.type === 'Identifier' && name.name === 'require';
  return (
    source.text.includes('createRequire') ||
    lineageOf({ source, node }).some(
      (each) => 'params' in each && (each.params as Node[]).some(isRequire),
    )
  );
}

/** A URL with a scheme, from the site's root or to a fragment, or one that a preprocessor computes. */
const NOT_A_FILE = /^([a-z][\w+.-]*:|[/#]|$)|[$@#]\{|^[$@][\w-]+$/i;
/** With these options, Less does not need to find the file. */
const NOT_LOADED = ['css', 'optional'];

function styleImports(file: string, text: string, ignore?: RegExp): Import[] {
  return referencesIn({ file, text })
    .filter(
      ({ url, comments, options }) =>
        !NOT_A_FILE.test(url) &&
        !comments.some((comment) => ignore?.test(comment)) &&
        !options.some((option) => NOT_LOADED.includes(option)),
    )
    .map(({ url, kind, start, end }) => ({
      request: url,
      kind: kind === 'import' ? 'style' : 'url',
      start,
      end,
    }));
}

/** A quick guess at what a script imports, for code that is too large to parse on the chance. */
export function requestsInText(text: string): string[] {
  const found = text.matchAll(/\b(?:require\(|from|import\(?)\s*["']([^"'\s]+)["']/g);
  return [...new Set([...found].map(([, request = '']) => request))];
}
