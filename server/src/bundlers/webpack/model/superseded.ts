/** Packages that were left behind, and what took their place. */
export const SUPERSEDED = new Map([
  ['extract-text-webpack-plugin', 'Use mini-css-extract-plugin.'],
  ['optimize-css-assets-webpack-plugin', 'Use css-minimizer-webpack-plugin.'],
  ['uglifyjs-webpack-plugin', 'Production mode already minifies.'],
  ['babel-minify-webpack-plugin', 'Production mode already minifies.'],
  ['hard-source-webpack-plugin', "Use cache: { type: 'filesystem' }."],
  ['sw-precache-webpack-plugin', 'Use workbox-webpack-plugin.'],
  ['eslint-loader', 'Use eslint-webpack-plugin.'],
  ['tslint-loader', 'Use eslint-webpack-plugin.'],
  ['awesome-typescript-loader', 'Use ts-loader.'],
  ['cache-loader', "Use cache: { type: 'filesystem' }."],
  ['json-loader', 'webpack has built-in support for JSON.'],
  ['file-loader', "Use an asset module: type: 'asset/resource'."],
  ['url-loader', "Use an asset module: type: 'asset'."],
  ['raw-loader', "Use an asset module: type: 'asset/source'."],
]);
