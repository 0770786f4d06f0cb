import type TS from 'typescript';
import type { Diagnostic } from 'vscode-languageserver-types';
import { URI } from 'vscode-uri';
import type { Problem } from '../../../../core/problem';
import { createSvelteCheck, diagnosticsOfOne } from '../../../../patches/svelte-check';
import type { FileDiagnostics, KitSnapshot, SvelteCheck } from '../../../../patches/svelte-check';
import { canonicalPath, inNodeModules } from '../../../../project/paths';
import { resolveInPackage, type ToolPackage } from '../../../../project/tool-package';
import { frameworkOf, type SvelteOptions } from '../../frameworks';
import type { Sources } from '../sources';
import { redirectReads, toProblem, type Delegate } from './delegate';

const ADDED_TYPE_ERRORS = new Set<unknown>([2307, 2355, 2694]);

/** The checker behind `svelte-check`. */
export class SvelteDelegate implements Delegate {
  private readonly checker: SvelteCheck;

  constructor(
    copy: ToolPackage,
    private readonly sources: Sources,
    root: string,
    private readonly config: string | undefined,
    options: SvelteOptions = {},
  ) {
    const entry = resolveInPackage(copy);
    redirectReads(entry, sources);
    const { version } = copy;
    this.checker = createSvelteCheck({ entry, version }, root, { ...options, tsconfig: config });
  }

  async files(): Promise<string[]> {
    if (!this.config) return [];
    const program = (await this.checker.getLSContainer(this.config)).getService().getProgram();
    if (!program) return [];
    const { skipLibCheck } = program.getCompilerOptions();
    const isChecked = (source: TS.SourceFile): boolean =>
      !source.fileName.endsWith('.json') &&
      !program.isSourceFileDefaultLibrary(source) &&
      (!inNodeModules(source.fileName) || (source.isDeclarationFile && !skipLibCheck));
    return program
      .getSourceFiles()
      .filter(isChecked)
      .map(({ fileName }) => canonicalPath(fileName));
  }

  async problemsIn(file: string): Promise<Problem[]> {
    const results = this.config ? await this.inProject(file, this.config) : await this.alone(file);
    return results.flatMap(({ filePath, diagnostics }) =>
      diagnostics
        .filter((diagnostic) => !repeatsCompiler(diagnostic, diagnostics))
        .map((diagnostic) => toProblem('svelte', canonicalPath(filePath), diagnostic)),
    );
  }

  async changed(file: string): Promise<void> {
    const container = await this.checker.getLSContainer(this.config ?? file);
    if (!container.hasFile(file)) return;
    if (frameworkOf(file) !== 'svelte') container.updateTsOrJsFile(file);
    // By itself it would wait a second before the other files see the new text.
    else container.updateSnapshot(this.checker.docManager.get(await this.open(file)));
  }

  private async inProject(file: string, config: string): Promise<FileDiagnostics[]> {
    const container = await this.checker.getLSContainer(config);
    const results = await diagnosticsOfOne(this.checker, container, file);
    // Checking can leave version 3 marked as changed, and it then overlooks the next real change.
    container.getService();

    // It adds types to SvelteKit's route files, and counts them in the columns that it prints.
    const snapshot = container.snapshotManager.get(file);
    const own = results.find(({ filePath }) => canonicalPath(filePath) === file);
    if (snapshot?.kitFile && own)
      own.diagnostics = own.diagnostics.map((diagnostic) => asWritten(diagnostic, snapshot));
    return results;
  }

  private async alone(file: string): Promise<FileDiagnostics[]> {
    const uri = URI.file(file).toString();
    if (!this.checker.docManager.get(uri)) await this.open(file);
    return [await this.checker.getDiagnosticsForFile(uri)];
  }

  private async open(file: string): Promise<string> {
    const uri = URI.file(file).toString();
    await this.checker.upsertDocument({ uri, text: this.sources.get(file).text ?? '' }, false);
    return uri;
  }
}

/** A component that does not parse is reported by the compiler, and again under the code -1. */
function repeatsCompiler({ code }: Diagnostic, all: Diagnostic[]): boolean {
  return code === -1 && all.some(({ source, severity }) => source === 'svelte' && severity === 1);
}

function asWritten(diagnostic: Diagnostic, snapshot: KitSnapshot): Diagnostic {
  const { start, end } = diagnostic.range;
  // These arise in the added types, and it has moved them to one character of the source.
  const isMoved = end.character === start.character + 1 && ADDED_TYPE_ERRORS.has(diagnostic.code);
  if (isMoved) return diagnostic;
  const range = {
    start: snapshot.getOriginalPosition(start),
    end: snapshot.getOriginalPosition(end),
  };
  return { ...diagnostic, range };
}
