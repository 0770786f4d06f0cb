// An import takes class names from a style sheet, in a form that its loaders do not export.
import { fix, type Change } from '../../../configs/edits/patch';
import type { Place } from '../../../configs/evaluate/source';
import { get, is, isFalsy } from '../../../configs/evaluate/values';
import type { Finding, Findings } from '../../../configs/rules/rule';
import { STYLE_SHEET } from '../../../configs/sources/file-types';
import { edgesOf } from '../../graph';
import { matches } from '../model/conditions';
import type { WebpackConfig } from '../model/config';
import type { WebpackEdge } from '../model/graph';
import { EXTRACT_LOADER } from '../model/known-loaders';
import { chainFor, type Loader } from '../model/loaders';
import { setLoaderOption } from './loader-options';

export function* styleExports(
  { resource, import: { names, request } }: WebpackEdge,
  at: Place,
  config: WebpackConfig,
): Findings {
  if (!resource || !names?.length || !STYLE_SHEET.test(resource.file) || request.includes('!'))
    return;
  const { loaders, sure, type } = chainFor(resource, config);
  const [injector, css] = loaders;
  const major = config.majorOf('css-loader');
  if (!sure || type || css?.name !== 'css-loader' || major < 4 || !injector) return;
  const isPlain =
    (injector.name === 'style-loader' || injector.name === EXTRACT_LOADER) &&
    [injector, css].every(({ query }) => query === undefined) &&
    ['injectType', 'defaultExport', 'esModule'].every((key) => !get(injector.options, key)) &&
    !get(css.options, 'exportType');
  if (!isPlain || config.pluginsMay('transform')) return;

  const finding = {
    code: 'style-exports',
    at,
    related: [{ at: css.value.site, message: 'The loader is configured here.' }],
  } satisfies Partial<Finding>;
  const scoped = isScoped(resource.file, css);
  const named = get(css.options, 'modules', 'namedExport');
  const esModule = get(css.options, 'esModule');
  if (scoped === false && !esModule) {
    // `:export` gives values to scripts in any style sheet.
    if (!/:export\b/.test(config.project.text(resource.file) ?? ''))
      yield {
        ...finding,
        message:
          "This file exports no class names, because css-loader does not treat it as a CSS module. Add '.module' to its name, or change the 'modules' option.",
      };
  } else if (
    scoped &&
    names.includes('default') &&
    (named ? is(named, true) : major >= 7 && !esModule)
  ) {
    const takesNames = edgesOf(config).some(
      (edge) =>
        STYLE_SHEET.test(edge.resource?.file ?? '') &&
        edge.import.names?.some((name) => name !== 'default'),
    );
    yield {
      ...finding,
      message: `The default export is undefined, because css-loader ${major} uses named exports for class names. Use 'import * as', or set 'modules.namedExport' to false.`,
      fixes: [fix('Use a default export', named || takesNames ? undefined : asOneObject(css))],
    };
  } else if (
    scoped &&
    !names.includes('default') &&
    !esModule &&
    (named ? is(named, false) : major === 5 || major === 6)
  ) {
    if (!names.includes('*'))
      yield {
        ...finding,
        message:
          "css-loader only has a default export for class names here. Use a default import, or set 'modules.namedExport'.",
      };
  }
}

/** Whether css-loader takes the file for a CSS module. Nothing, if that is not known. */
function isScoped(file: string, { options }: Loader): boolean | undefined {
  const modules = get(options, 'modules');
  const byName = /\.(module|icss)s?\.\w+$/i.test(file);
  if (modules?.kind !== 'object')
    return modules ? (modules.kind === 'primitive' ? !isFalsy(modules) : undefined) : byName;
  const auto = get(modules, 'auto');
  if (!auto) return true;
  return auto.kind === 'primitive' ? byName && !isFalsy(auto) : matches(auto, file);
}

/** Without named exports, version 7 also changes the names to camel case unless it is told not to. */
function asOneObject(css: Loader): Change {
  const modules = get(css.options, 'modules');
  const keepsNames = get(modules, 'exportLocalsConvention')
    ? []
    : ["exportLocalsConvention: 'as-is'"];
  const members = ['namedExport: false', ...keepsNames].join(', ');
  if (!modules) return setLoaderOption(css, ['modules'], `{ auto: true, ${members} }`);
  return setLoaderOption(css, ['modules', 'namedExport'], ['false', ...keepsNames].join(', '));
}
