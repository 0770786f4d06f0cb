// Turns TypeScript and JSX into JavaScript with the bundled TypeScript, for the default config.
// It checks no types: `packwright check` does that.
import { createRequire } from 'node:module';
import path from 'node:path';
import type TS from 'typescript';
import type { LoaderContext } from 'webpack';

type Context = LoaderContext<{ settings?: string }>;

/** The options of a tsconfig.json that change what one file becomes. */
const EMIT_OPTIONS = [
  ...['target', 'experimentalDecorators', 'emitDecoratorMetadata', 'useDefineForClassFields'],
  ...['jsxFactory', 'jsxFragmentFactory', 'jsxImportSource', 'verbatimModuleSyntax'],
];

/** The options hold while the tsconfig.json, and each file that it extends, has the same text. */
let cached: { files: Map<string, string | undefined>; options: TS.CompilerOptions } | undefined;

export default function transpile(this: Context, source: string): void {
  const { resourcePath } = this;
  // Plain JavaScript is not worth loading a compiler for.
  if (/\.m?js$/.test(resourcePath) && !/<\/[\w.:-]*>|\/>/.test(source)) {
    this.callback(null, source);
    return;
  }
  const ts = createRequire(__filename)('typescript') as typeof TS;
  const { outputText, sourceMapText, diagnostics } = ts.transpileModule(source, {
    fileName: resourcePath.replace(/\.m?js$/, '.jsx'),
    compilerOptions: compilerOptions(ts, this),
    reportDiagnostics: true,
  });

  const syntaxError = diagnostics?.find(({ file }) => file);
  if (syntaxError?.file) {
    const { line, character } = syntaxError.file.getLineAndCharacterOfPosition(
      syntaxError.start ?? 0,
    );
    const error = new SyntaxError(ts.flattenDiagnosticMessageText(syntaxError.messageText, '\n'));
    this.callback(
      Object.assign(error, { loc: { line: line + 1, column: character }, hideStack: true }),
    );
    return;
  }
  const map = { ...(JSON.parse(sourceMapText ?? '{}') as object), sources: [resourcePath] };
  this.callback(null, outputText.replace(/\/\/# sourceMappingURL=.*\s*$/, ''), JSON.stringify(map));
}

function compilerOptions(ts: typeof TS, context: Context): TS.CompilerOptions {
  const { settings } = context.getOptions();
  if (settings) context.addDependency(settings);
  if (cached && [...cached.files].every(([file, text]) => ts.sys.readFile(file) === text)) {
    return cached.options;
  }

  const files = new Map<string, string | undefined>();
  const readFile = (file: string): string | undefined =>
    files.set(file, ts.sys.readFile(file)).get(file);
  const own = settings ? readSettings(ts, settings, readFile) : {};
  const options: TS.CompilerOptions = {
    target: ts.ScriptTarget.ES2022,
    ...Object.fromEntries(Object.entries(own).filter(([name]) => EMIT_OPTIONS.includes(name))),
    jsx: own.jsx === ts.JsxEmit.React || own.jsxFactory ? ts.JsxEmit.React : ts.JsxEmit.ReactJSX,
    module: ts.ModuleKind.Preserve,
    sourceMap: true,
    inlineSources: true,
  };
  cached = { files, options };
  return options;
}

function readSettings(
  ts: typeof TS,
  file: string,
  readFile: TS.System['readFile'],
): TS.CompilerOptions {
  const read = ts.readConfigFile(file, readFile);
  if (read.error) {
    const reason = ts.flattenDiagnosticMessageText(read.error.messageText, ' ');
    throw new Error(`${path.basename(file)} cannot be read: ${reason}`);
  }
  const host = { ...ts.sys, readFile, readDirectory: () => [] };
  return ts.parseJsonConfigFileContent(read.config, host, path.dirname(file)).options;
}
