// A bundler's config as the shared rules see it. Each bundler extends this class.
import path from 'node:path';
import { absolutePath, type Snippet } from '../configs/edits/imports';
import { append } from '../configs/edits/lists';
import { all, type Change } from '../configs/edits/patch';
import { addOption, setOption } from '../configs/edits/properties';
import type { Reading } from '../configs/evaluate/read';
import type { Site, SourceFile } from '../configs/evaluate/source';
import { propertiesOf, stringOf } from '../configs/evaluate/values';
import type { ObjectValue, Plain, Text, Value } from '../configs/evaluate/values';
import type { OptionSet } from '../configs/options/schema';
import type { Package } from '../configs/packages/packages';
import { Config, type ConfigFile } from '../configs/sources/config';
import { isSource } from '../configs/sources/file-types';
import type { Import } from '../configs/sources/imports';
import { tsconfigFor, type Tsconfig } from '../configs/sources/tsconfig';
import type { Fix } from '../core/problem';
import { inNodeModules } from '../project/paths';
import type { BundlerProject } from './project';

export type RequestKind = Import['kind'] | 'entry';

export type Resolution =
  /** `mapped` means that only the `paths` of a tsconfig lead there. */
  | { kind: 'file'; file: string; mapped?: boolean }
  | { kind: 'public'; file: string }
  | Missing
  /** `unknown` means that something which Packwright cannot see may provide it. */
  | { kind: 'package' | 'builtin' | 'external' | 'unknown' };

export interface Missing {
  kind: 'missing';
  /** The path in the request, without any loaders or query. */
  written: string;
  /** The same after the alias, if one matched. `alias` is its index in `aliases`. */
  target: string;
  alias?: number;
  /** A plugin may yet resolve it, so only an obvious typo is reported. */
  unsure?: boolean;
}

export interface ResolveOptions {
  /** The file that has the import. */
  issuer?: string;
  /** Ignore letter case, as Windows and macOS do. */
  anyCase?: boolean;
}

/** One import of a source file. */
export interface Edge {
  from: string;
  import: Import;
  resolution: Resolution;
  /** The bundler may never look at it, so it cannot be called an error. */
  optional: boolean;
  /** The answer of `BundleView.follows`, which is kept for as long as the edge. */
  isFollowed?: boolean;
}

export interface Entry {
  /** Missing for the entry that the bundler uses by default. */
  value?: Value;
  file?: string;
  /** The folder that a relative path starts from. Without one, the entry is not checked. */
  base?: string;
}

export interface Alias {
  find: string | RegExp;
  replacement: Value;
  /** Where `find` is written. */
  site: Site;
  /** The folder that a relative replacement starts from. Without one, it is pasted into the import. */
  base?: string;
}

/** A folder that each build empties. */
export interface Cleaning {
  folder: string;
  at: Site;
  /** The option that turns cleaning on, if it is not on by default. */
  turnedOn?: Site;
  /** Files that the build reads, besides the config and the sources. */
  inputs?: string[];
  keeps?(file: string): boolean;
}

/** What a plugin may do unseen: resolve imports, compile files, or set options and variables. */
export type PluginAct = 'resolve' | 'transform' | 'configure';

export abstract class BundleView<E extends Edge = Edge> extends Config<ObjectValue> {
  declare readonly project: BundlerProject;
  declare readonly origin: ConfigFile<BundleView>;

  constructor(
    origin: ConfigFile<BundleView>,
    reading: Reading,
    value: ObjectValue,
    /** The bundler's own package. */
    readonly installed: Package,
  ) {
    super(origin, reading, value);
  }

  /** The folder that relative paths start from. Undefined if that is not known. */
  abstract get root(): string | undefined;
  abstract get entries(): Entry[];
  abstract get aliases(): Alias[];
  /** The file extensions that an import may leave out. */
  abstract get extensions(): string[];
  /** Whether a build follows the `paths` of a tsconfig. */
  abstract get readsTsconfig(): boolean;
  /** Each object in the config that some installed schema describes. */
  abstract get optionSets(): OptionSet[];
  abstract get cleaning(): Cleaning | undefined;
  abstract resolve(
    request: string,
    folder: string,
    kind: RequestKind,
    how?: ResolveOptions,
  ): Resolution;
  abstract pluginsMay(act: PluginAct): boolean;

  /** Adds to the extensions that are tried, for a bundler where that is the usual fix. */
  addExtension?(extension: string): Change;
  /** Makes the bundler follow this tsconfig, as another fix for a missing alias. */
  followTsconfig?(tsconfig: Tsconfig): Fix | undefined;

  /** The folder that an option such as `root` names, for hover. */
  folderAt?(value: Text): string | undefined;

  /** The bundler's name, for messages. */
  get title(): string {
    return this.project.bundler.title;
  }

  /** Whether this reading is for a build, and not for the dev server. */
  get builds(): boolean {
    const { script, pass } = this.reading;
    return script ? script.action !== 'serve' : pass.assumptions.mode === 'production';
  }

  /** The folder whose files are served as they are. */
  get publicDir(): string | undefined {
    return undefined;
  }

  /** Other files that the config names and that must exist, relative to `root`. */
  get namedFiles(): Text[] {
    return [];
  }

  /** Configs with an equal key resolve every import alike, and so share one import graph. */
  get resolverKey(): string | undefined {
    return undefined;
  }

  /** The tsconfigs whose `paths` may apply to the imports of a file. */
  tsconfigsFor(file: string): Tsconfig[] {
    const tsconfig = tsconfigFor(this.root ?? path.dirname(file), this.project);
    return tsconfig ? [tsconfig] : [];
  }

  edgeFor(each: Import, from: string): E {
    const { request, kind, optional = false } = each;
    const resolution: Resolution =
      request !== '' && /^(static|dynamic|require)$/.test(kind)
        ? this.resolve(request, path.dirname(from), kind, { issuer: from })
        : { kind: 'unknown' };
    return { from, import: each, resolution, optional } as E;
  }

  /** Whether the imports of `file` count too. An entry has no edge. */
  follows(file: string, edge?: E): boolean {
    const isData = edge?.import.request.includes('?');
    return isSource(file) && !inNodeModules(file) && !edge?.optional && !isData;
  }

  /** Sets an option that is not set yet. A project with no config file gets no edit. */
  add(keys: string[], code: (source: SourceFile) => string): Change {
    return this.origin.sources.get(this.origin.file) && addOption(this.value, keys, code);
  }

  set(keys: string[], value: Plain): Change {
    return this.origin.sources.get(this.origin.file) && setOption(this.value, keys, value);
  }

  /** Adds to `plugins`. `code` is given the file that it goes into. */
  addPlugin(code: (source: SourceFile) => Snippet | undefined, near = this.value.site): Change {
    const list = this.get('plugins');
    const { source } = (list ?? this.value).site;
    const plugin = this.origin.sources.get(this.origin.file) && code(source);
    if (!plugin) return undefined;
    const adding = list
      ? append(list.site, plugin.code)
      : addOption(
          this.value,
          ['plugins'],
          () => `[${plugin.code}]`,
          near.source === source ? near : this.value.site,
        );
    return adding?.every((patch) => patch.source === source)
      ? all(adding, plugin.imports)
      : undefined;
  }

  /** The installed major version of one of the project's packages, or 0. */
  majorOf(name: string): number {
    return this.project.packages.find(name, this.folder)?.major ?? 0;
  }

  /** @param key As in a tsconfig: `@/*` for a folder, and no star for one file. */
  addAlias(key: string, target: string): Change {
    let snippet: Snippet | undefined;
    const name = key.endsWith('/*') ? key.slice(0, -2) : `${key}$`;
    const code = (source: SourceFile): string =>
      (snippet = this.pathCode(source, target))?.code ?? '';
    return all(this.add(['resolve', 'alias', name], code), snippet?.imports);
  }

  /** The code that gives the absolute path `target` in a file of the config. */
  pathCode(source: SourceFile, target: string): Snippet | undefined {
    return absolutePath(source, target, this.project.loadsAsModule(source.file));
  }
}

/** The aliases in an object such as webpack's `resolve.alias`. */
export function aliasesIn(table: Value | undefined, base?: string): Alias[] {
  return propertiesOf(table).map(({ key, value, keySite }) => ({
    find: key,
    replacement: value,
    site: keySite,
    base,
  }));
}

/** A missing import, with the first alias applied that matches as webpack's do. */
export function missing(written: string, aliases: Alias[]): Missing {
  for (const [alias, { find, replacement, base }] of aliases.entries()) {
    const name = String(find).replace(/\$$/, '');
    if (written !== name && !written.startsWith(`${String(find)}/`)) continue;
    const text = stringOf(replacement) ?? name;
    const start = base && text.startsWith('.') ? path.resolve(base, text) : text;
    return { kind: 'missing', written, target: start + written.slice(name.length), alias };
  }
  return { kind: 'missing', written, target: written };
}
