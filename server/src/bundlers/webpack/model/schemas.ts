// Finds the schema by which the installed webpack, a loader or a plugin checks its options.
import path from 'node:path';
import type { Function as FunctionNode, Node } from '@babel/types';
import { textOf, walk, writtenString, type SourceFile } from '../../../configs/evaluate/source';
import type { FunctionValue, Imported } from '../../../configs/evaluate/values';
import { branchesOf, optionsIn } from '../../../configs/options/schema';
import type { OptionSchema, Schema } from '../../../configs/options/schema';
import type { Package, Packages } from '../../../configs/packages/packages';
import { transpilerSchema } from '../../../configs/packages/transpiler-schemas';
import { lenient } from '../../../configs/packages/type-algebra';
import { constructorSchema } from '../../../configs/packages/type-schemas';

export function loaderSchema(file: string, packages: Packages): OptionSchema | undefined {
  return packages.disk.once(`loader ${file}`, () => findLoaderSchema(file, packages));
}

export function pluginSchema(imported: Imported, packages: Packages): OptionSchema | undefined {
  const key = [imported.file, imported.style, ...imported.path.map(({ name }) => name)].join(' ');
  return packages.disk.once(`plugin ${key}`, () => findPluginSchema(imported, packages));
}

function findLoaderSchema(file: string, packages: Packages): OptionSchema | undefined {
  const found = packages.exports.find({ file, style: 'import', path: [{ name: 'default' }] });
  const defined = found.kind === 'found' && found.value.kind === 'function';
  const source = defined ? found.value.site.source : packages.source(file);
  if (!source) return undefined;
  const schema = schemaUsedBy(source, packages) ?? listedOptions(source);
  if (!schema || packages.ownerOf(file)?.name !== 'babel-loader')
    return schema && { schema: watchful(schema) };
  // babel-loader passes on to Babel all that its own schema leaves out.
  const babel = transpilerSchema('@babel/core', path.dirname(file), packages)?.schema;
  return {
    schema: { ...schema, ...babel, properties: { ...babel?.properties, ...schema.properties } },
  };
}

function findPluginSchema(imported: Imported, packages: Packages): OptionSchema | undefined {
  const found = packages.exports.find(imported);
  if (found.kind !== 'found' || found.value.kind !== 'function') return undefined;
  const { source, node } = found.value.site;
  const name = 'id' in node && node.id?.type === 'Identifier' ? node.id.name : '';
  const owner = packages.ownerOf(source.file);
  const schema =
    owner?.name === 'workbox-webpack-plugin'
      ? workboxSchema(name, source, packages)
      : schemaUsedBy(source, packages, name);
  const constructor = constructorOf(found.value);
  const takesOne =
    constructor?.params.length === 1 &&
    !/\.\.\.\w+\)|\barguments\b/.test(textOf({ source, node: constructor }));
  // A parameter with the name of an option is that option, and not the object of all of them.
  const member = optionsIn(schema).get(firstParameter(constructor) ?? '');
  if (member && !takesOne) return { schema: member };
  // Where a later parameter takes the options, the schema is not about the first.
  const [first, ...later] = (constructor?.params ?? []).map((node) =>
    /^(opt|config|settings)/i.test(textOf({ source, node })),
  );
  if (!first && later.includes(true) && schema?.type !== 'array' && optionsIn(schema).size > 0)
    return undefined;
  if (schema)
    return { schema: watchful(schema), reshapes: reassignsParameter(constructor), takesOne };

  const declared = [source.file, imported.request]
    .map((request) =>
      constructorSchema({ request, folder: path.dirname(source.file), name }, packages),
    )
    .find((each) => optionsIn(each).size > 0);
  return (
    declared && {
      schema: { ...lenient(declared, { values: true }), type: 'object' },
      advisory: true,
      takesOne,
    }
  );
}

/** The one schema file that `source` imports, itself or through a helper for its options. */
function schemaUsedBy(
  source: SourceFile,
  packages: Packages,
  name = '',
  depth = 0,
): Schema | undefined {
  const files = localRequests(source).flatMap(
    (request) => packages.resolve(request, path.dirname(source.file), 'require') ?? [],
  );
  const schemas = files.filter((file) => {
    const schema =
      file.endsWith('.json') && !file.endsWith('package.json') && packages.schemas.load(file);
    return schema && (optionsIn(schema).size > 0 || schema.type === 'array');
  });
  const named = schemas.find((file) => path.basename(file, '.json') === name);
  // webpack's own plugins also import schemas that are for other things than their options.
  const only =
    schemas.length === 1 && packages.ownerOf(source.file)?.name !== 'webpack'
      ? schemas[0]
      : undefined;
  const chosen = named ?? only;
  if (chosen)
    return /validat|getOptions|schema-utils/i.test(source.text)
      ? packages.schemas.load(chosen)
      : undefined;
  const helper = files.find((file) => /^(get-?)?options\.js$/i.test(path.basename(file)));
  const next = helper && depth === 0 && schemas.length === 0 && packages.source(helper);
  return next ? schemaUsedBy(next, packages, name, depth + 1) : undefined;
}

function localRequests({ root }: SourceFile): string[] {
  const requests = new Set<string>();
  const visit = (node: Node): void => {
    const call =
      node.type === 'CallExpression' &&
      node.callee.type === 'Identifier' &&
      node.callee.name === 'require';
    const request = writtenString(
      call ? node.arguments[0] : node.type === 'ImportDeclaration' ? node.source : null,
    );
    if (request?.startsWith('.') && /option|schema|\.json$/i.test(request)) requests.add(request);
  };
  if (root) walk(root, visit);
  return [...requests];
}

/** ts-loader has no schema, but a list of the names that it accepts. */
function listedOptions({ text }: SourceFile): Schema | undefined {
  const names = /\bvalidLoaderOptions = \[([^\]]+)\]/.exec(text)?.[1]?.match(/\w+/g);
  if (!names) return undefined;
  return {
    type: 'object',
    properties: Object.fromEntries(names.map((name) => [name, {}])),
    additionalProperties: false,
  };
}

/** Workbox keeps its schemas in another package. They were made from its types. */
function workboxSchema(name: string, source: SourceFile, packages: Packages): Schema | undefined {
  const request = `workbox-build/build/schema/Webpack${name}Options.json`;
  const file = packages.resolve(request, path.dirname(source.file), 'require');
  const schema = file ? packages.schemas.load(file) : undefined;
  return schema && loosened(schema);
}

const MAX_DEPTH = 4;

/** In such a schema a function is `{}`, and a class is an object with all its members required. */
function loosened(schema: Schema, depth = 0): Schema {
  const branches = branchesOf(schema);
  const convert = (branch: Schema): Schema => {
    const { type, items, properties, required = [] } = branch;
    if (items && !Array.isArray(items)) return { type, items: loosened(items, depth + 1) };
    if (type && type !== 'object') return { type, enum: branch.enum };
    if (!properties || depth >= MAX_DEPTH || required.length === Object.keys(properties).length)
      return branches.length > 1 ? { anyOf: [{ type: 'object' }, { instanceof: 'Function' }] } : {};
    const members = [...optionsIn(branch)].map(
      ([key, each]) => [key, loosened(each, depth + 1)] as const,
    );
    return { ...branch, properties: Object.fromEntries(members) };
  };
  return { anyOf: branches.map(convert), description: schema.description };
}

/** A schema that takes any key still shows which ones are typos. */
function watchful(schema: Schema): Schema {
  return schema.properties && schema.additionalProperties !== false
    ? { ...schema, watchesSpelling: true }
    : schema;
}

function constructorOf({ site: { node } }: FunctionValue): FunctionNode | undefined {
  if (node.type === 'FunctionDeclaration' || node.type === 'FunctionExpression') return node;
  const members =
    node.type === 'ClassDeclaration' || node.type === 'ClassExpression' ? node.body.body : [];
  return members
    .filter((each) => each.type === 'ClassMethod')
    .find(({ kind }) => kind === 'constructor');
}

function firstParameter(constructor: FunctionNode | undefined): string | undefined {
  const [first] = constructor?.params ?? [];
  const parameter = first?.type === 'AssignmentPattern' ? first.left : first;
  return parameter?.type === 'Identifier' ? parameter.name : undefined;
}

function reassignsParameter(constructor: FunctionNode | undefined): boolean {
  if (!constructor) return false;
  const parameter = firstParameter(constructor);
  let found = false;
  walk(constructor, (each) => {
    const target =
      each.type === 'AssignmentExpression' && each.right.type === 'ObjectExpression'
        ? each.left
        : undefined;
    found ||= target?.type === 'Identifier' && target.name === parameter;
  });
  return found;
}

/** webpack's schema, with the dev server's in the place that webpack leaves open for it. */
export function configSchema(
  { disk, schemas }: Packages,
  webpack: Package,
  server?: Package,
): Schema | undefined {
  return disk.once(`schema ${webpack.folder} ${server?.folder ?? ''}`, () => {
    const schema = schemas.load(path.join(webpack.folder, 'schemas/WebpackOptions.json'));
    const options = server && schemas.load(path.join(server.folder, 'lib/options.json'));
    if (!schema || !options) return schema;
    const devServer = {
      description: 'Options for webpack-dev-server.',
      anyOf: [options, { enum: [false] }],
    };
    return { ...schema, properties: { ...schema.properties, devServer } };
  });
}
