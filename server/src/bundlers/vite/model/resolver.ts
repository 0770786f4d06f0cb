// Resolves imports as Vite does: aliases first, then the root, the importer's folder or the packages.
import { isBuiltin } from 'node:module';
import path from 'node:path';
import { get, isFalsy, isText, listOf, stringOf } from '../../../configs/evaluate/values';
import type { Value } from '../../../configs/evaluate/values';
import { isRelative, packageNameOf } from '../../../configs/packages/packages';
import { STYLE_SHEET } from '../../../configs/sources/file-types';
import { placesFor, type Tsconfig } from '../../../configs/sources/tsconfig';
import { aliasesIn, type Alias, type RequestKind, type Resolution } from '../../view';
import type { ViteConfig } from './config';
import { isPage } from './pages';

/** Addresses, the dev server's own modules, and the patterns that some PostCSS plugins take. */
const NOT_FILES = /^(https?:|data:|\/\/|\/@(vite|react-refresh|fs|id)\b)|\*/;
const EXTENSIONS = ['.mjs', '.js', '.mts', '.ts', '.jsx', '.tsx', '.json'];
const STYLE_EXTENSIONS = ['.css', '.pcss', '.scss', '.sass', '.less', '.styl'];
const COMPILED = {
  '.js': ['.js', '.ts', '.tsx'],
  '.jsx': ['.jsx', '.tsx'],
  '.mjs': ['.mjs', '.mts'],
  '.cjs': ['.cjs', '.cts'],
};
/** Those of every mode and framework, so that a part of a package is missing only if none has it. */
const CONDITIONS = ['module', 'browser', 'import', 'require', 'production', 'development'].concat(
  'style',
  'sass',
  'svelte',
  'solid',
);

export function resolverOf(config: ViteConfig): Resolver {
  return config.once(create);
}

const create = (config: ViteConfig): Resolver => new Resolver(config);

export function withoutQuery(request: string): string {
  return request.replace(/(?<!^)[?#].*$/s, '');
}

export class Resolver {
  readonly aliases: Alias[] = [];
  readonly extensions: string[];
  /** Whether the config shows all that decides what an import leads to. */
  readonly complete: boolean;
  /** Whether the dev server, too, follows the `paths` of a tsconfig. */
  readonly servesTsconfig: boolean;
  /** Equal for two resolvers that give the same answers. */
  readonly key: string;
  private readonly root?: string;
  private readonly externals: Value[];

  constructor(private readonly config: ViteConfig) {
    const extensions = listOf(config.get('resolve', 'extensions'));
    this.extensions =
      extensions.length > 0 ? extensions.flatMap((v) => stringOf(v) ?? []) : EXTENSIONS;
    this.externals = listOf(config.bundler('external'));
    this.root = config.root;
    this.servesTsconfig =
      config.uses(/^vite-(ts|js)config-paths$/) ||
      (config.major >= 8 && !isFalsy(config.get('resolve', 'tsconfigPaths')));
    this.complete =
      this.addAliases(config.get('resolve', 'alias')) &&
      this.root !== undefined &&
      extensions.every(isText) &&
      this.externals.every((each) => 'value' in each) &&
      !config.bundler('resolve');
    const plain = (value: Value): string => ('value' in value ? String(value.value) : '?');
    this.key = JSON.stringify([
      [this.complete, config.pluginsMay('resolve'), config.reading.pass.cwd],
      [this.root, config.publicDir, config.major, this.servesTsconfig, this.extensions],
      this.aliases.map(({ find, replacement }) => [String(find), plain(replacement)]),
      this.externals.map(plain),
    ]);
  }

  /** @returns Whether these are all. */
  private addAliases(table: Value | undefined): boolean {
    if (table?.kind === 'object') {
      this.aliases.push(...aliasesIn(table));
      return !table.open;
    }
    const known = listOf(table).map((item) => {
      const [find, replacement] = [get(item, 'find'), get(item, 'replacement')];
      if (!replacement || !(isText(find) || find?.kind === 'regexp')) return false;
      this.aliases.push({ find: find.value, replacement, site: find.site });
      return !get(item, 'customResolver');
    });
    return known.every(Boolean);
  }

  resolve(request: string, from: string, kind: RequestKind, anyCase = false): Resolution {
    const { config, root } = this;
    if (this.isExternal(request)) return { kind: 'external' };
    const written = withoutQuery(request);
    const { target, alias } = this.aliased(written);
    if (target === undefined || NOT_FILES.test(target)) return { kind: 'unknown' };
    const folder = path.dirname(from);
    const isStyle = kind === 'style' || STYLE_SHEET.test(from);
    const isUrl = isStyle || kind === 'url' || isPage(from);
    const find = (each: string, base = folder): string | undefined =>
      this.find(each, base, from, isStyle, anyCase);

    const file = target.startsWith('/')
      ? ((root && find(`.${target}`, root)) ?? find(target))
      : isRelative(target) || path.isAbsolute(target)
        ? find(target)
        : isUrl && find(`./${target}`);
    if (file) return { kind: 'file', file };
    const served = config.publicDir && path.join(config.publicDir, target);
    if (served && (target.startsWith('/') || isPage(from)) && config.project.files.stat(served))
      return { kind: 'public', file: served };
    // A build also reads an alias's relative path from the working folder, if it has its extension.
    const fromCwd = alias !== undefined && isRelative(target) && path.extname(target) !== '';
    if (fromCwd && config.project.files.stat(path.resolve(config.reading.pass.cwd, target)))
      return { kind: 'unknown' };
    if (isRelative(target) || path.isAbsolute(target))
      return { kind: 'missing', written, target, alias };

    const mapped = config.readsTsconfig ? this.mapped(target, from) : undefined;
    if (mapped) return { kind: 'file', file: mapped.file, mapped: true };
    const name = packageNameOf(target.replace(/^node:.*/, ''));
    const installed = name !== undefined && config.project.packages.find(name, folder);
    if (installed && name === target) return { kind: 'package' };
    if (isBuiltin(target) && !installed) return { kind: 'builtin' };
    const inner = find(target);
    if (inner) return target.startsWith('#') ? { kind: 'file', file: inner } : { kind: 'package' };
    return { kind: 'missing', written, target, alias };
  }

  /** Where TypeScript finds a request, through `paths` or `baseUrl`. */
  mapped(request: string, from: string): { file: string; tsconfig: Tsconfig } | undefined {
    for (const tsconfig of this.config.tsconfigsFor(from)) {
      for (const target of placesFor(request, tsconfig)) {
        const file = this.find(target, path.dirname(from), from, STYLE_SHEET.test(from));
        if (file) return { file, tsconfig };
      }
    }
    return undefined;
  }

  private find(
    request: string,
    folder: string,
    from: string,
    isStyle: boolean,
    anyCase = false,
  ): string | undefined {
    const { project, major } = this.config;
    // Vite 5 takes a script's name for that of its TypeScript source only in TypeScript files.
    const findsSources = major > 5 || !/\.([cm]?jsx?|html)$/.test(from);
    const options = {
      extensions: isStyle ? STYLE_EXTENSIONS : this.extensions,
      extensionAlias: findsSources ? COMPILED : {},
      conditionNames: CONDITIONS,
      mainFields: ['style', 'browser', 'module', 'main'].slice(isStyle ? 0 : 1),
      symlinks: false,
    };
    const resolve = project.files.resolver(options, anyCase);
    // `./a.js` may also be short for `./a.js.ts`, or a folder.
    const found =
      resolve(request, folder) ||
      project.files.resolver({ ...options, extensionAlias: {} }, anyCase)(request, folder);
    return found ? project.files.respell(found) : undefined;
  }

  private isExternal(request: string): boolean {
    return this.externals.some((each) =>
      each.kind === 'regexp' ? request.search(each.value) >= 0 : stringOf(each) === request,
    );
  }

  private aliased(request: string): { target?: string; alias?: number } {
    for (const [alias, { find, replacement }] of this.aliases.entries()) {
      const text = stringOf(replacement);
      const isFolder =
        typeof find === 'string' && find.endsWith('/') && (text?.endsWith('/') ?? true);
      const pattern = isFolder ? find.slice(0, -1) : find;
      const matches =
        typeof pattern === 'string'
          ? request === pattern || request.startsWith(`${pattern}/`)
          : request.search(pattern) >= 0;
      if (matches)
        return { target: text === undefined ? undefined : request.replace(find, text), alias };
    }
    return { target: request };
  }
}
