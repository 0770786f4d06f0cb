import type { Attach } from './observing/builder';
import { attach as rspack } from './rspack/build/attach';
import { attach as vite } from './vite/build/attach';
import { attach as webpack } from './webpack/build/attach';

/** Rsbuild needs none of its own, because it builds with Rspack. */
export const ATTACH: readonly Attach[] = [webpack, vite, rspack];
