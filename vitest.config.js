import { defineConfig } from 'vitest/config';

export default defineConfig(({ mode }) => ({
  test: {
    // Packing rebuilds dist/, so the package's tests cannot run beside the others.
    include: [mode === 'package' ? 'tests/package/*.test.js' : 'tests/**/*.test.js'],
    exclude: mode === 'package' ? [] : ['tests/package/**'],
    setupFiles: ['tests/seed-properties.js'],
    testTimeout: 180_000,
    hookTimeout: 180_000,
    expect: { poll: { timeout: 30_000 } },
    // One more than two cores, since the browser and command tests often wait.
    maxWorkers: 3,
    pool: 'threads',
    // Heavy tests import the build, which runs ten times faster when it is not transformed.
    server: { deps: { external: [/\/dist\//] } },
  },
}));
