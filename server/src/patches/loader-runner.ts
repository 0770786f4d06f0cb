// webpack keeps only what the last loader returns, and has no hook between two loaders.
import { probe, type Patch, type Warn } from './patch';

export const LOADER_CALLS: Patch = {
  target: 'webpack',
  part: 'how it runs loaders',
  testedOn: ['4.47', '5.75', '5.114'],
  purpose: 'see what each loader was given, and may put a loader error on the wrong line',
};

/** What one loader was given. */
export interface LoaderInput {
  /** The loader's file. */
  loader: string;
  text: string;
  map?: unknown;
}

interface Loader {
  path: string;
  normal?: unknown;
}

/**
 * Records the calls of one module's loaders, if `wanted` says so for their number.
 * @param context The loader context, before the first loader has run.
 * @returns A function that gives the calls in order, once the loaders have run.
 */
export function recordLoaderInputs(
  context: { loaders: Loader[] },
  wanted: (count: number) => boolean,
  warn: Warn,
): () => LoaderInput[] {
  let inputs: LoaderInput[] | undefined;
  // The loader runner assigns the list later, and each loader's function later still.
  onAssignment(context, 'loaders', (loaders) => {
    const recorded = (inputs = []);
    for (const loader of wanted(loaders.length) ? loaders : []) {
      onAssignment(loader, 'normal', (run) => spy(run, loader.path, recorded));
    }
    return loaders;
  });
  return () => {
    probe(LOADER_CALLS, { applies: inputs !== undefined }, warn);
    return inputs ?? [];
  };
}

function spy(run: unknown, loader: string, inputs: LoaderInput[]): unknown {
  if (typeof run !== 'function') return run;
  return new Proxy(run, {
    apply(target, context, args: unknown[]) {
      const [content, map] = args;
      const isText =
        typeof content === 'string' || (Buffer.isBuffer(content) && !content.includes(0));
      inputs.push({ loader, text: isText ? content.toString() : '', map });
      return Reflect.apply(target, context, args) as unknown;
    },
  });
}

function onAssignment<T extends object, Key extends keyof T>(
  object: T,
  key: Key,
  replace: (value: T[Key]) => T[Key],
): void {
  let current = object[key];
  Object.defineProperty(object, key, {
    configurable: true,
    enumerable: true,
    get: () => current,
    set: (value: T[Key]) => (current = replace(value)),
  });
}
