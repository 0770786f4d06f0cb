import path from 'node:path';
import { parse } from 'jsonc-parser';
import { isRecord } from '../../core/errors';
import type { Disk } from '../../project/disk';

/** A tool that is reached through its package's command line. */
export interface ProgramPackage {
  name: string;
  title: string;
  /** The launcher's path in the package. */
  bin: string;
  configNames: readonly string[];
  /** The names of the other files that bear on a result, such as ignore files. */
  otherInputs: readonly string[];
  /** Matches the names of the environment variables that it reads. */
  variables: RegExp;
}

/** A config's mention of another file: one that it extends or imports, or a plugin. */
const MENTION = /(?<=["'])[\w.@/-]+\.(?:jsonc?|[cm]?[jt]s|grit)(?=["'])/g;

/** The configs for the files in `folder`, nearest first, and then the files that they name. */
export function configsOf(
  folder: string,
  { configNames }: ProgramPackage,
  { config }: { config?: string },
  disk: Disk,
): string[] {
  const files = new Set(config ? [config] : disk.findAllUp(folder, configNames));
  for (const file of files) {
    for (const mentioned of mentionsIn(file, disk)) files.add(mentioned);
  }
  return [...files];
}

/** Whether a config is code or loads code, which may read anything. */
export function runsCode(config: string, disk: Disk): boolean {
  return !/\.(jsonc?|grit)$/.test(config) || /\bjsPlugins\b/.test(disk.text(config) ?? '');
}

/** A config in JSON with comments, as far as it parses. */
export function parseConfig(text: string | undefined): Record<string, unknown> {
  const value: unknown = parse(text ?? '', [], { allowTrailingComma: true });
  return isRecord(value) ? value : {};
}

function mentionsIn(file: string, disk: Disk): string[] {
  return disk.once(`mentions ${file}`, () => {
    const text = disk.text(file) ?? '';
    // In JSON, the other paths are those of sources.
    const { extends: bases, plugins, jsPlugins } = /\.jsonc?$/.test(file) ? parseConfig(text) : {};
    const naming = /\.jsonc?$/.test(file)
      ? JSON.stringify([bases, plugins, jsPlugins])
      : (text.match(/(?:from|import|jsPlugins:)\s*(?:\[[^\]]*\]|["'].*)/g) ?? []).join();
    return (naming.match(MENTION) ?? []).flatMap(
      (name) => disk.find(path.dirname(file), [name]) ?? [],
    );
  });
}
