// The `paths` of a tsconfig, with the places where they are written.
import path from 'node:path';
import { matchPaths, referencesOf, resolveTsconfig } from '../../formats/tsconfig';
import { Assumptions } from '../evaluate/assumptions';
import { evaluate } from '../evaluate/expressions';
import { Pass } from '../evaluate/pass';
import { Scope } from '../evaluate/scope';
import { get, propertyOf } from '../evaluate/values';
import type { Property, Value } from '../evaluate/values';
import type { ProjectFiles } from './project-files';

export interface PathMapping {
  /** `@lib/*` */
  pattern: string;
  /** Absolute, with the `*` still in them. */
  targets: string[];
  property: Property;
}

export interface Tsconfig {
  file: string;
  baseUrl?: string;
  paths: PathMapping[];
  /** Its files may belong to other projects, with other options. */
  hasReferences: boolean;
  /** It and all that it extends could be read. */
  complete: boolean;
  option(name: string): Property | undefined;
}

/** A JSON file as a value. Comments and trailing commas are fine, since it is parsed as JavaScript. */
export function readJson(file: string, project: ProjectFiles): Value | undefined {
  const source = project.source(file);
  if (!source?.root || source.root.type === 'Program') return undefined;
  const pass = new Pass(project.host(), new Assumptions('production'), path.dirname(file));
  return evaluate(source.root, new Scope(pass, source));
}

export function tsconfigFor(folder: string, project: ProjectFiles): Tsconfig | undefined {
  const file = project.disk.findUp(folder, ['tsconfig.json', 'jsconfig.json']);
  return file === undefined ? undefined : tsconfigAt(file, project);
}

/** The nearest tsconfig, and then the projects that it refers to. */
export function tsconfigsAround(folder: string, project: ProjectFiles): Tsconfig[] {
  const file = project.disk.findUp(folder, ['tsconfig.json', 'jsconfig.json']);
  if (!file) return [];
  return project.disk.once(`tsconfigs ${file}`, () => {
    const referenced = referencesOf(file, textOf(file, project) ?? '');
    return [file, ...referenced].map((each) => tsconfigAt(each, project));
  });
}

export function tsconfigAt(file: string, project: ProjectFiles): Tsconfig {
  const { options, baseUrl, paths, complete } = resolveTsconfig(file, {
    text: (each) => textOf(each, project),
    resolve: (request, folder) => project.host().resolve(request, folder, 'require'),
  });
  const values = new Map<string, Value | undefined>();
  const option = (name: string): Property | undefined => {
    const owner = options.get(name)?.file;
    if (owner === undefined) return undefined;
    if (!values.has(owner)) values.set(owner, readJson(owner, project));
    return propertyOf(get(values.get(owner), 'compilerOptions'), name);
  };
  return {
    file,
    baseUrl,
    paths: [...paths].flatMap(([pattern, targets]) => {
      const property = propertyOf(option('paths')?.value, pattern);
      return property ? { pattern, targets, property } : [];
    }),
    option,
    complete,
    hasReferences: referencesOf(file, textOf(file, project) ?? '').length > 0,
  };
}

/** The mapping that TypeScript picks for a request, and the paths that it gives. */
export function mapRequest(
  request: string,
  { paths }: Tsconfig,
): { mapping: PathMapping; targets: string[] } | undefined {
  return matchPaths(request, paths);
}

/** Where TypeScript looks for a request, through `paths` and then `baseUrl`. */
export function placesFor(request: string, tsconfig: Tsconfig): string[] {
  const { baseUrl } = tsconfig;
  const targets = mapRequest(request, tsconfig)?.targets ?? [];
  return baseUrl ? [...targets, path.join(baseUrl, request)] : targets;
}

/** Through `source`, which keeps the text until the file changes. */
function textOf(file: string, project: ProjectFiles): string | undefined {
  return project.source(file)?.text;
}
