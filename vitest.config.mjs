import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.{js,ts}'],
    exclude: ['test/editor/**', 'test/install/**', '**/node_modules/**'],
    testTimeout: 120_000,
    hookTimeout: 120_000,
    isolate: false,
    // Most of the time goes to waiting for compilers.
    maxWorkers: '100%',
  },
});
