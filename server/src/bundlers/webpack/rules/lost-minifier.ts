// A production build that is not minified, although somebody has set minifying up.
import path from 'node:path';
import { imported } from '../../../configs/edits/imports';
import { prepend } from '../../../configs/edits/lists';
import { all, fix, literal } from '../../../configs/edits/patch';
import { expressionOf } from '../../../configs/edits/properties';
import type { Site } from '../../../configs/evaluate/source';
import { is, listOf } from '../../../configs/evaluate/values';
import { installFix, isDeclared } from '../../../configs/rules/missing-package';
import type { Findings } from '../../../configs/rules/rule';
import { STYLE_SHEET } from '../../../configs/sources/file-types';
import type { Fix } from '../../../core/problem';
import { edgesOf } from '../../graph';
import type { WebpackConfig } from '../model/config';
import { entriesOf } from '../model/entries';

const TERSER = 'terser-webpack-plugin';
const NOT_FOR_SCRIPTS =
  /^(css|image|json|html)-minimizer-webpack-plugin$|^optimize-css-assets-webpack-plugin$|^csso-webpack-plugin$/;

/** `minimize: isDev`. Either half alone may be meant, but not both. */
export function* invertedMinimize(config: WebpackConfig): Findings {
  const property = config.property('optimization', 'minimize');
  if (!property || !config.isProduction || !is(property.value, false)) return;
  const minifiesDevelopment = config.origin.configs.some((other) => {
    const same = other.property('optimization', 'minimize');
    const isDevelopment = other.reading.likely && other.statedMode === 'development';
    return isDevelopment && same?.site.node === property.site.node && is(same.value, true);
  });
  const at = expressionOf(property);
  if (!minifiesDevelopment || !at || at.node.type === 'BooleanLiteral') return;
  yield {
    code: 'lost-minifier',
    at,
    message:
      'This condition is reversed: it minifies development builds and not production builds.',
  };
}

export function* lostMinifier(config: WebpackConfig): Findings {
  const property = config.property('optimization', 'minimizer');
  const minimize = config.get('optimization', 'minimize');
  if (property?.value.kind !== 'array' || !(minimize ? is(minimize, true) : config.isProduction))
    return;
  const { value: list } = property;
  const items = listOf(list);
  const minimizers = config.pluginsAt('optimization', 'minimizer');
  const onlyOthers =
    items.length > 0 &&
    minimizers.length === items.length &&
    minimizers.every(({ id }) => NOT_FOR_SCRIPTS.test(id));
  const elsewhere =
    config.hasUnknownPlugins ||
    config.plugins.some(({ id }) => /terser|uglify|esbuild|swc|minify|closure/.test(id));
  const requests = entriesOf(config).list.flatMap((entry) => entry.requests);
  const onlyStyles = requests.length > 0 && requests.every(({ value }) => STYLE_SHEET.test(value));
  if (!onlyOthers || elsewhere || onlyStyles) return;
  const keepsOwn = config.major >= 5 && !ownMinifierBreaks(config);
  const advice = keepsOwn ? "Add '...' to keep it." : `Add ${TERSER} to it.`;
  yield {
    code: 'lost-minifier',
    at: property.keySite,
    message: `This list replaces ${config.title}'s default minimizer, so JavaScript is not minified. ${advice}`,
    fixes: [
      keepsOwn
        ? fix("Add '...'", prepend(list.site, literal(list.site.source, '...')))
        : terserFix(list.site, config),
    ],
  };
}

/** Where webpack has a minifier of its own in place of Terser, that leaves a React page blank. */
function ownMinifierBreaks(config: WebpackConfig): boolean {
  const { origin, project, toolchain } = config;
  const isReact = (name: string): boolean => /^react-dom($|\/)/.test(name);
  return (
    project.disk.list(path.join(toolchain.bundler.folder, 'lib/javascript')).has('jsMinify.js') &&
    (isDeclared('react-dom', origin) ||
      edgesOf(config).some((edge) => isReact(edge.import.request)))
  );
}

function terserFix(list: Site, { origin, project }: WebpackConfig): Fix | undefined {
  if (!project.packages.find(TERSER, origin.folder)) return installFix(TERSER, origin);
  const plugin = imported(list.source, TERSER, 'TerserPlugin');
  return plugin && fix('Add Terser', all(prepend(list, `new ${plugin.code}()`), plugin.imports));
}
