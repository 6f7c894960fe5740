import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

// Files named *.suite.ts need more than Node (Java, a browser, a corpus), or much time.
// `--mode NAME` runs those in test/suites/NAME.
export default defineConfig(({ mode }) => ({
  test: {
    include: [mode === 'test' ? 'test/**/*.test.ts' : `test/suites/${mode}/**/*.suite.ts`],
    maxWorkers: Math.min(availableParallelism(), 4),
    maxConcurrency: 2,
    testTimeout: 120_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 30_000, interval: 20 } },
  },
}));
