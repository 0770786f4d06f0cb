import { lerna, nx } from './nx';
import { bun, nodeRun, npm, npx, pnpm, yarn } from './package-managers';
import type { Runner } from './runner';
import { concurrently, crossEnvShell, runAll, shell } from './script-groups';
import { turbo } from './turbo';
import { wireit } from './wireit';

/** By the name of the program. */
export const RUNNERS = new Map<string, Runner>(
  Object.entries({
    ...{ npm, npx, pnpm, yarn, bun, node: nodeRun },
    ...{ 'run-s': runAll, 'run-p': runAll, 'npm-run-all': runAll, 'npm-run-all2': runAll },
    ...{ concurrently, conc: concurrently },
    ...{ sh: shell, bash: shell, 'cross-env-shell': crossEnvShell },
    ...{ turbo, nx, lerna, wireit },
  }),
);
