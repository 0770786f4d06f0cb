import type { ProgramPackage } from '../program/configs';

export const BIOME: ProgramPackage = {
  name: '@biomejs/biome',
  title: 'Biome',
  bin: 'bin/biome',
  configNames: ['biome.json', 'biome.jsonc', '.biome.json', '.biome.jsonc'],
  otherInputs: [
    ...['.gitignore', '.ignore', '.editorconfig'],
    // These turn on rules, and tell them what is declared.
    ...['package.json', 'pnpm-workspace.yaml', 'tsconfig.json', 'turbo.json', 'turbo.jsonc'],
  ],
  variables: /^BIOME_/,
};
