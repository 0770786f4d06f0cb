// One way to ask webpack 4, webpack 5 and Rspack the same question. The types are webpack 5's.
import path from 'node:path';
import type webpack from 'webpack';
import type {
  AssetInfo,
  Compilation,
  Compiler,
  LoaderContext,
  Module,
  MultiCompiler,
} from 'webpack';
import type { Journal } from '../../observing/journal';
import type { Compiled, ModuleTexts } from '../../observing/origin';

export type Webpack = typeof webpack;

/** The name under which hooks are tapped. */
export const PLUGIN = 'Packwright';
export const FIRST = { name: PLUGIN, stage: -1e9 };
export const LAST = { name: PLUGIN, stage: 1e9 };

export function compilersOf(compiler: Compiler | MultiCompiler): Compiler[] {
  return 'compilers' in compiler ? compiler.compilers : [compiler];
}

export function withChildren(compilation: Compilation): Compilation[] {
  return [compilation, ...compilation.children.flatMap(withChildren)];
}

export function isWebpack4(compilation: Compilation): boolean {
  return !('moduleGraph' in (compilation as object));
}

/** Undefined for webpack. */
export function rspackVersion(compiler: Compiler): string | undefined {
  return (compiler as { webpack?: { rspackVersion?: string } }).webpack?.rspackVersion;
}

export function assetInfo(compilation: Compilation, name: string): AssetInfo {
  return (compilation as Partial<Compilation>).getAsset?.(name)?.info ?? {};
}

/** The modules that scope hoisting has merged into `module`, or else only itself. */
export function membersOf(module: Module): Module[] {
  return (module as { modules?: Module[] }).modules ?? [module];
}

/** The module that others import, where `module` is a merged one. */
export function rootOf(module: Module): Module {
  return (module as { rootModule?: Module }).rootModule ?? module;
}

/** The file that a module was made from, if any. */
export function fileOf(module: Module): string | undefined {
  const root = rootOf(module) as { resource?: string; nameForCondition?: () => string | null };
  // A `#` that is part of a name is escaped with a null character, by Rspack with a zero-width space.
  const name = (root.resource ?? root.nameForCondition?.())
    ?.replace(/\u200b(?=[#?])/g, '\0')
    .replace(/(?<!\0)\?.*$/s, '')
    .replace(/(?<!\0)#[^\\/]*$/, (fragment) => (/\.\w+$/.test(fragment) ? fragment : ''))
    .replaceAll('\0', '');
  return name && path.isAbsolute(name) ? name : undefined;
}

/** The files that a module's loaders read, such as Sass partials. */
export function fileDependenciesOf(module: Module): string[] {
  const { fileDependencies, snapshot } = (module.buildInfo ?? {}) as {
    fileDependencies?: Iterable<string>;
    snapshot?: { getFileIterable?: () => Iterable<string> };
  };
  return [...(fileDependencies ?? snapshot?.getFileIterable?.() ?? [])];
}

const STYLE_SHEET = /\.(css|s[ac]ss|less|styl|pcss)$/;

export function sourcesOf(module: Module): ModuleTexts | undefined {
  const file = fileOf(module);
  if (!file) return undefined;
  const partials = fileDependenciesOf(module).filter(
    (other) => other !== file && STYLE_SHEET.test(other),
  );
  return [file, ...partials];
}

/** What the last loader made of a module. */
export function loadedSource(module: Module): Compiled | undefined {
  const source = (rootOf(module) as Partial<Module>).originalSource?.();
  return source ? { text: source.source().toString(), map: source.map() } : undefined;
}

/** Calls `listener` as the loaders of a module are about to run, in child compilations too. */
export function onLoaderContext(
  compiler: Compiler,
  journal: Journal,
  listener: (context: LoaderContext<unknown>, module: Module) => void,
): void {
  const listen = (compilation: Compilation): void => {
    const hook =
      (compiler as Partial<Compiler>).webpack?.NormalModule.getCompilationHooks(compilation)
        .loader ??
      // eslint-disable-next-line @typescript-eslint/no-deprecated -- webpack 4 has only this.
      compilation.hooks.normalModuleLoader;
    hook.tap(PLUGIN, (context, module) => journal.safely(() => listener(context, module)));
  };
  compiler.hooks.compilation.tap(PLUGIN, (compilation) =>
    journal.safely(() => listen(compilation)),
  );
}

export function outputFolder(compilation: Compilation): string {
  return compilation.getPath(compilation.options.output.path, {});
}
