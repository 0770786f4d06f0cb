import type { BundlerDefinition } from './definition';
import { rsbuild } from './rsbuild/definition';
import { rspack } from './rspack/definition';
import { vite } from './vite/definition';
import { webpack } from './webpack/definition';

export const BUNDLERS: readonly BundlerDefinition[] = [webpack, vite, rspack, rsbuild];
