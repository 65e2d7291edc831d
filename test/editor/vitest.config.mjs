import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    dir: `${import.meta.dirname}/browser`,
    // Each file has a VS Code and a browser to itself.
    fileParallelism: false,
    testTimeout: 180_000,
    // A real editor may lose the focus or redraw a widget under the pointer.
    retry: 1,
    hookTimeout: 180_000,
    expect: { poll: { timeout: 30_000 } },
    reporters: 'verbose',
  },
});
