// Makes a schema of a type that an installed package exports, for tools that ship types and no schema.
// Only what a config's values lead to is read. A type that cannot be worked out allows anything.
import path from 'node:path';
import type * as t from '@babel/types';
import { writtenName } from '../evaluate/source';
import type { Imported } from '../evaluate/values';
import type { Schema } from '../options/schema';
import { notesOn } from './doc-comments';
import type { Packages } from './packages';
import { ANY, both, closedObject, GLOBAL_TYPES, indexed, keysOf } from './type-algebra';
import { lazy, mapped, NEVER } from './type-algebra';
import { TypeNames, type Block, type Declaration, type Meaning } from './type-names';

export interface TypeRequest {
  /** The module, such as `vite` or `@rspack/core`, as seen from `folder`. */
  request: string;
  folder: string;
  /** The export, with dots through namespaces. */
  name: string;
  /** Modules whose `declare module` blocks may add to it, such as `vitest/config`. */
  augmentedBy?: readonly string[];
}

/** Where a type is written: the names in sight, and the arguments of the generic type around it. */
interface Context {
  block: Block;
  args: ReadonlyMap<string, Schema>;
  depth: number;
}

const FUNCTION: Schema = { instanceof: 'Function' };
const SIMPLE: Partial<Record<t.Node['type'], Schema>> = {
  TSStringKeyword: { type: 'string' },
  TSTemplateLiteralType: { type: 'string' },
  TSNumberKeyword: { type: 'number' },
  TSBooleanKeyword: { type: 'boolean' },
  TSNullKeyword: { type: 'null' },
  TSUndefinedKeyword: NEVER,
  TSVoidKeyword: NEVER,
  TSNeverKeyword: NEVER,
  TSFunctionType: FUNCTION,
  TSConstructorType: FUNCTION,
};
/** A generic type can expand without end. */
const MAX_INSTANCES = 24;

/** Nothing, if the package is not installed or does not export the type. */
export function typeSchema(wanted: TypeRequest, packages: Packages): Schema | undefined {
  const { meaning, reader } = find(wanted, packages);
  return meaning?.types.length ? reader.named(meaning, [], 0) : undefined;
}

/** What an exported function takes first, in any of its overloads. */
export function parameterSchema(wanted: TypeRequest, packages: Packages): Schema | undefined {
  const { meaning, reader } = find(wanted, packages);
  return meaning?.signatures && reader.parameter(meaning);
}

/** What the constructor of an exported class takes first, if it has just one. */
export function constructorSchema(wanted: TypeRequest, packages: Packages): Schema | undefined {
  const { meaning, reader } = find(wanted, packages);
  const signatures = (meaning?.types ?? []).flatMap(({ node, block }) =>
    (node.type === 'ClassDeclaration' ? node.body.body : []).flatMap((member) =>
      member.type === 'TSDeclareMethod' && member.kind === 'constructor'
        ? { node: member, block }
        : [],
    ),
  );
  return meaning && signatures.length === 1
    ? reader.parameter({ ...meaning, signatures })
    : undefined;
}

export function isFunction(wanted: TypeRequest, packages: Packages): boolean {
  return find(wanted, packages).meaning?.signatures !== undefined;
}

/** The declaration of something that a config imports. */
export function exportOf({ request, origin, path: steps }: Imported): TypeRequest {
  const name = steps.map((step) => step.name).join('.') || 'default';
  return { request, name, folder: path.dirname(origin.source.file) };
}

function find(wanted: TypeRequest, packages: Packages): { meaning?: Meaning; reader: TypeReader } {
  const { request, folder, name, augmentedBy = [] } = wanted;
  const { disk } = packages;
  const names = disk.once('type names', () => new TypeNames(disk, (file) => packages.source(file)));
  const entry = names.fileOf(request, folder);
  const others = augmentedBy.flatMap((each) => names.fileOf(each, folder) ?? []);
  const module = names.module(request, folder);
  const reader = disk.once(`types ${[entry, ...others].join()}`, () => {
    const added = new Map<Meaning | undefined, Declaration[]>();
    for (const declared of others.flatMap((file) => names.augmentations(file, request))) {
      for (const [each, { types }] of declared) {
        const meaning = names.member(module, each);
        added.set(meaning, [...new Set([...(added.get(meaning) ?? []), ...types])]);
      }
    }
    return new TypeReader(names, added);
  });
  const meaning = name.split('.').reduce((owner, step) => names.member(owner, step), module);
  return { meaning, reader };
}

class TypeReader {
  private readonly plain = new Map<Meaning, Schema>();
  private readonly parameters = new Map<Meaning, Schema>();

  constructor(
    private readonly names: TypeNames,
    private readonly added: ReadonlyMap<Meaning | undefined, Declaration[]>,
  ) {}

  named(meaning: Meaning | undefined, args: Schema[], depth: number): Schema {
    if (!meaning?.types.length || depth > MAX_INSTANCES) return ANY;
    const read = (level: number): Schema =>
      lazy(() =>
        [...meaning.types, ...(this.added.get(meaning) ?? [])]
          .map((declaration) => this.declared(declaration, args, level))
          .reduce(both),
      );
    if (args.length > 0) return read(depth + 1);
    const schema = this.plain.get(meaning) ?? read(0);
    this.plain.set(meaning, schema);
    return schema;
  }

  parameter(meaning: Meaning): Schema {
    const anyOf = (meaning.signatures ?? []).map(({ node, block }) => {
      const [first] = node.type === 'TSFunctionType' ? node.parameters : node.params;
      const annotation =
        first && 'typeAnnotation' in first && first.type !== 'RestElement'
          ? first.typeAnnotation
          : undefined;
      const type = annotation?.type === 'TSTypeAnnotation' ? annotation.typeAnnotation : undefined;
      return this.later(type, { block, args: new Map(), depth: 0 });
    });
    const schema = this.parameters.get(meaning) ?? { anyOf };
    this.parameters.set(meaning, schema);
    return schema;
  }

  private declared({ node, block }: Declaration, given: Schema[], depth: number): Schema {
    if (node.type === 'ClassDeclaration') return { type: 'object' };
    const args = new Map<string, Schema>();
    const context = { block, args, depth };
    for (const [index, parameter] of (node.typeParameters?.params ?? []).entries())
      args.set(parameter.name, given[index] ?? this.later(parameter.default, context));
    if (node.type === 'TSTypeAliasDeclaration') return this.schemaOf(node.typeAnnotation, context);
    const bases = (node.extends ?? []).map((base) =>
      this.reference(base.expression, base, context),
    );
    const own = this.object(node.body.body, context);
    // An interface with no members is there for others to fill.
    return bases.length === 0 && node.body.body.length === 0
      ? { type: 'object', properties: {} }
      : [...bases, own].reduce(both);
  }

  private later(type: t.TSType | null | undefined, context: Context, notes?: Schema): Schema {
    return lazy(() => (type ? this.schemaOf(type, context) : ANY), notes);
  }

  private schemaOf(type: t.TSType, context: Context): Schema {
    const inner = (each: t.TSType | null | undefined): Schema => this.later(each, context);
    switch (type.type) {
      case 'TSUnionType':
        return { anyOf: type.types.map(inner) };
      case 'TSIntersectionType':
        return type.types.map(inner).reduce(both);
      case 'TSParenthesizedType':
      case 'TSOptionalType':
        return inner(type.typeAnnotation);
      case 'TSArrayType':
        return { type: 'array', items: inner(type.elementType) };
      case 'TSTupleType': {
        const items = type.elementTypes.map((each) =>
          each.type === 'TSNamedTupleMember' ? each.elementType : each,
        );
        return items.some((each) => each.type === 'TSRestType')
          ? { type: 'array' }
          : { type: 'array', items: items.map(inner) };
      }
      case 'TSLiteralType':
        if (type.literal.type === 'TemplateLiteral') return { type: 'string' };
        return 'value' in type.literal ? { enum: [type.literal.value] } : { type: 'number' };
      case 'TSTypeLiteral':
        return type.members.length > 0 ? this.object(type.members, context) : ANY;
      case 'TSTypeReference':
        return this.reference(type.typeName, type, context);
      case 'TSImportType':
        return this.imported(type, context);
      case 'TSTypeOperator':
        if (type.operator === 'keyof') return keysOf(inner(type.typeAnnotation));
        return inner(type.typeAnnotation);
      case 'TSIndexedAccessType':
        return indexed(inner(type.objectType), inner(type.indexType));
      case 'TSMappedType': {
        const { name, constraint } = type.typeParameter;
        // `[K in keyof T]` leaves a `T` that is no object as it is.
        if (type.nameType || constraint?.type === 'TSTypeOperator') return ANY;
        return mapped(inner(constraint), (key) =>
          this.later(type.typeAnnotation, {
            ...context,
            args: new Map(context.args).set(name, key),
          }),
        );
      }
      default:
        return SIMPLE[type.type] ?? ANY;
    }
  }

  private reference(
    name: t.TSEntityName,
    { typeParameters }: { typeParameters?: t.TSTypeParameterInstantiation | null },
    context: Context,
  ): Schema {
    const args = (typeParameters?.params ?? []).map((each) => this.later(each, context));
    if (name.type === 'Identifier') {
      const argument = context.args.get(name.name);
      if (argument) return argument;
      if (!this.names.holderOf(name.name, context.block))
        return GLOBAL_TYPES.get(name.name)?.(args[0] ?? ANY, args[1] ?? ANY) ?? ANY;
    }
    return this.named(this.names.lookUp(name, context.block), args, context.depth);
  }

  /** `import('./types').Options` */
  private imported(type: t.TSImportType, context: Context): Schema {
    const inner = (name: t.TSEntityName): Meaning | undefined =>
      name.type === 'Identifier'
        ? this.names.member(
            this.names.module(type.argument.value, path.dirname(context.block.source.file)),
            name.name,
          )
        : this.names.member(inner(name.left), name.right.name);
    const args = (type.typeParameters?.params ?? []).map((each) => this.later(each, context));
    return type.qualifier ? this.named(inner(type.qualifier), args, context.depth) : ANY;
  }

  private object(members: t.TSTypeElement[], context: Context): Schema {
    const properties: Record<string, Schema> = {};
    let rest: Schema | undefined;
    for (const member of members) {
      const type = member.typeAnnotation?.typeAnnotation;
      if (member.type === 'TSIndexSignature') rest = rest ? ANY : this.later(type, context);
      else if (!('key' in member)) return FUNCTION;
      else {
        const key = writtenName(member.key, member.computed ?? false);
        const notes = notesOn(member, context.block.source);
        const isMethod = member.type === 'TSMethodSignature' && member.kind === 'method';
        if (key === undefined) rest = ANY;
        else
          properties[key] = isMethod ? { ...notes, ...FUNCTION } : this.later(type, context, notes);
      }
    }
    return closedObject(properties, rest);
  }
}
