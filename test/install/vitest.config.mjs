import { defineConfig } from 'vitest/config';

// These tests download the dependencies twice, which is why `npm test` leaves them out.
export default defineConfig({ test: { dir: import.meta.dirname, testTimeout: 300_000, hookTimeout: 300_000, reporters: 'verbose' } });
