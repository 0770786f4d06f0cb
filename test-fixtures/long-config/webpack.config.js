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
    stats: 'errors-warnings',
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
        __SERVER__: server,
      }),
      new webpack.IgnorePlugin({
        resourceRegExp: /^\.\/locale$/,
        contextRegExp: /calendar$/,
      }),
    ],
  };
}

function page({ name, file, title }, production) {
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
      maxEntrypointSize: 400 * 1024,
      assetFilter: (name) => !name.endsWith('.map'),
    },
    plugins: [
      ...PAGES.map((each) => page(each, production)),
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
      new GenerateSW({
        clientsClaim: true,
        skipWaiting: true,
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
      proxy: [
        {
          context: ['/api'],
          target: stage.api,
          changeOrigin: true,
        },
      ],
      setupMiddlewares(middlewares) {
        middlewares.unshift({ path: '/health', middleware: (_, response) => response.end('ok') });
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
