import { expect, test } from 'vitest';
import { expectPlansToMatch, RUNNERS } from '../support/recorded-scripts';

test.skipIf(process.platform === 'win32').each(Object.keys(RUNNERS))(
  'the plan equals what %s runs, in many workspaces',
  (name) => {
    expect(expectPlansToMatch(RUNNERS[name], 2, 30)).toBeGreaterThan(8);
  },
  900_000,
);
