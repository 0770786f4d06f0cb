// What a transpiler's config file holds, in whichever language it is written.
import path from 'node:path';
import { Assumptions, type Mode } from '../evaluate/assumptions';
import { call } from '../evaluate/calls';
import { loadModule } from '../evaluate/modules';
import { Pass, Thrown } from '../evaluate/pass';
import { readConfig } from '../evaluate/read';
import { Scope } from '../evaluate/scope';
import { SourceFile, type Site } from '../evaluate/source';
import { get, object, unknown, type Value } from '../evaluate/values';
import { recorder, type EvaluatedFile, type ProjectFiles } from '../sources/project-files';
import type { Transpiler } from './files';
import { YamlFile } from './yaml';

const reparsed = new WeakMap<SourceFile, SourceFile>();

/** Like `ProjectFiles.source`, but in the language that the file's tool takes it for. */
export function transpilerSource(file: string, project: ProjectFiles): SourceFile | undefined {
  const source = project.source(file);
  const name = path.basename(file);
  if (!source || !/^\.(swcrc|postcssrc(\.ya?ml)?)$/.test(name)) return source;
  const { text } = source;
  const isYaml = name !== '.swcrc' && (name !== '.postcssrc' || !/^\s*\{/.test(text));
  const parsed =
    reparsed.get(source) ??
    (isYaml ? new YamlFile(file, text) : new SourceFile(file, text, text, '.json'));
  reparsed.set(source, parsed);
  return parsed;
}

/** What `tool` makes of a file's exports. Nothing, where they hold no config for it. */
export function configIn(
  tool: Transpiler,
  exported: Value | undefined,
  scope: Scope,
): Value | undefined {
  if (path.basename(scope.source.file) === 'package.json') return get(exported, tool);
  const isModule = exported?.kind === 'object' && exported.properties.has('__esModule');
  const value = isModule ? get(exported, 'default') : exported;
  if (value?.kind !== 'function') return value;
  const { site } = value;
  return call(value, {
    args: [tool === 'postcss' ? contextAt(site) : unknown(site, 'api')],
    scope,
    site,
  });
}

/** What PostCSS's loaders pass to a config function. */
function contextAt(site: Site): Value {
  const env = { ...unknown(site, 'process.env.NODE_ENV'), input: true };
  return { ...object(site, { env }), open: true };
}

/**
 * The config in `file` when a build runs in `mode`. It is unknown where that depends on anything
 * else, such as who calls the tool, and missing if the file cannot be read.
 */
export function contentsOf(
  tool: Transpiler,
  file: string,
  project: ProjectFiles,
  mode: Mode,
): Value | undefined {
  const source = transpilerSource(file, project);
  if (!source?.root) return undefined;
  const blank = unknown({ source, node: source.root });
  const pass = new Pass(project.host(), new Assumptions(mode), path.dirname(file));
  try {
    const config = configIn(tool, loadModule(source, pass), new Scope(pass, source));
    return pass.assumptions.answered.size > 0 ? blank : (config ?? blank);
  } catch (error) {
    if (error instanceof RangeError || error instanceof Thrown) return blank;
    throw error;
  }
}

export interface TranspilerFile extends EvaluatedFile {
  tool: Transpiler;
  /** What each of `readings` gives the tool. A `.swcrc` may hold a list. */
  values: (Value | undefined)[];
}

/** Reads `file` until both sides of every condition have been seen. */
export function readTranspilerFile(
  tool: Transpiler,
  file: string,
  project: ProjectFiles,
  standIn?: SourceFile,
): TranspilerFile {
  const { sources, sourceOf } = recorder((each) => transpilerSource(each, project), standIn);
  const folder = project.disk.packageFolder(path.dirname(file)) ?? path.dirname(file);
  const source = sourceOf(file);
  const results = new Map<Pass, Value | undefined>();
  const readings = source?.root
    ? readConfig(source, [], folder, project.host(sourceOf), (exported, scope) => {
        const config = configIn(tool, exported, scope);
        results.set(scope.pass, config);
        const items = config?.kind === 'array' && tool === 'swc' ? config.items : [config];
        return items.filter((item) => item?.kind === 'object');
      })
    : [];
  const values = readings.map(({ pass }) => results.get(pass));
  return { tool, file, folder, project, started: true, sources, readings, values };
}
