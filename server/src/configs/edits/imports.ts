// Writes code that needs an import, and adds the import where it is missing.
import path from 'node:path';
import type { Node, Statement } from '@babel/types';
import { relativePath } from '../../project/paths';
import { namesIn } from '../evaluate/patterns';
import { writtenString, type SourceFile } from '../evaluate/source';
import { insert, isJson, literal, type Patch } from './patch';

/** An expression, and the import that has to come with it. */
export interface Snippet {
  code: string;
  imports: Patch[];
}

function statementsOf({ root }: SourceFile): Statement[] {
  return root?.type === 'Program' ? root.body : [];
}

function requestOf(node: Node | null | undefined): string | undefined {
  const isRequire =
    node?.type === 'CallExpression' &&
    node.callee.type === 'Identifier' &&
    node.callee.name === 'require';
  return isRequire ? writtenString(node.arguments[0]) : undefined;
}

export function usesImports(source: SourceFile): boolean {
  return (
    /\.m[jt]s$/.test(source.file) ||
    statementsOf(source).some(({ type }) => /^(Import|Export)/.test(type))
  );
}

function declares(source: SourceFile, name: string): boolean {
  return statementsOf(source).some((statement) =>
    statement.type === 'ImportDeclaration'
      ? statement.specifiers.some(({ local }) => local.name === name)
      : namesIn(statement).includes(name),
  );
}

/** The name under which the file has the whole of a module. */
function nameFor(source: SourceFile, request: string): string | undefined {
  const matches = (written: string | undefined): boolean =>
    written?.replace(/^node:/, '') === request;
  const names = statementsOf(source).flatMap((statement) => {
    if (
      statement.type === 'ImportDeclaration' &&
      statement.importKind !== 'type' &&
      matches(statement.source.value)
    ) {
      return statement.specifiers
        .filter(({ type }) => type !== 'ImportSpecifier')
        .map(({ local }) => local.name);
    }
    if (statement.type !== 'VariableDeclaration') return [];
    return statement.declarations.flatMap(({ id, init }) =>
      id.type === 'Identifier' && matches(requestOf(init)) ? id.name : [],
    );
  });
  return names[0];
}

/** Declares `binding`, which is a name or `{ name }`, among the imports that the file starts with. */
export function addImport(source: SourceFile, request: string, binding: string): Patch[] {
  const statements = statementsOf(source);
  const isImport = (statement: Statement): boolean =>
    statement.type === 'ImportDeclaration' ||
    (statement.type === 'VariableDeclaration' &&
      requestOf(statement.declarations[0]?.init) !== undefined);
  const [first] = statements;
  const last = statements[statements.findIndex((statement) => !isImport(statement)) - 1];
  const end =
    !first || statements.some((each) => source.text[(each.end ?? 0) - 1] === ';') ? ';' : '';
  // Without `esModuleInterop`, TypeScript finds no default export in Node's modules.
  const namespace = request === 'path' && /\.c?ts$/.test(source.file) ? '* as ' : '';
  const line = usesImports(source)
    ? `import ${namespace}${binding} from ${literal(source, request === 'path' ? 'node:path' : request)}${end}`
    : `const ${binding} = require(${literal(source, request)})${end}`;
  if (last) return insert(source, last.end ?? 0, `\n${line}`);
  // A doc comment belongs to the statement below it.
  const doc = source.comments.find(
    (each) =>
      each.value.startsWith('*') && /^\r?\n$/.test(source.text.slice(each.end, first?.start ?? 0)),
  );
  return insert(source, doc?.start ?? first?.start ?? 0, `${line}\n\n`);
}

/** A module under the name that the file has for it, or else under `name`. */
export function imported(source: SourceFile, request: string, name: string): Snippet | undefined {
  const known = nameFor(source, request);
  if (known) return { code: known, imports: [] };
  if (isJson(source) || declares(source, name)) return undefined;
  return { code: name, imports: addImport(source, request, name) };
}

/** One of a module's exports, which is imported unless the file has it already. */
export function importedByName(source: SourceFile, request: string, name: string): Snippet {
  const isThere = new RegExp(`\\b${name}\\b(?![\\w/'"-])`).test(source.text);
  return { code: name, imports: isThere ? [] : addImport(source, request, `{ ${name} }`) };
}

/** `path.resolve(__dirname, 'src')` */
export function absolutePath(
  source: SourceFile,
  target: string,
  isEsModule: boolean,
): Snippet | undefined {
  const folder = isEsModule && !declares(source, '__dirname') ? 'import.meta.dirname' : '__dirname';
  const relative = relativePath(path.dirname(source.file), target);
  if (relative === '' && !isJson(source)) return { code: folder, imports: [] };
  const module = imported(source, 'path', 'path');
  return (
    module && { ...module, code: `${module.code}.resolve(${folder}, ${literal(source, relative)})` }
  );
}
