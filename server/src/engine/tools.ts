import { BUNDLER_TOOLS } from '../bundlers/tools';
import { CONFIG_KINDS } from '../configs/kinds';
import { scripts } from '../configs/scripts/tool';
import { biomeFormatter, biomeLinter } from '../tools/biome/tool';
import { eslint } from '../tools/eslint/tool';
import { oxlint } from '../tools/oxlint/tool';
import { prettier } from '../tools/prettier/tool';
import { stylelint } from '../tools/stylelint/tool';
import type { Tool } from '../tools/tool';
import { typescript } from '../tools/typescript/tool';

/** Every tool, in the order in which their fixes are applied. */
export const TOOLS: readonly Tool[] = [
  typescript,
  oxlint,
  biomeLinter,
  eslint,
  stylelint,
  scripts,
  ...BUNDLER_TOOLS,
  ...CONFIG_KINDS,
  biomeFormatter,
  prettier,
];
