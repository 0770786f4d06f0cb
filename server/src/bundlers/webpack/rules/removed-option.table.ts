// What became of options in later releases. An entry counts only once the installed schema has
// refused the old option, so the table never decides what is valid.
import type { Plain } from '../../../configs/evaluate/values';

export interface Migration {
  /** The new option, as a path from the owner's options; with `./`, from the same object. */
  to?: string;
  /** The new value for each old one. An old `false` that is not listed needs no option at all. */
  values?: Record<string, Plain>;
  /** What to do instead, where no option takes its place. Without `to` or this, it can just go. */
  advice?: string;
}

const GONE: Migration = {};
const to = (path: string, values?: Migration['values']): Migration => ({ to: path, values });
const instead = (advice: string): Migration => ({ advice });
const each = (keys: string, migration: (key: string) => Migration): Record<string, Migration> =>
  Object.fromEntries(keys.split(' ').map((key) => [key, migration(key)]));
const under = (prefix: string, table: Record<string, Migration>): Record<string, Migration> =>
  Object.fromEntries(
    Object.entries(table).map(([key, migration]) => [
      `${prefix}.${key}`,
      { ...migration, to: migration.to && `${prefix}.${migration.to}` },
    ]),
  );

const DEV_SERVER = {
  contentBase: to('static'),
  contentBasePublicPath: to('static.publicPath'),
  watchContentBase: GONE,
  serveIndex: to('static.serveIndex'),
  staticOptions: to('static.staticOptions'),
  watchOptions: to('static.watch'),
  hotOnly: to('hot', { true: 'only' }),
  disableHostCheck: to('allowedHosts', { true: 'all' }),
  useLocalIp: to('host', { true: 'local-ip' }),
  openPage: to('open'),
  https: to('server', { true: 'https' }),
  http2: to('server', { true: 'spdy' }),
  socket: to('ipc'),
  clientLogLevel: to('client.logging', {
    silent: 'none',
    none: 'none',
    error: 'error',
    warning: 'warn',
    warn: 'warn',
    info: 'info',
    debug: 'verbose',
    trace: 'verbose',
  }),
  sockHost: to('client.webSocketURL.hostname'),
  sockPath: to('client.webSocketURL.pathname'),
  sockPort: to('client.webSocketURL.port'),
  transportMode: to('webSocketServer'),
  ...each('overlay progress', (key) => to(`client.${key}`)),
  ...each('publicPath writeToDisk stats index mimeTypes serverSideRender', (key) =>
    to(`devMiddleware.${key}`),
  ),
  ...each('key cert ca pfx requestCert', (key) => to(`server.options.${key}`)),
  ...each('before after setup onBeforeSetupMiddleware onAfterSetupMiddleware', () =>
    instead("Add the middleware in 'setupMiddlewares'."),
  ),
  ...each(
    'inline lazy filename quiet noInfo log logLevel logTime reporter warn colors injectClient injectHot features magicHtml',
    () => GONE,
  ),
  public: instead("Set 'client.webSocketURL'."),
};

const WEBPACK = {
  ...under('devServer', DEV_SERVER),
  ...under('output', {
    ...each('jsonpFunction chunkCallbackName', () => to('chunkLoadingGlobal')),
    jsonpScriptType: to('scriptType'),
    hotUpdateFunction: to('hotUpdateGlobal'),
    ...each('futureEmitAssets devtoolLineToLine', () => GONE),
    ecmaVersion: instead("Set 'target', such as ['web', 'es5']."),
  }),
  ...under('optimization', {
    namedModules: to('moduleIds', { true: 'named' }),
    namedChunks: to('chunkIds', { true: 'named' }),
    hashedModuleIds: to('moduleIds', { true: 'deterministic' }),
    occurrenceOrder: to('chunkIds', { true: 'total-size' }),
    'splitChunks.automaticNameMaxLength': GONE,
  }),
  'module.loaders': to('module.rules'),
  'module.preLoaders': instead("Move these to 'module.rules', each with enforce: 'pre'."),
  'module.postLoaders': instead("Move these to 'module.rules', each with enforce: 'post'."),
  'rule.loaders': to('./use'),
  'rule.query': to('./options'),
  'use.query': to('./options'),
  ...each('resolve.root resolve.modulesDirectories', () =>
    instead("List the folders in 'resolve.modules'."),
  ),
  ...each('resolveLoader.root resolveLoader.modulesDirectories', () =>
    instead("List the folders in 'resolveLoader.modules'."),
  ),
  'resolveLoader.moduleExtensions': instead("Write each loader's name in full."),
  ...each(
    'debug resolve.concord resolve.enforceModuleExtension experiments.topLevelAwait',
    () => GONE,
  ),
  ...each('postcss babel eslint sassLoader vue ts', () =>
    instead("Pass these in the loader's own 'options'."),
  ),
  'stats.maxModules': to('stats.modulesSpace'),
  ...each('node.Buffer node.process', () =>
    instead('If your code needs it, add a polyfill with ProvidePlugin.'),
  ),
  ...each('node.setImmediate node.console', () => GONE),
};

const MINIFIER = each('sourceMap cache cacheKeys warningsFilter chunkFilter', () => GONE);

export const MOVED_OPTIONS: Record<string, Record<string, Migration | undefined> | undefined> = {
  webpack: WEBPACK,
  'css-loader': {
    ...each('localIdentName getLocalIdent localIdentRegExp', (key) => to(`modules.${key}`)),
    context: to('modules.localIdentContext'),
    hashPrefix: to('modules.localIdentHashSalt'),
    camelCase: to('modules.exportLocalsConvention', {
      true: 'camelCase',
      only: 'camelCaseOnly',
      dashes: 'dashes',
      dashesOnly: 'dashesOnly',
    }),
    localsConvention: to('modules.exportLocalsConvention'),
    ...each('onlyLocals exportOnlyLocals', () => to('modules.exportOnlyLocals')),
    ...under('modules', {
      context: to('localIdentContext'),
      hashPrefix: to('localIdentHashSalt'),
      localIdentHashPrefix: to('localIdentHashSalt'),
      localsConvention: to('exportLocalsConvention'),
    }),
    ...each('minimize root', () => GONE),
    alias: instead("Use 'resolve.alias'."),
  },
  'style-loader': {
    ...each('hmr sourceMap convertToAbsoluteUrls', () => GONE),
    singleton: to('injectType', { true: 'singletonStyleTag' }),
    attrs: to('attributes'),
    insertInto: to('insert'),
    insertAt: instead("Use 'insert'."),
  },
  'sass-loader': {
    ...each('data prependData', () => to('additionalData')),
    ...each('includePaths outputStyle indentedSyntax importer functions', (key) =>
      to(`sassOptions.${key}`),
    ),
    ...each('precision fiber', () => GONE),
  },
  'less-loader': {
    prependData: to('additionalData'),
    ...each(
      'javascriptEnabled modifyVars globalVars paths strictMath math plugins noIeCompat',
      (key) => to(`lessOptions.${key}`),
    ),
  },
  'postcss-loader': {
    ...each('plugins parser syntax stringifier', (key) => to(`postcssOptions.${key}`)),
    exec: to('execute'),
    ident: GONE,
    config: instead("Give the file's path as 'postcssOptions.config'."),
  },
  'html-loader': {
    ...each('attrs attributes root', () => instead("Use 'sources'.")),
    interpolate: instead("Use 'preprocessor'."),
  },
  'mini-css-extract-plugin': {
    ...each('hmr reloadAll allChunks', () => GONE),
    moduleFilename: to('filename'),
  },
  'terser-webpack-plugin': { ...MINIFIER, uglifyOptions: to('terserOptions') },
  'css-minimizer-webpack-plugin': { ...MINIFIER, cssProcessorOptions: to('minimizerOptions') },
  'compression-webpack-plugin': { cache: GONE, asset: to('filename') },
  'copy-webpack-plugin': {
    'patterns.ignore': to('./globOptions.ignore'),
    'patterns.flatten': instead("End 'to' with '[name][ext]'."),
    'patterns.transformPath': instead("Give 'to' a function."),
    'patterns.cache': instead("Use 'transform.cache'."),
  },
  'workbox-webpack-plugin': each(
    'importWorkboxFrom importsDirectory precacheManifestFilename globDirectory globPatterns globIgnores',
    () => GONE,
  ),
};
