// Addresses that the dev server does not answer, or at which the page does not find its scripts.
import { fix, literal, setString } from '../../../edits/patch';
import { addOption } from '../../../edits/properties';
import type { SourceFile } from '../../../evaluate/source';
import { get, is, isFalsy, isText } from '../../../evaluate/values';
import { changeTo, type Findings } from '../../../rules/rule';
import { quoted } from '../../../spelling';
import type { Config } from '../model/config';
import { graphOf } from '../model/graph';
import { pagesOf } from '../model/pages';

const code = 'unusable-output';
/** With one of these, the server answers in ways that are not known. */
const OWN_ROUTES = [
  'setupMiddlewares',
  'onBeforeSetupMiddleware',
  'onAfterSetupMiddleware',
  'before',
  'after',
  'publicPath',
  'devMiddleware',
  'writeToDisk',
];

function servesPage(config: Config): boolean {
  return (
    config.reading.script?.action === 'serve' &&
    config.pluginsNamed('html-webpack-plugin').length === 1 &&
    OWN_ROUTES.every((key) => !config.get('devServer', key))
  );
}

export function* relativePublicPath(config: Config): Findings {
  const value = config.get('output', 'publicPath');
  if (!servesPage(config) || !isText(value) || !value.value.startsWith('.')) return;
  yield {
    code,
    at: value.site,
    reason: 'dev-server-public-path',
    message: "webpack-dev-server can't serve from a relative 'publicPath'. Use '/' or 'auto'.",
    fixes: [
      changeTo(
        'auto',
        config.major >= 5 && value.value === './' ? setString(value, 'auto') : undefined,
      ),
    ],
  };
}

/** An address below the root that the sources' router takes, and one that is two levels down. */
export function routesOf(config: Config): { route?: string; nested?: string } {
  const traits = [...graphOf(config).keys()].flatMap(
    (file) => config.project.imports(file)?.traits ?? [],
  );
  const routes = traits.some(({ usesHistory }) => usesHistory)
    ? traits.flatMap((each) => each.routes)
    : [];
  return {
    route: routes.find((each) => /^\/[\w:]/.test(each)),
    nested: routes.find((each) => /^\/[\w:-]+\/[\w:]/.test(each)),
  };
}

/** Judged in the source that starts the router. */
export function* routerAddresses(source: SourceFile, config: Config): Findings {
  if (!config.project.imports(source.file)?.traits?.usesHistory || !servesPage(config)) return;
  const { index: start = 0, 0: name = '' } =
    /(?<=<)BrowserRouter|(createBrowserRouter|createWebHistory)(?=\()|BrowserRouter(?= as)/.exec(
      source.text,
    ) ?? {};
  const at = { source, start, end: start + name.length };
  const fallback = config.get('devServer', 'historyApiFallback');
  const { route, nested } = routesOf(config);
  if (
    route &&
    isFalsy(fallback) &&
    !config.get('devServer', 'proxy') &&
    !config.hasFlag('--history-api-fallback')
  ) {
    yield {
      code,
      at,
      reason: 'history-fallback',
      message: `Reloading the page at ${quoted(route)} gives a 404 from the dev server. Set 'devServer.historyApiFallback'.`,
      fixes: [
        fix(
          "Set 'historyApiFallback'",
          addOption(config.root, ['devServer', 'historyApiFallback'], () => 'true'),
        ),
      ],
    };
  }
  const page = config.pluginsNamed('html-webpack-plugin')[0]?.options;
  const [template] = pagesOf(config);
  const isAnchored =
    ['publicPath', 'base', 'inject', 'templateContent'].some(
      (key) => get(page, key) && !is(get(page, key), true),
    ) || (template ? /<base\b/i.test(template.source.text) : get(page, 'template'));
  if (nested && is(fallback, true) && !config.get('output', 'publicPath') && !isAnchored) {
    yield {
      code,
      at,
      reason: 'nested-route',
      message: `Script URLs are relative, so they fail to load at ${quoted(nested)}. Set 'output.publicPath' to '/'.`,
      fixes: [
        fix(
          "Set 'output.publicPath'",
          addOption(config.root, ['output', 'publicPath'], (each) => literal(each, '/')),
        ),
      ],
    };
  }
}
