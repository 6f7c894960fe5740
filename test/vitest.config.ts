import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

// Files named *.suite.ts need more than Node (Java, a browser, a corpus); each has a script of its own.
export default defineConfig({
  test: {
    include: [process.env.SUITE ? `test/suites/${process.env.SUITE}/**/*.suite.ts` : 'test/**/*.test.ts'],
    maxWorkers: Math.min(availableParallelism(), 4),
    testTimeout: 120_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 30_000, interval: 20 } },
  },
});
