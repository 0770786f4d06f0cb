// What a name in a declaration file refers to, through imports, exports and namespaces. A file is parsed
// only when a name leads into it.
import { isBuiltin } from 'node:module';
import path from 'node:path';
import type * as t from '@babel/types';
import type { Disk } from '../../project/disk';
import { writtenName, type SourceFile } from '../evaluate/source';
import { ResolverFiles, type Resolve } from './resolver';

/** The statements of a file, a namespace or a `declare module`. */
export interface Block {
  source: SourceFile;
  statements: t.Statement[];
  outer?: Block;
}

export interface Declaration {
  node: t.TSInterfaceDeclaration | t.TSTypeAliasDeclaration | t.ClassDeclaration;
  block: Block;
}

/** All that one name stands for. Interfaces and namespaces can be declared several times. */
export interface Meaning {
  types: Declaration[];
  namespaces: Block[];
  /** The overloads of a function. */
  signatures?: { node: t.TSDeclareFunction | t.TSDeclareMethod | t.TSFunctionType; block: Block }[];
}

interface Index {
  declared: Map<string, Meaning>;
  imported: Map<string, () => Meaning | undefined>;
  exported: Map<string, () => Meaning | undefined>;
  /** Where `export *` and `export =` lead. */
  further: (() => Meaning | undefined)[];
}

const MAX_AUGMENTING_FILES = 60;

export class TypeNames {
  private readonly indexes = new WeakMap<Block, Index>();
  /** The look-ups that are under way, since exports can lead in a circle. */
  private readonly asked: [Block, string][] = [];
  private readonly resolve: Resolve;

  constructor(
    private readonly disk: Disk,
    private readonly source: (file: string) => SourceFile | undefined,
  ) {
    this.resolve = new ResolverFiles(disk).resolver({
      conditionNames: ['types', 'import', 'node'],
      mainFields: ['types', 'typings', 'main'],
      extensions: ['.d.ts', '.d.mts', '.d.cts', '.js'],
      extensionAlias: {
        '.js': ['.d.ts', '.js'],
        '.mjs': ['.d.mts', '.mjs'],
        '.cjs': ['.d.cts', '.cjs'],
      },
    });
  }

  /** The declaration file for a request. Node's own types are large, and describe no options. */
  fileOf(request: string, folder: string): string | undefined {
    const found = !isBuiltin(request) && this.resolve(request, folder);
    const file = found ? found.replace(/\.([cm]?)js$/, '.d.$1ts') : '';
    return /\.d\.[cm]?ts$/.test(file) && this.disk.text(file) !== undefined ? file : undefined;
  }

  /** A module as a namespace. */
  module(request: string, folder: string): Meaning | undefined {
    const file = this.fileOf(request, folder);
    const block = file === undefined ? undefined : this.blockOf(file);
    return block && { types: [], namespaces: [block] };
  }

  member(owner: Meaning | undefined, name: string): Meaning | undefined {
    for (const block of owner?.namespaces ?? []) {
      const found = this.exportOf(block, name);
      if (found) return found;
    }
    return undefined;
  }

  lookUp(name: t.TSEntityName, block: Block): Meaning | undefined {
    if (name.type === 'TSQualifiedName')
      return this.member(this.lookUp(name.left, block), name.right.name);
    const holder = this.holderOf(name.name, block);
    if (!holder) return undefined;
    const { declared, imported } = this.indexOf(holder);
    return declared.get(name.name) ?? imported.get(name.name)?.();
  }

  /** The block that declares or imports a name. None does for a global. */
  holderOf(name: string, block: Block | undefined): Block | undefined {
    if (!block) return undefined;
    const { declared, imported } = this.indexOf(block);
    return declared.has(name) || imported.has(name) ? block : this.holderOf(name, block.outer);
  }

  /** What `entry`, and the files of its package that it imports, add to the module `request`. */
  augmentations(entry: string, request: string): Map<string, Meaning>[] {
    const files = new Set([entry]);
    const found: Map<string, Meaning>[] = [];
    for (const file of files) {
      const text = this.disk.text(file) ?? '';
      for (const [, next = ''] of text.matchAll(/\b(?:from|import|path=) ?["'](\.[^"']*)["']/g)) {
        const target = files.size < MAX_AUGMENTING_FILES && this.fileOf(next, path.dirname(file));
        if (target) files.add(target);
      }
      const augments = ["'", '"'].some((mark) => text.includes(`module ${mark + request + mark}`));
      const outer = augments ? this.blockOf(file) : undefined;
      for (const node of outer?.statements ?? []) {
        if (outer && node.type === 'TSModuleDeclaration' && writtenName(node.id) === request)
          found.push(this.indexOf(innerBlock(node, outer)).declared);
      }
    }
    return found;
  }

  private blockOf(file: string): Block | undefined {
    return this.disk.once(`declarations ${file}`, () => {
      const source = this.source(file);
      return source?.root?.type === 'Program'
        ? { source, statements: source.root.body }
        : undefined;
    });
  }

  private exportOf(block: Block, name: string): Meaning | undefined {
    if (this.asked.some((each) => each[0] === block && each[1] === name)) return undefined;
    this.asked.push([block, name]);
    const { declared, exported, further } = this.indexOf(block);
    let found = exported.has(name) ? exported.get(name)?.() : undefined;
    for (const next of further) found ??= this.member(next(), name);
    this.asked.pop();
    // A declaration file exports what it declares, also without the word.
    return found ?? (exported.has(name) ? undefined : declared.get(name));
  }

  private indexOf(block: Block): Index {
    let index = this.indexes.get(block);
    if (!index) {
      index = { declared: new Map(), imported: new Map(), exported: new Map(), further: [] };
      this.indexes.set(block, index);
      for (const statement of block.statements) this.add(statement, block, index);
    }
    return index;
  }

  private add(node: t.Node, block: Block, index: Index): void {
    const from = ({ value }: t.StringLiteral): Meaning | undefined =>
      this.module(value, path.dirname(block.source.file));
    const declare = (name: string): Meaning => {
      const meaning = index.declared.get(name) ?? { types: [], namespaces: [] };
      index.declared.set(name, meaning);
      return meaning;
    };
    switch (node.type) {
      case 'TSInterfaceDeclaration':
      case 'TSTypeAliasDeclaration':
      case 'ClassDeclaration':
        if (node.id) declare(node.id.name).types.push({ node, block });
        break;
      case 'TSDeclareFunction':
        (declare(node.id?.name ?? 'default').signatures ??= []).push({ node, block });
        break;
      case 'VariableDeclaration':
        for (const { id } of node.declarations) {
          if (id.type !== 'Identifier' || id.typeAnnotation?.type !== 'TSTypeAnnotation') continue;
          const whole = id.typeAnnotation.typeAnnotation;
          // A function with members of its own is declared as `typeof f & { … }`.
          const [type] = whole.type === 'TSIntersectionType' ? whole.types : [whole];
          if (type?.type === 'TSFunctionType')
            declare(id.name).signatures = [{ node: type, block }];
          if (type?.type === 'TSTypeQuery' && type.exprName.type === 'Identifier')
            declare(id.name).signatures = index.declared.get(type.exprName.name)?.signatures;
        }
        break;
      case 'ExportDefaultDeclaration': {
        const { declaration: inner } = node;
        const name = inner.type === 'Identifier' ? inner : 'id' in inner ? inner.id : undefined;
        this.add(inner, block, index);
        if (name) index.exported.set('default', () => this.lookUp(name, block));
        break;
      }
      case 'TSModuleDeclaration':
        if (node.id.type === 'Identifier')
          declare(node.id.name).namespaces.push(innerBlock(node, block));
        break;
      case 'ImportDeclaration':
        for (const each of node.specifiers) {
          const name = each.type === 'ImportSpecifier' ? writtenName(each.imported) : 'default';
          index.imported.set(each.local.name, () => {
            const whole = from(node.source);
            if (each.type === 'ImportNamespaceSpecifier') return whole;
            return this.member(whole, name ?? '') ?? (name === 'default' ? whole : undefined);
          });
        }
        break;
      case 'ExportNamedDeclaration':
        if (node.declaration) this.add(node.declaration, block, index);
        if (node.declaration && 'id' in node.declaration && node.declaration.id) {
          const name = writtenName(node.declaration.id) ?? '';
          index.exported.set(name, () => index.declared.get(name));
        }
        for (const each of node.specifiers) {
          index.exported.set(writtenName(each.exported) ?? '', () => {
            if (each.type !== 'ExportSpecifier') return node.source ? from(node.source) : undefined;
            return node.source
              ? this.member(from(node.source), each.local.name)
              : this.lookUp(each.local, block);
          });
        }
        break;
      case 'ExportAllDeclaration':
        index.further.push(() => from(node.source));
        break;
      case 'TSExportAssignment': {
        const { expression } = node;
        if (expression.type === 'Identifier')
          index.further.push(() => this.lookUp(expression, block));
        break;
      }
      default:
    }
  }
}

/** `declare module 'name';` has no body at all. */
function innerBlock({ body }: Partial<t.TSModuleDeclaration>, outer: Block): Block {
  const statements = body?.type === 'TSModuleBlock' ? body.body : body ? [body] : [];
  return { source: outer.source, statements, outer };
}
