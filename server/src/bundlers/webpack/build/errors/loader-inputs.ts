// A loader reports positions in the text that it was given, which the loader before it may have
// changed. So that text is kept for each loader.
import path from 'node:path';
import type { Compiler, Module } from 'webpack';
import { recordLoaderInputs, type LoaderInput } from '../../../../patches/loader-runner';
import type { Journal } from '../../../observing/journal';
import { onLoaderContext } from '../compat';

export class LoaderInputs {
  private readonly inputs = new WeakMap<Module, () => LoaderInput[]>();

  /** @param wanted By default, the modules with several loaders. A lone one is given the file. */
  constructor(
    private readonly journal: Journal,
    private readonly wanted = (_module: Module, loaders: number): boolean => loaders > 1,
  ) {}

  record(compiler: Compiler): void {
    onLoaderContext(compiler, this.journal, (context, module) => {
      const wanted = (loaders: number): boolean => this.wanted(module, loaders);
      this.inputs.set(module, recordLoaderInputs(context, wanted, this.journal.warn));
    });
  }

  /** In the order in which the loaders ran. */
  of(module: Module): LoaderInput[] {
    return this.inputs.get(module)?.() ?? [];
  }
}

/** `sass-loader` for a file of that package, and the file name for a local loader. */
export function loaderName(file: string): string {
  const [, name] = /.*node_modules[\\/]((?:@[^\\/]+[\\/])?[^\\/]+)/.exec(file) ?? [];
  return name?.replace('\\', '/') ?? path.basename(file);
}
