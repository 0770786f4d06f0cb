import type { Tool } from '../../tools/tool';
import { transpilerTool } from '../transpilers/tool';

/** The kinds of config that are no bundler's. Those are in bundlers/. */
export const CONFIG_KINDS: readonly Tool[] = (
  ['babel', 'postcss', 'swc', 'browserslist'] as const
).map(transpilerTool);
