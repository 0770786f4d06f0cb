export const BOM = '\uFEFF';

/** A file's text. The byte-order mark is kept apart, so that no position has to count it. */
export interface Contents {
  readonly text: string;
  readonly bom: boolean;
}

/** One version of one document. A change makes a new snapshot, so identity tells versions apart. */
export interface Snapshot extends Contents {
  /** Absolute and canonical. An untitled document is given a path in the workspace. */
  readonly file: string;
  /** The file is to count as missing, although it is on disk. Its text is empty. */
  readonly absent?: boolean;
}

/** The texts that stand in for files on disk, by path: unsaved documents, or staged files. */
export type Overlay = ReadonlyMap<string, Snapshot>;

export function splitBom(raw: string): Contents {
  const bom = raw.startsWith(BOM);
  return { text: bom ? raw.slice(1) : raw, bom };
}

export function joinBom({ text, bom }: Contents): string {
  return bom ? BOM + text : text;
}

export function sameContents(a: Contents, b: Contents): boolean {
  return a.text === b.text && a.bom === b.bom;
}

export function withSnapshot(overlay: Overlay, snapshot: Snapshot): Overlay {
  return new Map(overlay).set(snapshot.file, snapshot);
}
