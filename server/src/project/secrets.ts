// Keeps the values in .env files out of what Packwright prints. A config that fails, or a plugin
// that logs, can quote anything that it has read, and output is pasted in public and kept by CI.
import path from 'node:path';
import type { Problem } from '../core/problem';
import { parseDotenv } from '../formats/dotenv';
import { Disk } from './disk';

/** A shorter value, such as `1` or `CI`, is in most messages by chance. */
const SHORTEST_SECRET = 4;
/** These are no secret in any project, and messages need them. */
const COMMONPLACE =
  /^(true|false|null|development|production|test|(https?:\/\/)?(localhost|127\.0\.0\.1|0\.0\.0\.0)(:\d+)?\/?)$/i;
const PLAIN_WORD = /^[a-z]{1,11}$/i;
/** Templates are committed, and hold placeholders. */
const TEMPLATE = /\.(example|sample|template)$/;
/** How long the files count as unchanged. Problems come with every keystroke, so for them it is longer. */
const FRESH_MS = { output: 1000, problems: 60_000 };

/** Also `production.env` and `.envrc`. */
export function holdsSecrets(file: string): boolean {
  const name = path.basename(file);
  return /^\.env(rc)?($|[._-])|\.env$/.test(name) && !/\.([cm]?[jt]s|json)$/.test(name);
}

export class Secrets {
  /** Each value, in the forms in which it may be printed, with what to print instead. */
  private readonly names = new Map<string, string>();
  private readonly files = new Set<string>();
  private readAt = -Infinity;

  /**
   * @param folder The .env files in it and above it count.
   * @param membersOf Gives a package's workspace members, whose files then count too.
   */
  constructor(
    private readonly folder: string,
    private readonly membersOf: (root: string, disk: Disk) => string[] = () => [],
  ) {}

  /** For one that lies elsewhere, and that a tool was seen to read. */
  addFile(file: string): void {
    if (!this.files.has(file)) this.readAt = -Infinity;
    this.files.add(file);
  }

  add(name: string, value: string): void {
    if (/(^|_)PORT$/i.test(name) && /^\d+$/.test(value)) return;
    // A key of several lines may be quoted line by line.
    for (const line of value.split(/\r?\n/).map((each) => each.trim())) {
      if (line.length < SHORTEST_SECRET || COMMONPLACE.test(line)) continue;
      const escaped = JSON.stringify(line).slice(1, -1);
      for (const form of [line, escaped, encodeURIComponent(Buffer.from(line).toString())])
        this.names.set(form, `$${name}`);
    }
  }

  /**
   * `text`, with `$NAME` in place of each value.
   * @param source The code that a problem's message is about. What that holds is no secret, and a
   * plain word in such a message is far likelier a name from the code than a password.
   */
  hide(text: string, source?: string): string {
    return replaceValues(text, this.found(text, source));
  }

  /** For output that comes in pieces. An end that may be the start of a value waits for the next piece. */
  stream(print: (text: string) => void): { write: (piece: string) => void; flush: () => void } {
    let held = '';
    const release = (text: string, kept: number): void => {
      held = text.slice(text.length - kept);
      if (text.length > kept) print(text.slice(0, text.length - kept));
    };
    return {
      write: (piece) => {
        const text = this.hide(held + piece);
        release(text, Math.max(0, ...[...this.names.keys()].map((value) => overlap(text, value))));
      },
      flush: () => release(held, 0),
    };
  }

  /** The values that `text` holds, with what to print instead. */
  found(text: string, source?: string): Map<string, string> {
    this.readFiles(source === undefined ? FRESH_MS.output : FRESH_MS.problems);
    const isPublic = (value: string): boolean =>
      source !== undefined && (PLAIN_WORD.test(value) || source.includes(value));
    return new Map([...this.names].filter(([value]) => text.includes(value) && !isPublic(value)));
  }

  /** A value stays known after it has left its file, since a worker may still hold it. */
  private readFiles(freshMs: number): void {
    if (performance.now() - this.readAt < freshMs) return;
    const disk = new Disk();
    const around = disk.projectFolders(this.folder);
    const members = around.flatMap((parent) =>
      disk.manifest(parent) ? this.membersOf(parent, disk) : [],
    );
    const nearby = [...around, ...members].flatMap((folder) =>
      [...disk.list(folder)]
        .filter((name) => holdsSecrets(name) && !TEMPLATE.test(name))
        .map((name) => path.join(folder, name)),
    );
    for (const file of new Set([...nearby, ...this.files])) {
      for (const { name, value } of parseDotenv(disk.text(file) ?? '')) this.add(name, value);
    }
    this.readAt = performance.now();
  }
}

export function hideInProblem(problem: Problem, secrets: Secrets, source?: string): Problem {
  const hidden = <T extends { message: string }>(part: T): T => ({
    ...part,
    message: secrets.hide(part.message, source),
  });
  return { ...hidden(problem), ...(problem.related && { related: problem.related.map(hidden) }) };
}

/** Replaces each key of `replacements` in one pass, the longest first. */
export function replaceValues(text: string, replacements: ReadonlyMap<string, string>): string {
  if (replacements.size === 0) return text;
  const pattern = [...replacements.keys()]
    .sort((a, b) => b.length - a.length)
    .map((value) => {
      const literal = value.replace(/\W/g, '\\$&');
      // The user `root` is not in `rootDir`.
      return /^[a-z]{1,7}$/i.test(value) ? `(?<![a-zA-Z])${literal}(?![a-zA-Z])` : literal;
    })
    .join('|');
  return text.replace(new RegExp(pattern, 'g'), (value) => replacements.get(value) ?? '');
}

/** The length of the longest start of `value` that `text` ends with. */
function overlap(text: string, value: string): number {
  const lastLine = text.slice(text.lastIndexOf('\n') + 1);
  let length = Math.min(lastLine.length, value.length - 1);
  while (length > 0 && !lastLine.endsWith(value.slice(0, length))) length--;
  return length;
}
