// All that is known of a workspace's webpack configs, kept for as long as it holds.
import path from 'node:path';
import { asItIs, helperIn, memberNames } from '../../../configs/evaluate/builtin-packages';
import type { EvaluationHost } from '../../../configs/evaluate/pass';
import type { ConfigScript, Reading } from '../../../configs/evaluate/read';
import type { Scope } from '../../../configs/evaluate/scope';
import type { Imported, Native, ObjectValue, Value } from '../../../configs/evaluate/values';
import { optionsIn, type OptionSet, type Schema } from '../../../configs/options/schema';
import type { Package } from '../../../configs/packages/packages';
import type { ConfigFile } from '../../../configs/sources/config';
import { importsIn, type Imports } from '../../../configs/sources/imports';
import type { EvaluatedFile } from '../../../configs/sources/project-files';
import type { Overlay } from '../../../core/snapshot';
import { isDefaultConfig } from '../../discovery';
import { BundlerProject } from '../../project';
import { wantedMajor } from '../../version';
import { webpack } from '../definition';
import { newChain } from './chain';
import { WebpackConfig } from './config';
import { ANY_KEY, keysChangedIn } from './drivers';
import { ENCORE, encoreMethod } from './encore';
import { configsIn } from './exported-configs';
import { frameworkConfigsIn } from './frameworks';
import { configSchema } from './schemas';
import { SUPERSEDED } from './superseded';
import { noteTraits, traitsOf, type Traits } from './traits';

/** The installed packages that a config is checked against. */
export interface Toolchain {
  bundler: Package;
  server?: Package;
  schema: Schema;
}

export type WebpackFile = ConfigFile<WebpackConfig>;

/** Names that say that a config is meant to be merged into another. */
const PARTIAL_NAME =
  /[.-](base|common|shared|parts?|partial|defaults?|extra|mixin|override)s?[.-]/i;
const CHAINS = /^(webpack-(5-)?chain|rspack-chain)$/;

/** Keys that make an object a webpack config, as against the paths or rules that files beside it export. */
const TELLING_KEYS = [
  'entry',
  'output',
  'module',
  'plugins',
  'resolve',
  'mode',
  'devtool',
  'devServer',
  'optimization',
];

export class WebpackProject extends BundlerProject<WebpackConfig> {
  readonly bundler = webpack;
  readonly builtinLoaders: readonly string[] = [];
  protected readonly Config = WebpackConfig;
  private readonly traitsBy = new WeakMap<Imports, Traits | undefined>();
  override readonly usualImports = new Map([
    ['webpack', 'webpack'],
    ['merge', 'webpack-merge'],
  ]);
  private readonly changed = new WeakMap<WebpackFile, ReadonlySet<string> | undefined>();

  /** The project as it would be with other texts. */
  withDrafts(drafts: Overlay): WebpackProject {
    const overlay = new Map([...this.texts.overlay, ...drafts]);
    const texts = { overlay, read: (file: string) => overlay.get(file) ?? this.texts.read(file) };
    const project = new WebpackProject(this.root, texts, this.options, this.packages);
    project.files = this.files;
    return project;
  }

  override host(source?: EvaluationHost['source']): EvaluationHost {
    const host = super.host(source);
    const resolve: EvaluationHost['resolve'] = (request, folder, style) =>
      host.resolve(request, folder, style) ??
      (request === 'webpack'
        ? this.packages.resolve(request, this.options.embedded, style)
        : undefined);
    return { ...host, resolve, helper };
  }

  override obsolete(name: string, folder: string): string | undefined {
    const advice = (this.toolchain(folder)?.bundler.major ?? 0) >= 5 && SUPERSEDED.get(name);
    return advice ? `is not needed with webpack 5. ${advice}` : undefined;
  }

  /** Nothing, where the project asks for a webpack that is not there and is unlike the embedded one. */
  toolchain(folder: string): Toolchain | undefined {
    return this.disk.once(`toolchain ${folder}`, () => {
      const { packages } = this;
      const wanted = wantedMajor('webpack', folder, this.disk);
      const embedded = packages.find('webpack', this.options.embedded);
      const bundler =
        packages.find('webpack', folder) ??
        (!wanted || wanted === embedded?.major ? embedded : undefined);
      const server = packages.find('webpack-dev-server', folder);
      const schema =
        bundler && bundler.major >= 4 ? configSchema(packages, bundler, server) : undefined;
      return bundler && schema && { bundler, server, schema };
    });
  }

  /** The schema of Packwright's own webpack, which shows what an upgrade would allow. */
  get newestSchema(): Schema | undefined {
    const newest = this.packages.find('webpack', this.options.embedded);
    return newest && configSchema(this.packages, newest);
  }

  /** The options of the loaders and plugins that a compatible bundler has built in. */
  builtinOptions?(config: WebpackConfig): OptionSet[];

  /** The name by which the rules know one of the bundler's own plugins, such as `DefinePlugin`. */
  builtinId(imported: Imported): string | undefined {
    return imported.request === 'webpack'
      ? memberNames(imported).at(-1)
      : /^webpack\/lib\/(?:.*\/)?(\w+)/.exec(imported.request)?.[1];
  }

  changedKeys(origin: WebpackFile): ReadonlySet<string> | undefined {
    if (!this.changed.has(origin))
      this.changed.set(origin, isScripted(origin) ? undefined : keysChangedIn(origin.file, origin));
    return this.changed.get(origin);
  }

  /** Projects often split a config into a base and one file for each mode. */
  override isWhole(origin: WebpackFile): boolean {
    const { file, readings, started, configs } = origin;
    if (isScripted(origin))
      return !readings.some(({ script }) => script?.args.some((arg) => /^(--merge|-m)$/.test(arg)));
    if (this.isFramework(file) || configs[0]?.changedKeys?.has(ANY_KEY)) return false;
    if (
      this.configFilesAround(file).some((other) => other.file !== file && other.sources.has(file))
    )
      return false;
    return (
      started ||
      (!PARTIAL_NAME.test(path.basename(file)) &&
        configs.some((config) => config.property('entry')))
    );
  }

  /** What a script is written in and relies on. Undefined if it does not parse. */
  traits(file: string): Traits | undefined {
    const imports = this.imports(file);
    return imports && this.traitsBy.get(imports);
  }

  protected override scan(file: string, text: string): Imports {
    let traits: Traits | undefined;
    const imports = importsIn(file, text, {
      ignore: this.bundler.ignoreComment,
      visitorFor(source) {
        const own = (traits = traitsOf(source));
        return (node, parent) => noteTraits(own, node, parent, source);
      },
    });
    this.traitsBy.set(imports, traits);
    return imports;
  }

  protected override isStarted(file: string, scripts: ConfigScript[]): boolean {
    return scripts.length > 0 || isDefaultConfig(this.bundler, file, this.disk);
  }

  protected override installedFor({ file, folder }: EvaluatedFile): Package | undefined {
    const found = this.toolchain(folder)?.bundler;
    if (!found || !this.isFramework(file)) return found;
    // Next.js has webpack 5 built in. The other frameworks install theirs, of either major version.
    const isTheirs = path.basename(file).startsWith('next.')
      ? found.major >= 5
      : this.packages.find('webpack', folder) === found;
    return isTheirs ? found : undefined;
  }

  protected configsIn(exported: Value | undefined, scope: Scope): ObjectValue[] {
    return (this.isFramework(scope.source.file) ? frameworkConfigsIn : configsIn)(exported, scope);
  }

  protected configFor(
    origin: WebpackFile,
    reading: Reading,
    value: ObjectValue,
  ): WebpackConfig | undefined {
    const { file, folder, started } = origin;
    const toolchain = this.toolchain(folder);
    const isSure =
      this.isFramework(file) || isScripted(origin) || (started && path.dirname(file) === folder);
    const isConfig = toolchain && (isSure || looksLikeConfig(value, toolchain.schema));
    return isConfig ? new this.Config(origin, reading, value, toolchain) : undefined;
  }

  private isFramework(file: string): boolean {
    return this.bundler.configs.frameworks?.names.test(path.basename(file)) ?? false;
  }
}

function isScripted({ readings }: WebpackFile): boolean {
  return readings.some(({ script }) => script);
}

/** `defineConfig`, and the libraries that build a config through method calls. */
function helper(callee: Imported, use: 'call' | 'new'): Native | undefined {
  const names = memberNames(callee);
  if (use === 'new')
    return CHAINS.test(callee.request) && names.length === 0
      ? ({ site }) => newChain(site).handle
      : undefined;
  if (callee.request === ENCORE && names.length === 1) return encoreMethod(names.join(), callee);
  return helperIn({ webpack: { defineConfig: asItIs } }, callee);
}

function looksLikeConfig({ properties }: ObjectValue, schema: Schema): boolean {
  const options = optionsIn(schema);
  const known = [...properties.keys()].filter((key) => options.has(key));
  // A table of paths has keys such as `entry` and `output` too, but only strings under them.
  const shaped = known.some(
    (key) => key === 'mode' || key === 'devtool' || properties.get(key)?.value.kind !== 'primitive',
  );
  return (
    shaped && known.some((key) => TELLING_KEYS.includes(key)) && known.length * 2 > properties.size
  );
}
