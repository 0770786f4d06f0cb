// A page against the bundle: it loads each script once, from where that is, and what it names is there.
import path from 'node:path';
import { fix, replace } from '../../../configs/edits/patch';
import { setOption } from '../../../configs/edits/properties';
import { get, is, isFalsy, listOf, stringOf } from '../../../configs/evaluate/values';
import { changeTo, type Findings } from '../../../configs/rules/rule';
import { quoted } from '../../../configs/spelling';
import { isGitIgnored } from '../../../project/ignore';
import { isInside, relativePath } from '../../../project/paths';
import type { WebpackConfig } from '../model/config';
import { chainFor } from '../model/loaders';
import { entryFiles, outputFolder } from '../model/outputs';
import { hasOwnRoutes, pagesOf, staticFolders, type Address, type Page } from '../model/pages';
import { resolverOf } from '../model/requests';
import { brokenAsset } from './legacy-asset-loader';
import { routesOf } from './unusable-output.routes';

const code = 'invalid-page';

export function* pages(config: WebpackConfig): Findings {
  for (const page of pagesOf(config)) {
    if (page.plugin) {
      yield* loadedTwice(page, config);
      yield* throughHtmlLoader(page, config);
    } else {
      yield* lacksRuntime(page, config);
      yield* served(page, config);
    }
  }
}

/** The page's script tags that name an entry's file. */
function bundleTags(
  { addresses }: Page,
  config: WebpackConfig,
): { address: Address; file: string }[] {
  return addresses.flatMap((address) => {
    const name = path.posix.basename(address.url.replace(/[?#].*/, ''));
    const output = entryFiles(config).find(({ file }) => path.basename(file) === name);
    return address.tag.name === 'script' && output ? { address, file: output.file } : [];
  });
}

function* loadedTwice(page: Page, config: WebpackConfig): Findings {
  const { source, plugin } = page;
  const options = plugin?.options;
  const inject = get(options, 'inject');
  if (options?.kind !== 'object' || (inject && (inject.kind !== 'primitive' || isFalsy(inject))))
    return;
  if (get(options, 'chunks') ?? get(options, 'excludeChunks')) return;
  const listing = /htmlWebpackPlugin\.(tags\.(head|body)Tags\s*%>|files\.(js|chunks)\b)/.exec(
    source.text,
  );
  if (
    listing &&
    /<script[^>]*<%|Tags\s*%>/.test(source.text) &&
    !/options\.inject/.test(source.text)
  ) {
    yield {
      code,
      reason: 'loaded-twice',
      at: { source, start: listing.index, end: listing.index + 'htmlWebpackPlugin'.length },
      message:
        "html-webpack-plugin also injects these tags, so the scripts run twice. Set 'inject' to false.",
      fixes: [fix("Set 'inject' to false", setOption(options, ['inject'], false))],
    };
  }
  const folder = path.dirname(
    path.resolve(outputFolder(config) ?? '', stringOf(get(options, 'filename')) ?? 'index.html'),
  );
  for (const { address, file } of bundleTags(page, config)) {
    const isBundle =
      path.join(
        address.url.startsWith('/') ? (outputFolder(config) ?? '') : folder,
        address.url,
      ) === file;
    const closing = /^\s*<\/script>/i.exec(source.text.slice(address.tag.end))?.[0];
    if (!isBundle || usesHtmlLoader(page, config)) continue;
    yield {
      code,
      at: address,
      reason: 'loaded-twice',
      message: 'html-webpack-plugin also injects this script, so it runs twice. Remove this tag.',
      fixes: [
        fix(
          'Remove the tag',
          closing
            ? replace({ ...address.tag, end: address.tag.end + closing.length }, '')
            : undefined,
        ),
      ],
    };
  }
}

/** Whether html-loader makes a request of each address, as it does since version 2. */
function usesHtmlLoader({ source }: Page, config: WebpackConfig): boolean {
  const { loaders, sure } = chainFor({ file: source.file, dependency: 'commonjs' }, config);
  const [loader] = loaders;
  return (
    sure &&
    loaders.length === 1 &&
    loader?.name === 'html-loader' &&
    !loader.query &&
    !['sources', 'preprocessor', 'esModule'].some((key) => get(loader.options, key)) &&
    config.majorOf('html-loader') >= 2
  );
}

function* throughHtmlLoader(page: Page, config: WebpackConfig): Findings {
  const { source, addresses } = page;
  if (
    !usesHtmlLoader(page, config) ||
    config.pluginsMay('transform') ||
    source.text.includes('webpackIgnore')
  )
    return;
  const isLoaded = ({ tag }: Address): boolean =>
    tag.name === 'link'
      ? /\srel=["']?(stylesheet|(shortcut )?icon|apple-touch-icon|manifest)["'\s>]/i.test(tag.text)
      : !/\stype=["']?text\/(?!javascript)/.test(tag.text);
  for (const address of addresses.filter(isLoaded)) {
    const folder = path.dirname(source.file);
    const found = resolverOf(config).resolve(address.url.trim(), folder, 'url', source.file);
    if (found.kind === 'missing' && !isGitIgnored(path.join(folder, address.url), config.project)) {
      yield {
        code: 'unresolved-import',
        at: address,
        message: `html-loader can't resolve ${quoted(address.url)}, so the build fails. Correct the path, or exclude the URL with html-loader's 'sources' option.`,
      };
    }
    const chain =
      found.kind === 'file' ? chainFor({ file: found.file, dependency: 'url' }, config) : undefined;
    const [loader] = chain?.sure && !chain.type ? chain.loaders : [];
    if (loader && /^(file|url)-loader$/.test(loader.name ?? ''))
      yield brokenAsset(address.url, source.file, loader);
  }
}

function* lacksRuntime(page: Page, config: WebpackConfig): Findings {
  const runtime = config.get('optimization', 'runtimeChunk');
  const [first] = bundleTags(page, config);
  if (
    !first ||
    runtime?.kind !== 'primitive' ||
    isFalsy(runtime) ||
    /runtime/i.test(page.source.text)
  )
    return;
  yield {
    code,
    reason: 'missing-script',
    at: first.address,
    message:
      "This script will not run, because the page does not load the chunk that 'optimization.runtimeChunk' creates. Add a script tag for that chunk.",
    related: [{ at: runtime.site, message: 'The runtime chunk is turned on here.' }],
  };
}

/** The dev server keeps the bundle in memory, at its public path and nowhere else. */
function* served(page: Page, config: WebpackConfig): Findings {
  const { script } = config.reading;
  const [folders, output] = [staticFolders(config), outputFolder(config)];
  const isPlain =
    !hasOwnRoutes(config, 'proxy') &&
    !config.get('devServer', 'devMiddleware', 'writeToDisk') &&
    listOf(config.get('plugins')).length === config.plugins.length &&
    !config.plugins.some(({ id }) => /copy|html|write/i.test(id)) &&
    config.origin.configs.filter(({ reading }) => reading === config.reading).length === 1;
  const tags = bundleTags(page, config);
  if (
    script?.action !== 'serve' ||
    !folders ||
    !output ||
    !isPlain ||
    script.args.some((arg) => /public-path|write/.test(arg))
  )
    return;
  const home = path.dirname(page.source.file);
  if (!folders.some((folder) => folder === home || isInside(folder, home))) {
    const hasOther = folders.some((folder) =>
      [...config.project.disk.list(folder)].some((name) => name.endsWith('.html')),
    );
    const at =
      config.property('devServer', 'static')?.keySite ??
      config.property('devServer', 'contentBase')?.keySite ??
      tags[0]?.address;
    // A page in the output folder may be there for the built app only.
    if (at && tags.length > 0 && !hasOther && home !== output)
      yield {
        code,
        at,
        reason: 'not-served',
        message: `The dev server does not serve ${quoted(relativePath(config.folder, page.source.file))}. Add its folder to the server's static folders.`,
      };
    return;
  }
  const setting =
    config.get('devServer', 'devMiddleware', 'publicPath') ??
    config.get('devServer', 'publicPath') ??
    config.get('output', 'publicPath');
  const prefix = !setting || is(setting, 'auto') || is(setting, '') ? '/' : stringOf(setting);
  if (!prefix?.startsWith('/') || !folders.includes(home) || /<base\b/i.test(page.source.text))
    return;
  for (const { address, file } of tags) {
    const right = path.posix.join(prefix, relativePath(output, file));
    const written = path.posix.resolve('/', address.url.replace(/[?#].*/, ''));
    const route =
      written === right &&
      !address.url.startsWith('/') &&
      !isFalsy(config.get('devServer', 'historyApiFallback'))
        ? routesOf(config).nested
        : undefined;
    const isOther =
      path.join(home, written) !== file && config.project.files.stat(path.join(home, written));
    if ((written === right && !route) || isOther) continue;
    // The page's address is also right for the built app, so the server is what has to change.
    const folder = `${written.slice(0, -relativePath(output, file).length - 1)}/`;
    const fits = !setting && path.join(home, written) === file;
    yield {
      code,
      at: address,
      reason: 'script-url',
      message: route
        ? `This URL is relative, so the script fails to load at ${quoted(route)}. Use ${quoted(right)}.`
        : `The dev server serves this script at ${quoted(right)}, so this URL loads an old build or nothing. Change the URL or 'output.publicPath'.`,
      fixes: [
        fits && !route
          ? fix("Set 'output.publicPath'", config.set(['output', 'publicPath'], folder))
          : changeTo(right, replace(address, right), route ? 'preferred' : 'alternative'),
      ],
    };
  }
}
