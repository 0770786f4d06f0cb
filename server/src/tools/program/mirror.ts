import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { joinBom, type Overlay, type Snapshot } from '../../core/snapshot';
import { Disk } from '../../project/disk';
import { readBytes, readSnapshot } from '../../project/files';
import { kindOf } from '../../project/read-set';
import { isGitIgnored } from '../../project/ignore';
import { ancestors, isInside } from '../../project/paths';
import { stampOf } from '../../project/stamps';
import { explainWriteError } from '../../project/write/errors';
import { isRunning } from '../../project/write/temporary';

/** For each name in a folder of the mirror: what it was made from, or that folder's own record. */
type Made = Map<string, Made | string>;

const PREFIX = 'packwright-mirror-';

/** Sources and configs. They are copied, because a linter would resolve their imports from a link's target. */
const COPIED =
  /\.([cm]?[jt]sx?|json[c5]?|vue|svelte|astro|s?css|html?|g(raph)?ql|grit|ya?ml|toml)$|ignore$|^\.(editorconfig|git)$/i;

/** More than a file system's block, so that appending it needs new space. */
const PROBE_BYTES = 2 ** 17;

/**
 * A stand-in for the project in the temporary folder, where a command line can read unsaved text
 * and write its fixes. The folders on the way to a text are real, and their sources are copies. All
 * else is a link, so a run here must name its files and never walk. Where no link can lead to the
 * project, as on a network share under Windows, files are copied and folders without sources are empty.
 */
export class Mirror {
  readonly root: string;
  private readonly home: string;
  private readonly made: Made = new Map();
  /** Without links, a tool that looks beyond the sources would not find the project as it is. */
  readonly hasLinks: boolean;

  constructor(private readonly base: string) {
    const temporary = fs.realpathSync.native(os.tmpdir());
    removeAbandoned(temporary);
    this.home = fs.mkdtempSync(path.join(temporary, `${PREFIX}${process.pid}-`));
    this.root = path.join(this.home, path.basename(base) || 'root');
    fs.mkdirSync(this.root);
    this.hasLinks = canLink(base, `${this.root}-link`);
    const modules = this.hasLinks && new Disk().findUp(path.dirname(base), ['node_modules']);
    if (modules) fs.symlinkSync(modules, path.join(this.home, 'node_modules'), 'junction');
  }

  pathOf(file: string): string {
    return path.join(this.root, path.relative(this.base, file));
  }

  /**
   * Makes the mirror show the project as it is now, with `texts` laid over it.
   *
   * @param whole A folder whose sources are all copied, for rules that follow imports: through a
   * link, an import would lead to the saved file and never back to the text.
   */
  show(texts: Overlay, whole?: string): void {
    const needed = new Map<string, Set<string>>();
    for (const file of texts.keys()) {
      for (const step of ancestors(file)) {
        const names = needed.get(path.dirname(step)) ?? new Set<string>();
        if (step === this.base || names.has(path.basename(step))) break;
        needed.set(path.dirname(step), names.add(path.basename(step)));
      }
    }
    const disk = new Disk();
    const originOf = (file: string): string => {
      const text = texts.get(file);
      if (text) return text.absent ? 'missing' : 'text';
      if (needed.has(file)) return 'folder';
      // The temporary folder may lie inside the project.
      if (path.basename(file).startsWith(PREFIX)) return 'missing';
      const kind = kindOf(file);
      if (kind === 'folder' && !this.hasLinks)
        return this.holdsSources(file, disk) ? 'folder' : 'hollow';
      if (kind === 'folder')
        return whole && isInside(whole, file) && this.holdsSources(file, disk) ? 'folder' : 'link';
      if (kind === 'missing') return kind;
      return stampOf(file);
    };

    const update = (folder: string, made: Made): void => {
      const names = [...disk.list(folder), ...(needed.get(folder) ?? []), ...made.keys()];
      for (const name of new Set(names)) {
        const file = path.join(folder, name);
        const [was, origin] = [made.get(name), originOf(file)];
        const isKept = origin === 'folder' ? was instanceof Map : origin === was;
        if (!isKept || origin === 'text') {
          if (was) remove(this.pathOf(file));
          made.delete(name);
          this.create(file, origin, texts);
          made.set(name, origin === 'folder' ? new Map() : origin);
        }
        const inner = made.get(name);
        if (inner instanceof Map) update(file, inner);
      }
    };
    update(this.base, this.made);
  }

  /**
   * The text that a tool has written for `file`. On a full disk, a tool may leave half of it and
   * still print its report. Whatever cut that write short also stops the file from growing now.
   */
  readBack(file: string): Snapshot {
    const place = this.pathOf(file);
    const snapshot = { ...readSnapshot(place), file };
    const { size } = fs.statSync(place);
    writing(() => fs.appendFileSync(place, Buffer.alloc(PROBE_BYTES, ' ')));
    fs.truncateSync(place, size);
    return snapshot;
  }

  remove(): void {
    remove(this.home);
  }

  private create(file: string, origin: string, texts: Overlay): void {
    const place = this.pathOf(file);
    const text = texts.get(file);
    writing(() => {
      if (origin === 'missing') return;
      if (origin === 'folder' || origin === 'hollow') fs.mkdirSync(place);
      else if (origin === 'link') fs.symlinkSync(file, place, 'junction');
      // Never through a link, as one could where two names differ only in case.
      else if (text) fs.writeFileSync(place, Buffer.from(joinBom(text)), { flag: 'wx' });
      else reflect(file, place);
    });
  }

  private holdsSources(folder: string, disk: Disk): boolean {
    return (
      !/^(\.|node_modules$)/.test(path.basename(folder)) &&
      !fs.lstatSync(folder).isSymbolicLink() &&
      !isGitIgnored(path.join(folder, 'index.js'), { root: this.base, disk })
    );
  }
}

/** A junction to a mapped drive can be made, but not followed. */
function canLink(folder: string, place: string): boolean {
  try {
    fs.symlinkSync(folder, place, 'junction');
    const leadsThere = kindOf(place) === 'folder';
    fs.unlinkSync(place);
    return leadsThere;
  } catch {
    return false;
  }
}

/**
 * Puts a file's real content at `place`, since a plugin may read any file. One that cannot be read
 * or linked is left out: a tool must fail on it, and not take it for empty.
 */
function reflect(file: string, place: string): void {
  const link = (): boolean => succeeds(() => fs.symlinkSync(file, place, 'file'));
  // Windows lets few users link a file.
  if (!COPIED.test(path.basename(file)) && link()) return;
  let bytes: Buffer;
  try {
    bytes = readBytes(file);
  } catch {
    link();
    return;
  }
  fs.writeFileSync(place, bytes, { flag: 'wx' });
}

function succeeds(act: () => void): boolean {
  try {
    act();
    return true;
  } catch {
    return false;
  }
}

function writing(act: () => void): void {
  try {
    act();
  } catch (cause) {
    throw new Error(explainWriteError(cause, `a temporary copy in ${os.tmpdir()}`), { cause });
  }
}

/** Removes a link, and never what it leads to. */
function remove(place: string): void {
  fs.rmSync(place, { recursive: true, force: true, maxRetries: 3 });
}

/** Workers are killed, so one that is at work cannot tidy up. */
function removeAbandoned(temporary: string): void {
  for (const name of fs.readdirSync(temporary).filter((entry) => entry.startsWith(PREFIX))) {
    try {
      if (!isRunning(Number.parseInt(name.slice(PREFIX.length), 10)))
        remove(path.join(temporary, name));
    } catch {
      // It is another user's, or another worker is removing it.
    }
  }
}
