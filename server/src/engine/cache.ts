import fs from 'node:fs';
import path from 'node:path';
import type { Problem } from '../core/problem';
import { emptyReadSet, isCurrent, type ReadSet } from '../project/read-set';
import { hashOf, stampOf } from '../project/stamps';
import { writeFile } from '../project/write';
import { batchKey, type Batch } from './batches';

/** What one worker has answered. */
export interface Answers {
  /** All of it holds only while this is current. */
  readSet: ReadSet;
  /** What fingerprints cover. Once this is not current, only an equal fingerprint keeps a result. */
  covered: ReadSet;
  /** The names of the environment variables at the time, hashed. */
  variableNames: string;
  /** What it selected from the files whose names have this hash. */
  selection?: { from: string; files: string[] };
  checked: Partial<Record<string, Checked>>;
}

export interface Checked {
  stamp: string;
  problems: Problem[];
  fingerprint?: string;
  /** It holds only if the file's fingerprint is still the same. */
  doubted?: boolean;
}

/** Where answers are kept between runs: in memory, or in a folder. */
export interface Cache {
  get(key: string): Answers | undefined;
  set(key: string, answers: Answers): unknown;
}

/** The answers for `batch` that still hold, or may. */
export function recall(cache: Cache | undefined, batch: Batch): Answers {
  const answers = cache?.get(keyOf(batch));
  const variableNames = hashOf(Object.keys(process.env).sort().join());
  const holds = (readSet: ReadSet): boolean =>
    (!readSet.listsEnvironment || answers?.variableNames === variableNames) && isCurrent(readSet);
  const none = { readSet: emptyReadSet(), covered: emptyReadSet(), variableNames, checked: {} };
  if (!answers || !batch.setup.inputs.every((file) => file in answers.readSet.inputs)) return none;
  if (!holds(answers.readSet)) return none;
  if (holds(answers.covered)) return { ...answers, variableNames };

  const checked = Object.entries(answers.checked).flatMap(([file, known]) =>
    known?.fingerprint === undefined ? [] : [[file, { ...known, doubted: true }] as const],
  );
  return { ...none, readSet: answers.readSet, checked: Object.fromEntries(checked) };
}

export function remember(cache: Cache | undefined, batch: Batch, answers: Answers): void {
  const isOfUse = (known?: Checked): boolean => known?.fingerprint !== undefined;
  if (answers.readSet.opaque) return;
  if (answers.covered.opaque && !Object.values(answers.checked).some(isOfUse)) return;
  cache?.set(keyOf(batch), answers);
}

function keyOf({ tool, setup }: Batch): string {
  return `${tool.source}-${hashOf(tool.area + batchKey(setup))}`;
}

/** One file for each worker. A file that cannot be read or written is as good as none. */
export class FolderCache implements Cache {
  /** The date is part of it because some rules look at the calendar. */
  private readonly edition = [
    stampOf(__filename),
    process.version,
    new Date().toDateString(),
  ].join();

  constructor(private readonly folder: string) {}

  get(key: string): Answers | undefined {
    try {
      const [seal, json = ''] = fs.readFileSync(this.fileOf(key), 'utf8').split('\n');
      return seal === hashOf(this.edition + json) ? (JSON.parse(json) as Answers) : undefined;
    } catch {
      return undefined;
    }
  }

  set(key: string, answers: Answers): void {
    try {
      const json = JSON.stringify(answers);
      fs.mkdirSync(this.folder, { recursive: true });
      const text = `${hashOf(this.edition + json)}\n${json}`;
      writeFile(this.fileOf(key), text, { disposable: true });
    } catch {
      // The next run only takes longer.
    }
  }

  private fileOf(key: string): string {
    return path.join(this.folder, `${key}.cache`);
  }
}
