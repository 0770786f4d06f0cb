// Reads a tsconfig and what it extends, as tsc does. get-tsconfig is not used because it reads the
// disk itself, so it would miss unsaved text, and it does not say which file sets an option.
import path from 'node:path';
import { parse, type ParseError } from 'jsonc-parser';
import { isRecord } from '../core/errors';

export interface TsconfigHost {
  text(file: string): string | undefined;
  /** Finds a file in a package, as `require.resolve` would from `folder`. */
  resolve(request: string, folder: string): string | undefined;
}

export interface ResolvedTsconfig {
  /** Each compiler option that is set, and the file whose value counts. */
  options: Map<string, { value: unknown; file: string }>;
  /** An absolute path. */
  baseUrl?: string;
  /** From a pattern such as `@lib/*` to absolute paths, which keep their `*`. */
  paths: Map<string, string[]>;
  /** False if it, or a file that it extends, is missing or has a syntax error. */
  complete: boolean;
}

/** TypeScript replaces this with the folder of the tsconfig in use, not of the base that has it. */
const CONFIG_DIR = /^\$\{configDir\}/i;

export function resolveTsconfig(file: string, host: TsconfigHost): ResolvedTsconfig {
  const options: ResolvedTsconfig['options'] = new Map();
  const complete = applyOptions(file, [], options, host);
  const absolute = (written: string, folder: string): string =>
    CONFIG_DIR.test(written)
      ? path.resolve(path.dirname(file), withSlashes(written).replace(CONFIG_DIR, './'))
      : path.resolve(folder, withSlashes(written));

  const base = options.get('baseUrl');
  const baseUrl =
    typeof base?.value === 'string' ? absolute(base.value, path.dirname(base.file)) : undefined;
  const { value: patterns, file: owner = file } = options.get('paths') ?? {};
  const paths = new Map(
    Object.entries(isRecord(patterns) ? patterns : {}).map(([pattern, targets]) => [
      pattern,
      stringsIn(targets).map((target) => absolute(target, baseUrl ?? path.dirname(owner))),
    ]),
  );
  return { options, baseUrl, paths, complete };
}

/** The tsconfig files that `references` names. They are not inherited through `extends`. */
export function referencesOf(file: string, text: string): string[] {
  const { references } = parseTsconfig(text).json;
  return (Array.isArray(references) ? references : [])
    .filter(isRecord)
    .flatMap((reference) => stringsIn(reference.path))
    .map((project) => tsconfigOfProject(path.resolve(path.dirname(file), withSlashes(project))));
}

/** A project is named by its tsconfig, or by its folder. */
export function tsconfigOfProject(project: string): string {
  return project.endsWith('.json') ? project : path.join(project, 'tsconfig.json');
}

/** The entry of `paths` that TypeScript picks: an exact match, or else the longest prefix. */
export function matchPaths<T extends { pattern: string; targets: string[] }>(
  request: string,
  mappings: readonly T[],
): { mapping: T; targets: string[] } | undefined {
  const exact = mappings.find(({ pattern }) => pattern === request);
  if (exact) return { mapping: exact, targets: exact.targets };
  const longestFirst = mappings.toSorted((a, b) => b.pattern.indexOf('*') - a.pattern.indexOf('*'));
  for (const mapping of longestFirst) {
    const [prefix = '', suffix] = mapping.pattern.split('*');
    const rest = request.slice(prefix.length);
    if (suffix === undefined || !request.startsWith(prefix) || !rest.endsWith(suffix)) continue;
    const star = rest.slice(0, rest.length - suffix.length);
    return { mapping, targets: mapping.targets.map((target) => target.replace('*', () => star)) };
  }
  return undefined;
}

/**
 * Adds the options of each base in turn, and then those of `file`. Returns whether all were read.
 * @param chain The files that extend `file`, to stop at a cycle.
 */
function applyOptions(
  file: string,
  chain: string[],
  options: ResolvedTsconfig['options'],
  host: TsconfigHost,
): boolean {
  const text = chain.includes(file) ? undefined : host.text(file);
  if (text === undefined) return false;
  const { json, isValid } = parseTsconfig(text);
  const bases = stringsIn(json.extends).map((name) => {
    const base = findBase(withSlashes(name), path.dirname(file), host);
    return base !== undefined && applyOptions(base, [...chain, file], options, host);
  });
  const own = isRecord(json.compilerOptions) ? json.compilerOptions : {};
  for (const [name, value] of Object.entries(own)) {
    // `null` takes back what a base has set.
    if (value === null) options.delete(name);
    else options.set(name, { value, file });
  }
  return isValid && bases.every(Boolean);
}

function findBase(name: string, folder: string, host: TsconfigHost): string | undefined {
  if (/^\.\.?\//.test(name) || path.isAbsolute(name)) {
    const file = path.resolve(folder, name);
    return file.endsWith('.json') || host.text(file) !== undefined ? file : `${file}.json`;
  }
  const find = (request: string): string | undefined => {
    const found = host.resolve(request, folder);
    return found?.endsWith('.json') ? found : undefined;
  };
  const manifest = find(`${name}/package.json`);
  const [named] = stringsIn(manifest && parseTsconfig(host.text(manifest) ?? '').json.tsconfig);
  return (
    find(name) ??
    find(`${name}.json`) ??
    (named === undefined ? undefined : find(path.posix.join(name, named))) ??
    find(`${name}/tsconfig.json`)
  );
}

function parseTsconfig(text: string): { json: Record<string, unknown>; isValid: boolean } {
  const errors: ParseError[] = [];
  const json: unknown = parse(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  return { json: isRecord(json) ? json : {}, isValid: errors.length === 0 };
}

function stringsIn(value: unknown): string[] {
  return [value].flat().filter((each) => typeof each === 'string');
}

/** TypeScript accepts backslashes on every system. */
function withSlashes(written: string): string {
  return written.replaceAll('\\', '/');
}
