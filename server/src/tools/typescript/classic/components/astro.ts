import type { Problem } from '../../../../core/problem';
import { astroReader, createAstroCheck, type AstroCheck } from '../../../../patches/astro-check';
import { resolveInPackage, type ToolPackage } from '../../../../project/tool-package';
import { canonicalPath } from '../../../../project/paths';
import type { Sources } from '../sources';
import { redirectReads, toProblem, type Delegate } from './delegate';
import { frameworkOf } from '../../frameworks';

/** The checker behind `astro check`. */
export class AstroDelegate implements Delegate {
  private readonly checker: AstroCheck;

  constructor(copy: ToolPackage, sources: Sources, root: string, config: string | undefined) {
    const entry = resolveInPackage(copy);
    redirectReads(astroReader(entry), sources);
    this.checker = createAstroCheck({ entry, version: copy.version }, root, config);
  }

  files(): Promise<string[]> {
    const files = this.checker.linter.getRootFileNames().map((file) => canonicalPath(file));
    return Promise.resolve(files.filter((file) => (frameworkOf(file) ?? 'astro') === 'astro'));
  }

  async problemsIn(file: string): Promise<Problem[]> {
    if (file.endsWith('.json')) return [];
    const { fileResult } = await this.checker.lint({ fileNames: [file] });
    return fileResult.flatMap(({ errors }) => errors.map((d) => toProblem('astro', file, d)));
  }

  changed(file: string): Promise<void> {
    this.checker.linter.fileUpdated(file);
    return Promise.resolve();
  }
}
