// What the well-known loaders take and give, which no schema says.
import { memberNames } from '../../../configs/evaluate/builtin-packages';
import { get } from '../../../configs/evaluate/values';
import type { Loader } from './loaders';

export const EXTRACT_LOADER = 'mini-css-extract-plugin';

/** They take what css-loader gives, and get it into the page. */
export const INJECTORS = ['style-loader', 'vue-style-loader', EXTRACT_LOADER];

/** The loader that compiles each language to CSS. */
export const PREPROCESSORS: Record<string, string | undefined> = {
  '.scss': 'sass-loader',
  '.sass': 'sass-loader',
  '.less': 'less-loader',
  '.styl': 'stylus-loader',
};

/** The order in which loaders are listed. Each works on what those of later rows give. */
const STAGES = [
  INJECTORS,
  ['css-loader', 'html-loader'],
  ['postcss-loader', 'resolve-url-loader'],
  ['sass-loader', 'less-loader', 'stylus-loader', 'markdown-loader', 'pug-html-loader'],
];

export function stageOf({ name = '', options }: Loader, chain: Loader[]): number | undefined {
  // With a parser for the language, PostCSS can also run before the preprocessor.
  const early = ['syntax', 'parser', 'config'].some(
    (key) => get(options, key) ?? get(options, 'postcssOptions', key),
  );
  if (name === 'postcss-loader' && (early || chain.filter((each) => each.name === name).length > 1))
    return undefined;
  const stage = STAGES.findIndex((names) => names.includes(name));
  return stage < 0 ? undefined : stage;
}

export function labelOf({ name = 'a loader', value }: Loader): string {
  const plugin = value.kind === 'import' ? memberNames(value).at(-2) : undefined;
  return name === EXTRACT_LOADER ? `${plugin ?? 'MiniCssExtractPlugin'}.loader` : name;
}
