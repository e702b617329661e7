import { defineConfig } from 'vitest/config';

export default defineConfig(({ mode }) => ({
  test: {
    // Two folders run only in a mode of their name: packing rebuilds dist/, and templates need toolchains.
    include: [mode === 'test' ? 'tests/**/*.test.js' : `tests/${mode}/*.test.js`],
    exclude: mode === 'test' ? ['tests/{package,templates}/**'] : [],
    tags: [{ name: 'slow', description: 'Left out of `npm test`, to keep that under two minutes.' }],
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
