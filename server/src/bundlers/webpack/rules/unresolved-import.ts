// The causes of an unresolved import that are particular to webpack.
import { isBuiltin } from 'node:module';
import path from 'node:path';
import { fix, literal, replace } from '../../../configs/edits/patch';
import { addOption } from '../../../configs/edits/properties';
import type { Place, Span } from '../../../configs/evaluate/source';
import { get } from '../../../configs/evaluate/values';
import { isRelative } from '../../../configs/packages/packages';
import { installFix } from '../../../configs/rules/missing-package';
import { changeTo, type Finding } from '../../../configs/rules/rule';
import { STYLE_SHEET } from '../../../configs/sources/file-types';
import { requestFor } from '../../../configs/sources/similar-path';
import { closest, didYouMean, quoted } from '../../../configs/spelling';
import { faultOf } from '../../rules/aliases';
import { explainImport } from '../../rules/unresolved-import';
import type { WebpackConfig } from '../model/config';
import type { WebpackEdge } from '../model/graph';
import { chainFor } from '../model/loaders';
import { parseRequest, resolverOf } from '../model/requests';
import { extensionFix, modulesFix } from './unresolved-import.extensions';

/** The usual stand-ins for Node's modules, where their names differ. */
const POLYFILLS: Record<string, string | undefined> = {
  path: 'path-browserify',
  crypto: 'crypto-browserify',
  stream: 'stream-browserify',
  os: 'os-browserify',
  http: 'stream-http',
  https: 'https-browserify',
  zlib: 'browserify-zlib',
  vm: 'vm-browserify',
  querystring: 'querystring-es3',
  ...Object.fromEntries(
    ['buffer', 'events', 'util', 'url', 'assert', 'process'].map((name) => [name, name]),
  ),
};
/** webpack 4 stands in for all of Node's modules but these. */
const NEVER_POLYFILLED =
  /^(node:|fs|child_process|cluster|dgram|dns|net|readline|repl|tls|module|worker_threads)/;

export function unresolvedImport(
  edge: WebpackEdge,
  at: Span,
  config: WebpackConfig,
): Finding | undefined {
  const { resolution, from } = edge;
  if (resolution.kind !== 'missing') return undefined;
  if (STYLE_SHEET.test(from)) return inStyleSheet(edge, at, config);
  const alias = config.aliases[resolution.alias ?? -1];
  return isBuiltin(resolution.written) && !(alias && faultOf(alias, config))
    ? nodeBuiltin(resolution.written, at, config)
    : explain(edge, at, config);
}

/** Preprocessors have their own ways to find files, so only plain CSS is judged in full. */
function inStyleSheet(edge: WebpackEdge, at: Span, config: WebpackConfig): Finding | undefined {
  if (/\.s[ac]ss$/.test(edge.from))
    return edge.import.kind === 'style' ? sassTypo(edge, at, config) : undefined;
  const { loaders, sure } = chainFor({ file: edge.from }, config);
  const plain = loaders.every(
    ({ name = '', options }) =>
      /^(css|style)-loader$|^mini-css/.test(name) &&
      !get(options, 'url') &&
      !get(options, 'import'),
  );
  const { target } = parseRequest(edge.import.request);
  // In a style sheet, a file needs no './'.
  const isFile = isRelative(target) || (edge.import.kind === 'url' && /^\w.*\.\w+$/.test(target));
  return sure && plain && edge.from.endsWith('.css') && isFile
    ? explain(edge, at, config)
    : undefined;
}

/** A relative request that is nearly the name of a Sass file, which may start with `_`. */
function sassTypo(
  { from, import: { request } }: WebpackEdge,
  at: Place,
  { project }: WebpackConfig,
): Finding | undefined {
  const { dir, base, ext } = path.posix.parse(request);
  const names = [...project.disk.list(path.resolve(path.dirname(from), dir))].map((name) =>
    name.replace(/^_|\.(s[ac]ss|css)$/g, ''),
  );
  const name = base.replace(/^_/, '');
  const better =
    isRelative(request) &&
    !ext &&
    !names.includes(name) &&
    closest(name, names, name.length < 4 ? 0 : 1);
  if (!better) return undefined;
  const mended = `${dir}/${better}`;
  return {
    code: 'unresolved-import',
    at,
    message: `${quoted(request)} does not exist.${didYouMean(mended)}`,
    fixes: [changeTo(mended, replace(at, mended))],
  };
}

function explain(edge: WebpackEdge, at: Span, config: WebpackConfig): Finding | undefined {
  const {
    from,
    import: { kind },
  } = edge;
  const resolver = resolverOf(config);
  return explainImport(edge, at, config, ({ written, folder, report }) => {
    const loose = resolver.isStrict(kind, from) && resolver.whatIf(written, folder, kind, {});
    if (!loose) {
      const cause =
        extensionFix(written, folder, kind, config) ?? modulesFix(written, folder, kind, config);
      return cause && { code: 'unresolved-import', at, ...cause };
    }
    const isSameFile = loose.replaceAll('\\', '/').includes(`${written}.`);
    const inPackage = isSameFile ? written + path.extname(loose) : undefined;
    const better = isRelative(written) ? requestFor(loose, folder) : inPackage;
    return report(`Imports in an ES module need the file extension.${didYouMean(better)}`, better);
  });
}

export function nodeBuiltin(
  request: string,
  at: Place,
  config: WebpackConfig,
): Finding | undefined {
  const { project, origin, major } = config;
  if (major < 5 && (!NEVER_POLYFILLED.test(request) || config.get('node', request)))
    return undefined;
  const finding = {
    code: 'node-builtin',
    reason: 'node-module',
    at,
    message: `${quoted(request)} is a Node module, but ${path.basename(origin.file)} builds for the browser. Add a polyfill, or remove the import.`,
  } as const;
  // The prefix is refused before any fallback is tried.
  if (major < 5 || request.startsWith('node:')) return finding;
  const polyfill = POLYFILLS[request];
  const fallback = (code: (source: Place['source']) => string): ReturnType<typeof addOption> =>
    addOption(config.value, ['resolve', 'fallback', request], code);
  const filling = !polyfill
    ? undefined
    : project.packages.find(polyfill, origin.folder)
      ? fix(
          `Use ${polyfill} as its polyfill`,
          fallback((source) => literal(source, polyfill)),
        )
      : installFix(polyfill, origin, false);
  return {
    ...finding,
    fixes: [
      filling,
      fix(
        'Replace it with an empty module',
        fallback(() => 'false'),
        'alternative',
      ),
    ],
  };
}
