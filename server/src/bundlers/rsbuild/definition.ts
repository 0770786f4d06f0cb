import { configNames, withExtensions, type BundlerDefinition } from '../definition';

export const rsbuild: BundlerDefinition = {
  source: 'rsbuild',
  title: 'Rsbuild',
  package: '@rsbuild/core',
  oldestMajor: 1,
  ignoreComment: /(webpack|rspack)Ignore\s*:\s*true/,
  configs: {
    defaults: withExtensions('rsbuild.config', 'ts js mts mjs cts cjs'),
    names: configNames('rsbuild'),
    optional: true,
  },
  cli: {
    package: '@rsbuild/core',
    binaries: { rsbuild: 'serve' },
    commands: { build: 'build', dev: 'serve', preview: 'other', inspect: 'other' },
    actions: { build: ['build'], watch: ['build', '--watch'], serve: ['dev'] },
    switches: ['watch', 'source-map', 'strict-port'],
    short: { c: 'config', m: 'mode', r: 'root', w: 'watch', h: 'help', v: 'version' },
    root: 'flag',
    takesEnv: false,
    setsNodeEnv: true,
    reloadsConfig: true,
  },
};
