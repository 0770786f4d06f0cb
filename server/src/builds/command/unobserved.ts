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

/** @param reason A sentence on why, if that is known. */
export function unobservedNotice(missed: ExpectedRun[], reason?: string): string {
  const names = unique(
    missed.map(({ title, cwd = '.' }) => {
      const folder = relativePath(process.cwd(), cwd);
      return folder ? `${title} in ${folder}` : title;
    }),
  );
  const runner = missed.find((run) => run.runner)?.runner ?? 'A task runner';
  const checks = unique(missed.flatMap((run) => run.checks));
  return [
    `Packwright did not observe ${names.join(', ') || 'the bundler'}.`,
    reason ?? `${runner} may have restored the build from its cache, and ${CANNOT_ATTACH}.`,
    checks.length > 0 && `These safety checks did not run: that ${checks.join('; that ')}.`,
    'Errors and file sizes may be incomplete.',
  ]
    .filter(Boolean)
    .join(' ');
}

/** For a project that shows no sign of a bundler that can be observed. */
export const NO_BUNDLER =
  'Packwright observed no bundler in this script, so it did not check that the build deletes or overwrites no source files.';

export function overridesLost(flags: string[]): string {
  return (
    `The script ran without ${flags.join(' ')}, because its bundler was skipped or could not be reached: ${CANNOT_ATTACH}. ` +
    'Add a script that has the flag and run that, or build one config with --config.'
  );
}

function unique(items: string[]): string[] {
  return [...new Set(items)];
}
