// The sizes of a target's last good build, kept in the user's cache folder and never in the project.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { isRecord } from '../core/errors';
import { inUserCache } from '../project/user-cache';
import { writeFile } from '../project/write';
import { sizesByModule, type Report } from '../report/model';
import { keyOfTarget, type Action, type BuildResult, type Target } from './build';

type Sizes = [name: string, bytes: number][];

interface Stored {
  assets: Sizes;
  /** Only where the build was analysed. */
  modules?: Sizes;
}

export class History {
  private readonly file: string;
  private previous?: Stored;
  private latest?: Stored;

  constructor(target: Target, action: Action) {
    const id = createHash('sha256')
      .update(`${action} ${keyOfTarget(target)}`)
      .digest('hex');
    this.file = inUserCache('builds', `${id.slice(0, 32)}.json`);
    this.latest = read(this.file);
  }

  /** Returns the result with each asset's earlier size. */
  addResult(result: BuildResult): BuildResult {
    // A build that a task runner skips writes no files, which must not make all files new next time.
    if (!result.ok || result.assets.length === 0) return result;
    this.previous = this.latest;
    this.store({ assets: result.assets.map(({ key, size }) => [key, size]) });
    if (!this.previous) return result;
    const before = new Map(this.previous.assets);
    const assets = result.assets.map((asset) => ({
      ...asset,
      before: before.get(asset.key) ?? null,
    }));
    return { ...result, assets };
  }

  /** Stores the report of the latest result, and returns it with the previous build's sizes. */
  addReport(report: Report): Report {
    if (this.latest) this.store({ ...this.latest, modules: [...sizesByModule(report)] });
    return { ...report, previous: this.previous };
  }

  private store(sizes: Stored): void {
    this.latest = sizes;
    try {
      fs.mkdirSync(path.dirname(this.file), { recursive: true });
      writeFile(this.file, JSON.stringify(sizes), { disposable: true });
    } catch {
      // Without a writable cache folder, only the comparison with the last build is lost.
    }
  }
}

function read(file: string): Stored | undefined {
  try {
    const stored: unknown = JSON.parse(fs.readFileSync(file, 'utf8'));
    if (!isRecord(stored) || !isSizes(stored.assets)) return undefined;
    return { assets: stored.assets, modules: isSizes(stored.modules) ? stored.modules : undefined };
  } catch {
    return undefined;
  }
}

function isSizes(value: unknown): value is Sizes {
  const isPair = (pair: unknown): boolean =>
    Array.isArray(pair) && typeof pair[0] === 'string' && typeof pair[1] === 'number';
  return Array.isArray(value) && value.every(isPair);
}
