// Folders as they would be if the overlay were on disk.
import fs from 'node:fs';
import path from 'node:path';
import type TS from 'typescript';
import { readDirectory, type Folders } from '../../../patches/typescript';
import { ancestors, canonicalPath } from '../../../project/paths';

interface Entries {
  files: string[];
  directories: string[];
}

export class ProjectListing {
  /** For each folder above an added file, what the folder gains. */
  private readonly gains = new Map<string, { files: Set<string>; directories: Set<string> }>();
  private readonly removed: Set<string>;
  private readonly aboveRemoved: Set<string>;

  /** @param key Equal for two spellings of one path. */
  constructor(
    private readonly ts: typeof TS,
    private readonly sys: TS.System,
    private readonly key: (file: string) => string,
    added: string[] = [],
    removed: string[] = [],
  ) {
    for (const file of added) {
      for (const entry of ancestors(file).slice(0, -1)) {
        const parent = key(path.dirname(entry));
        const gain = this.gains.get(parent) ?? { files: new Set(), directories: new Set() };
        gain[entry === file ? 'files' : 'directories'].add(path.basename(entry));
        this.gains.set(parent, gain);
      }
    }
    this.removed = new Set(removed.map(key));
    this.aboveRemoved = new Set(removed.flatMap((file) => ancestors(path.dirname(file))).map(key));
  }

  private get isAsOnDisk(): boolean {
    return this.gains.size + this.removed.size === 0;
  }

  directoryExists(folder: string): boolean {
    if (this.isAsOnDisk) return this.sys.directoryExists(folder);
    const key = this.key(folder);
    if (this.gains.has(key)) return true;
    if (!this.aboveRemoved.has(key)) return this.sys.directoryExists(folder);
    const { files, directories } = this.entries(folder);
    return files.length + directories.length > 0;
  }

  getDirectories(folder: string): string[] {
    return this.isAsOnDisk ? this.sys.getDirectories(folder) : this.entries(folder).directories;
  }

  readDirectory(...args: Parameters<TS.System['readDirectory']>): string[] {
    const { sys } = this;
    if (this.isAsOnDisk) return sys.readDirectory(...args);
    const folders: Folders = {
      useCaseSensitiveFileNames: sys.useCaseSensitiveFileNames,
      entries: (folder) => this.entries(folder),
      realpath: (file) => sys.realpath?.(file) ?? file,
      directoryExists: (folder) => this.directoryExists(folder),
    };
    return readDirectory(this.ts, folders, args);
  }

  private entries(name: string): Entries {
    const folder = canonicalPath(name);
    const gain = this.gains.get(this.key(folder));
    const onDisk = this.sys.directoryExists(folder);
    const directories = onDisk ? this.sys.getDirectories(folder) : [];
    const files = (onDisk ? fs.readdirSync(folder) : []).filter((entry) => {
      const file = path.join(folder, entry);
      return this.sys.fileExists(file) && !this.removed.has(this.key(file));
    });
    const kept = directories.filter((entry) => this.directoryExists(path.join(folder, entry)));
    return {
      files: [...new Set([...files, ...(gain?.files ?? [])])].sort(),
      directories: [...new Set([...kept, ...(gain?.directories ?? [])])].sort(),
    };
  }
}
