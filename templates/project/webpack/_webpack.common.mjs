// What development and production share.
import path from 'node:path';
import HtmlWebpackPlugin from 'html-webpack-plugin';
import MiniCssExtractPlugin from 'mini-css-extract-plugin';

const root = import.meta.dirname;

// Each page gets a bundle and an HTML file of its own.
// A new one also needs a line in src/render.$component$. // @if renderer
export const pages = [
  { name: 'main', entry: '$entry$', url: '/', title: '$name$' },
  { name: 'about', entry: './src/about', url: '/about/', title: 'About $name$' }, // @if multi
];

/**
 * @param {'development' | 'production'} mode
 * @param {(url: string) => Promise<string>} [prerender] Gives the HTML of a page. // @if prerender
 * @returns {import('webpack').Configuration}
 */
export function common(
  mode,
  prerender, // @if prerender
) {
  const production = mode === 'production';
  // A name that changes with the content can be cached for ever.
  const hash = production ? '.[contenthash:8]' : '';

  // Loaders run from last to first.
  const styleLoaders = (...preprocessors) => [
    MiniCssExtractPlugin.loader,
    {
      loader: 'css-loader',
      options: {
        importLoaders: 1,
        // @if modules
        // The class names of a *.module.$style$ file are local to it.
        modules: {
          auto: true,
          namedExport: false,
          exportLocalsConvention: 'as-is',
          localIdentName: production ? '[hash:base64:8]' : '[name]__[local]--[hash:base64:4]',
        },
        // @end
      },
    },
    { loader: 'postcss-loader', options: { postcssOptions: { plugins: ['autoprefixer'] } } },
    ...preprocessors,
  ];

  return {
    mode,
    context: root,
    entry: Object.fromEntries(pages.map(({ name, entry }) => [name, [entry]])),
    output: {
      path: path.join(root, 'dist'),
      publicPath: '/',
      filename: `js/[name]${hash}.js`,
      assetModuleFilename: 'assets/[name].[contenthash:8][ext]',
      clean: true,
    },
    // Imports need no extension. '...' stands for webpack's own: .js, .json and .wasm.
    resolve: {
      extensions: [
        '.tsx', // @if typescript+react
        '.ts', // @if typescript
        '.jsx', // @if react
        '...',
      ],
    },
    // Keeps compiled modules in node_modules/.cache, until one of these files changes.
    cache: {
      type: 'filesystem',
      buildDependencies: {
        config: [import.meta.filename],
        browsers: [path.join(root, '.browserslistrc')], // @if browserslist
      },
    },
    module: {
      rules: [
        {
          test: /\.[jt]sx?$/, // @if typescript
          test: /\.jsx?$/, // @if javascript
          exclude: /node_modules/,
          resolve: { fullySpecified: false }, // @if esm
          // @if babel
          use: [
            // Threads take time to start, so they pay off only with many files. // @if threads
            'thread-loader', // @if threads
            {
              loader: 'babel-loader',
              options: {
                envName: mode,
                plugins: production ? [] : ['react-refresh/babel'], // @if react
              },
            },
          ],
          // @end
          // @if swc
          loader: 'swc-loader',
          options: {
            // Compiles what browserslist's browsers lack, and adds the polyfills that are used.
            env: { mode: 'usage', coreJs: '3.52', path: root },
            // @if react
            jsc: {
              parser: { syntax: 'ecmascript', jsx: true }, // @if javascript
              transform: { react: { runtime: 'automatic', refresh: !production } },
            },
            // @end
          },
          // @end
        },
        { test: /\.css$/i, use: styleLoaders() },
        { test: /\.s[ac]ss$/i, use: styleLoaders('sass-loader') }, // @if sass
        { test: /\.less$/i, use: styleLoaders('less-loader') }, // @if less
        { test: /\.styl$/i, use: styleLoaders('stylus-loader') }, // @if stylus
        {
          // An image under 4 KiB is inlined, which saves a request.
          test: /\.(avif|gif|jpe?g|png|svg|webp)$/i,
          type: 'asset',
          parser: { dataUrlCondition: { maxSize: 4 * 1024 } },
          generator: { filename: 'images/[name].[contenthash:8][ext]' },
        },
        {
          test: /\.(otf|ttf|woff2?)$/i,
          type: 'asset/resource',
          generator: { filename: 'fonts/[name].[contenthash:8][ext]' },
        },
        {
          test: /\.(mp3|mp4|ogg|wav|webm)$/i,
          type: 'asset/resource',
          generator: { filename: 'media/[name].[contenthash:8][ext]' },
        },
      ],
    },
    // One runtime for all chunks. It holds their hashes, so that a change to one spares the others.
    optimization: { runtimeChunk: 'single' },
    plugins: [
      new MiniCssExtractPlugin({ filename: `css/[name]${hash}.css` }),
      // In production this also minifies the HTML.
      ...pages.map(
        ({ name, url, title }) =>
          new HtmlWebpackPlugin({
            template: '$html$',
            filename: `${url.slice(1)}index.html`, // @if !server
            // @if server
            // In production these are empty shells, which server.mjs fills.
            filename: `${production ? 'shells/' : ''}${url.slice(1)}index.html`,
            // @end
            chunks: [name],
            title, // @if !html
            templateParameters: { title }, // @if !prerender+html
            templateParameters: async () => ({ title, content: await prerender?.(url) }), // @if prerender
          }),
      ),
    ],
  };
}
