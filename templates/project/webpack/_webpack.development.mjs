// `npm start`: quick rebuilds, which reach the open page without a reload.
import ReactRefreshPlugin from '@pmmmwh/react-refresh-webpack-plugin'; // @if react
import { merge } from 'webpack-merge';
import { common } from './webpack.common.mjs';

export default merge(common('development'), {
  // Maps scripts and styles to their original lines, and is quick to make.
  devtool: 'cheap-module-source-map',
  stats: 'minimal',
  devServer: {
    hot: true,
    // @if single
    // Every unknown path gets the page, so that a router in the browser works.
    historyApiFallback: true,
    // @end
    // Requests to /api go to your back end, with no need for CORS.
    proxy: [
      {
        context: ['/api'],
        target: process.env.API_URL ?? 'http://localhost:3000',
        changeOrigin: true,
      },
    ],
  },
  // @if react
  // Components keep their state through an edit. The dev server has its own error overlay.
  plugins: [new ReactRefreshPlugin({ overlay: false })],
  // @end
});
