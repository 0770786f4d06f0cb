// A workspace's configs for one bundler, each kept for as long as the files that it was read from.
import path from 'node:path';
import { isEsModule } from '../configs/evaluate/modules';
import type { EvaluationHost } from '../configs/evaluate/pass';
import { readConfig, readLike, type ConfigScript, type Reading } from '../configs/evaluate/read';
import type { Scope } from '../configs/evaluate/scope';
import { SourceFile } from '../configs/evaluate/source';
import type { ObjectValue, Value } from '../configs/evaluate/values';
import type { Package } from '../configs/packages/packages';
import type { ConfigFile } from '../configs/sources/config';
import { ConfigFiles } from '../configs/sources/config-files';
import { importsIn, type Imports } from '../configs/sources/imports';
import { recorder, type EvaluatedFile } from '../configs/sources/project-files';
import type { Overlay, Snapshot } from '../core/snapshot';
import type { BundlerDefinition } from './definition';
import { configsAround, scriptsFor } from './discovery';
import { graphOf } from './graph';
import type { BundleView } from './view';

export abstract class BundlerProject<C extends BundleView = BundleView> extends ConfigFiles<
  ConfigFile<C>
> {
  abstract readonly bundler: BundlerDefinition;
  private seen: { overlay?: Overlay; open: Snapshot[] } = { open: [] };

  /** The configs that the bundler's command makes of what a file exports. */
  protected abstract configsIn(exported: Value | undefined, scope: Scope): ObjectValue[];
  /** The model of one of them. Undefined, if it turns out to be no config. */
  protected abstract configFor(
    origin: ConfigFile<C>,
    reading: Reading,
    value: ObjectValue,
    installed: Package,
  ): C | undefined;

  override diskChanged(files: readonly string[], createdOrDeleted: readonly string[]): void {
    super.diskChanged(files, createdOrDeleted);
    this.seen = { open: [] };
  }

  /** Stays the same object for as long as no text changes, other than that of a config. */
  get version(): unknown {
    this.noteEdits();
    return this.seen.open;
  }

  private noteEdits(): void {
    const { overlay } = this.texts;
    if (overlay === this.seen.overlay) return;
    const open = [...overlay.values()].filter(({ file }) => !this.read.has(file));
    const changed = symmetricDifference(open, this.seen.open);
    // Rules remember what they have read of a companion for as long as a reading lasts.
    if (changed.some(({ file }) => this.isCompanion(file))) this.read.clear();
    this.seen = { overlay, open: changed.length > 0 ? open : this.seen.open };
  }

  /** Whether `file` affects the build although no config imports it, as a .babelrc does. */
  isCompanion(file: string): boolean {
    return this.bundler.configs.companions?.test(path.basename(file)) ?? false;
  }

  configFilesAround(file: string): ConfigFile<C>[] {
    return configsAround(this.bundler, file, this).map((each) => this.configFile(each));
  }

  configFile(file: string): ConfigFile<C> {
    this.noteEdits();
    return this.kept(file, () => this.readFile(file));
  }

  /** The configs that `file` is a part of. With `standIn`, they are read with that in its place. */
  configsWith(file: string, standIn?: SourceFile): C[] {
    return this.configFilesAround(file)
      .filter(({ sources }) => sources.has(file))
      .flatMap((origin) => (standIn ? this.readFile(origin.file, { standIn }) : origin).configs);
  }

  /** The configs that bundle `file`, in the ways that they are likely to be started. */
  configsReaching(file: string): C[] {
    return this.configFilesAround(file)
      .filter((origin) => this.isWhole(origin))
      .flatMap(({ configs }) => configs)
      .filter((config) => config.reading.likely && graphOf(config).has(file));
  }

  /**
   * Whether the bundler's own command gets this config as it is. Test runners and frameworks add
   * options of their own.
   */

  isWhole({ started, file, folder }: ConfigFile<C>): boolean {
    const hasScripts = this.disk.manifest(folder)?.scripts !== undefined;
    return started || (!hasScripts && this.bundler.configs.defaults.includes(path.basename(file)));
  }

  /** Whether a file of a config has `import.meta` in place of `__dirname`. */
  loadsAsModule(file: string): boolean {
    return isEsModule(file, this);
  }

  /** Reads afresh. With `like`, the file is read only under the conditions of that reading. */
  readFile(
    file: string,
    { standIn, like }: { standIn?: SourceFile; like?: Reading } = {},
  ): ConfigFile<C> {
    const { sources, sourceOf } = recorder((each) => this.source(each), standIn);
    const folder = this.disk.packageFolder(path.dirname(file)) ?? path.dirname(file);
    const scripts = scriptsFor(this.bundler, file, this.disk);
    const started = this.isStarted(file, scripts);
    const origin: ConfigFile<C> = {
      project: this,
      file,
      folder,
      started,
      sources,
      readings: [],
      configs: [],
    };
    const isAbsent = scripts.some(({ hasNoConfig }) => hasNoConfig);
    const source =
      sourceOf(file) ?? (isAbsent ? new SourceFile(file, 'export default {};') : undefined);
    const installed = source?.root && this.installedFor(origin);
    if (!installed) return origin;

    const host = this.hostFor(origin, this.host(sourceOf));
    const cwd = this.bundler.cli.root ? path.dirname(file) : folder;
    origin.readings = like
      ? readLike(like, source, host)
      : readConfig(source, scripts, cwd, host, (exported, scope) =>
          this.configsIn(exported, scope),
        );
    origin.configs = origin.readings.flatMap((reading) =>
      reading.configs.flatMap((value) => this.configFor(origin, reading, value, installed) ?? []),
    );
    return origin;
  }

  protected isStarted(_file: string, scripts: ConfigScript[]): boolean {
    return scripts.length > 0;
  }

  /** The version of the bundler that a config is checked against. */
  protected installedFor({ folder }: EvaluatedFile): Package | undefined {
    const found = this.packages.find(this.bundler.package, folder);
    return found && found.major >= this.bundler.oldestMajor ? found : undefined;
  }

  /** Lets a bundler say how it loads a config, and which helper functions its packages have. */
  protected hostFor(_origin: EvaluatedFile, host: EvaluationHost): EvaluationHost {
    return host;
  }

  protected override scan(file: string, text: string): Imports {
    return importsIn(file, text, { ignore: this.bundler.ignoreComment });
  }
}

function symmetricDifference<T>(a: T[], b: T[]): T[] {
  const [inA, inB] = [new Set(a), new Set(b)];
  return [...a.filter((each) => !inB.has(each)), ...b.filter((each) => !inA.has(each))];
}
