import { defineConfig } from 'vitest/config';

export default defineConfig({
  resolve: {
    alias: [{ find: /^@?stepwell\/([\w-]+)$/, replacement: `${import.meta.dirname}/packages/$1/src/index.ts` }],
  },
  test: {
    include: ['{packages,scripts,test,flows,bundles}/**/*.test.ts'],
    globalSetup: 'test/support/global-setup.ts',
    // Most files start real servers and wait for them about half the time. More workers only make each slower.
    maxWorkers: 3,
    testTimeout: 90_000,
    hookTimeout: 120_000,
    expect: { requireAssertions: true, poll: { timeout: 45_000, interval: 50 } },
  },
});
