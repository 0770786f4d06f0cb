import fs from 'node:fs';
import path from 'node:path';
import { isRecord } from '../core/errors';
import { readSnapshot } from './files';
import { ancestors } from './paths';
import { stampOf } from './stamps';

export type Manifest = Record<string, unknown>;

/**
 * A view of the file system that asks each question once. It lives for one operation, such as a
 * request, a command or a burst of typing, so nothing has to clear it.
 */
export class Disk {
  private readonly answers = new Map<string, unknown>();

  /** Computes the answer to `question` once for this view. */
  once<T>(question: string, compute: () => T): T {
    if (!this.answers.has(question)) this.answers.set(question, compute());
    return this.answers.get(question) as T;
  }

  /** The names in a folder; none if it cannot be read. */
  list(folder: string): ReadonlySet<string> {
    return this.once(`list ${folder}`, () => new Set(attempt(() => fs.readdirSync(folder))));
  }

  text(file: string): string | undefined {
    return this.once(`text ${file}`, () => attempt(() => readSnapshot(file).text));
  }

  stamp(file: string): string {
    return this.once(`stamp ${file}`, () => stampOf(file));
  }

  realPath(file: string): string | undefined {
    return this.once(`real ${file}`, () => attempt(() => fs.realpathSync(file)));
  }

  /** The package.json in `folder`, if it is there and readable. */
  manifest(folder: string): Manifest | undefined {
    return this.once(`manifest ${folder}`, () => {
      const text = this.text(path.join(folder, 'package.json'));
      const value = text && attempt((): unknown => JSON.parse(text));
      return isRecord(value) ? value : undefined;
    });
  }

  /** The first of `names` that is in `folder`. */
  find(folder: string, names: readonly string[]): string | undefined {
    return this.once(`find ${folder} ${names.join()}`, () =>
      names.map((name) => path.join(folder, name)).find((file) => fs.existsSync(file)),
    );
  }

  /** Every match of `names` in `folder` and above, nearest first, one for each folder. */
  findAllUp(folder: string, names: readonly string[]): readonly string[] {
    return this.once(`find up ${folder} ${names.join()}`, () =>
      ancestors(folder).flatMap((parent) => this.find(parent, names) ?? []),
    );
  }

  findUp(folder: string, names: readonly string[]): string | undefined {
    return this.findAllUp(folder, names)[0];
  }

  /** `folder` and its parents, up to the top of its git repository if it is in one. */
  projectFolders(folder: string): string[] {
    const folders = ancestors(folder);
    const top = folders.findIndex((parent) => this.find(parent, ['.git']));
    return top === -1 ? folders : folders.slice(0, top + 1);
  }

  /** The nearest folder with a package.json. */
  packageFolder(folder: string): string | undefined {
    const manifest = this.findUp(folder, ['package.json']);
    return manifest && path.dirname(manifest);
  }
}

function attempt<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}
