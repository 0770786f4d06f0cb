// Tells the user when a bundler was not observed, because the safety checks then did not run.
import { relativePath } from '../../project/paths';
import type { ExpectedRun } from './job';

const CANNOT_ATTACH =
  "Packwright can't attach under Bun, Deno or Node below 18, or where NODE_OPTIONS is replaced";

/** @param seen The folder of each run that was observed. */
export function missedRuns(expected: ExpectedRun[], seen: string[]): ExpectedRun[] {
  // A script may change folders in a way that can't be foreseen, so the count goes first.
  if (seen.length >= expected.length) return [];
  return expected.filter(({ cwd }) =>
    cwd === undefined ? seen.length === 0 : !seen.includes(cwd),
  );
}

/** @param hasStarted True if the bundler's command was seen to start. */
export function whyUnobserved(missed: ExpectedRun[], hasStarted: boolean): string {
  const names = missed.map(({ title, cwd = '.' }) => {
    const folder = relativePath(process.cwd(), cwd);
    return folder ? `${title} in ${folder}` : title;
  });
  const runner = missed.find((run) => run.runner)?.runner ?? 'A task runner';
  const cause = hasStarted
    ? 'It started, but this release of it or of Node may be too new for Packwright.'
    : `${runner} may have restored the build from its cache, and ${CANNOT_ATTACH}.`;
  return `Packwright did not observe ${[...new Set(names)].join(', ') || 'a bundler'}, so errors and file sizes may be incomplete. ${cause}`;
}

export function checksNotRun(missed: Pick<ExpectedRun, 'checks'>[]): string {
  const named = new Set(missed.flatMap(({ checks }) => checks));
  const checks =
    missed.length > 0 ? [...named] : ['the build deletes or overwrites no source files'];
  return checks.length > 0
    ? ` These safety checks did not run: that ${checks.join('; that ')}.`
    : '';
}

export function overridesLost(flags: string[]): string {
  return (
    `The script ran without ${flags.join(' ')}, because its bundler was skipped or could not be reached: ${CANNOT_ATTACH}. ` +
    'Add a script that has the flag and run that, or build one config with --config.'
  );
}
