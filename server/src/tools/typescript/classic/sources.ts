import type TS from 'typescript';
import type { Overlay } from '../../../core/snapshot';
import { readSnapshot } from '../../../project/files';
import { canonicalPath } from '../../../project/paths';
import { stampOf } from '../../../project/stamps';
import type { Host } from '../../tool';

interface Source {
  text: string | undefined;
  version: number;
  /** Of the file that `text` came from; missing if it came from the overlay. */
  stamp?: string;
}

/** The texts that the compiler sees. A version moves only when a text really differs. */
export class Sources {
  /** Moves whenever any text does. */
  version = 0;
  private readonly known = new Map<string, Source>();
  private overlay: Overlay = new Map();

  constructor(
    private readonly ts: typeof TS,
    private readonly host: Host<null>,
  ) {}

  /** Equal for two spellings of one file. */
  key(fileName: string): string {
    const file = canonicalPath(fileName);
    return this.ts.sys.useCaseSensitiveFileNames ? file : file.toLowerCase();
  }

  get(fileName: string): Source {
    const key = this.key(fileName);
    return this.known.get(key) ?? this.load(key, fileName);
  }

  isOpen(fileName: string): boolean {
    const source = this.known.get(this.key(fileName));
    return source !== undefined && source.stamp === undefined;
  }

  exists(fileName: string): boolean {
    return this.isOpen(fileName) ? !this.isAbsent(fileName) : this.ts.sys.fileExists(fileName);
  }

  isAbsent(fileName: string): boolean {
    return this.isOpen(fileName) && this.get(fileName).text === undefined;
  }

  /** Catches up with the host's overlay. */
  sync(): void {
    const [before, now] = [this.overlay, this.host.overlay];
    if (before === now) return;
    this.overlay = now;
    for (const file of before.keys()) {
      if (!now.has(file)) this.load(this.key(file), file);
    }
    for (const [file, { text, absent }] of now)
      this.put(this.key(file), absent ? undefined : text, undefined);
  }

  /** Looks at every file again: watchers name links, folders and real paths as they please. */
  refresh(): void {
    for (const [key, { stamp }] of this.known) {
      if (stamp !== undefined && stamp !== stampOf(key)) this.load(key, key);
    }
  }

  private load(key: string, fileName: string): Source {
    const stamp = stampOf(fileName);
    try {
      return this.put(key, readSnapshot(fileName).text, stamp);
    } catch {
      return this.put(key, undefined, stamp);
    }
  }

  private put(key: string, text: string | undefined, stamp: string | undefined): Source {
    const old = this.known.get(key);
    const version = !old ? 0 : old.text === text ? old.version : ++this.version;
    const source = { text, version, stamp };
    this.known.set(key, source);
    return source;
  }
}
