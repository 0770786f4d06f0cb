// One exported config in one reading, with Vite's defaults filled in.
import path from 'node:path';
import { absolutePath, type Snippet } from '../../../configs/edits/imports';
import { append } from '../../../configs/edits/lists';
import { all, literal, type Change } from '../../../configs/edits/patch';
import type { SourceFile } from '../../../configs/evaluate/source';
import { is, isFalsy, isText, listOf } from '../../../configs/evaluate/values';
import type { Text, Value } from '../../../configs/evaluate/values';
import type { OptionSet } from '../../../configs/options/schema';
import type { Import } from '../../../configs/sources/imports';
import { tsconfigsAround, type Tsconfig } from '../../../configs/sources/tsconfig';
import { isInside } from '../../../project/paths';
import { pluginItemsIn, type PluginItem } from '../../plugins';
import { BundleView } from '../../view';
import type {
  Alias,
  Cleaning,
  Edge,
  Entry,
  PluginAct,
  RequestKind,
  Resolution,
  ResolveOptions,
} from '../../view';
import { edgeFor, entriesOf, isFollowed } from './graph';
import { optionSetsOf } from './options';
import { actsOf } from './plugins';
import type { ViteProject } from './project';
import { resolverOf } from './resolver';

export const FOLDER_OPTIONS = ['root', 'publicDir', 'envDir'] as const;

export class ViteConfig extends BundleView {
  declare readonly project: ViteProject;
  /** rolldown-vite is Vite 8 under the version numbers of 6 and 7. */
  readonly major: number = this.installed.name === 'rolldown-vite' ? 8 : this.installed.major;
  readonly plugins: PluginItem[] = [this.get('plugins'), this.bundler('plugins')].flatMap((list) =>
    pluginItemsIn(list, this.reading.pass),
  );

  private readonly acts = new Set(this.plugins.flatMap(actsOf));

  get entries(): Entry[] {
    return this.once(entriesOf);
  }

  get aliases(): Alias[] {
    return resolverOf(this).aliases;
  }

  get extensions(): string[] {
    return resolverOf(this).extensions;
  }

  /** Rolldown follows `paths` by itself, though only in a build. */
  get readsTsconfig(): boolean {
    return resolverOf(this).servesTsconfig || this.major >= 8;
  }

  get optionSets(): OptionSet[] {
    return this.once(optionSetsOf);
  }

  override get resolverKey(): string {
    return resolverOf(this).key;
  }

  get cleaning(): Cleaning | undefined {
    const { root, outDir: folder } = this;
    const at = this.get('build', 'outDir')?.site;
    if (!at || !root || !folder || !this.builds) return undefined;
    const option = this.get('build', 'emptyOutDir');
    // Unless it is told to, Vite empties only a folder below the root.
    const empties = option ? is(option, true) : folder !== root && isInside(root, folder);
    return empties ? { folder, at, turnedOn: option?.site } : undefined;
  }

  resolve(
    request: string,
    folder: string,
    kind: RequestKind,
    how: ResolveOptions = {},
  ): Resolution {
    const from = how.issuer ?? path.join(folder, kind === 'entry' ? 'index.html' : 'index.ts');
    const found = resolverOf(this).resolve(request, from, kind, how.anyCase);
    return found.kind === 'missing' ? { ...found, unsure: this.pluginsMay('resolve') } : found;
  }

  override tsconfigsFor(file: string): Tsconfig[] {
    return tsconfigsAround(path.dirname(file), this.project);
  }

  override edgeFor(each: Import, from: string): Edge {
    return edgeFor(each, from, this);
  }

  override follows(file: string, edge?: Edge): boolean {
    return !edge || isFollowed(file, edge);
  }

  override addAlias(key: string, target: string): Change {
    const list = this.get('resolve', 'alias');
    const name = key.replace(/\/\*$/, '');
    if (list?.kind !== 'array') return super.addAlias(`${name}/*`, target);
    const { source } = list.site;
    const snippet = this.pathCode(source, target);
    const item = snippet && `{ find: ${literal(source, name)}, replacement: ${snippet.code} }`;
    return item ? all(append(list.site, item), snippet.imports) : undefined;
  }

  /** Vite provides `__dirname` in an ES module too, so a config that uses it keeps to it. */
  override pathCode(source: SourceFile, target: string): Snippet | undefined {
    const isModule = this.project.loadsAsModule(source.file) && !source.text.includes('__dirname');
    return absolutePath(source, target, isModule);
  }

  override folderAt({ site }: Text): string | undefined {
    if (this.get('build', 'outDir')?.site.node === site.node) return this.outDir;
    const key = FOLDER_OPTIONS.find((each) => this.get(each)?.site.node === site.node);
    return key && this[key];
  }

  /** The name under which this config has, or would get, the options of Rollup or Rolldown. */
  get bundlerKey(): string {
    const isNew =
      this.property('build', 'rolldownOptions') ?? !this.property('build', 'rollupOptions');
    return this.major >= 8 && isNew ? 'rolldownOptions' : 'rollupOptions';
  }

  bundler(...keys: string[]): Value | undefined {
    return this.get('build', this.bundlerKey, ...keys);
  }

  /** Whether something that cannot be seen into may do this. */
  pluginsMay(act: PluginAct): boolean {
    return this.get('environments', 'client') !== undefined || this.acts.has(act);
  }

  uses(request: RegExp): boolean {
    return this.plugins.some(({ callee }) => callee && request.test(callee.request));
  }

  get isForServer(): boolean {
    return !isFalsy(this.get('build', 'ssr')) || this.hasFlag('--ssr');
  }

  get isLibrary(): boolean {
    return !isFalsy(this.get('build', 'lib'));
  }

  /** The package's scripts as one text, for a look at what else they do. */
  get commands(): string {
    return JSON.stringify(this.project.disk.manifest(this.origin.folder)?.scripts ?? '');
  }

  /** The scripts, and the files of the config: all that may set a variable before a build. */
  get startingCode(): string {
    return [this.commands, ...[...this.origin.sources.values()].map((each) => each?.text)].join();
  }

  /** Whether a script may copy files into the output, after Vite is done. */
  get mayCopy(): boolean {
    return /\b(cp|cpy|cpx|copy\w*|rsync)\b/.test(this.commands);
  }

  /** Nothing, here and for the other folders, means that it is not known or there is none. */
  get root(): string | undefined {
    return this.reading.script?.root ?? this.folderFor(this.reading.pass.cwd, '.', 'root');
  }

  override get publicDir(): string | undefined {
    return this.folderFor(this.root, 'public', 'publicDir');
  }

  /** Whether a file in `publicDir` answers this URL. */
  serves(url: string): boolean {
    const { publicDir, project } = this;
    return publicDir !== undefined && project.files.stat(path.join(publicDir, url)) !== undefined;
  }

  get envDir(): string | undefined {
    return this.folderFor(this.root, '.', 'envDir');
  }

  get outDir(): string | undefined {
    return this.hasFlag('--outDir')
      ? undefined
      : this.folderFor(this.root, 'dist', 'build', 'outDir');
  }

  get envPrefixes(): string[] | undefined {
    const given = this.get('envPrefix');
    const list = is(given, '') && given ? [given] : listOf(given);
    if (!given) return ['VITE_'];
    return list.every(isText) ? list.map(({ value }) => value) : undefined;
  }

  private folderFor(
    base: string | undefined,
    usual: string,
    ...keys: string[]
  ): string | undefined {
    const given = this.get(...keys);
    const name = given ? isText(given) && given.value : usual;
    return base === undefined || name === false ? undefined : path.resolve(base, name);
  }
}
