// A config that is written in another language or module format than its name says.
import path from 'node:path';
import type { Node } from '@babel/types';
import { all, fix, replace, wrap, type Change } from '../edits/patch';
import { spanOf, walk, type SourceFile } from '../evaluate/source';
import type { Findings } from '../rules/rule';
import type { TranspilerFile } from './read';
import { YamlFile } from './yaml';

const DATA =
  /^(Object(Expression|Property)|(Array|Unary)Expression|(String|Numeric|Boolean|Null)Literal)$/;

export function* wrongFormat({ tool, file, folder, project, sources }: TranspilerFile): Findings {
  const source = sources.get(file);
  if (!source?.root || source instanceof YamlFile) return;
  if (source.root.type !== 'Program') yield* codeInData(source, source.root, tool === 'swc');
  else if (
    file.endsWith('.cjs') ||
    (file.endsWith('.js') && project.disk.manifest(folder)?.type === 'commonjs')
  )
    yield* moduleSyntax(source, source.root.body);
}

/** @param isStrict Keys need quotes, which they do not in JSON5. */
function* codeInData(source: SourceFile, root: Node, isStrict: boolean): Findings {
  const name = path.basename(source.file);
  const code: Node[] = [];
  const unquoted: Node[] = [];
  walk(root, (node, parent) => {
    if (node.type.startsWith('Comment')) return false;
    const isKey = parent?.type === 'ObjectProperty' && parent.key === node && !parent.computed;
    if (!isKey && !DATA.test(node.type)) return code.push(node) < 0;
    if (node.type === 'Identifier') unquoted.push(node);
    return true;
  });
  const [node] = code;
  if (node) {
    const exported = node.type === 'AssignmentExpression' && node === root ? node : undefined;
    const at = { source, node: exported?.left ?? node };
    const head = { ...spanOf(at), end: exported?.right.start ?? 0 };
    yield {
      code: 'module-format',
      at,
      message: `${name} is parsed as JSON, so it can't contain JavaScript. Keep only the object, or use a .js config file.`,
      fixes: [fix('Keep only the object', exported && replace(head, ''))],
    };
  } else if (isStrict && unquoted[0]) {
    const quoting = (node: Node): Change => wrap({ source, node }, '"', '"');
    yield {
      code: 'module-format',
      at: { source, node: unquoted[0] },
      message: `${name} is parsed as JSON, so its keys must be in double quotes.`,
      fixes: [fix('Put the keys in quotes', all(...unquoted.map(quoting)))],
    };
  }
}

function* moduleSyntax(source: SourceFile, body: Node[]): Findings {
  const statements = body.filter(({ type }) => /^(Import|Export)\w*Declaration$/.test(type));
  const [node] = statements;
  if (!node) return;
  const { start } = spanOf({ source, node });
  const keywords = /^\w+(\s+default)?/.exec(source.text.slice(start))?.[0] ?? '';
  const at = { source, start, end: start + keywords.length };
  const isOnly = statements.length === 1 && node.type === 'ExportDefaultDeclaration';
  yield {
    code: 'module-format',
    at,
    message: `${path.basename(source.file)} is loaded as CommonJS, so it can't use '${keywords}'. Use CommonJS syntax, or give the file the .mjs extension.`,
    fixes: [
      fix("Change to 'module.exports'", isOnly ? replace(at, 'module.exports =') : undefined),
    ],
  };
}
