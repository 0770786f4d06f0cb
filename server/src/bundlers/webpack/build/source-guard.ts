// Refuses a build that would delete or overwrite the project's sources.
import fs from 'node:fs';
import path from 'node:path';
import picomatch from 'picomatch';
import type { Compilation, Configuration } from 'webpack';
import { isRecord } from '../../../core/errors';
import { ancestors, inNodeModules, isInside, relativePath } from '../../../project/paths';
import { entriesOf } from '../../../project/walk';
import { cleaningRefusal, Refusal } from '../../observing/refusal';
import { fileDependenciesOf, fileOf, membersOf, outputFolder, withChildren } from './compat';

interface Cleaner {
  name: string;
  option: string[];
  deletes(file: string): boolean;
}

export class SourceGuard {
  private cleaners: Cleaner[] = [];

  /** @param inputs The config files, and what they read. */
  constructor(
    private readonly config: Configuration,
    private readonly inputs: string[],
  ) {}

  /** Some plugins clean as soon as they are applied, before any module is known. */
  checkConfig(): void {
    this.cleaners = cleanersOf(this.config);
    if (this.cleaners.length === 0) return;
    const { context = '.', entry } = this.config;
    const entries = stringsIn(entry).map((request) => path.resolve(context, request));
    const src = fs.existsSync('src/.') ? entriesOf('src') : [];
    const landmarks = [
      ...src.filter((entry) => entry.isFile()).map(({ name }) => path.join('src', name)),
      ...['package.json', '.git'],
    ].map((name) => path.resolve(name));
    this.check([...entries, ...landmarks, ...this.inputs]);
  }

  /** To be called just before anything is written or cleaned. */
  checkCompilation(compilation: Compilation): void {
    const sources = sourcesOf(compilation);
    this.check(sources);

    const folder = realPath(outputFolder(compilation));
    const protectedFiles = new Set([...sources, ...this.inputs.slice(0, 1)]);
    for (const [name, source] of Object.entries(compilation.assets)) {
      const file = path.join(folder, name.replace(/[?#].*/, ''));
      if (!protectedFiles.has(file) || !fs.existsSync(file)) continue;
      if (fs.readFileSync(file).equals(Buffer.from(source.source()))) continue;
      throw new Refusal(
        `The build was refused: it would overwrite the source file ${shown(file)}. ` +
          'Set output.path to a folder that holds only build output.',
        ['output', 'path'],
      );
    }
  }

  private check(files: string[]): void {
    if (this.cleaners.length === 0) return;
    for (const file of files.filter((candidate) => !inNodeModules(candidate))) {
      const cleaner = this.cleaners.find((candidate) => candidate.deletes(realPath(file)));
      if (!cleaner || !fs.existsSync(file)) continue;
      throw cleaningRefusal(cleaner.name, file, 'output.path', cleaner.option);
    }
  }
}

export function isCleanPlugin(plugin: unknown): boolean {
  return isRecord(plugin) && /^Clean(Webpack)?Plugin$/.test(plugin.constructor.name);
}

/**
 * This is not every file dependency, because loaders also list files from the last build, as
 * Tailwind does with the pages that it scans.
 */
function sourcesOf(compilation: Compilation): string[] {
  const files = withChildren(compilation).flatMap(({ modules }) =>
    [...modules].flatMap((module) => [
      ...membersOf(module).map(fileOf),
      ...fileDependenciesOf(module).filter((file) => /\.(s[ac]ss|less|styl)$/.test(file)),
    ]),
  );
  const { assetsInfo, compiler } = compilation as Partial<Compilation>;
  const copied = [...(assetsInfo?.values() ?? [])].map(
    ({ sourceFilename }) => sourceFilename && path.resolve(compiler?.context ?? '', sourceFilename),
  );
  return [...new Set([...files, ...copied])].filter((file): file is string => Boolean(file));
}

function cleanersOf({ output, plugins }: Configuration): Cleaner[] {
  const folder = realPath(typeof output?.path === 'string' ? output.path : path.resolve('dist'));
  const fromPlugins = (Array.isArray(plugins) ? plugins : [])
    .filter(isCleanPlugin)
    .map((plugin) => pluginCleaner(plugin as unknown as Record<string, unknown>, folder));
  return [...(output?.clean ? [builtInCleaner(output.clean, folder)] : []), ...fromPlugins];
}

function builtInCleaner(options: unknown, folder: string): Cleaner {
  const { dry, keep } = isRecord(options) ? options : ({} as Record<string, unknown>);
  const keeps = (name: string): boolean => {
    if (typeof keep === 'string') return name.startsWith(keep);
    if (keep instanceof RegExp) return name.search(keep) >= 0;
    return typeof keep === 'function' && Boolean((keep as (name: string) => unknown)(name));
  };
  return {
    name: 'output.clean',
    option: ['output', 'clean'],
    deletes: (file) =>
      !dry && isInside(folder, file) && !stepsTo(folder, file).some((name) => keeps(name)),
  };
}

function pluginCleaner(plugin: Record<string, unknown>, outputPath: string): Cleaner {
  const options = isRecord(plugin.options) ? plugin.options : plugin;
  const before = plugin.paths ?? plugin.cleanOnceBeforeBuildPatterns;
  // webpack's own plugin, applied by hand.
  if (before === undefined) return { ...builtInCleaner(options, outputPath), option: ['plugins'] };

  // Until version 2, clean-webpack-plugin took paths from the project's root.
  const folder = typeof options.root === 'string' ? realPath(options.root) : outputPath;
  const globs = stringsIn([before, plugin.cleanAfterEveryBuildPatterns]).map((pattern) => {
    const glob = pattern.replace(/^!/, '');
    const relative = relativePath(folder, path.resolve(folder, glob)) || '**';
    return { spares: glob !== pattern, matches: picomatch(relative, { dot: true }) };
  });
  const isDeleted = (name: string): boolean =>
    globs.findLast(({ matches }) => matches(name))?.spares === false;
  return {
    name: 'clean-webpack-plugin',
    option: ['plugins', 'CleanWebpackPlugin'],
    deletes: (file) => !options.dry && stepsTo(folder, file).some(isDeleted),
  };
}

/** The paths from `folder` to `file` and to each folder on the way there. */
function stepsTo(folder: string, file: string): string[] {
  return ancestors(file)
    .filter((step) => !isInside(step, folder))
    .map((step) => relativePath(folder, step));
}

function stringsIn(value: unknown): string[] {
  if (typeof value === 'string') return [value];
  return typeof value === 'object' && value ? Object.values(value).flatMap(stringsIn) : [];
}

/** Follows links, and uses the letter case on disk. */
export function realPath(file: string): string {
  try {
    return fs.realpathSync.native(file);
  } catch {
    return path.resolve(file);
  }
}

function shown(file: string): string {
  return relativePath(process.cwd(), file);
}
