import { defineConfig } from 'vitest/config';

/** Node's `require` cannot load TypeScript, so here the part that the build loads on first use is imported at once. */
const eagerPart = {
  name: 'eager-part',
  enforce: 'pre',
  transform: (code, id) =>
    id.endsWith('/parts.ts') && code.includes('require(')
      ? code.replaceAll('import type *', 'import *').replace(/typeof (\w+) => require\(.*\)/g, 'typeof $1 => $1')
      : undefined,
};

export default defineConfig({
  plugins: [eagerPart],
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
