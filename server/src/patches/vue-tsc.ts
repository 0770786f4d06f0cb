// The way to create Vue's language plugins changes with most releases, so vue-tsc creates them. It is
// run up to the point where it would hand them to `tsc`.
import { createRequire } from 'node:module';
import type TS from 'typescript';
import { codeOf } from '../core/errors';
import { fail, probe, type Patch } from './patch';

export const VUE_TSC: Patch = {
  target: 'vue-tsc',
  part: "how it uses Volar's runTsc and transformDiagnostic",
  testedOn: ['2.0', '3.4'],
  purpose: 'check the types of Vue components',
};

export interface LanguagePlugin {
  typescript?: { extraFileExtensions: TS.FileExtensionInfo[] };
}

type CreatePlugins = (
  ts: typeof TS,
  options: object,
) => LanguagePlugin[] | { languagePlugins: LanguagePlugin[] };

export interface VueTsc {
  createPlugins(ts: typeof TS, options: object): LanguagePlugin[];
  /** Moves a diagnostic from generated code to the component's own text. */
  transformDiagnostic: (
    language: unknown,
    diagnostic: TS.Diagnostic,
    program: TS.Program | undefined,
    isTsc: boolean,
  ) => TS.Diagnostic | undefined;
}

/** @param tsc The path that vue-tsc is told to run. It never gets that far. */
export function loadVueTsc(entry: string, tsc: string, version?: string): VueTsc {
  const check = (applies: boolean): boolean => probe(VUE_TSC, { applies, version }, fail);
  const load = (module: string, name: string): Record<string, unknown> => {
    let exported: Record<string, unknown> = {};
    try {
      exported = createRequire(entry)(module) as typeof exported;
    } catch (error) {
      // A missing dependency of its own is a broken install, and Node's message says which it is.
      if (codeOf(error) !== 'MODULE_NOT_FOUND' || module === entry) throw error;
    }
    check(typeof exported[name] === 'function');
    return exported;
  };

  const captured: CreatePlugins[] = [];
  const capture = (_tsc: string, _extensions: unknown, create: CreatePlugins): void =>
    void captured.push(create);
  check(Reflect.set(load('@volar/typescript/lib/quickstart/runTsc', 'runTsc'), 'runTsc', capture));
  (load(entry, 'run').run as (tsc: string) => void)(tsc);
  check(captured.length > 0);

  const { transformDiagnostic } = load(
    '@volar/typescript/lib/node/transform',
    'transformDiagnostic',
  );
  return {
    createPlugins(ts, options) {
      const made = captured[0]?.(ts, options) ?? [];
      return Array.isArray(made) ? made : made.languagePlugins;
    },
    transformDiagnostic: transformDiagnostic as VueTsc['transformDiagnostic'],
  };
}
