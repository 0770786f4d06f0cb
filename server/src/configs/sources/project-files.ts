// The texts and syntax trees of a workspace, kept for as long as they hold. Every kind's model builds on it.
import path from 'node:path';
import type { Overlay, Snapshot } from '../../core/snapshot';
import { Disk } from '../../project/disk';
import { inNodeModules } from '../../project/paths';
import type { EvaluationHost } from '../evaluate/pass';
import type { Reading } from '../evaluate/read';
import { SourceFile } from '../evaluate/source';
import { Packages } from '../packages/packages';
import { nodeResolver, ResolverFiles } from '../packages/resolver';
import { isSource } from './file-types';
import { importsIn, type Imports } from './imports';

export interface Texts {
  readonly overlay: Overlay;
  read(file: string): Snapshot;
  /** Whether newer texts have made the present question pointless. */
  isCancelled?: () => boolean;
}

export class ProjectFiles {
  files: ResolverFiles;
  private readonly parsed = new Map<string, { from?: Snapshot; source?: SourceFile }>();
  private readonly scanned = new Map<string, { from?: Snapshot; imports?: Imports }>();

  constructor(
    readonly root: string,
    protected readonly texts: Texts,
    readonly packages = new Packages(),
  ) {
    this.files = new ResolverFiles(new Disk(), root);
  }

  /** Names that this kind of config usually imports, each with its package. */
  readonly usualImports: ReadonlyMap<string, string> = new Map();

  /** Why a package is not worth installing, as the words that follow its name. */
  obsolete?(name: string, folder: string): string | undefined;

  get disk(): Disk {
    return this.files.disk;
  }

  throwIfCancelled(): void {
    if (this.texts.isCancelled?.()) throw new Error('Cancelled.');
  }

  diskChanged(files: readonly string[], createdOrDeleted: readonly string[]): void {
    for (const file of files) {
      this.parsed.delete(file);
      this.scanned.delete(file);
    }
    // Saving a source changes nothing about what requests resolve to.
    if (createdOrDeleted.length === 0 && files.every(isSource)) return;
    this.files = new ResolverFiles(new Disk(), this.root);
    this.parsed.clear();
  }

  text(file: string): string | undefined {
    try {
      return this.texts.read(file).text;
    } catch {
      return undefined;
    }
  }

  source(file: string): SourceFile | undefined {
    const from = this.texts.overlay.get(file);
    let entry = this.parsed.get(file);
    if (!entry || entry.from !== from) {
      const text = this.text(file);
      const language = path.basename(file) === '.babelrc' ? '.json' : file;
      const same = entry?.source?.text === text ? entry?.source : undefined;
      entry = {
        from,
        source:
          same ?? (text === undefined ? undefined : new SourceFile(file, text, text, language)),
      };
      this.parsed.set(file, entry);
    }
    return entry.source;
  }

  /** Only the imports are kept, since a project has too many sources to keep their syntax trees. */
  imports(file: string): Imports | undefined {
    const from = this.texts.overlay.get(file);
    let entry = this.scanned.get(file);
    if (!entry || entry.from !== from) {
      const text = this.text(file);
      entry = { from, imports: text === undefined ? undefined : this.scan(file, text) };
      this.scanned.set(file, entry);
    }
    return entry.imports;
  }

  protected scan(file: string, text: string): Imports {
    return importsIn(file, text);
  }

  /** @param source Where files come from, if not straight from the project. */
  host(source = (file: string) => this.source(file)): EvaluationHost {
    const resolve = this.disk.once('node resolver', () => nodeResolver(this.files));
    return {
      disk: this.disk,
      source,
      resolve,
      follows: (file) => !inNodeModules(file),
      lacks: (imported) => this.packages.exports.find(imported).kind === 'missing',
      throwIfCancelled: () => this.throwIfCancelled(),
    };
  }
}

/** The folder of a package, in its project. */
export interface Home {
  folder: string;
  project: ProjectFiles;
}

/** A config file, and what came of reading it. */
export interface EvaluatedFile extends Home {
  file: string;
  /** Something runs it by itself: a script, or its tool's bare command. */
  started: boolean;
  readings: Reading[];
  /** Every file that reading it has looked at. */
  sources: Map<string, SourceFile | undefined>;
}

/** Gives files from `read`, and notes which were asked for. `standIn` replaces the file that it names. */
export function recorder(
  read: EvaluationHost['source'],
  standIn?: SourceFile,
): Pick<EvaluatedFile, 'sources'> & { sourceOf: typeof read } {
  const sources: EvaluatedFile['sources'] = new Map();
  const sourceOf: typeof read = (file) =>
    sources.set(file, file === standIn?.file ? standIn : read(file)).get(file);
  return { sources, sourceOf };
}
