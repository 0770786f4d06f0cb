// Vue, as vue-tsc checks it: Volar turns each component into TypeScript within the one program.
import { createRequire } from 'node:module';
import type TS from 'typescript';
import { loadVueTsc, type LanguagePlugin } from '../../../../patches/vue-tsc';
import { resolveInPackage, type ToolPackage } from '../../../../project/tool-package';
import { hashOf } from '../../../../project/stamps';
import type { Compiler, Dialect } from '../project';

interface Language {
  scripts: { set(file: string, snapshot: TS.IScriptSnapshot): void; delete(file: string): void };
}

/** The parts of Volar that are used here, by module. */
interface Modules {
  '@volar/language-core': {
    createLanguage(
      plugins: LanguagePlugin[],
      scripts: unknown,
      sync: (file: string) => void,
    ): Language;
    FileMap: new (caseSensitive: boolean) => unknown;
  };
  '@volar/typescript': {
    decorateLanguageServiceHost(ts: typeof TS, language: Language, host: object): void;
  };
}

/** Volar shares a component's translation among projects, and redoes it for each new snapshot. */
const snapshots = new Map<string, { version: number; snapshot: TS.IScriptSnapshot }>();

export function vueDialect(
  copy: ToolPackage,
  { ts, sources }: Compiler,
  commandLine: TS.ParsedCommandLine,
): Dialect {
  const entry = resolveInPackage(copy);
  const fromVolar = createRequire(createRequire(entry).resolve('@volar/typescript'));
  const load = <Name extends keyof Modules>(name: Name): Modules[Name] =>
    createRequire(entry)(
      name === '@volar/typescript' ? name : fromVolar.resolve(name),
    ) as Modules[Name];

  const vueTsc = loadVueTsc(entry, ts.sys.getExecutingFilePath(), copy.version);
  const sys = { ...ts.sys, ...sources.system };
  const { options, fileNames: rootNames } = commandLine;
  const files = { ...sys, useCaseSensitiveFileNames: () => sys.useCaseSensitiveFileNames };
  const plugins = vueTsc.createPlugins({ ...ts, sys }, { options, rootNames, host: files });

  const extensions = plugins
    .flatMap((plugin) => plugin.typescript?.extraFileExtensions ?? [])
    .map(({ extension }) => `.${extension}`);
  const isComponent = (file: string): boolean => extensions.some((end) => file.endsWith(end));

  const volar = load('@volar/language-core');
  const scripts = new volar.FileMap(ts.sys.useCaseSensitiveFileNames);
  const language = volar.createLanguage(plugins, scripts, (file) => {
    if (!isComponent(file)) return;
    const { text, version } = sources.get(file);
    if (text === undefined) {
      language.scripts.delete(file);
      return;
    }
    let known = snapshots.get(file);
    if (known?.version !== version)
      snapshots.set(file, (known = { version, snapshot: ts.ScriptSnapshot.fromString(text) }));
    language.scripts.set(file, known.snapshot);
  });

  // Projects share parsed files, but what a component becomes depends on `vueCompilerOptions`.
  const { configFile } = commandLine.options as { configFile?: TS.TsConfigSourceFile };
  const configs = configFile
    ? [configFile.fileName, ...(configFile.extendedSourceFiles ?? [])]
    : [];
  const edition = hashOf(configs.map((file) => file + String(sources.get(file).text)).join());

  return {
    extensions,
    edition,
    place: (diagnostic, program) =>
      vueTsc.transformDiagnostic(language, diagnostic, program, false),
    decorate(host) {
      host.getScriptVersion = (file) =>
        `${sources.get(file).version}${isComponent(file) ? edition : ''}`;
      // Volar only wraps what a host has of its own.
      host.getScriptKind = () => ts.ScriptKind.Unknown;
      addResolver(ts, host);
      load('@volar/typescript').decorateLanguageServiceHost(ts, language, host);
    },
  };
}

/** Spells out the module resolution that TypeScript has by default. */
function addResolver(ts: typeof TS, host: TS.LanguageServiceHost): void {
  const cache = ts.createModuleResolutionCache(
    host.getCurrentDirectory(),
    (file) => (ts.sys.useCaseSensitiveFileNames ? file : file.toLowerCase()),
    host.getCompilationSettings(),
  );
  // The compiler's host also knows the outputs of referenced projects that are not built.
  let files: TS.ModuleResolutionHost = host;
  Object.assign(host, {
    getModuleResolutionCache: () => cache,
    setCompilerHost: (compilerHost: TS.CompilerHost) => (files = compilerHost),
  });
  host.resolveModuleNameLiterals = (literals, importer, reference, options, source) =>
    literals.map((literal) => {
      const mode = ts.getModeForUsageLocation(source, literal, options);
      return ts.resolveModuleName(literal.text, importer, options, files, cache, reference, mode);
    });
}
