import { configNames, withExtensions, type BundlerDefinition } from '../definition';

export const vite: BundlerDefinition = {
  source: 'vite',
  title: 'Vite',
  package: 'vite',
  oldestMajor: 5,
  configs: {
    defaults: withExtensions('vite.config', 'js mjs ts cjs mts cts'),
    // Vitest's config is a Vite config with one more key.
    names: configNames('vite(st)?'),
    optional: true,
    otherSources: /\.(html|svelte)$/,
  },
  cli: {
    package: 'vite',
    binaries: { vite: 'serve' },
    commands: { build: 'build', dev: 'serve', serve: 'serve', preview: 'other', optimize: 'other' },
    actions: { build: ['build'], watch: ['build', '--watch'], serve: ['dev'] },
    switches: [
      ...['watch', 'app', 'emptyOutDir', 'clearScreen', 'cors', 'force', 'strictPort'],
      ...['experimentalBundle', 'bypass-lock'],
    ],
    short: { c: 'config', m: 'mode', w: 'watch', h: 'help', v: 'version' },
    root: 'operand',
    takesEnv: false,
    setsNodeEnv: false,
    reloadsConfig: true,
  },
};
