import type { Builder } from './observing/builder';
import { builder as rsbuild } from './rsbuild/build/builder';
import { builder as rspack } from './rspack/build/builder';
import { builder as vite } from './vite/build/builder';
import { builder as webpack } from './webpack/build/builder';

/** Where a config could belong to several, the first one builds it. */
export const BUILDERS: readonly Builder[] = [vite, rsbuild, rspack, webpack];
