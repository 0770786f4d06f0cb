// What a bundler gives the report: its modules, their imports, and the assets that hold them.
import type { Asset } from './model';

export interface ModuleNode {
  name: string;
  file?: string;
  entry?: string;
  untrimmed?: string;
  imports: ModuleImport[];
}

export interface ModuleImport {
  request: string;
  /** The imported module, or the one behind a re-export that webpack skips. */
  target: ModuleNode;
  /** False where tree shaking found that nothing needs it. */
  active: boolean;
  lazy: boolean;
}

export interface ModuleGraph {
  nodes: ModuleNode[];
  assets: CapturedAsset[];
  treeShaken: boolean;
  /** Set only where no asset's `form` shows it. */
  minified?: boolean;
}

export interface CapturedAsset extends Omit<Asset, 'gzip'> {
  name: string;
  gzip: Promise<number> | number;
  chunk?: string;
  /** How its modules' code gets into it. `whole`: it is one module, such as an image. */
  form: 'minified' | 'plain' | 'eval' | 'whole';
  units: Unit[];
}

/** What a bundler generates code for at once: a module, or several that it has concatenated. */
export interface Unit {
  host: ModuleNode;
  /** `marker` is the name in the comment that the bundler puts in front of a member's code. */
  members: { node: ModuleNode; raw: number; marker: string }[];
  code: () => string;
  /** Its exports are added outside `code`, so nothing in it may be dropped as unused. */
  exported: boolean;
}
