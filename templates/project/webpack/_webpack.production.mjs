// `npm run build`: small files that browsers can keep. Production mode drops unused exports.
import { createRequire } from 'node:module'; // @if prerender
import path from 'node:path'; // @if renderer
import CopyPlugin from 'copy-webpack-plugin';
import CssMinimizerPlugin from 'css-minimizer-webpack-plugin';
import ImageMinimizerPlugin from 'image-minimizer-webpack-plugin';
import MiniCssExtractPlugin from 'mini-css-extract-plugin'; // @if renderer
import TerserPlugin from 'terser-webpack-plugin';
import webpack from 'webpack';
import { merge } from 'webpack-merge';
import { GenerateSW } from 'workbox-webpack-plugin'; // @if pwa
import {
  common,
  pages, // @if pwa
} from './webpack.common.mjs';

const imageMinimizers = () => [
  new ImageMinimizerPlugin({
    test: /\.(avif|gif|jpe?g|png|webp)$/i,
    minimizer: {
      implementation: ImageMinimizerPlugin.sharpMinify,
      options: { encodeOptions: { jpeg: { mozjpeg: true }, png: { palette: true } } },
    },
  }),
  new ImageMinimizerPlugin({
    test: /\.svg$/i,
    minimizer: { implementation: ImageMinimizerPlugin.svgoMinify },
  }),
];

// @if prerender
/** Runs what the renderer config below has built. */
async function prerender(url) {
  const require = createRequire(import.meta.url);
  const file = require.resolve('./dist-server/render.cjs');
  delete require.cache[file];
  // Hydration needs the markup as it was rendered, so the HTML minifier must skip it.
  return `<!-- htmlmin:ignore -->${await require(file).render(url)}<!-- htmlmin:ignore -->`;
}

// @end
const shared = common(
  'production',
  prerender, // @if prerender
);

const browser = merge(shared, {
  name: 'browser', // @if renderer
  dependencies: ['renderer'], // @if prerender
  // @if pwa
  // Only here: in development a service worker would serve old code.
  entry: Object.fromEntries(pages.map(({ name }) => [name, ['./src/offline']])),
  // @end
  // Full maps, in files of their own. To keep the source private, do not deploy the *.map files.
  devtool: 'source-map',
  stats: { modules: false },
  optimization: {
    // Terser, because the built-in minifier of webpack 5.114 leaves a React page blank. // @if react
    minimizer: [new TerserPlugin(), new CssMinimizerPlugin(), ...imageMinimizers()],
    moduleIds: false, // The first plugin below gives them.
    // Code that changes at different times goes into different files.
    splitChunks: {
      chunks: 'all',
      cacheGroups: {
        polyfills: {
          name: 'polyfills',
          test: /[\\/]node_modules[\\/]core-js[\\/]/,
          chunks: 'initial',
          priority: 2,
          enforce: true,
        },
        // Only what pages need at once: a package that lazy code imports stays lazy.
        vendor: {
          name: 'vendor',
          test: /[\\/]node_modules[\\/]/,
          chunks: 'initial',
          priority: 1,
          enforce: true,
        },
        common: {
          name: 'common',
          test: (module) => !module.context?.includes('node_modules'),
          minChunks: 2,
          minSize: 0,
        },
      },
    },
  },
  // Size budgets, in bytes before compression.
  performance: {
    hints: 'error', // @if sample
    hints: 'warning', // @if !sample
    maxEntrypointSize: 350_000,
    maxAssetSize: 300_000,
  },
  plugins: [
    // By default ids get longer as the project grows, and that changes the hash of every file.
    new webpack.ids.DeterministicModuleIdsPlugin({ maxLength: 6 }),
    new CopyPlugin({ patterns: [{ from: 'public', noErrorOnMissing: true }] }), // @if !publicHtml
    // @if publicHtml
    new CopyPlugin({
      patterns: [
        {
          from: 'public',
          noErrorOnMissing: true,
          globOptions: { ignore: ['**/public/index.html'] },
        },
      ],
    }),
    // @end
    // @if pwa
    // A service worker that stores the whole build, so that the site opens offline. A new release
    // takes over once the tabs with the old one are closed.
    new GenerateSW({
      clientsClaim: true,
      cleanupOutdatedCaches: true,
      inlineWorkboxRuntime: true,
      sourcemap: false,
      // @if single+!server
      navigateFallback: '/index.html',
      navigateFallbackDenylist: [/^\/api\//],
      // @end
      // @if server
      // The server renders a page while it can be reached. Otherwise the browser fills the shell.
      runtimeCaching: pages.map(({ url }) => ({
        urlPattern: new RegExp(`^https?://[^/]+${url}(\\?|$)`),
        handler: 'NetworkOnly',
        options: { precacheFallback: { fallbackURL: `/shells${url}index.html` } },
      })),
      // @end
    }),
    // @end
  ],
});

// @if renderer
// The same pages, built for Node. The same rules give it the browser's class names and image URLs.
/** @type {import('webpack').Configuration} */
const renderer = {
  name: 'renderer',
  mode: 'production',
  target: 'node',
  context: shared.context,
  entry: { render: './src/render' },
  output: {
    ...shared.output,
    path: path.join(import.meta.dirname, 'dist-server'),
    filename: '[name].cjs',
    library: { type: 'commonjs2' },
    asyncChunks: false,
  },
  devtool: 'source-map',
  stats: 'minimal',
  resolve: shared.resolve,
  module: shared.module,
  cache: { ...shared.cache },
  // No browser loads this code. Images are still compressed, as their names depend on it.
  optimization: { minimize: false },
  plugins: [new MiniCssExtractPlugin(), ...imageMinimizers()],
};

export default [browser, renderer];
// @end
export default browser; // @if !renderer
