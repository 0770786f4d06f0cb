// The few types of Vite 5 to 8, Rollup and Rolldown that are used here. Vite is not a dependency.

export interface InlineConfig {
  configFile?: string | false;
  plugins?: unknown[];
}

export interface Plugin {
  name: string;
  [hook: string]: unknown;
}

export interface ResolvedConfig {
  root: string;
  mode: string;
  command: 'build' | 'serve';
  configFile?: string;
  configFileDependencies: string[];
  plugins: Plugin[];
  logger: Record<'warn' | 'error', (text: string, options?: { error?: unknown }) => void>;
  build: { outDir: string; emptyOutDir: boolean | null; write: boolean; minify: unknown };
}

export interface ModuleInfo {
  code: string | null;
  isEntry: boolean;
  importedIds: string[];
  dynamicallyImportedIds: string[];
  inputFormat?: string;
  meta?: { commonjs?: { isCommonJS?: unknown } };
}

export interface PluginContext {
  /** From version 6. */
  environment?: { config: ResolvedConfig };
  getModuleIds(): Iterable<string>;
  getModuleInfo(id: string): ModuleInfo | null;
}

export interface OutputChunk {
  type: 'chunk';
  fileName: string;
  name: string;
  code: string;
  map?: { toString(): string } | null;
  isEntry: boolean;
  imports: string[];
  modules: Record<string, { code: string | null }>;
  viteMetadata?: { importedCss: Set<string> };
}

export interface OutputAsset {
  type: 'asset';
  fileName: string;
  source: string | Uint8Array;
  originalFileNames?: string[];
}

export type Bundle = Record<string, OutputChunk | OutputAsset>;

/** An error or a warning. Lines count from one, and columns mostly from zero. */
export interface Log {
  message?: string;
  code?: string;
  plugin?: string;
  id?: string;
  loc?: { file?: string; line?: number; column: number };
  /** From PostCSS and Sass. Vite derives `loc` from it, and not always correctly. */
  line?: number;
  /** The text in which PostCSS or Lightning CSS found the error. */
  source?: unknown;
  frame?: string;
  /** Rolldown and esbuild wrap several errors in one. */
  errors?: Log[];
}

export interface Watcher {
  on(name: 'event', listener: (event: { code: string; error?: unknown }) => void): void;
}

export interface DevServer {
  watcher: { on(name: 'all', listener: (event: string, file: string) => void): void };
  httpServer?: { once(name: 'listening', listener: () => void): void } | null;
}

export const STYLE_SHEET = /\.(css|s[ac]ss|less|styl|pcss|postcss)($|\?)/;
