// Parts of TypeScript up to 6 that are not in its public types.
import { createRequire } from 'node:module';
import type TS from 'typescript';
import { fail, probe, type Patch } from './patch';

const RELEASES = ['4.4', '5.0', '5.9', '6.0'];

export const PROGRAM_INTERNALS: Patch = {
  target: 'TypeScript',
  part: 'getProgramDiagnostics or forEachResolvedModule',
  testedOn: RELEASES,
  purpose: 'keep cached results for the files that an edit does not affect',
};

export const MATCH_FILES: Patch = {
  target: 'TypeScript',
  part: 'matchFiles',
  testedOn: RELEASES,
  purpose: 'include new unsaved or staged files in a project',
};

export const SYSTEM: Patch = {
  target: 'TypeScript',
  part: 'ts.sys',
  testedOn: ['5.4', '6.0'],
  purpose: 'show unsaved or staged text to svelte-check and astro check',
};

export interface Resolution extends Partial<TS.ResolvedModuleFull> {
  /** From 5.0. Before that, its members are on the resolution itself. */
  resolvedModule?: TS.ResolvedModuleFull;
  alternateResult?: string;
}

type OnResolution = (resolution: Resolution | undefined, name: string) => void;

export interface ProgramInternals {
  /** The errors about a file's place in the program, such as being outside `rootDir`. */
  diagnosticsOf(source: TS.SourceFile): TS.Diagnostic[];
  forEachImport(source: TS.SourceFile, visit: OnResolution): void;
  /** The folder of the package.json that decides its module format. */
  packageFolderOf(source: TS.SourceFile): string | undefined;
}

interface PrivateProgram extends TS.Program {
  getProgramDiagnostics?(source: TS.SourceFile): TS.Diagnostic[];
  forEachResolvedModule?(visit: OnResolution, source: TS.SourceFile): void;
}

interface PrivateSource extends TS.SourceFile {
  resolvedModules?: { forEach(visit: OnResolution): void };
  packageJsonScope?: { packageDirectory?: string };
}

/** Undefined if any is missing: a list of imports with gaps would let a stale result pass. */
export function internalsOf(
  program: PrivateProgram,
  version: string,
): ProgramInternals | undefined {
  const keepsImportsOnSources = /^(4\.|5\.[012]\.)/.test(version);
  const applies =
    program.getProgramDiagnostics !== undefined &&
    (keepsImportsOnSources || program.forEachResolvedModule !== undefined);
  if (!probe(PROGRAM_INTERNALS, { applies, version })) return undefined;
  return {
    diagnosticsOf: (source) => program.getProgramDiagnostics?.(source) ?? [],
    forEachImport(source: PrivateSource, visit) {
      if (keepsImportsOnSources) source.resolvedModules?.forEach(visit);
      else program.forEachResolvedModule?.(visit, source);
    },
    packageFolderOf: (source: PrivateSource) => source.packageJsonScope?.packageDirectory,
  };
}

export interface Folders {
  useCaseSensitiveFileNames: boolean;
  entries: (folder: string) => { files: string[]; directories: string[] };
  realpath: (file: string) => string;
  directoryExists: (folder: string) => boolean;
}

/** Does what `ts.sys.readDirectory` does, in folders that differ from those on disk. */
export function readDirectory(
  ts: typeof TS & { matchFiles?: (...args: unknown[]) => string[] },
  { useCaseSensitiveFileNames, entries, realpath, directoryExists }: Folders,
  [folder, extensions, exclude, include, depth]: Parameters<TS.System['readDirectory']>,
): string[] {
  probe(MATCH_FILES, { applies: ts.matchFiles !== undefined, version: ts.version }, fail);
  const patterns = [extensions, exclude, include, useCaseSensitiveFileNames];
  const walk = [process.cwd(), depth, entries, realpath, directoryExists];
  return ts.matchFiles?.(folder, ...patterns, ...walk) ?? [];
}

/** Replaces members of `ts.sys`, in the TypeScript that the module at `entry` imports. */
export function replaceSystem(entry: string, members: Partial<TS.System>): void {
  const { sys, version } = createRequire(entry)('typescript') as Partial<typeof TS>;
  const applies =
    sys !== undefined &&
    Object.entries(members).every(([name, member]) => Reflect.set(sys, name, member));
  probe(SYSTEM, { applies, version }, fail);
}
