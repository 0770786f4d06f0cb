import { expect, test } from 'vitest';
import { expectPlansToMatch, RUNNERS } from '../support/recorded-scripts';

// test/matrix/plan.test.ts tries many more.
test.skipIf(process.platform === 'win32').each(Object.keys(RUNNERS))(
  'the plan equals what %s runs, or says that it does not know',
  (name) => {
    expect(expectPlansToMatch(RUNNERS[name], 1, 3)).toBeGreaterThan(0);
  },
);
