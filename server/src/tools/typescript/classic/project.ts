import type TS from 'typescript';
import type { Sources } from './sources';

/** What all the projects of one worker share. */
export interface Compiler {
  ts: typeof TS;
  sources: Sources;
  registry: TS.DocumentRegistry;
  isCancelled(): boolean;
}

/** One tsconfig, or the files that have none, with the language service that checks them. */
export class Project {
  private current?: TS.LanguageService;
  /** Kept until its successor has a program, so that the registry holds on to the parsed files. */
  private retired?: TS.LanguageService;
  private roots = new Set<string>();
  private generation = 0;

  constructor(
    private readonly compiler: Compiler,
    readonly folder: string,
    public commandLine: TS.ParsedCommandLine,
    readonly config?: string,
  ) {
    this.update(commandLine);
  }

  get service(): TS.LanguageService {
    if (!this.current) {
      this.current = this.compiler.ts.createLanguageService(this.host(), this.compiler.registry);
      this.current.getProgram();
      this.retired?.dispose();
      this.retired = undefined;
    }
    return this.current;
  }

  get program(): TS.Program | undefined {
    return this.service.getProgram();
  }

  get isLoaded(): boolean {
    return this.current !== undefined || this.retired !== undefined;
  }

  /** Whether `files` or `include` names the file. */
  lists(file: string): boolean {
    return this.roots.has(this.compiler.sources.key(file));
  }

  /** Whether the program has the file, which an import may have brought in. */
  contains(file: string): boolean {
    const couldBe =
      /tsx?$/i.test(file) || this.commandLine.options.allowJs || this.commandLine.options.checkJs;
    return !!couldBe && this.program?.getSourceFile(file) !== undefined;
  }

  update(commandLine: TS.ParsedCommandLine): void {
    this.commandLine = commandLine;
    this.roots = new Set(commandLine.fileNames.map((file) => this.compiler.sources.key(file)));
    this.generation++;
  }

  /** A language service never resolves an unchanged file's imports again, so it is replaced. */
  forgetResolutions(): void {
    if (this.current) [this.retired, this.current] = [this.current, undefined];
  }

  unload(): void {
    this.current?.dispose();
    this.retired?.dispose();
    this.current = this.retired = undefined;
  }

  private host(): TS.LanguageServiceHost {
    const { compiler } = this;
    const { ts, sources } = compiler;
    const host: TS.LanguageServiceHost = {
      getCompilationSettings: () => this.commandLine.options,
      getProjectReferences: () => this.commandLine.projectReferences,
      getScriptFileNames: () => this.commandLine.fileNames.filter((f) => !sources.isAbsent(f)),
      getProjectVersion: () => `${this.generation} ${sources.version}`,
      getScriptVersion: (file) => String(sources.get(file).version),
      getScriptSnapshot(file) {
        const { text } = sources.get(file);
        return text === undefined ? undefined : ts.ScriptSnapshot.fromString(text);
      },
      getCurrentDirectory: () => this.folder,
      getDefaultLibFileName: (options) => ts.getDefaultLibFilePath(options),
      getCancellationToken: () => ({ isCancellationRequested: () => compiler.isCancelled() }),
      useCaseSensitiveFileNames: () => ts.sys.useCaseSensitiveFileNames,
      fileExists: (file) => sources.exists(file),
      readFile: (file) => sources.get(file).text,
      directoryExists: (folder) => ts.sys.directoryExists(folder),
      getDirectories: (folder) => ts.sys.getDirectories(folder),
      readDirectory: (...args) => ts.sys.readDirectory(...args),
      realpath: (file) => ts.sys.realpath?.(file) ?? file,
    };
    // As tsserver does, with a hook that is not in the public types: a referenced project is read
    // from its sources, so it needs no build and its unsaved edits count.
    return Object.assign(host, { useSourceOfProjectReferenceRedirect: () => true });
  }
}
