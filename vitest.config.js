import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['tests/**/*.test.js'],
    setupFiles: ['tests/seed-properties.js'],
    testTimeout: 90_000,
    hookTimeout: 90_000,
    maxWorkers: 2,
    // Heavy tests import the build, which runs ten times faster when it is not transformed.
    server: { deps: { external: [/\/dist\//] } },
  },
});
