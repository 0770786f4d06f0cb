// One exported config, in one reading of its file, with webpack's defaults filled in on request.
import path from 'node:path';
import { append } from '../../../configs/edits/lists';
import { fix, literal, styled, type Change } from '../../../configs/edits/patch';
import type { Mode } from '../../../configs/evaluate/assumptions';
import type { Reading } from '../../../configs/evaluate/read';
import type { Site } from '../../../configs/evaluate/source';
import { get, listOf, stringOf, unknown } from '../../../configs/evaluate/values';
import type { Instance, ObjectValue, Value } from '../../../configs/evaluate/values';
import { choicesOf } from '../../../configs/options/describe';
import { schemaAt, type OptionSet } from '../../../configs/options/schema';
import type { Import } from '../../../configs/sources/imports';
import type { Tsconfig } from '../../../configs/sources/tsconfig';
import type { Fix } from '../../../core/problem';
import { isDefaultConfig } from '../../discovery';
import { aliasesIn, BundleView } from '../../view';
import type {
  Alias,
  Cleaning,
  Entry,
  PluginAct,
  RequestKind,
  Resolution,
  ResolveOptions,
} from '../../view';
import { contextOf, entryPoints } from './entries';
import { edgeFor, isFollowed, type WebpackEdge } from './graph';
import { optionSetsOf } from './options';
import { cleaningOf } from './outputs';
import { actsOfPlugins } from './plugin-reach';
import type { Toolchain, WebpackFile, WebpackProject } from './project';
import { resolverOf } from './requests';

export interface Plugin {
  /** The package, or for one of webpack's own the class: `html-webpack-plugin`, `DefinePlugin`. */
  id: string;
  instance: Instance;
  options?: Value;
}

export class WebpackConfig extends BundleView<WebpackEdge> {
  declare readonly project: WebpackProject;
  declare readonly origin: WebpackFile;
  /** Where only a Node script loads the config: the keys that the script changes. */
  readonly changedKeys?: ReadonlySet<string>;

  constructor(
    origin: WebpackFile,
    reading: Reading,
    value: ObjectValue,
    readonly toolchain: Toolchain,
  ) {
    super(origin, reading, value, toolchain.bundler);
    this.changedKeys = origin.project.changedKeys(origin);
  }

  /** The major version of webpack whose behaviour applies. */
  get major(): number {
    return this.installed.major;
  }

  /** An option's value. It is unknown where a script's flag or code takes its place. */
  override get(...keys: string[]): Value | undefined {
    const flag = (): string => `--${keys.join('-').replace(/[A-Z]/g, '-$&').toLowerCase()}`;
    const isReplaced = this.reading.script?.args.length
      ? this.hasFlag(flag())
      : this.changedKeys?.has(keys[0] ?? '');
    return isReplaced ? unknown(this.value.site) : get(this.value, ...keys);
  }

  get root(): string | undefined {
    return contextOf(this);
  }

  get entries(): Entry[] {
    return entryPoints(this);
  }

  get aliases(): Alias[] {
    return ['alias', 'fallback'].flatMap((key) => aliasesIn(this.get('resolve', key)));
  }

  get extensions(): string[] {
    return resolverOf(this).extensions;
  }

  get readsTsconfig(): boolean {
    return resolverOf(this).readsTsconfig;
  }

  get optionSets(): OptionSet[] {
    return optionSetsOf(this);
  }

  get cleaning(): Cleaning | undefined {
    return cleaningOf(this);
  }

  resolve(
    request: string,
    folder: string,
    kind: RequestKind,
    how: ResolveOptions = {},
  ): Resolution {
    if (!how.anyCase) return resolverOf(this).resolve(request, folder, kind, how.issuer);
    const file = resolverOf(this).whatIf(request, folder, kind, { anyCase: true }, how.issuer);
    return file ? { kind: 'file', file } : { kind: 'unknown' };
  }

  pluginsMay(act: PluginAct): boolean {
    return actsOfPlugins(this).has(act);
  }

  override tsconfigsFor(): Tsconfig[] {
    return [resolverOf(this).tsconfig ?? []].flat();
  }

  override edgeFor(each: Import, from: string): WebpackEdge {
    return edgeFor(each, from, this);
  }

  override follows(file: string, edge?: WebpackEdge): boolean {
    return isFollowed(file, edge, this);
  }

  override addExtension(extension: string): Change {
    const list = this.get('resolve', 'extensions');
    if (list) return append(list.site, literal(list.site.source, extension));
    const wanted = [...(this.major >= 5 ? ['...'] : this.extensions), extension];
    return this.add(
      ['resolve', 'extensions'],
      (source) => `[${wanted.map((each) => literal(source, each)).join(', ')}]`,
    );
  }

  override followTsconfig({ file }: Tsconfig): Fix | undefined {
    const keys = ['resolve', 'tsconfig'];
    const isPossible = this.supports(keys) && file.endsWith('tsconfig.json');
    return fix("Set 'resolve.tsconfig'", isPossible ? this.set(keys, true) : undefined);
  }

  /** @param rule Its code, with strings in single quotes. */
  addRule(rule: string): Change {
    const rules = this.get('module', 'rules');
    return rules
      ? append(rules.site, styled(rules.site.source, rule))
      : this.add(['module', 'rules'], (source) => `[${styled(source, rule)}]`);
  }

  /** The fix for files that no rule handles, where the bundler needs no package for them. */
  builtinRuleFix?(extension: string): Fix | undefined;

  /** Whether the installed webpack has an option, and with `choice`, whether it takes that value. */
  supports(keys: string[], choice?: string): boolean {
    const schema = schemaAt(this.toolchain.schema, keys);
    return schema !== undefined && (choice === undefined || choicesOf(schema).includes(choice));
  }

  /** The mode, where the script or the config says which it is. */
  get statedMode(): Mode | 'none' | undefined {
    const value = this.get('mode');
    const { script, pass } = this.reading;
    const mode =
      script?.mode ??
      (value?.kind === 'unknown' ? pass.assumptions.modeIn(value) : stringOf(value));
    return mode === 'production' || mode === 'development' || mode === 'none' ? mode : undefined;
  }

  /** With no mode at all, webpack builds for production. */
  get isProduction(): boolean {
    const { script, pass } = this.reading;
    const bare =
      !this.get('mode') && script?.action === 'build' && !script.mode && !this.hasFlag('-d');
    return this.statedMode === 'production' || (bare && pass.assumptions.mode === 'production');
  }

  /** Whether the bundle is for a browser. Nothing, if that is not known. */
  get isForWeb(): boolean | undefined {
    const targets = listOf(this.get('target')).map(stringOf);
    if (targets.includes(undefined) || this.get('externalsPresets')) return undefined;
    if (targets.some((target) => /node|electron|nwjs|deno|bun|universal/.test(target ?? '')))
      return false;
    if (targets.some((target) => target?.startsWith('web'))) return true;
    const { disk } = this.project;
    const browsers =
      disk.text(path.join(this.folder, '.browserslistrc')) ??
      JSON.stringify(disk.manifest(this.folder)?.browserslist ?? '');
    return /\b(node|electron)\b/i.test(browsers) || this.get('target')?.kind === 'primitive'
      ? undefined
      : true;
  }

  /**
   * The folders that relative paths may start from. There are several where no script says where
   * webpack is started, and none where `context` is not known.
   */
  get contexts(): string[] {
    const context = this.get('context');
    if (context) return path.isAbsolute(stringOf(context) ?? '') ? [stringOf(context) ?? ''] : [];
    if (this.reading.script) return [this.reading.script.cwd];
    const { disk } = this.project;
    const { file, folder } = this.origin;
    const own = path.dirname(file);
    const packages = disk.findAllUp(folder, ['package.json']).map((each) => path.dirname(each));
    return [
      ...new Set(
        isDefaultConfig(this.project.bundler, file, disk)
          ? [own, ...packages]
          : [folder, own, ...packages],
      ),
    ];
  }

  /** The plugins that come from packages. */
  get plugins(): Plugin[] {
    return this.once(ownPlugins);
  }

  /** The same for another list, such as `optimization.minimizer`. */
  pluginsAt(...keys: string[]): Plugin[] {
    return listOf(this.get(...keys)).flatMap((item) =>
      item.kind === 'instance' ? this.pluginOf(item) : [],
    );
  }

  pluginOf(instance: Instance): Plugin {
    const id = this.project.builtinId(instance.of) ?? instance.of.request;
    return { id, instance, options: instance.args[0] };
  }

  pluginsNamed(id: string): Plugin[] {
    return this.plugins.filter((plugin) => plugin.id === id);
  }

  /** Whether `plugins` holds something that is no plugin from a package, and so could be any. */
  get hasUnknownPlugins(): boolean {
    return listOf(this.get('plugins')).some(
      (item) => item.kind === 'unknown' || item.kind === 'import',
    );
  }
}

const ownPlugins = (config: WebpackConfig): Plugin[] => config.pluginsAt('plugins');

/** With the minimizers and the plugins of the resolver. */
export function everyPlugin(config: WebpackConfig): Plugin[] {
  return [
    ...config.plugins,
    ...config.pluginsAt('optimization', 'minimizer'),
    ...config.pluginsAt('resolve', 'plugins'),
  ];
}

/** The plugins that are written in the project, each with the function that webpack calls. */
export function ownPluginsOf(config: WebpackConfig): { plugin: Value; apply: Site }[] {
  return listOf(config.get('plugins')).flatMap((plugin) => {
    const apply = plugin.kind === 'function' ? plugin : get(plugin, 'apply');
    const isWritten = apply?.kind === 'function' && typeof apply.body !== 'function';
    return isWritten ? { plugin, apply: apply.site } : [];
  });
}
