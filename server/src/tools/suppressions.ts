import path from 'node:path';
import type { Problem } from '../core/problem';
import { Disk } from '../project/disk';
import { relativePath } from '../project/paths';
import type { Host } from './tool';

type Counts = Partial<Record<string, Partial<Record<string, { count: number }>>>>;

export function suppressionsFile(cwd: string, linter: 'eslint' | 'stylelint'): string {
  return path.join(cwd, `${linter}-suppressions.json`);
}

/** Bulk suppressions, which the linters' command lines apply and their APIs for a text do not. */
export class Suppressions {
  private counts?: Promise<Counts>;

  /** @param since The first version of the linter that has them. */
  constructor(
    private readonly host: Host<unknown>,
    private readonly linter: 'eslint' | 'stylelint',
    private readonly since: string,
  ) {}

  /** One error more than the file records for a rule brings back all of that rule's errors. */
  async apply(file: string, problems: Problem[]): Promise<Problem[]> {
    const counts = await (this.counts ??= this.load());
    const allowed = counts[relativePath(this.host.cwd, file)];
    if (!allowed) return problems;
    const errors = problems.filter(({ severity }) => severity === 'error');
    const isAllowed = ({ code }: Problem): boolean =>
      errors.filter((other) => other.code === code).length <= (allowed[code]?.count ?? 0);
    return problems.filter((problem) => problem.severity !== 'error' || !isAllowed(problem));
  }

  private load(): Promise<Counts> {
    const { copy, cwd } = this.host;
    const file = suppressionsFile(cwd, this.linter);
    const supported = (copy.version ?? '').localeCompare(this.since, 'en', { numeric: true }) >= 0;
    return this.host.configure(
      file,
      () => JSON.parse((supported ? new Disk().text(file) : undefined) ?? '{}') as Counts,
    );
  }
}
