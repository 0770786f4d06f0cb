// Neither webpack nor Rspack can be given a plugin from outside a project's config. Both apply
// NodeEnvironmentPlugin to each new compiler before the config's plugins, so that one is wrapped.
import { editModuleSource, expose, onModuleLoad, versionOf } from './module-loading';
import { around, probe, type Patch, type Warn } from './patch';

export const WEBPACK_COMPILERS: Patch = {
  target: 'webpack',
  part: 'NodeEnvironmentPlugin',
  testedOn: ['4.47', '5.75', '5.114'],
  purpose: 'observe it',
};

export const RSPACK_COMPILERS: Patch = {
  target: 'Rspack',
  part: 'NodeEnvironmentPlugin',
  testedOn: ['1.0', '1.7', '2.3'],
  purpose: 'observe it',
};

type Listener = (compiler: never, version: string) => void;
type Plugin = { prototype?: object } | undefined;

const WEBPACK = /[\\/]lib[\\/]node[\\/]NodeEnvironmentPlugin\.js$/;
const RSPACK = /rspack(?:[\\/]|-canary[\\/])core[\\/]dist[\\/]index\.js$/;

export function onWebpackCompiler(listener: Listener, warn: Warn): void {
  const wrap = wrapper(WEBPACK_COMPILERS, listener, warn);
  onModuleLoad(WEBPACK, (plugin, file) => wrap(plugin as Plugin, file), warn);
}

export function onRspackCompiler(listener: Listener, warn: Warn): void {
  const wrap = wrapper(RSPACK_COMPILERS, listener, warn);
  const loaded = (rspack: unknown, file: string): void =>
    wrap((rspack as { node?: Record<string, Plugin> }).node?.NodeEnvironmentPlugin, file);
  onModuleLoad(RSPACK, loaded, warn);

  // Rspack 2 is an ES module. It hands over its exports by importing itself.
  const epilogue = `\nimport * as __packwright from './index.js'; ${expose('rspack', loaded)}(__packwright, import.meta.url);`;
  editModuleSource(RSPACK, (source) =>
    source.includes('\nexport {') ? source + epilogue : source,
  );
}

function wrapper(patch: Patch, listener: Listener, warn: Warn) {
  // An ES module that is loaded with `require` is reported twice.
  const seen = new WeakSet<object>();
  return (plugin: Plugin, file: string): void => {
    const { prototype = {} } = plugin ?? {};
    if (seen.has(prototype)) return;
    seen.add(prototype);
    const version = versionOf(file);
    const applies = around(prototype, 'apply', (apply, [compiler]) => {
      apply();
      listener(compiler as never, version);
    });
    probe(patch, { applies, version }, warn);
  };
}
