import path from 'node:path';
import type { Linter } from 'eslint';
import { Disk } from '../../project/disk';
import { relativePath } from '../../project/paths';
import { SUPPRESSIONS_FILE } from './tool';

type Counts = Partial<Record<string, Partial<Record<string, { count: number }>>>>;

/** Bulk suppressions. The command line has applied them since 9.24, the API only since 10.1. */
export class Suppressions {
  readonly file: string;
  private counts: Counts = {};

  constructor(private readonly cwd: string) {
    this.file = path.join(cwd, SUPPRESSIONS_FILE);
  }

  load(version: string): void {
    const supported = version.localeCompare('9.24', 'en', { numeric: true }) >= 0;
    const text = supported ? new Disk().text(this.file) : undefined;
    if (text !== undefined) this.counts = JSON.parse(text) as Counts;
  }

  /** One error more than the file records for a rule brings back all of that rule's errors. */
  apply(file: string, messages: Linter.LintMessage[]): Linter.LintMessage[] {
    const allowed = this.counts[relativePath(this.cwd, file)];
    if (!allowed) return messages;
    const errorsOf = (rule: string): number =>
      messages.filter(({ ruleId, severity }) => ruleId === rule && severity === 2).length;
    return messages.filter(
      ({ ruleId, severity }) =>
        severity !== 2 || !ruleId || errorsOf(ruleId) > (allowed[ruleId]?.count ?? 0),
    );
  }
}
