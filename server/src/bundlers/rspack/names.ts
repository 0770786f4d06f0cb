// What Rspack has built in, by the package that does the same for webpack.
import { memberNames } from '../../configs/evaluate/builtin-packages';
import type { Imported } from '../../configs/evaluate/values';

export const RSPACK = '@rspack/core';

export const EQUIVALENT_PLUGINS = new Map([
  ['HtmlRspackPlugin', 'html-webpack-plugin'],
  ['CopyRspackPlugin', 'copy-webpack-plugin'],
  ['CssExtractRspackPlugin', 'mini-css-extract-plugin'],
  ['SwcJsMinimizerRspackPlugin', 'terser-webpack-plugin'],
  ['LightningCssMinimizerRspackPlugin', 'css-minimizer-webpack-plugin'],
]);

/** The name of the plugin that `imported` is, or has the loader of. */
export function rspackExport(imported: Imported): string | undefined {
  return imported.request === RSPACK
    ? memberNames(imported).findLast((name) => name !== 'loader')
    : undefined;
}
