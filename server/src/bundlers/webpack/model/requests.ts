// Resolves requests as a config's webpack would, and says so where it cannot tell.
import { isBuiltin } from 'node:module';
import path from 'node:path';
import { isEsModule } from '../../../configs/evaluate/modules';
import { dataOf, get, isFalsy, isText, listOf, stringOf } from '../../../configs/evaluate/values';
import type { Value } from '../../../configs/evaluate/values';
import { isRelative } from '../../../configs/packages/packages';
import type { Resolve, ResolverOptions } from '../../../configs/packages/resolver';
import { placesFor, tsconfigFor, type Tsconfig } from '../../../configs/sources/tsconfig';
import { missing, type RequestKind, type Resolution } from '../../view';
import type { WebpackConfig } from './config';
import { isFederated } from './federation';
import { hasBuiltIn, rulesOf } from './loaders';
import { perConfig } from './memo';
import { defaultOptions, optionsFrom } from './resolve-options';

const UNKNOWN: Resolution = { kind: 'unknown' };

const MAKES_MODULES = /virtual|replacement|ignore|wasm|generate[^s]|codegen/i;

/** `style-loader!./a.css?x` is inline loaders, a path and a query. */
export function parseRequest(request: string): {
  loaders: string[];
  target: string;
  query: string;
  fragment: string;
} {
  const parts = request.replace(/^-?!+/, '').split('!');
  const [, target = '', fragment = '', query = ''] =
    /^(.[^?#]*)(#[^?]*)?(\?[^#]*)?/s.exec(parts.pop() ?? '') ?? [];
  return { loaders: parts.filter(Boolean), target, query, fragment };
}

function isOpen(value: Value | undefined): boolean {
  return value?.kind === 'object' && value.open;
}

export class RequestResolver {
  private readonly options = new Map<string, ResolverOptions | undefined>();
  private readonly resolvers = new WeakMap<ResolverOptions, Resolve>();
  private readonly meddled: boolean;
  private readonly hasTypeScript: boolean;
  private cachedTsconfig?: { value?: Tsconfig };

  constructor(private readonly config: WebpackConfig) {
    const resolvePlugins = listOf(config.get('resolve', 'plugins'));
    const understood = config
      .pluginsAt('resolve', 'plugins')
      .filter(
        ({ id, options }) =>
          id.includes('ModuleScope') || (id.startsWith('tsconfig-paths') && !options),
      );
    const declared = Object.keys({
      ...(config.project.disk.manifest(config.folder)?.devDependencies as object | undefined),
    });
    this.hasTypeScript = hasBuiltIn('typescript', config);
    this.meddled =
      config.pluginsMay('resolve') ||
      resolvePlugins.length > understood.length ||
      ['alias', 'fallback'].some((key) => isOpen(config.get('resolve', key))) ||
      declared.some((name) =>
        /^babel-plugin-.*(resolver|root-import|alias)|transform-paths/.test(name),
      );
  }

  get tsconfig(): Tsconfig | undefined {
    const { origin, project } = this.config;
    return (this.cachedTsconfig ??= { value: tsconfigFor(origin.folder, project) }).value;
  }

  /** Whether webpack is told, or knows by itself, to go by a tsconfig's `paths`. */
  get readsTsconfig(): boolean {
    const setting = this.config.get('resolve', 'tsconfig');
    const plugins = this.config.pluginsAt('resolve', 'plugins');
    return (
      (setting
        ? !isFalsy(setting)
        : this.hasTypeScript && !this.tsconfig?.file.endsWith('jsconfig.json')) ||
      plugins.some(({ id }) => /tsconfig|typescript/i.test(id))
    );
  }

  resolve(request: string, folder: string, kind: RequestKind, issuer?: string): Resolution {
    if (kind === 'variable') return UNKNOWN;
    const { target, fragment } = parseRequest(request);
    const options = this.optionsFor(kind, issuer);
    const isUrl = /^[a-z][\w+.-]+:/i.test(target) && !isBuiltin(target);
    if (!options || target === '' || isUrl || this.isExternal(target) === true) return UNKNOWN;
    if (isBuiltin(target) && !this.config.isForWeb) return UNKNOWN;

    if (kind === 'folder') {
      const isThere = this.config.project.files.stat(path.resolve(folder, target));
      return isThere || !isRelative(target) ? UNKNOWN : missing(target, []);
    }

    const inStyles = kind === 'style' || kind === 'url';
    // The resolver tries a `#` as part of the path first, and then as the start of a fragment.
    const whole = target + fragment;
    const found =
      this.attempt(inStyles ? whole.replace(/^~/, '') : whole, folder, options) ??
      (kind === 'style' ? this.sassPartial(target, folder, options, issuer) : undefined) ??
      (this.readsTsconfig ? this.throughTsconfig(target, options) : undefined);
    if (found !== undefined) return found === false ? UNKNOWN : { kind: 'file', file: found };
    return this.mayBeProvided(target) ? UNKNOWN : missing(target, this.config.aliases);
  }

  /** What a request that is missing would resolve to under other options. */
  whatIf(
    request: string,
    folder: string,
    kind: RequestKind,
    change: ResolverOptions & { anyCase?: boolean },
    issuer?: string,
  ): string | undefined {
    const { anyCase, ...changed } = change;
    const options = { ...this.optionsFor(kind, issuer), ...changed };
    const { files } = this.config.project;
    const found = files.resolver(options, anyCase)(parseRequest(request).target, folder);
    return found ? files.respell(found) : undefined;
  }

  /** What TypeScript takes a request for, by `paths` or `baseUrl`. */
  throughTsconfig(request: string, options: ResolverOptions): string | undefined {
    const tsconfig = isRelative(request) ? undefined : this.tsconfig;
    if (!tsconfig) return undefined;
    return placesFor(request, tsconfig)
      .map((place) => this.attempt(place, path.dirname(tsconfig.file), options))
      .find((file) => typeof file === 'string');
  }

  get extensions(): string[] {
    return this.optionsFor('require')?.extensions ?? [];
  }

  private attempt(
    request: string,
    folder: string,
    options: ResolverOptions,
  ): string | false | undefined {
    const resolve = this.resolvers.get(options) ?? this.config.project.files.resolver(options);
    this.resolvers.set(options, resolve);
    return resolve(request, folder);
  }

  private sassPartial(
    request: string,
    folder: string,
    options: ResolverOptions,
    issuer = '',
  ): string | undefined {
    const { dir, base } = path.posix.parse(request.replace(/^~/, ''));
    const forms = /\.s[ac]ss$/.test(issuer) ? [`_${base}`, `${base}/_index`] : [];
    return forms
      .map((form) => this.attempt(dir ? `${dir}/${form}` : form, folder, options))
      .find((file) => typeof file === 'string');
  }

  private mayBeProvided(request: string): boolean {
    const { config } = this;
    const bare = !isRelative(request) && !path.isAbsolute(request);
    const ownResolve = rulesOf(config).some(({ value }) =>
      ['alias', 'extensions', 'modules', 'fallback', 'extensionAlias'].some((key) =>
        get(value, 'resolve', key),
      ),
    );
    const setting = config.get('resolve', 'tsconfig');
    return (
      ownResolve ||
      isFederated(request, config) ||
      (request.startsWith('#') && Boolean(config.get('resolve', 'importsFields'))) ||
      Boolean(config.get('resolve', 'byDependency')) ||
      config.hasUnknownPlugins ||
      config.plugins.some(
        ({ id }) =>
          id !== 'ContextReplacementPlugin' &&
          id !== 'HotModuleReplacementPlugin' &&
          MAKES_MODULES.test(id) &&
          (bare || id !== 'IgnorePlugin' || request.includes('locale')),
      ) ||
      config.pluginsAt('resolve', 'plugins').some(({ id }) => !/tsconfig|ModuleScope/.test(id)) ||
      (bare &&
        (this.meddled ||
          this.isExternal(request) === undefined ||
          (setting !== undefined && typeof dataOf(setting)?.data !== 'boolean')))
    );
  }

  private isExternal(request: string): boolean | undefined {
    const answers = listOf(this.config.get('externals')).map((external) => {
      if (isText(external)) return external.value === request;
      if (external.kind === 'regexp') return request.search(external.value) >= 0;
      if (external.kind !== 'object') return undefined;
      return (
        external.properties.has(request) ||
        (external.open || external.properties.has('byLayer') ? undefined : false)
      );
    });
    return answers.includes(true) || (answers.includes(undefined) ? undefined : false);
  }

  /** ES modules have to name their imports in full, unless a rule says otherwise. `resolve` at the top cannot. */
  isStrict(kind: RequestKind, issuer: string | undefined): boolean {
    const { config } = this;
    if (config.major < 5 || !issuer || (kind !== 'static' && kind !== 'dynamic')) return false;
    const lifted = rulesOf(config).some(
      ({ value }) =>
        get(value, 'resolve', 'fullySpecified') ??
        (stringOf(get(value, 'type')) === 'javascript/auto' || undefined),
    );
    return !lifted && isEsModule(issuer, config.project);
  }

  private optionsFor(kind: RequestKind, issuer?: string): ResolverOptions | undefined {
    const fullySpecified = this.isStrict(kind, issuer);
    const key = `${kind} ${String(fullySpecified)}`;
    if (!this.options.has(key)) {
      const options = optionsFrom(this.config.get('resolve'), defaultOptions(this.config, kind));
      const inStyles = kind === 'style' || kind === 'url';
      const styles = {
        preferRelative: true,
        extensions: ['.css', '.scss', '.sass', '.less'],
        mainFields: ['style', 'main'],
      };
      this.options.set(key, options && { ...options, fullySpecified, ...(inStyles && styles) });
    }
    return this.options.get(key);
  }
}

export const resolverOf = perConfig((config) => new RequestResolver(config));

const loaderResolver = perConfig((config) => {
  const options = optionsFrom(config.get('resolveLoader'), {
    modules: ['node_modules'],
    extensions: ['.js', '.json'],
    mainFields: ['loader', 'main'],
    conditionNames: ['loader', 'require', 'node', 'import'],
  });
  return options && config.project.files.resolver(options);
});

/** @param folders Where a relative request starts: by default the context. */
export function resolveLoader(
  request: string,
  config: WebpackConfig,
  folders = config.contexts,
): Resolution {
  const resolve = loaderResolver(config);
  if (!resolve) return UNKNOWN;
  const found = (folders.length > 0 ? folders : [config.folder])
    .map((folder) => resolve(request, folder))
    .find((each) => each !== undefined);
  if (found) return { kind: 'file', file: found };
  const section = config.get('resolveLoader');
  const hidden =
    isOpen(get(section, 'alias')) || get(section, 'plugins') || get(section, 'moduleExtensions');
  return found === false || hidden || folders.length === 0 || /^[a-z]{2,}:/.test(request)
    ? UNKNOWN
    : missing(request, []);
}
