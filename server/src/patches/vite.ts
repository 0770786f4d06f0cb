// Vite has no way to add a plugin from outside a project's config, and its exports can't be
// reassigned. So a line of code is put in front of the chunk that defines them.
import { editModuleSource, expose, versionOf } from './module-loading';
import { probe, type Patch, type Warn } from './patch';

export const VITE_FUNCTIONS: Patch = {
  target: 'Vite',
  part: 'the functions resolveConfig and buildEnvironment',
  testedOn: ['5.4', '6.4', '7.3', '8.4'],
  purpose: 'observe it',
};

/** Each takes one of Vite's functions, and returns the one to use in its place. */
export interface ViteWrappers<Resolve = never, Build = never> {
  resolveConfig(original: Resolve): unknown;
  build(original: Build): unknown;
}

const CHUNK = /vite.*[\\/]node[\\/]chunks[\\/][^\\/]+\.js$/;
/** Either sign finds the chunk, so the probe still runs when a release has changed the other. */
const SIGNS = ['\nasync function resolveConfig(', 'failed to load config from'];

/** @param wrappersFor Is called as each copy of Vite loads. */
export function patchVite(wrappersFor: (version: string) => ViteWrappers, warn: Warn): void {
  const patch = expose('vite', (url: string, replace: (wrappers: ViteWrappers) => void) => {
    const version = versionOf(url);
    try {
      replace(wrappersFor(version));
    } catch {
      // A name is gone, or is no longer that of a function declaration.
      probe(VITE_FUNCTIONS, { applies: false, version }, warn);
    }
  });
  // Function declarations are hoisted, so they are replaced before a namespace object copies them.
  const prologue = [
    `${patch}(import.meta.url, (wrappers) => {`,
    'resolveConfig = wrappers.resolveConfig(resolveConfig);',
    "if (typeof buildEnvironment === 'function') buildEnvironment = wrappers.build(buildEnvironment);",
    'else build = wrappers.build(build); });',
  ].join(' ');
  editModuleSource(CHUNK, (source) =>
    SIGNS.some((sign) => source.includes(sign)) ? prologue + source : source,
  );
}
