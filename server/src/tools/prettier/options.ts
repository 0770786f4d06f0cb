// The options that Prettier's command line would format a file with.
import path from 'node:path';
import type * as Prettier from 'prettier';
import { configHints } from '../../project/configs';
import { Disk } from '../../project/disk';
import { fileMatcher } from '../../project/scripts/globs';
import { Skip, type Host } from '../tool';
import type { PrettierOptions } from './tool';

export class OptionResolver {
  private configs = new Map<string, Promise<string | null>>();
  private readonly styles = new Map<string, Promise<Prettier.Options>>();

  constructor(
    private readonly prettier: typeof Prettier,
    private readonly host: Host<PrettierOptions>,
  ) {}

  diskChanged(): void {
    this.configs = new Map();
  }

  /** Prettier's own search. */
  async configOf(file: string): Promise<string | undefined> {
    const { configPath, flags } = this.host.options;
    const named = configPath ?? flags?.config;
    if (named !== undefined) return named || undefined;
    const folder = path.dirname(file);
    const found = this.configs.get(folder) ?? this.search(file);
    this.configs.set(folder, found);
    return (await found) ?? undefined;
  }

  async resolve(file: string, config: string | undefined): Promise<Prettier.Options> {
    const { flags, trusted } = this.host.options;
    const configured = await this.read(file, config);
    const plugins = [...(flags?.plugins ?? []), ...(configured?.plugins ?? [])];
    if (plugins.length > 0 && !trusted) {
      throw new Skip(
        'The config uses plugins, which are not run because the workspace is not trusted.',
      );
    }
    const style = await this.styleFlags(plugins);
    const merged =
      flags?.precedence === 'prefer-file'
        ? (configured ?? style)
        : flags?.precedence === 'file-override'
          ? { ...style, ...configured }
          : { ...configured, ...style };
    return { ...merged, ...(plugins.length > 0 && { plugins }), ...this.pluginSearch() };
  }

  /**
   * Whether the script would come upon `file`. In a folder, version 2 takes only the languages that
   * it knows before it has read any config.
   */
  async scriptReach(): Promise<(file: string) => boolean> {
    const { flags, trusted } = this.host.options;
    if (!flags || !trusted || !this.prettier.version.startsWith('2.')) return () => true;
    const { plugins, patterns } = flags;
    const { languages } = await this.host.configure(undefined, () =>
      this.prettier.getSupportInfo({ plugins, ...this.pluginSearch() }),
    );
    const matches = fileMatcher(patterns, process.cwd(), new Disk());
    return (file) =>
      matches(file) !== 'inFolder' ||
      languages.some(
        ({ extensions, filenames }) =>
          extensions?.some((end) => file.endsWith(end)) || filenames?.includes(path.basename(file)),
      );
  }

  private pluginSearch(): object {
    const { flags, trusted } = this.host.options;
    const pluginSearchDirs = trusted ? flags?.pluginSearchDirs : undefined;
    return pluginSearchDirs === undefined ? {} : { pluginSearchDirs };
  }

  /** Version 2 loads a config to find it, and a fault is then marked in the likeliest. */
  private async search(file: string): Promise<string | null> {
    const find = (): Promise<string | null> => this.prettier.resolveConfigFile(file);
    try {
      return await this.host.configure(undefined, find);
    } catch {
      return this.host.configure(configHints('prettier', path.dirname(file), new Disk())[0], find);
    }
  }

  private async read(file: string, config: string | undefined): Promise<Prettier.Options | null> {
    const { configPath, flags } = this.host.options;
    if (flags?.config === false && !configPath) return null;
    return this.prettier.resolveConfig(file, { config, editorconfig: flags?.editorconfig ?? true });
  }

  /** The script's flags that Prettier or a plugin knows as options, as values of their types. */
  private styleFlags(plugins: NonNullable<Prettier.Options['plugins']>): Promise<Prettier.Options> {
    const flags = this.host.options.flags?.style ?? [];
    if (flags.length === 0) return Promise.resolve({});
    const convert = async (): Promise<Prettier.Options> => {
      const { options } = await this.prettier.getSupportInfo({ plugins, ...this.pluginSearch() });
      const entries = flags.flatMap(({ name: flag, value }): [string, unknown][] => {
        const name = flag.replace(/^no-/, '').replace(/-(.)/g, (_, l: string) => l.toUpperCase());
        const type = options.find((option) => option.name === name)?.type;
        if (type === 'boolean') return [[name, !flag.startsWith('no-') && value !== 'false']];
        return type && value !== undefined ? [[name, type === 'int' ? Number(value) : value]] : [];
      });
      return Object.fromEntries(entries);
    };
    const key = plugins.filter((plugin) => typeof plugin === 'string').join();
    const style = this.styles.get(key) ?? convert();
    this.styles.set(key, style);
    return style;
  }
}
