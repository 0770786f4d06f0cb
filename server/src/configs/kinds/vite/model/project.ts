// All that is known of a workspace's Vite configs, kept for as long as it holds.
import path from 'node:path';
import type { Snapshot } from '../../../../core/snapshot';
import { call } from '../../../evaluate/calls';
import { readMember } from '../../../evaluate/members';
import type { EvaluationHost } from '../../../evaluate/pass';
import { readConfig, type ConfigsIn } from '../../../evaluate/read';
import type { Scope } from '../../../evaluate/scope';
import { SourceFile, type Site } from '../../../evaluate/source';
import { get, object, primitive, unknown, type Value } from '../../../evaluate/values';
import type { Package } from '../../../packages/packages';
import { embeddedScript, importsIn, importsOfScript, type Imports } from '../../../sources/imports';
import { ProjectFiles, type EvaluatedFile } from '../../../sources/project-files';
import { configsAround, isPage, scriptsFor, type ViteScript } from '../discover';
import { Config } from './config';
import { pageImports } from './pages';

export interface ConfigFile extends EvaluatedFile {
  project: ViteProject;
  scripts: ViteScript[];
  /** There is no such file, and Vite runs with its defaults. */
  absent: boolean;
  /** What it exports in each reading. */
  configs: Config[];
}

/** The key under which a pass keeps what Vite gets, be it a config or not. */
export const RESULT = '#config';
const PLACES = ['__dirname', '__filename'];

export class ViteProject extends ProjectFiles {
  private readonly read = new Map<string, ConfigFile>();
  private open: Snapshot[] = [];
  private changes = 0;

  override diskChanged(files: readonly string[], createdOrDeleted: readonly string[]): void {
    super.diskChanged(files, createdOrDeleted);
    this.read.clear();
    this.changes++;
  }

  /** Equal for as long as no text changes, but that of a config. */
  get stamp(): number {
    const open = [...this.texts.overlay.values()].filter(({ file }) => !this.read.has(file));
    if (open.length !== this.open.length || open.some((each, index) => each !== this.open[index]))
      this.changes++;
    this.open = open;
    return this.changes;
  }

  protected override scan(file: string, text: string): Imports {
    if (isPage(file)) return pageImports(file, text);
    return file.endsWith('.svelte')
      ? importsOfScript(embeddedScript(file, text))
      : importsIn(file, text);
  }

  configFilesAround(file: string): ConfigFile[] {
    return configsAround(file, this.root, this.disk).map((config) => {
      const known = this.read.get(config);
      if (known && [...known.sources].every(([each, source]) => this.source(each) === source))
        return known;
      const fresh = this.readFile(config);
      this.read.set(config, fresh);
      return fresh;
    });
  }

  /** The configs that `file` is a part of. With `standIn`, they are read with that in its place. */
  configsWith(file: string, standIn?: SourceFile): Config[] {
    return this.configFilesAround(file)
      .filter(({ sources }) => sources.has(file))
      .flatMap((origin) => (standIn ? this.readFile(origin.file, standIn) : origin).configs);
  }

  private readFile(file: string, standIn?: SourceFile): ConfigFile {
    const { sources, sourceOf } = this.recorder(standIn);
    const folder = this.disk.packageFolder(path.dirname(file)) ?? path.dirname(file);
    const scripts = scriptsFor(file, this.disk);
    const written = sourceOf(file);
    const known = { project: this, file, folder, scripts, sources, absent: !written };
    const result: ConfigFile = { ...known, started: scripts.length > 0, readings: [], configs: [] };
    const source = written ?? new SourceFile(file, 'export default {};');
    const vite = this.packages.find('vite', folder);
    if (!source.root || !vite) return result;

    const host: EvaluationHost = { ...this.host(sourceOf), givenNames: this.namesFor(file, vite) };
    result.readings = readConfig(source, scripts, path.dirname(file), host, configsIn);
    result.configs = result.readings.flatMap((reading) =>
      reading.configs.map((root) => new Config(result, vite, reading, root)),
    );
    return result;
  }

  loadsAsModule(config: string): boolean {
    const folder = this.disk.packageFolder(path.dirname(config));
    const type = folder && this.disk.manifest(folder)?.type;
    return /\.m[jt]s$/.test(config) || (type === 'module' && !/\.c[jt]s$/.test(config));
  }

  /** Vite bundles a config before it runs it. Rolldown also takes CommonJS in an ES module. */
  private namesFor(config: string, { major }: Package): EvaluationHost['givenNames'] {
    const strict = major < 8 && this.loadsAsModule(config);
    // esbuild wraps a CommonJS file that the config imports.
    return (file) =>
      strict && (file === config || /\.m[jt]s$/.test(file))
        ? PLACES
        : [...PLACES, 'module', 'exports', 'this', 'require'];
  }
}

const configsIn: ConfigsIn = (exports, scope) => {
  const isModule = exports?.kind === 'object' && exports.properties.has('__esModule');
  let config = isModule ? get(exports, 'default') : exports;
  if (config?.kind === 'function')
    config = call(config, { args: [configEnv(config.site, scope)], scope, site: config.site });
  if (config) scope.pass.known.set(RESULT, config);
  return config?.kind === 'object' && !config.constructed ? [config] : [];
};

/** What Vite passes to a config function. */
function configEnv(site: Site, scope: Scope): Value {
  const { assumptions } = scope.pass;
  assumptions.usedMode = true;
  const argv = { ...unknown(site, 'argv'), input: true };
  const input = (name: string): Value => readMember(argv, primitive(name, site), site, scope);
  const command = primitive(assumptions.mode === 'production' ? 'build' : 'serve', site);
  const members = {
    command: { ...command, assumed: true },
    mode: input('mode'),
    isSsrBuild: input('isSsrBuild'),
    isPreview: input('isPreview'),
  };
  return { ...object(site, members), open: true };
}
