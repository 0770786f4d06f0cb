import { isScript } from '../../project/configs';
import { Disk } from '../../project/disk';
import { isConfig } from '../typescript/configs';
import { Outdated, type Host } from '../tool';
import type { FileConfig } from './linter';

/** Past this many changed files, a new process is quicker than showing each to the parser. */
const MAX_FILES_TO_SHOW = 20;

/**
 * Keeps typescript-eslint's programs current. It watches no files: it sees each file as it was last
 * parsed, or else as first read from disk. So whatever changes is put through the parser.
 */
export class TypedPrograms {
  /** The files whose text in the programs may differ from that on disk. */
  private readonly shown = new Map<string, string | undefined>();
  private started = false;

  constructor(private readonly host: Host<unknown>) {}

  /** Call with every text that is linted. */
  parsed(file: string, text: string): void {
    this.started = true;
    this.shown.set(file, text);
  }

  /** @param matters Whether a file or folder could be part of a program. */
  async diskChanged(
    files: string[],
    createdOrDeleted: string[],
    matters: (file: string) => Promise<boolean>,
  ): Promise<void> {
    if (!this.started) return;
    if (files.some(isConfig)) throw new Outdated();
    for (const file of createdOrDeleted) {
      if (await matters(file)) throw new Outdated();
    }
    let count = 0;
    for (const file of files.filter((changed) => isScript(changed) && !this.shown.has(changed))) {
      if (!(await matters(file))) continue;
      if (++count > MAX_FILES_TO_SHOW) throw new Outdated();
      this.shown.set(file, undefined);
    }
  }

  /** Brings every file but `linted` up to date. */
  sync(linted: string, { parser, parserOptions }: FileConfig): void {
    const { overlay } = this.host;
    const disk = new Disk();
    for (const file of new Set([...overlay.keys(), ...this.shown.keys()])) {
      if (file === linted || !isScript(file)) continue;
      const text = overlay.get(file)?.text ?? disk.text(file);
      const seen = this.shown.has(file) ? this.shown.get(file) : disk.text(file);
      try {
        if (text !== undefined && text !== seen)
          parser?.parseForESLint?.(text, { ...parserOptions, filePath: file });
      } catch {
        // It does not parse, or is in no project. The program has taken its text in the first case.
      }
      if (overlay.has(file)) this.shown.set(file, text);
      else this.shown.delete(file);
    }
  }
}
