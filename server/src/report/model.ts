// What is in a bundle. It is JSON, shared by the worker, the server and the report's page.

export interface Report {
  /** The project's name. */
  title: string;
  builder: string;
  assets: ReportAsset[];
  modules: ReportModule[];
  duplicates: Duplicate[];
  imports: ImportCost[];
  /** False where webpack did not look for unused exports, as in development. */
  treeShaken: boolean;
  minified: boolean;
  /** The last build's sizes, by asset key and by module name. */
  previous?: { assets: [string, number][]; modules?: [string, number][] };
}

export interface Sizes {
  /** The modules' code as the loaders left it, before tree shaking. */
  raw: number;
  /** As written to the asset. */
  minified: number;
  gzip: number;
}

export interface ReportAsset extends Sizes {
  name: string;
  key: string;
  chunk?: string;
  load: 'initial' | 'lazy' | 'other';
  /** The rest of the asset is the bundler's own code. */
  parts: Part[];
}

/** One module's share of one asset. Modules are named by their index in `Report.modules`. */
export interface Part extends Sizes {
  module: number;
  /** The module into whose scope it was concatenated. */
  host?: number;
}

export interface ReportModule {
  /** For a file, its path relative to the project. */
  name: string;
  file?: string;
  /** Such as `react 19.0.0`. */
  package?: string;
  /** The entry point that starts here. */
  entry?: string;
  /** The last import in the shortest chain from an entry. */
  importer?: { module: number; request: string; lazy: boolean };
  /** Why tree shaking had to keep all of it. */
  untrimmed?: string;
}

export interface Duplicate {
  name: string;
  copies: { version: string; folder: string; minified: number; module: number }[];
}

/** What a file's imports of one package bring into the bundle, with the package's own imports. */
export interface ImportCost extends Omit<Sizes, 'raw'> {
  file: string;
  request: string;
  modules: number;
  lazy: boolean;
  /** How many other files of the project import the same. */
  sharedWith: number;
}

export function sizesByModule({ assets, modules }: Report): Map<string, number> {
  const sizes = new Map<string, number>();
  for (const { module, minified } of assets.flatMap((asset) => asset.parts)) {
    const name = modules[module]?.name ?? '';
    sizes.set(name, (sizes.get(name) ?? 0) + minified);
  }
  return sizes;
}

/** The chain of imports from an entry to the module at `index`. */
export function importChain({ modules }: Report, index: number): number[] {
  const chain = [];
  for (let at: number | undefined = index; at !== undefined; at = modules[at]?.importer?.module) {
    chain.push(at);
  }
  return chain.reverse();
}

/** From the page to the editor: show a file, at an import if `request` is given. */
export interface OpenMessage {
  file: string;
  request?: string;
}

export interface Asset {
  /** Where it is written. A dev server keeps it in memory. */
  file: string;
  /** Stays the same from build to build, although the hash in its name does not. */
  key: string;
  size: number;
  /** The same as `size` for formats that are compressed already. */
  gzip: number;
  /** `other` is for a file that belongs to no chunk, such as an image, a page or a source map. */
  load: 'initial' | 'lazy' | 'other';
  /** Its size in the last build: null if that did not have it, absent if there was no such build. */
  before?: number | null;
}
