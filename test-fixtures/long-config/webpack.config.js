// The build of a shop with two pages and a server, written as such configs come to be written.
const { execSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const CompressionPlugin = require('compression-webpack-plugin');
const CopyPlugin = require('copy-webpack-plugin');
const CssMinimizerPlugin = require('css-minimizer-webpack-plugin');
const HtmlWebpackPlugin = require('html-webpack-plugin');
const MiniCssExtractPlugin = require('mini-css-extract-plugin');
const TerserPlugin = require('terser-webpack-plugin');
const webpack = require('webpack');
const { merge } = require('webpack-merge');
const { GenerateSW } = require('workbox-webpack-plugin');
const paths = require('./config/paths');
const { version } = require('./package.json');

const withMaps = process.env.SOURCE_MAPS !== 'false';
const inlineLimit = parseInt(process.env.INLINE_LIMIT || '8192');
const usesTypeScript = fs.existsSync(path.join(paths.root, 'tsconfig.json'));

const STAGES = {
  local: { api: 'http://localhost:4000', assets: '/' },
  staging: { api: 'https://api.staging.example.com', assets: '/' },
  live: { api: 'https://api.example.com', assets: 'https://cdn.example.com/' },
};

const PAGES = [
  { name: 'shop', file: 'index.html', title: 'Storefront' },
  { name: 'admin', file: 'admin/index.html', title: 'Back office' },
];

const LOCALES = {
  en: { language: 'en-GB', currency: 'GBP', direction: 'ltr' },
  de: { language: 'de-DE', currency: 'EUR', direction: 'ltr' },
  fr: { language: 'fr-FR', currency: 'EUR', direction: 'ltr' },
  ar: { language: 'ar-AE', currency: 'AED', direction: 'rtl' },
};

// A feature is on in the stages that it lists.
const FEATURES = {
  wishList: ['local', 'staging', 'live'],
  giftCards: ['local', 'staging', 'live'],
  expressCheckout: ['local', 'staging'],
  recommendations: ['local', 'staging'],
  debugPanel: ['local'],
};

const BUDGETS = {
  entry: 400 * 1024,
  asset: 250 * 1024,
};

const ICON_SIZES = [192, 512];

const SERVICES = [
  { route: '/images', target: 'http://localhost:4001' },
  { route: '/search', target: 'http://localhost:4002' },
  { route: '/stock', target: 'ws://localhost:4003', ws: true },
];

const MOCK_PRODUCTS = [
  { id: 1, name: 'Kettle', price: 3900, stock: 12 },
  { id: 2, name: 'Teapot', price: 2400, stock: 0 },
  { id: 3, name: 'Tray', price: 1500, stock: 40 },
];

function featureFlags(stage) {
  const name = Object.keys(STAGES).find((each) => STAGES[each] === stage);
  const flags = {};
  for (const [feature, stages] of Object.entries(FEATURES)) {
    flags[`FEATURES.${feature}`] = JSON.stringify(stages.includes(name));
  }
  return flags;
}

/**
 * The policy for the pages. In development, the dev server's socket and the maps in `eval` need
 * more than the live shop allows.
 */
function contentSecurityPolicy({ production, stage }) {
  const assets = stage.assets === '/' ? [] : [stage.assets];
  const directives = {
    'default-src': ["'self'"],
    'script-src': ["'self'", ...assets, !production && "'unsafe-eval'"],
    'style-src': ["'self'", ...assets, !production && "'unsafe-inline'"],
    'img-src': ["'self'", 'data:', ...assets],
    'font-src': ["'self'", ...assets],
    'connect-src': ["'self'", stage.api, !production && 'ws:'],
    'object-src': ["'none'"],
    'base-uri': ["'self'"],
  };
  return Object.entries(directives)
    .map(([name, sources]) => [name, ...sources.filter(Boolean)].join(' '))
    .join('; ');
}

function webManifest(locale) {
  const { language, direction } = LOCALES[locale];
  return {
    name: 'Storefront',
    short_name: 'Shop',
    lang: language,
    dir: direction,
    start_url: `/${locale}/`,
    display: 'standalone',
    theme_color: '#1b4332',
    background_color: '#ffffff',
    icons: ICON_SIZES.map((size) => ({
      src: `/icons/${size}.png`,
      sizes: `${size}x${size}`,
      type: 'image/png',
    })),
  };
}

/** Writes one web manifest for each language. */
class WebManifestPlugin {
  apply(compiler) {
    const { Compilation, sources } = compiler.webpack;
    const options = {
      name: 'WebManifestPlugin',
      stage: Compilation.PROCESS_ASSETS_STAGE_ADDITIONAL,
    };
    compiler.hooks.thisCompilation.tap(options.name, (compilation) => {
      compilation.hooks.processAssets.tap(options, () => {
        for (const locale of Object.keys(LOCALES)) {
          const text = JSON.stringify(webManifest(locale), null, 2);
          compilation.emitAsset(`${locale}/app.webmanifest`, new sources.RawSource(text));
        }
      });
    });
  }
}

/** Lists the licences of the packages that end up in the bundle, and refuses some. */
class LicencePlugin {
  constructor({ filename, refused }) {
    this.filename = filename;
    this.refused = refused;
  }

  packagesOf(compilation) {
    const packages = new Map();
    for (const module of compilation.modules) {
      const manifest = module.resourceResolveData?.descriptionFileData;
      if (!manifest?.name || !module.resource.includes('node_modules')) continue;
      packages.set(`${manifest.name}@${manifest.version}`, manifest.license ?? 'unknown');
    }
    return [...packages].sort(([a], [b]) => a.localeCompare(b));
  }

  apply(compiler) {
    compiler.hooks.thisCompilation.tap('LicencePlugin', (compilation) => {
      compilation.hooks.processAssets.tap('LicencePlugin', () => {
        const packages = this.packagesOf(compilation);
        for (const [name, licence] of packages) {
          if (!this.refused.test(licence)) continue;
          compilation.errors.push(new webpack.WebpackError(`${name} is under ${licence}.`));
        }
        const text = packages.map(([name, licence]) => `${name}: ${licence}`).join('\n');
        compilation.emitAsset(this.filename, new webpack.sources.RawSource(text));
      });
    });
  }
}

/** Tells the server which files each page has to link. */
class PageAssetsPlugin {
  constructor(file) {
    this.file = file;
  }

  apply(compiler) {
    compiler.hooks.afterEmit.tapPromise('PageAssetsPlugin', async (compilation) => {
      const pages = {};
      for (const [name, entrypoint] of compilation.entrypoints) {
        const files = entrypoint.getFiles().filter((file) => !file.includes('.hot-update.'));
        pages[name] = {
          scripts: files.filter((file) => file.endsWith('.js')),
          styles: files.filter((file) => file.endsWith('.css')),
        };
      }
      await fs.promises.mkdir(path.dirname(this.file), { recursive: true });
      await fs.promises.writeFile(this.file, JSON.stringify(pages, null, 2));
    });
  }
}

/** Stands in for the API, for work on the pages alone. */
function mockRoutes() {
  const basket = [];
  const send = (response, status, body) => {
    response.writeHead(status, { 'Content-Type': 'application/json' });
    response.end(JSON.stringify(body));
  };
  return [
    {
      name: 'mock-products',
      path: '/mock/products',
      middleware(request, response) {
        const id = Number(request.url.slice(1));
        if (!id) return send(response, 200, MOCK_PRODUCTS);
        const product = MOCK_PRODUCTS.find((each) => each.id === id);
        return product ? send(response, 200, product) : send(response, 404, { id });
      },
    },
    {
      name: 'mock-basket',
      path: '/mock/basket',
      middleware(request, response) {
        if (request.method === 'POST') basket.push(Number(request.url.slice(1)));
        if (request.method === 'DELETE') basket.length = 0;
        const items = basket.map((id) => MOCK_PRODUCTS.find((each) => each.id === id));
        const total = items.reduce((sum, { price }) => sum + price, 0);
        send(response, 200, { items, total });
      },
    },
  ];
}

function proxies(stage) {
  const api = {
    context: ['/api'],
    target: stage.api,
    changeOrigin: true,
  };
  const services = SERVICES.map(({ route, target, ws = false }) => ({
    context: [route],
    target,
    ws,
    pathRewrite: { [`^${route}`]: '' },
  }));
  return [api, ...services];
}

/** What the service worker keeps, beyond the files of the build. */
function runtimeCaching(stage) {
  const day = 24 * 60 * 60;
  return [
    {
      urlPattern: `${stage.api}/products`,
      handler: 'StaleWhileRevalidate',
      options: {
        cacheName: 'products',
        expiration: { maxEntries: 200, maxAgeSeconds: day },
      },
    },
    {
      urlPattern: /\/images\//,
      handler: 'CacheFirst',
      options: {
        cacheName: 'images',
        expiration: { maxEntries: 500, maxAgeSeconds: 30 * day },
        cacheableResponse: { statuses: [0, 200] },
      },
    },
    {
      urlPattern: /\/(basket|checkout)\b/,
      handler: 'NetworkOnly',
    },
  ];
}

function statsFor({ production }) {
  if (!production) return 'errors-warnings';
  return {
    preset: 'normal',
    assets: true,
    assetsSort: '!size',
    assetsSpace: 30,
    excludeAssets: [/\.(map|gz|br)$/, /^(fonts|images)\//],
    entrypoints: true,
    modules: false,
    builtAt: true,
    errorDetails: true,
  };
}

function revision() {
  try {
    return execSync('git rev-parse --short HEAD', { stdio: 'pipe' }).toString().trim();
  } catch {
    return 'unknown';
  }
}

function publicVariables(stage) {
  const variables = Object.keys(process.env)
    .filter((name) => name.startsWith('SHOP_'))
    .reduce((all, name) => ({ ...all, [name]: process.env[name] }), {
      API_URL: stage.api,
      VERSION: version,
      REVISION: revision(),
    });
  return Object.fromEntries(
    Object.entries(variables).map(([name, value]) => [
      `process.env.${name}`,
      JSON.stringify(value),
    ]),
  );
}

class BuildStampPlugin {
  constructor(name) {
    this.name = name;
  }

  apply(compiler) {
    compiler.hooks.thisCompilation.tap('BuildStampPlugin', (compilation) => {
      compilation.hooks.processAssets.tap('BuildStampPlugin', () => {
        const stamp = JSON.stringify({ version, built: new Date() });
        compilation.emitAsset(this.name, new webpack.sources.RawSource(stamp));
      });
    });
  }
}

function styleLoaders({ production, server }, cssOptions, preprocessor) {
  const sourceMap = production ? withMaps : true;
  const loaders = [
    !server && !production && require.resolve('style-loader'),
    !server &&
      production && {
        loader: MiniCssExtractPlugin.loader,
        options: { publicPath: '../' },
      },
    {
      loader: require.resolve('css-loader'),
      options: {
        importLoaders: preprocessor ? 2 : 1,
        sourceMap,
        ...cssOptions,
      },
    },
    {
      loader: require.resolve('postcss-loader'),
      options: {
        sourceMap,
        postcssOptions: {
          config: false,
          plugins: [['autoprefixer', { flexbox: 'no-2009' }]],
        },
      },
    },
  ].filter(Boolean);
  if (preprocessor) {
    loaders.push({
      loader: require.resolve(preprocessor),
      options: { sourceMap },
    });
  }
  return loaders;
}

function styleRules(build) {
  const scoped = {
    modules: {
      namedExport: false,
      exportOnlyLocals: build.server,
      localIdentName: build.production ? '[hash:base64:6]' : '[name]__[local]',
    },
  };
  const languages = [
    ['css', undefined],
    ['scss', 'sass-loader'],
    ['less', 'less-loader'],
  ];
  return languages.flatMap(([extension, preprocessor]) => [
    {
      test: new RegExp(`\\.module\\.${extension}$`),
      use: styleLoaders(build, scoped, preprocessor),
    },
    {
      test: new RegExp(`\\.${extension}$`),
      use: styleLoaders(build, { modules: false }, preprocessor),
      sideEffects: true,
    },
  ]);
}

function scriptRules({ production, server }) {
  const babel = {
    loader: 'babel-loader',
    options: {
      cacheDirectory: true,
      cacheCompression: false,
      compact: production,
      presets: [
        [
          '@babel/preset-env',
          { modules: false, bugfixes: true, ...(server && { targets: { node: '20' } }) },
        ],
        ['@babel/preset-react', { runtime: 'automatic', development: !production }],
      ],
    },
  };
  return [
    {
      test: /\.(js|mjs|jsx)$/,
      include: paths.src,
      use: [babel],
    },
    usesTypeScript && {
      test: /\.tsx?$/,
      include: paths.src,
      use: [babel, { loader: 'ts-loader', options: { transpileOnly: true } }],
    },
  ].filter(Boolean);
}

function assetRules({ server }) {
  const emit = !server;
  return [
    {
      resourceQuery: /raw/,
      type: 'asset/source',
    },
    {
      test: [/\.avif$/, /\.gif$/, /\.jpe?g$/, /\.png$/, /\.webp$/],
      type: 'asset',
      parser: {
        dataUrlCondition: { maxSize: inlineLimit },
      },
      generator: { filename: 'images/[name].[contenthash:8][ext]', emit },
    },
    {
      test: /\.(woff2?|ttf|otf)$/,
      type: 'asset/resource',
      generator: { filename: 'fonts/[name].[contenthash:8][ext]', emit },
    },
    {
      test: /\.svg$/,
      type: 'asset/inline',
    },
  ];
}

function shared(build) {
  const { production, stage, server } = build;
  return {
    mode: production ? 'production' : 'development',
    context: paths.root,
    bail: production,
    devtool: production ? withMaps && 'hidden-source-map' : 'eval-cheap-module-source-map',
    stats: statsFor(build),
    // Sass warns of things in packages that are not ours to change.
    ignoreWarnings: [{ module: /node_modules/, message: /deprecat/i }],
    watchOptions: {
      aggregateTimeout: 100,
      ignored: ['**/node_modules', '**/dist'],
    },
    infrastructureLogging: { level: process.env.CI ? 'error' : 'info' },
    cache: {
      type: 'filesystem',
      version,
      cacheDirectory: paths.cache,
      store: 'pack',
      buildDependencies: {
        config: [__filename],
      },
    },
    output: {
      publicPath: stage.assets,
      pathinfo: !production,
      devtoolModuleFilenameTemplate: (info) =>
        path.relative(paths.src, info.absoluteResourcePath).replace(/\\/g, '/'),
    },
    resolve: {
      modules: ['node_modules'],
      extensions: paths.extensions.filter((each) => usesTypeScript || !each.includes('ts')),
      alias: {
        '@': paths.src,
        ...(process.env.PROFILE && { 'react-dom/client$': 'react-dom/profiling' }),
      },
    },
    module: {
      parser: {
        javascript: { exportsPresence: 'error' },
      },
      rules: [
        {
          oneOf: [...assetRules(build), ...scriptRules(build), ...styleRules(build)],
        },
      ],
    },
    plugins: [
      new webpack.DefinePlugin({
        ...publicVariables(stage),
        ...featureFlags(stage),
        LOCALES: JSON.stringify(LOCALES),
        __SERVER__: server,
      }),
      new webpack.ContextReplacementPlugin(
        /translations$/,
        new RegExp(`^\\./(${Object.keys(LOCALES).join('|')})\\.json$`),
      ),
      new webpack.IgnorePlugin({
        resourceRegExp: /^\.\/locale$/,
        contextRegExp: /calendar$/,
      }),
    ],
  };
}

function page({ name, file, title }, build) {
  const { production } = build;
  const minify = {
    removeComments: true,
    collapseWhitespace: true,
    keepClosingSlash: true,
    minifyCSS: true,
  };
  return new HtmlWebpackPlugin(
    Object.assign(
      {
        title,
        filename: file,
        template: paths.template,
        chunks: [name],
        inject: 'head',
        scriptLoading: 'defer',
        meta: {
          viewport: 'width=device-width, initial-scale=1',
          robots: name === 'admin' ? 'noindex' : 'all',
          policy: {
            'http-equiv': 'Content-Security-Policy',
            content: contentSecurityPolicy(build),
          },
        },
      },
      production ? { minify } : undefined,
    ),
  );
}

function browser(build, env) {
  const { production, stage } = build;
  const hash = production ? '.[contenthash:8]' : '';
  const config = merge(shared(build), {
    name: 'browser',
    target: 'browserslist',
    entry: Object.fromEntries(PAGES.map(({ name }) => [name, paths[name]])),
    output: {
      path: path.join(paths.output, 'public'),
      filename: `js/[name]${hash}.js`,
      chunkFilename: `js/[name]${hash}.chunk.js`,
      crossOriginLoading: 'anonymous',
      clean: production,
    },
    resolve: {
      fallback: {
        path: require.resolve('path-browserify'),
        fs: false,
      },
    },
    optimization: {
      minimize: production,
      minimizer: [
        new TerserPlugin({
          extractComments: false,
          terserOptions: {
            compress: { passes: 2, comparisons: false },
            keep_classnames: Boolean(process.env.PROFILE),
            format: { comments: false, ascii_only: true },
          },
        }),
        new CssMinimizerPlugin(),
      ],
      runtimeChunk: 'single',
      splitChunks: {
        chunks: 'all',
        maxInitialRequests: 20,
        cacheGroups: {
          framework: {
            test: /[\\/]node_modules[\\/](react|react-dom|scheduler)[\\/]/,
            name: 'framework',
            priority: 30,
            enforce: true,
          },
          common: {
            minChunks: 2,
            priority: 10,
            reuseExistingChunk: true,
          },
        },
      },
    },
    performance: production && {
      hints: 'warning',
      maxEntrypointSize: BUDGETS.entry,
      maxAssetSize: BUDGETS.asset,
      assetFilter: (name) => !name.endsWith('.map'),
    },
    plugins: [
      ...PAGES.map((each) => page(each, build)),
      new WebManifestPlugin(),
      new PageAssetsPlugin(path.join(paths.output, 'server', 'pages.json')),
      new CopyPlugin({
        patterns: [
          {
            from: paths.public,
            globOptions: { ignore: ['**/index.html'] },
            noErrorOnMissing: true,
          },
        ],
      }),
    ],
  });

  if (production) {
    config.plugins.push(
      new MiniCssExtractPlugin({
        filename: `css/[name]${hash}.css`,
        ignoreOrder: true,
      }),
      new BuildStampPlugin('build.json'),
      new LicencePlugin({ filename: 'licences.txt', refused: /^A?GPL/ }),
      new GenerateSW({
        clientsClaim: true,
        skipWaiting: true,
        cleanupOutdatedCaches: true,
        navigateFallback: '/index.html',
        runtimeCaching: runtimeCaching(stage),
        exclude: [/\.map$/, /^admin\//],
        maximumFileSizeToCacheInBytes: 5 * 1024 * 1024,
      }),
    );
    for (const algorithm of ['gzip', 'brotliCompress']) {
      config.plugins.push(
        new CompressionPlugin({
          algorithm,
          filename: `[path][base].${algorithm === 'gzip' ? 'gz' : 'br'}`,
          test: /\.(js|css|html|svg)$/,
          threshold: 10240,
        }),
      );
    }
  } else {
    config.devServer = {
      port: Number(process.env.PORT) || 3000,
      hot: true,
      compress: true,
      static: { directory: paths.public, watch: true },
      historyApiFallback: {
        rewrites: [{ from: /^\/admin/, to: '/admin/index.html' }],
      },
      client: {
        logging: 'warn',
        overlay: { errors: true, warnings: false },
      },
      proxy: proxies(stage),
      headers: {
        'Cross-Origin-Opener-Policy': 'same-origin',
        'Referrer-Policy': 'strict-origin-when-cross-origin',
        'X-Content-Type-Options': 'nosniff',
      },
      watchFiles: { paths: [paths.template] },
      setupMiddlewares(middlewares) {
        middlewares.unshift({ path: '/health', middleware: (_, response) => response.end('ok') });
        middlewares.unshift(...mockRoutes());
        return middlewares;
      },
    };
  }
  if (env.progress) config.plugins.push(new webpack.ProgressPlugin({ profile: true }));
  return config;
}

function node(build) {
  return merge(shared(build), {
    name: 'server',
    target: 'node20',
    entry: { server: paths.server },
    output: {
      path: path.join(paths.output, 'server'),
      filename: '[name].cjs',
      library: { type: 'commonjs2' },
    },
    externals: [
      ({ request }, callback) =>
        /^[a-z]/.test(request) ? callback(null, `commonjs ${request}`) : callback(),
    ],
    node: { __dirname: false },
    optimization: { minimize: false },
    plugins: [
      new webpack.optimize.LimitChunkCountPlugin({ maxChunks: 1 }),
      new webpack.BannerPlugin({ banner: `Storefront ${version}`, entryOnly: true }),
    ],
  });
}

module.exports = async (env = {}, argv = {}) => {
  const production = argv.mode === 'production';
  const stage = STAGES[env.stage || (production ? 'live' : 'local')];
  if (!stage) throw new Error(`There is no stage ${env.stage}.`);

  const configs = [browser({ production, stage, server: false }, env)];
  if (production || env.server) configs.push(node({ production, stage, server: true }));
  return configs;
};
