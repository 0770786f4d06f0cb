import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/editor/**/*.test.ts'],
    globalSetup: ['test/support/build-first.ts', 'test/editor/support/package-first.ts'],
    // One editor keeps two cores busy.
    fileParallelism: false,
    reporters: 'verbose',
    // The limits only catch a hang.
    testTimeout: 600_000,
    hookTimeout: 600_000,
    expect: { poll: { timeout: 120_000, interval: 250 } },
  },
});
