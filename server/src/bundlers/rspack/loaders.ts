// Rspack's built-in loaders, and the rules that a source lacks.
import path from 'node:path';
import { fix, replaceInString, styled } from '../../configs/edits/patch';
import { addOption } from '../../configs/edits/properties';
import type { SourceFile } from '../../configs/evaluate/source';
import { get, isFalsy, isText, propertyOf, stringOf } from '../../configs/evaluate/values';
import { changeTo, findingKey, type Finding, type Findings } from '../../configs/rules/rule';
import { closest, didYouMean, quoted } from '../../configs/spelling';
import { declares } from '../../configs/transpilers/project';
import { queriesIn, queryProblems } from '../../configs/transpilers/queries';
import {
  classicRuntime,
  swcConflicts,
  swcQueries,
  wrongSyntax,
} from '../../configs/transpilers/swc';
import { relativePath } from '../../project/paths';
import { graphOf } from '../graph';
import { matches } from '../webpack/model/conditions';
import type { WebpackConfig } from '../webpack/model/config';
import { chainFor, loadersOf, rulesOf, type Loader } from '../webpack/model/loaders';
import { resolveLoader } from '../webpack/model/requests';
import { unresolvedLoaders } from '../webpack/rules/unresolved-loader';
import { BUILTIN_LOADERS, SWC_LOADER } from './builtins';

const JSX_LIBRARIES = /^(p?react|solid-js|inferno|mithril)$/;

export function* loaderNames(config: WebpackConfig): Findings {
  const own = loadersOf(config).flatMap(({ request = '', value }): Finding[] => {
    if (!isText(value) || BUILTIN_LOADERS.has(request)) return [];
    const names = [...BUILTIN_LOADERS.keys()];
    const isPrefixed = /^buil\w*-?\w*:/.test(request);
    const better = isPrefixed
      ? (closest(request, names) ?? names.find((name) => name.startsWith(request)))
      : names.find(
          (name) =>
            name === `builtin:${request}` && resolveLoader(request, config).kind === 'missing',
        );
    if (!better) return [];
    const message = `${quoted(request)} is ${isPrefixed ? 'not a built-in loader' : 'not installed'}.${didYouMean(better)}`;
    return [
      {
        code: 'unresolved-loader',
        at: value.site,
        message,
        fixes: [changeTo(better, replaceInString(value, request, better))],
      },
    ];
  });
  yield* own;
  const taken = new Set(own.map(findingKey));
  for (const finding of unresolvedLoaders(config))
    if (!taken.has(findingKey({ ...finding, code: 'unresolved-loader' }))) yield finding;
}

export function* builtinLoaderOptions(config: WebpackConfig): Findings {
  const { project, origin } = config;

  const home = { folder: origin.folder, project };
  for (const { request, options } of loadersOf(config)) {
    if (options?.kind !== 'object' || !request?.startsWith('builtin:')) continue;
    const isSwc = request === SWC_LOADER;
    if (isSwc) yield* swcConflicts(options);
    yield* queryProblems(isSwc ? swcQueries(options) : queriesIn(get(options, 'targets')), home);
  }
}

/** Whether the loader could get a source that it cannot parse. Following the sources takes time. */
function mayMisread({ request, options, rule }: Loader, { origin }: WebpackConfig): boolean {
  if (request !== SWC_LOADER || get(options, 'detectSyntax')) return false;
  const test = get(rule.value, 'test');
  const takes = (...names: string[]): boolean =>
    names.some((name) => !test || matches(test, path.join(origin.folder, name)) !== false);
  const parser = get(options, 'jsc', 'parser');
  const isScript = stringOf(get(parser, 'syntax')) === 'ecmascript';
  const lacksJsx = !parser || (isScript && isFalsy(get(parser, 'jsx')));
  return (
    (isScript && takes('a.ts', 'a.tsx')) ||
    (lacksJsx && declares(JSX_LIBRARIES, origin) && takes('a.js', 'a.jsx'))
  );
}

/** Sources that SWC is told to parse in a syntax that they do not have. */
export function* swcSyntax(config: WebpackConfig): Findings {
  const { project, origin } = config;
  if (!loadersOf(config).some((loader) => mayMisread(loader, config))) return;
  for (const file of graphOf(config).keys()) {
    const syntax = project.imports(file)?.syntax;
    if (syntax !== 'jsx' && syntax !== 'typescript') continue;
    const { loaders, sure } = chainFor({ file, dependency: 'esm' }, config);
    const { request, options, value } = loaders.at(-1) ?? {};
    const parser = get(options, 'jsc', 'parser');
    if (!sure || request !== SWC_LOADER || !value || get(options, 'detectSyntax')) continue;
    const name = relativePath(origin.folder, file);
    // SWC tells TypeScript by a file's name, but not JSX.
    if (!parser && /\.jsx?$/.test(file) && syntax === 'jsx') {
      const keys = ['jsc', 'parser'];
      const code = (source: SourceFile): string =>
        styled(source, "{ syntax: 'ecmascript', jsx: true }");
      const change = options?.kind === 'object' ? addOption(options, keys, code) : undefined;
      const message = `${name} contains JSX, which SWC is not set up to parse. Set 'jsc.parser.jsx' to true.`;
      yield {
        code: 'missing-option',
        at: value.site,
        message,
        fixes: [fix("Turn on 'jsx'", change)],
      };
    }
    const wrong = wrongSyntax(options, file, config);
    if (wrong) yield wrong;
  }
}

export function* jsxRuntime(config: WebpackConfig): Findings {
  // React may be provided, or be a global of the page.
  if (
    config.hasUnknownPlugins ||
    config.pluginsNamed('ProvidePlugin').length > 0 ||
    config.get('externals')
  )
    return;
  for (const loader of loadersOf(config)) {
    if (loader.request !== SWC_LOADER || !loader.options) continue;
    const files = (): string[] =>
      [...graphOf(config).keys()].filter((file) => {
        const { loaders, sure } = chainFor({ file, dependency: 'esm' }, config);
        return sure && loaders.at(-1) === loader;
      });
    yield* classicRuntime(loader.options, files, config.origin);
  }
}

/** css-loader gives a script, which a rule of Rspack's own CSS type takes for a style sheet. */
export function* cssTwice(config: WebpackConfig): Findings {
  for (const { value, loaders } of rulesOf(config)) {
    const type = propertyOf(value, 'type');
    const isExtracted = loaders.some(({ name }) => name === 'css-loader');
    if (!type || !isExtracted || !stringOf(type.value)?.startsWith('css')) continue;
    yield {
      code: 'conflicting-options',
      severity: 'warning',
      at: type.value.site,
      message:
        "css-loader outputs JavaScript, which Rspack would parse as CSS here. Use type: 'javascript/auto'.",
      fixes: [
        changeTo(
          'javascript/auto',
          replaceInString(type.value, stringOf(type.value) ?? '', 'javascript/auto'),
        ),
      ],
    };
  }
}
