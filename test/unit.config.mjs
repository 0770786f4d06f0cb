// Tests that run in one process and need no build, so that they take seconds.
import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: [
      'test/{docs,scripts}.test.ts',
      'test/core/*.test.ts',
      'test/engine/{pace,pool,replica,runner}.test.ts',
      'test/formats/{css,dotenv,html,shell}.test.ts',
      'test/project/{ignore,scripts}.test.ts',
      'test/builds/overrides.test.ts',
      'test/bundlers/{command-line,discovery}.test.ts',
      'test/bundlers/*/assist.test.ts',
    ],
    // The first test that needs a set of real tools installs it.
    testTimeout: 180_000,
  },
});
