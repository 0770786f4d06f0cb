// Addresses that the dev server does not answer, or at which the page does not find its scripts.
import { fix, setString } from '../../../configs/edits/patch';
import type { SourceFile } from '../../../configs/evaluate/source';
import { get, is, isFalsy, isText } from '../../../configs/evaluate/values';
import { packageNameOf } from '../../../configs/packages/packages';
import { changeTo, type Findings } from '../../../configs/rules/rule';
import { quoted } from '../../../configs/spelling';
import { graphOf } from '../../graph';
import type { WebpackConfig } from '../model/config';
import { hasOwnRoutes, pagesOf } from '../model/pages';

const code = 'unusable-output';
/** Routers name the kind that keeps its route in the URL's path after the browser's history. */
const HISTORY_ROUTER =
  /(?<=<)BrowserRouter|BrowserRouter(?= as)|\bcreate(Browser|Web)(Router|History)(?=\()/;
const ROUTE = /\bpath\s*[=:]\s*\{?["'`](\/[^"'`\s]*)["'`]/g;

function servesPage(config: WebpackConfig): boolean {
  return (
    config.reading.script?.action === 'serve' &&
    config.pluginsNamed('html-webpack-plugin').length === 1 &&
    !hasOwnRoutes(config, 'publicPath', 'devMiddleware')
  );
}

export function* relativePublicPath(config: WebpackConfig): Findings {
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
export function routesOf(config: WebpackConfig): { route?: string; nested?: string } {
  const texts = [...graphOf(config).keys()].map((file) => routerCode(file, config));
  const routes = texts.some((text) => HISTORY_ROUTER.test(text))
    ? texts.flatMap((text) => [...text.matchAll(ROUTE)].map(([, route = '']) => route))
    : [];
  return {
    route: routes.find((each) => /^\/[\w:]/.test(each)),
    nested: routes.find((each) => /^\/[\w:-]+\/[\w:]/.test(each)),
  };
}

/** The text of a file that imports a router, and the empty string for any other. */
function routerCode(file: string, { project }: WebpackConfig): string {
  const imports = project.imports(file)?.list ?? [];
  const hasRouter = imports.some(({ request }) => packageNameOf(request)?.includes('router'));
  return (hasRouter && project.text(file)) || '';
}

/** This is reported in the source that creates the router. */
export function* routerAddresses(source: SourceFile, config: WebpackConfig): Findings {
  const found = servesPage(config) && HISTORY_ROUTER.exec(routerCode(source.file, config));
  if (!found) return;
  const { index: start, 0: name } = found;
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
        fix("Set 'historyApiFallback'", config.set(['devServer', 'historyApiFallback'], true)),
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
      fixes: [fix("Set 'output.publicPath'", config.set(['output', 'publicPath'], '/'))],
    };
  }
}
