// The errors and warnings of a build, each as a problem in the file that the user wrote.
import type { Compilation } from 'webpack';
import { isRecord, messageOf } from '../../../../core/errors';
import { compareProblems, problemKey, type Problem } from '../../../../core/problem';
import { Disk } from '../../../../project/disk';
import { canonicalPath } from '../../../../project/paths';
import { rspackVersion, withChildren } from '../compat';
import type { LoaderInputs } from './loader-inputs';
import { fallbackLocation, loaderOf, locate, type BuildError } from './locate';
import { conciseMessage, plainMessage } from './wording';

export interface ErrorContext {
  /** The config files, then the files that they read. */
  inputs: string[];
  loaderInputs: LoaderInputs;
}

/** An error gets the code of the first pattern that matches its name and message. */
const CODES: [RegExp, string][] = [
  [/^\w*NotFoundError |^\w* (Entry m|M)odule not found/, 'module-not-found'],
  [/^\w* "?export .* was not found in/, 'export-not-found'],
  [/^\w*ParseError /, 'parse'],
  [/^Module(BuildError|Error|Warning) /, 'loader'],
  [/^\w* \S.* from (Terser|UglifyJs|.*Minimizer)/i, 'minifier'],
  [
    /^\w*OverSizeLimitWarning |^NoAsyncChunksWarning | (size limit|performance recommendations):/,
    'size-budget',
  ],
];

/** A plugin that runs a child compilation fails again with each of that one's errors. */
const ECHO =
  /Child compilation failed|from module graph \(.*\) failed: (Module (build|parse) failed|Cannot find module)|HookWebpackError: (Module (build failed|not found|parse failed)|Cannot find module)|^Module build failed \(from .*\):\s+Module(Build|Parse|NotFound)Error: /;

/** @param thrown Errors that ended the build before they were added to a compilation. */
export function problemsOf(
  root: Compilation,
  thrown: Error[],
  surroundings: ErrorContext,
): Problem[] {
  const disk = new Disk();
  const reports = withChildren(root).flatMap((compilation) => {
    const early = compilation === root ? thrown : [];
    const as = (severity: 'error' | 'warning') => (error: unknown) => ({
      severity,
      compilation,
      error: (isRecord(error) ? error : { message: String(error) }) as BuildError,
    });
    return [
      ...[...early, ...compilation.errors].map(as('error')),
      ...warningsOf(compilation).map(as('warning')),
    ];
  });
  const isEcho = ({ error }: (typeof reports)[number]): boolean => ECHO.test(textOf(error));
  const hasCause = reports.some((report) => report.severity === 'error' && !isEcho(report));

  const problems = reports
    .filter((report) => !(hasCause && isEcho(report)))
    .map(({ severity, compilation, error }): Problem => {
      const message = textOf(error);
      const code = codeOf(error, message);
      const context = { ...surroundings, compilation, disk };
      const place = locate(error, message, code, context);
      const { file, range } = place ?? fallbackLocation(error, context);
      return {
        file: canonicalPath(file),
        range,
        severity,
        source: rspackVersion(compilation.compiler) ? 'rspack' : 'webpack',
        code,
        message: conciseMessage(message, place !== undefined),
      };
    });
  const unique = new Map(problems.map((problem) => [problemKey(problem), problem]));
  return [...unique.values()].sort(compareProblems);
}

function textOf(error: BuildError): string {
  return plainMessage(typeof error.message === 'string' ? error.message : messageOf(error));
}

function codeOf(error: BuildError, message: string): string {
  const described = `${error.name ?? ''} ${message}`;
  const known = CODES.find(([pattern]) => pattern.test(described))?.[1];
  return known ?? (loaderOf(error, message) ? 'loader' : 'build');
}

/** Without those that `ignoreWarnings` or the older `stats.warningsFilter` hides. */
function warningsOf(compilation: Compilation): unknown[] {
  const warnings = (compilation as Partial<Compilation>).getWarnings?.() ?? compilation.warnings;
  const { stats } = compilation.options as { stats?: unknown };
  const filters: unknown[] = isRecord(stats) ? [stats.warningsFilter ?? []].flat() : [];
  return warnings.filter((warning) => {
    const { module } = warning as BuildError;
    const name = module?.readableIdentifier(compilation.requestShortener) ?? '';
    const text = `${name}\n${messageOf(warning)}`;
    return !filters.some((filter) => {
      if (typeof filter === 'function') return (filter as (text: string) => unknown)(text);
      return filter instanceof RegExp ? text.search(filter) >= 0 : text.includes(String(filter));
    });
  });
}
