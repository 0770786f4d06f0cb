import { test } from 'vitest';
import { expectWholeWrites, WRITERS } from '../support/write-faults';

test.skipIf(process.platform === 'win32').each(Object.keys(WRITERS))(
  '%s leaves every file whole, with a fault at each step',
  (name) => expectWholeWrites(WRITERS[name], 1, Infinity),
  1_800_000,
);
