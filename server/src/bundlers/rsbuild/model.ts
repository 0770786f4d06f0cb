// One exported config in one reading, with Rsbuild's defaults filled in.
import { isBuiltin } from 'node:module';
import path from 'node:path';
import type { Snippet } from '../../configs/edits/imports';
import { literal } from '../../configs/edits/patch';
import type { SourceFile } from '../../configs/evaluate/source';
import { get, is, isText, listOf, propertiesOf, stringOf } from '../../configs/evaluate/values';
import type { Text, Value } from '../../configs/evaluate/values';
import type { OptionSet } from '../../configs/options/schema';
import { isRelative } from '../../configs/packages/packages';
import type { ResolverOptions } from '../../configs/packages/resolver';
import { typeSchema } from '../../configs/packages/type-schemas';
import { requestFor } from '../../configs/sources/similar-path';
import { placesFor, type Tsconfig } from '../../configs/sources/tsconfig';
import { isInside } from '../../project/paths';
import { withExtensions } from '../definition';
import { pluginItemsIn, type PluginItem } from '../plugins';
import { aliasesIn, BundleView, missing } from '../view';
import type { Alias, Cleaning, Entry, RequestKind, Resolution, ResolveOptions } from '../view';

const EXTENSIONS = ['.ts', '.tsx', '.mjs', '.js', '.jsx', '.json'];
const DEFAULT_ENTRIES = withExtensions('src/index', 'ts js tsx jsx mts cts mjs cjs');
const RESOLVES = {
  extensionAlias: {
    '.js': ['.js', '.ts', '.tsx'],
    '.jsx': ['.jsx', '.tsx'],
    '.mjs': ['.mjs', '.mts'],
  },
  // Those of every mode and target, so that a part of a package is missing only if none has it.
  conditionNames:
    'import require module browser webpack style production development node worker svelte solid'.split(
      ' ',
    ),
  mainFields: ['browser', 'module', 'main'],
};

export class RsbuildConfig extends BundleView {
  readonly plugins = this.all('plugins').flatMap((list) => pluginItemsIn(list, this.reading.pass));

  /** The options at the top, and those of each environment. */
  get layers(): Value[] {
    const environments = this.get('environments');
    if (environments?.kind !== 'object')
      return environments ? [this.value, environments] : [this.value];
    return [this.value, ...[...environments.properties.values()].map(({ value }) => value)];
  }

  /** An option's value in each layer that sets it. */
  all(...keys: string[]): Value[] {
    return this.layers.flatMap((layer) => get(layer, ...keys) ?? []);
  }

  get root(): string | undefined {
    const written = this.get('root');
    const folder = written ? stringOf(written) : '';
    return folder === undefined ? undefined : path.resolve(this.reading.pass.cwd, folder);
  }

  get entries(): Entry[] {
    const { root: base } = this;
    const tables = this.all('source', 'entry');
    if (!base) return [];
    if (tables.length === 0) return [{ file: this.project.disk.find(base, DEFAULT_ENTRIES) }];
    return tables
      .flatMap((table) => propertiesOf(table))
      .flatMap(({ value }) => listOf(value.kind === 'object' ? get(value, 'import') : value))
      .map((value) => {
        const found = isText(value) ? this.resolve(value.value, base, 'entry') : undefined;
        return { value, base, file: found?.kind === 'file' ? found.file : undefined };
      });
  }

  get aliases(): Alias[] {
    return this.aliasTables.flatMap((table) => aliasesIn(table, this.root ?? this.folder));
  }

  get extensions(): string[] {
    const own = this.all('resolve', 'extensions')
      .flatMap(listOf)
      .flatMap((each) => stringOf(each) ?? []);
    // The plugins for Vue and Svelte add their own.
    return [...own, ...EXTENSIONS, '.vue', '.svelte'];
  }

  readonly readsTsconfig = true;

  get optionSets(): OptionSet[] {
    const { value, folder, project, installed } = this;
    const owner = installed.name;
    const schema = typeSchema({ request: owner, folder, name: 'RsbuildConfig' }, project.packages);
    return schema
      ? [{ value, schema, owner, title: `Rsbuild ${installed.major}`, advisory: true }]
      : [];
  }

  override get namedFiles(): Text[] {
    return [
      this.all('html', 'template'),
      this.all('html', 'favicon'),
      this.all('source', 'tsconfigPath'),
    ]
      .flat()
      .filter(isText)
      .filter(({ value }) => !/^(\w\w+:|\/\/)/.test(value));
  }

  get cleaning(): Cleaning | undefined {
    const { root } = this;
    const given = this.get('output', 'distPath');
    const output = isText(given) ? given : get(given, 'root');
    if (!root || !isText(output) || !this.builds || this.hasFlag('--dist-path')) return undefined;
    const folder = path.resolve(root, output.value);
    const option = this.get('output', 'cleanDistPath');
    // By default, Rsbuild empties only a folder below the root.
    const isAuto = !option || is(option, 'auto');
    const empties = isAuto ? folder !== root && isInside(root, folder) : is(option, true);
    const inputs = this.namedFiles.map(({ value }) => path.resolve(root, value));
    return empties ? { folder, at: output.site, turnedOn: option?.site, inputs } : undefined;
  }

  resolve(
    request: string,
    folder: string,
    _kind: RequestKind,
    { anyCase }: ResolveOptions = {},
  ): Resolution {
    if (isBuiltin(request) || /^[a-z][\w+.-]+:|!/i.test(request)) return { kind: 'unknown' };
    const { files } = this.project;
    const { options, tsconfig, isOpen } = this.once(resolvingOf);
    const places = tsconfig && !isRelative(request) ? placesFor(request, tsconfig) : [];
    const resolve = files.resolver(options, anyCase);
    const file = [...places, request]
      .map((each) => resolve(each, folder))
      .find((found) => found !== undefined);
    if (file) return { kind: 'file', file: files.respell(file) };
    // `/src/a.js` is also tried from the project's root.
    const isUrlPath = request.startsWith('/') && !isInside(this.project.root, request);
    if (
      file === false ||
      isUrlPath ||
      (isOpen && !isRelative(request) && !path.isAbsolute(request))
    )
      return { kind: 'unknown' };
    return {
      ...missing(request.replace(/\?.*/s, ''), this.aliases),
      unsure: this.pluginsMay('resolve'),
    };
  }

  /** Rsbuild's plugins can do anything, and so can the options that it passes on. */
  readonly pluginsMay: BundleView['pluginsMay'] = () => this.once(mayDoAnything);

  override pathCode(source: SourceFile, target: string): Snippet {
    return { code: literal(source, requestFor(target, this.root ?? this.folder)), imports: [] };
  }

  get aliasTables(): Value[] {
    return [...this.all('resolve', 'alias'), ...this.all('source', 'alias')];
  }
}

/** `isOpen` means that something which Packwright does not follow may provide a package. */
function resolvingOf(config: RsbuildConfig): {
  options: ResolverOptions;
  tsconfig?: Tsconfig;
  isOpen: boolean;
} {
  const targets = config.aliases.map(
    ({ find, replacement, base = '' }): [string, string | false] => {
      const text = stringOf(replacement) ?? false;
      return [String(find), text && text.startsWith('.') ? path.resolve(base, text) : text];
    },
  );
  const [tsconfig] = config.tsconfigsFor(config.origin.file);
  const isOpen =
    tsconfig?.hasReferences === true ||
    config.aliasTables.some((table) => table.kind !== 'object' || table.open) ||
    [
      'output.externals',
      'moduleFederation',
      'source.tsconfigPath',
      'resolve.conditionNames',
      'resolve.mainFields',
    ].some((name) => config.all(...name.split('.')).length > 0);
  const options = {
    ...RESOLVES,
    alias: Object.fromEntries(targets),
    extensions: config.extensions,
  };
  return { options, tsconfig, isOpen };
}

function mayDoAnything(config: RsbuildConfig): boolean {
  const hasTools = ['rspack', 'bundlerChain', 'swc'].some(
    (key) => config.all('tools', key).length > 0,
  );
  return hasTools || !config.plugins.every((each) => PLAIN.test(packageOf(each)));
}

/** Rsbuild's own plugins that neither compile a language nor have a say in resolving. */
const PLAIN =
  /^@rsbuild\/plugin-(react|vue2?|svelte|sass|less|stylus|svgr|type-check|eslint|image-compress|check-syntax|basic-ssl|tailwindcss)$/;

/** The empty string stands for a plugin whose package is not known. */
export function packageOf({ value, callee }: PluginItem): string {
  return (value.kind === 'import' ? value : callee)?.request ?? '';
}
