import { defineConfig } from 'vitest/config';

const MINUTE = 60_000;

export default defineConfig({
  test: {
    experimental: { fsModuleCache: true },
    projects: [
      {
        test: {
          name: 'unit',
          include: ['test/**/*.test.ts'],
          exclude: ['test/conformance/**', 'test/browser/**'],
          testTimeout: MINUTE,
          hookTimeout: MINUTE,
          // Files that share a process load the analysis once, and find it optimised.
          isolate: false,
          maxWorkers: '100%',
        },
      },
      {
        test: { name: 'browser', include: ['test/browser/**/*.test.ts'], testTimeout: MINUTE, hookTimeout: MINUTE },
      },
      {
        test: {
          name: 'conformance',
          include: ['test/conformance/**/*.test.ts'],
          testTimeout: 15 * MINUTE,
          hookTimeout: 15 * MINUTE,
          // The files share one Maven repository and one cache folder.
          fileParallelism: false,
        },
      },
    ],
  },
});
