import { withExtensions, type BundlerDefinition } from '../definition';
import { looseConfigNames, webpack } from '../webpack/definition';

export const rspack: BundlerDefinition = {
  source: 'rspack',
  title: 'Rspack',
  package: '@rspack/core',
  oldestMajor: 1,
  ignoreComment: /(webpack|rspack)Ignore\s*:\s*true/,
  configs: {
    defaults: withExtensions('rspack.config', 'ts js mts mjs cts cjs'),
    names: looseConfigNames('rspack'),
    folders: webpack.configs.folders,
    companions: webpack.configs.companions,
  },
  cli: {
    package: '@rspack/cli',
    binaries: { rspack: 'build' },
    commands: {
      ...{ build: 'build', bundle: 'build', b: 'build' },
      ...{ serve: 'serve', server: 'serve', s: 'serve', dev: 'serve' },
      ...{ preview: 'other', p: 'other' },
    },
    actions: { build: ['build'], watch: ['build', '--watch'], serve: ['serve'] },
    switches: ['watch', 'analyze'],
    // Rspack 2 takes one value for each flag, and earlier releases take several.
    lists: ['env'],
    short: { c: 'config', m: 'mode', w: 'watch', h: 'help', v: 'version' },
    takesEnv: true,
    setsNodeEnv: true,
    reloadsConfig: false,
  },
};
