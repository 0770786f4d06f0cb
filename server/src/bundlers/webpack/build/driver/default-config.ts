// The config for a project that has none. It is only ever given to the bundled webpack.
import fs from 'node:fs';
import path from 'node:path';
import type { Configuration, WebpackPluginInstance } from 'webpack';
import { isModuleScript, tagsIn } from '../../../../formats/html';
import { relativePath } from '../../../../project/paths';
import { loadPackage, resolveInPackage } from '../../../../project/tool-package';
import type { Defaults, DriverJob } from './job';

export function defaultConfig(job: DriverJob, defaults: Defaults): Configuration {
  const { cwd, action } = job;
  const { script } = defaults;
  const page = usablePage(defaults);
  const settings = ['tsconfig.json', 'jsconfig.json']
    .map((name) => path.join(cwd, name))
    .find((file) => fs.existsSync(file));
  const transpile = { loader: path.join(__dirname, 'transpile.loader.js'), options: { settings } };

  /** A page that loads no script of the project gets the entry. */
  const template = (html: string, { resource }: { resource: string }): string => {
    if (resource !== page || !script || hasOwnScript(resource, html)) return html;
    const tag = `<script defer src="./${relativePath(path.dirname(page), script)}"></script>`;
    return html.replace(/<\/body\s*>|$/i, (end) => tag + end);
  };

  return {
    mode: action === 'build' ? 'production' : 'development',
    entry: { main: page ?? script ?? [] },
    // Nothing is cleaned: the user has not said that dist/ holds only what is built.
    output: {
      path: path.join(cwd, 'dist'),
      html: !page,
      htmlFilename: 'index.html',
      // A dev server's client gives the page's own chunk a script, which needs a name of its own.
      ...(action === 'serve' && { filename: '[name].[id].js' }),
    },
    devtool: 'source-map',
    // webpack's own minifier keeps the styles and the page. Its output for React 19 renders nothing.
    optimization: { minimizeOptions: { javascript: false }, minimizer: [terser(job), '...'] },
    resolve: {
      extensions: ['.ts', '.tsx', '.js', '.jsx', '.mts', '.mjs', '.json', '.wasm'],
      extensionAlias: {
        '.js': ['.js', '.ts', '.tsx'],
        '.jsx': ['.jsx', '.tsx'],
        '.mjs': ['.mjs', '.mts'],
        '.cjs': ['.cjs', '.cts'],
      },
      tsconfig: settings ?? false,
    },
    module: {
      parser: { html: { template } },
      rules: [
        // Seen alone, a file cannot tell whether a name that it re-exports is only a type.
        { test: /\.([cm]?ts|tsx)$/, use: transpile, parser: { reexportExportsPresence: false } },
        { test: /\.jsx$/, use: transpile },
        { test: /\.m?js$/, exclude: /[\\/]node_modules[\\/]/, use: transpile },
        { test: /\.m?js$/, resolve: { fullySpecified: false } },
        {
          test: /\.(a?png|jpe?g|gif|svg|webp|avif|ico|bmp|woff2?|[ot]tf|eot|mp[34]|webm|ogg|wav)$/i,
          type: 'asset/resource',
        },
      ],
    },
  };
}

function terser({ webpack }: DriverJob): WebpackPluginInstance {
  const from = path.dirname(resolveInPackage(webpack, 'package.json'));
  const Minimizer = loadPackage({ ...webpack, name: 'minimizer-webpack-plugin', from }) as {
    new (options: object): WebpackPluginInstance;
    terserMinify: unknown;
  };
  return new Minimizer({ minify: Minimizer.terserMinify });
}

/** A page outside src/ may refer to the build's output, and then can't be an entry. */
function usablePage({ page, script }: Defaults): string | undefined {
  if (!page || !script || path.dirname(page) === path.dirname(script)) return page;
  const html = fs.readFileSync(page, 'utf8');
  const forOutput = hasOwnScript(page, html) && !/\bsrc\/index\b/.test(html);
  return forOutput || html.includes('%PUBLIC_URL%') ? undefined : page;
}

/** Whether the page loads a script of the project, or has a module written in it. */
function hasOwnScript(file: string, text: string): boolean {
  return tagsIn({ file, text }).some((tag) => {
    const src = tag.attributes.get('src')?.value;
    if (tag.name === 'script' && src) return !/^([a-z]+:|\/\/)/i.test(src);
    return (
      isModuleScript(tag) && !!tag.body && text.slice(tag.body.start, tag.body.end).trim() !== ''
    );
  });
}
