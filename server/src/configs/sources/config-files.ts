// The model of a kind that keeps each config file for as long as what it was read from holds.
import type { SourceFile } from '../evaluate/source';
import type { Packages } from '../packages/packages';
import type { ReaderOptions } from '../packages/setup';
import { ProjectFiles, type EvaluatedFile, type Texts } from './project-files';

export class ConfigFiles<File extends EvaluatedFile> extends ProjectFiles {
  protected readonly read = new Map<string, File>();

  constructor(
    root: string,
    texts: Texts,
    readonly options: ReaderOptions,
    packages?: Packages,
  ) {
    super(root, texts, packages);
  }

  override diskChanged(files: readonly string[], createdOrDeleted: readonly string[]): void {
    super.diskChanged(files, createdOrDeleted);
    this.read.clear();
  }

  protected kept(
    key: string,
    read: () => File,
    sourceOf = (file: string): SourceFile | undefined => this.source(file),
  ): File {
    const known = this.read.get(key);
    const holds = known && [...known.sources].every(([file, was]) => sourceOf(file) === was);
    const current = holds ? known : read();
    this.read.set(key, current);
    return current;
  }
}
