// The HTML that loads a config's bundles: html-webpack-plugin's templates, or a page written by hand.
import path from 'node:path';
import { unparsed, type SourceFile, type Span } from '../../../configs/evaluate/source';
import { get, is, listOf, propertiesOf, stringOf } from '../../../configs/evaluate/values';
import { tagsIn } from '../../../formats/html';
import type { Plugin, WebpackConfig } from './config';
import { perText } from './memo';
import { outputFolder } from './outputs';

export interface Page {
  source: SourceFile;
  /** The plugin whose template it is. */
  plugin?: Plugin;
  addresses: Address[];
}

/** A file of the project that a tag asks for. The place is within the quotes. */
export interface Address extends Span {
  url: string;
  /** The whole of its opening tag. */
  tag: Span & { name: string; text: string };
}

const LOADING_TAGS = ['script', 'link', 'img', 'source', 'video', 'audio'];
/** A URL of another site or of a fragment, or one that the template fills in. */
const NOT_A_FILE = /^([a-z][\w+.-]*:|\/\/|#|$)|[<>{}$%]/i;

export const pagesOf = perText(findPages);

function findPages(config: WebpackConfig): Page[] {
  const context = config.root ?? config.folder;
  const plugins = config.pluginsNamed('html-webpack-plugin');
  const read = (file: string, plugin?: Plugin): Page[] => {
    const text = config.project.files.stat(file)?.isFile() ? config.project.text(file) : undefined;
    const source = text === undefined ? undefined : unparsed(file, text);
    return source ? [{ source, plugin, addresses: addressesIn(source) }] : [];
  };
  if (plugins.length > 0) {
    return plugins.flatMap((plugin) => {
      const template = stringOf(get(plugin.options, 'template'));
      return template ? read(path.resolve(context, template), plugin) : [];
    });
  }
  const folders = [...(staticFolders(config) ?? []), outputFolder(config), context];
  const files = new Set(
    folders.flatMap((folder) => (folder ? path.join(folder, 'index.html') : [])),
  );
  return [...files].flatMap((file) => read(file)).slice(0, 1);
}

/** The folders that the dev server serves at its root. Nothing, if they are not known. */
export function staticFolders(config: WebpackConfig): string[] | undefined {
  const cwd = config.reading.script?.cwd ?? config.folder;
  const isOld = (config.toolchain.server?.major ?? 5) < 4;
  const setting = config.get('devServer', isOld ? 'contentBase' : 'static');
  if (config.reading.script?.args.some((arg) => /^--(static|content-base)/.test(arg)))
    return undefined;
  if (!setting || is(setting, true)) return [isOld ? cwd : path.join(cwd, 'public')];
  const folders = listOf(setting).map((item) =>
    get(item, 'publicPath')
      ? undefined
      : stringOf(item.kind === 'object' ? get(item, 'directory') : item),
  );
  return folders.every((folder) => folder !== undefined)
    ? folders.map((folder) => path.resolve(cwd, folder))
    : undefined;
}

function addressesIn(source: SourceFile): Address[] {
  return tagsIn(source).flatMap(({ name, attributes, start, end }) => {
    const url = attributes.get('src') ?? attributes.get('href');
    if (!LOADING_TAGS.includes(name) || !url || NOT_A_FILE.test(url.value)) return [];
    const tag = { source, start, end, name, text: source.text.slice(start, end) };
    return { source, url: url.value, tag, start: url.start, end: url.end };
  });
}

const OWN_ROUTES = /^(setupMiddlewares|on(Before|After)SetupMiddleware|before|after|writeToDisk)$/;

/** Whether the dev server may answer requests in ways that are not known. `others` also count. */
export function hasOwnRoutes(config: WebpackConfig, ...others: string[]): boolean {
  const server = config.get('devServer');
  const keys = propertiesOf(server).map(({ key }) => key);
  return [...others, ...keys.filter((key) => OWN_ROUTES.test(key))].some((key) =>
    config.get('devServer', key),
  );
}
