import type { Tool } from '../../tools/tool';
import { babel } from './babel/tool';
import { browserslist } from './browserslist/tool';
import { postcss } from './postcss/tool';
import { rsbuild } from './rsbuild/tool';
import { swc } from './swc/tool';
import { vite } from './vite/tool';
import { rspack } from './webpack/rspack/tool';
import { webpack } from './webpack/tool';

export const CONFIG_KINDS: readonly Tool[] = [
  webpack,
  vite,
  rspack,
  rsbuild,
  babel,
  postcss,
  swc,
  browserslist,
];
